#include "runners/analysis/audit/outline.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan::auditing {

void Outline::say(Block block) {
  if (parts.empty() || !std::holds_alternative<Document>(parts.back())) {
    parts.emplace_back(Document{});
  }
  std::get<Document>(parts.back()).add(std::move(block));
}

std::string source_text(const Location& where) {
  return where.source == nullptr ? "" : fmt::format("{}:{}", where.file(), where.line);
}

std::string source_text(const Traced& figure, const Location& otherwise) {
  constexpr std::size_t most_shown = 3;
  std::vector<std::string> labels;
  for (const InputPlace& place : figure.places()) {
    if (std::ranges::count(labels, place.label()) == 0) {
      labels.push_back(place.label());
    }
    if (labels.size() > most_shown) {
      return fmt::format("{} and more", fmt::join(labels.begin(), labels.end() - 1, ", "));
    }
  }
  return labels.empty() ? source_text(otherwise) : fmt::to_string(fmt::join(labels, ", "));
}

std::string subjects_text(const ModelView& view, const Subjects& about, bool with_titles) {
  std::vector<std::string> phrases;
  for (const NamedSubject& subject : view.subjects(about)) {
    phrases.push_back(fmt::format("{} '{}'", subject.kind, subject.id));
    if (with_titles && !subject.title.empty()) {
      phrases.back() += fmt::format(": {}", subject.title);
    }
  }
  return fmt::to_string(fmt::join(phrases, ", "));
}

std::string range_text(const Column& column) {
  if (!column.upper) {
    return "0 or more";
  }
  if (column.upper->is_zero()) {
    return "0";
  }
  if (column.domain == Domain::continuous) {
    return fmt::format("0 to {}", *column.upper);
  }
  return *column.upper == 1 ? "0 or 1" : fmt::format("whole, 0 to {}", *column.upper);
}

std::string variant_text(const ReleaseModel& model) {
  const Variant& variant = model.options.variant;
  return fmt::format(
      "formulation {} in the {} form, with {}", name_of(variant.formulation),
      name_of(model.options.form),
      variant.extensions.empty() ? "no extension" : listed(variant.extensions.names()));
}

std::string filter_text(const AuditFilter& filter) {
  std::vector<std::string> conditions;
  const auto add = [&conditions](std::string_view lead, std::vector<std::string> names) {
    for (std::string& name : names) {
      name = in_quotes(name);
    }
    if (!names.empty()) {
      conditions.push_back(fmt::format("{} {}", lead, fmt::join(names, " or ")));
    }
  };
  add("family", filter.families);
  add("team", filter.teams);
  add("requirement", filter.requirements);
  add("package", filter.packages);
  add("release", filter.releases);
  add("rule", filter.rules);
  return fmt::format("Shown is only what concerns {}.", fmt::join(conditions, ", and "));
}

std::vector<std::string> sum_lines(const ModelView& view, const std::vector<Term>& terms,
                                   std::string_view ending) {
  constexpr std::size_t line_width = 92;
  std::vector<std::string> lines{terms.empty() ? "0" : ""};
  const auto append = [&lines](std::string_view piece) {
    if (!lines.back().empty() && lines.back().size() + piece.size() >= line_width) {
      lines.emplace_back();
    }
    lines.back().append(lines.back().empty() ? "" : " ").append(piece);
  };
  for (const Term& term : terms) {
    std::string piece = &term == terms.data() ? "" : "+ ";
    piece = term.coefficient < 0 ? "- " : piece;
    if (term.coefficient.abs() != 1) {
      term.coefficient.abs().append_to(piece);
      piece += ' ';
    }
    append(piece += view.names.columns[term.column]);
  }
  if (!ending.empty()) {
    append(ending);
  }
  return lines;
}

Listing::Entry row_entry(const ModelView& view, std::size_t index) {
  const Row& row = view.row(index);
  std::vector<std::string> facts{subjects_text(view, row.about, false),
                                 view.release_of(row.about) == "" ? "the whole roadmap" : "",
                                 source_text(view.row_sources(index).bound, row.where),
                                 row.unit == 1 ? "" : fmt::format("in units of {}", row.unit)};
  std::erase(facts, "");
  return {view.names.rows[index], fmt::to_string(fmt::join(facts, "; ")),
          sum_lines(view, row.terms, fmt::format("{} {}", sense_text(row.sense), row.bound))};
}

}  // namespace relplan::auditing

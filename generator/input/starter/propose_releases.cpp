#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "generator/input/starter/cell_signs.hpp"
#include "generator/input/starter/proposal.hpp"
#include "generator/input/starter/roadmap_text.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan::tables {
namespace {

using Versions = std::vector<ValueCount>;
constexpr std::size_t most_versions = 100;

void add_version(ValueCount version, Versions& versions) {
  const auto known = std::ranges::find(versions, folded(version.text),
                                       [](const ValueCount& one) { return folded(one.text); });
  if (known == versions.end()) {
    versions.push_back(std::move(version));
  } else {
    known->count += version.count;
  }
}

/// Those of the open rows. A cell may list several, where "May 3, 2027" is one.
Versions versions_under(const Survey& survey, const std::string& header) {
  const auto is_version = [&](std::string_view text) {
    return text.find('.') != std::string_view::npos || is_release_name(text, survey.words());
  };
  Versions versions;
  for (const std::uint32_t column : survey.header().find(header)) {
    for (const ValueCount& value : survey.profiles()[column].values) {
      const std::vector<std::string_view> items = list_items(value.text);
      for (const std::string_view item : !items.empty() && std::ranges::all_of(items, is_version)
                                             ? items
                                             : std::vector<std::string_view>{value.text}) {
        add_version({std::string(item), value.kind, value.count}, versions);
      }
    }
  }
  sort_as_releases(versions);
  return versions;
}

const ColumnProfile* column_of_versions(const Survey& survey) {
  Candidates columns = survey.candidates("release", Evidence::name);
  for (const Candidate& column : suggested_by_cells("release", survey)) {
    if (!column->is_numeric() && folded(column->name) != "by" &&
        folded(column->name) != "not before") {
      columns.push_back(column);
    }
  }
  return columns.empty() || columns[0]->values.size() > most_versions ? nullptr
                                                                      : columns[0].profile;
}

/// Labels for the versions that are not among the roadmap's releases.
void label_others(const std::string& role, const Versions& versions, const Vocabulary& words,
                  Proposal& proposal) {
  ProposedLines lines;
  for (const ValueCount& version : versions) {
    if (std::ranges::count(proposal.releases, folded(version.text), folded) == 0) {
      // To drop `not_before` would let the row ship at once.
      const bool waits = role == "not_before" && !words.means_nothing(version.text);
      lines.push_back({fmt::format("  {}: {}", yaml_text(version.text),
                                   waits ? yaml_text(proposal.releases.back()) : no_figure),
                       counted(version.count, "row")});
    }
  }
  if (!lines.empty()) {
    proposal.labels.push_back(
        todo_line(role + ":", fmt::format("the release, or none, for each other '{}'", role)));
    proposal.labels.insert(proposal.labels.end(), lines.begin(), lines.end());
  }
}

/// A roadmap reads the columns `by` and `not_before` unasked. Gives their versions, by role.
std::map<std::string, Versions> propose_promises(Survey& survey, Proposal& proposal) {
  std::map<std::string, Versions> promised;
  for (const std::string role : {"by", "not_before"}) {
    const Columns columns = survey.header().find(role);
    if (columns.empty()) {
      continue;
    }
    const ColumnProfile& column = survey.profiles()[columns[0]];
    if (column.values.size() > most_versions || survey.is_taken(column) ||
        (column.is_mostly(ValueKind::date) && !cells_suggest("release", column, survey))) {
      proposal.ask(role, "[]",
                   fmt::format("whether {} promises releases; if so, name it here, and the "
                               "release for each cell in 'labels.{}'",
                               column.with_samples(), role));
      proposal.discussed.insert(column.column);
    } else {
      proposal.columns[role] = {fmt::format("{}: {}", role, yaml_text(column.name))};
      promised[role] = versions_under(survey, column.name);
      survey.take_alike(role, column);
    }
  }
  return promised;
}

}  // namespace

void propose_releases(Survey& survey, std::size_t count, Proposal& proposal) {
  std::map<std::string, Versions> by_role;
  if (count > 0) {
    by_role = propose_promises(survey, proposal);
    if (survey.header().has("release")) {
      proposal.columns["release"] = {"release: []"};
    }
  }
  if (const ColumnProfile* column = column_of_versions(survey)) {
    proposal.versions = column;
    for (const std::uint32_t alike : survey.header().find(column->name)) {
      proposal.discussed.insert(alike);
    }
    const std::string name = column->with_samples();
    if (count > 0) {
      by_role["release"] = versions_under(survey, column->name);
      const bool has_others = by_role["release"].size() > count;
      proposal.ask(
          "release", "[]",
          fmt::format(
              "whether each row must ship in the release under {}; if so, name that column here{}",
              name, has_others ? ", and add 'release: {\"*\": none}' to 'labels'" : ""));
    } else {
      proposal.doubts.push_back(todo_line(
          "# Not used",
          "whether " + name + " holds a plan that should bind; if so, run init with --releases"));
    }
  }
  Versions all;
  for (const auto& [role, versions] : by_role) {
    for (const ValueCount& version : versions) {
      if (!survey.words().means_nothing(version.text)) {
        add_version(version, all);
      }
    }
  }
  sort_as_releases(all);
  proposal.releases = starter_release_ids(count, all);
  // Labels for a column that is not read would draw a warning.
  by_role.erase("release");
  for (const auto& [role, versions] : by_role) {
    label_others(role, versions, survey.words(), proposal);
  }
}

}  // namespace relplan::tables

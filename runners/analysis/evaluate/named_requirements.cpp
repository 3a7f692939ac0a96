#include "runners/analysis/evaluate/named_requirements.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "generator/input/tables/sheet/header.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

/// What is left of a text in any table: no edge spaces, no carriage returns, and one mark for all
/// that a workbook cannot hold.
std::string as_in_a_cell(std::string_view text) {
  std::string cell;
  for (; !text.empty(); text.remove_prefix(1)) {
    const auto byte = static_cast<unsigned char>(text[0]);
    if (text.starts_with("\xEF\xBF\xBE") || text.starts_with("\xEF\xBF\xBF")) {
      cell += "\uFFFD";
      text.remove_prefix(2);
    } else if (byte < ' ' && byte != '\n' && byte != '\t') {
      cell += byte == '\r' ? "" : "\uFFFD";
    } else {
      cell += text[0];
    }
  }
  return std::string(trimmed(cell));
}

/// The reader of CSV takes a carriage return on its own for a line break.
std::string with_line_feeds(std::string text) {
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (text[k] == '\r' && text[k + 1] != '\n') {
      text[k] = '\n';
    }
  }
  return text;
}

}  // namespace

NamedRequirements::NamedRequirements(const Scenario& scenario, Diagnostics& diagnostics)
    : scenario_(scenario),
      diagnostics_(diagnostics),
      names_(scenario),
      releases_("release", scenario.releases),
      named_(scenario.requirements.size()),
      placed_(scenario.requirements.size()) {
  for (RequirementIndex j = 0; j < named_.size(); ++j) {
    const std::string& id = scenario.requirements[j].id;
    // Spreadsheets, and our own plan.csv, guard text that looks like a formula.
    const bool guarded = trimmed(id).find_first_of("=+-@") == 0 || id.find_first_of("\t\r") == 0;
    for (const std::string& cell :
         std::set{as_in_a_cell(id), as_in_a_cell(with_line_feeds(id)),
                  as_in_a_cell(with_line_feeds(guarded ? "'" + id : id))}) {
      by_cell_text_[cell].push_back(j);
    }
  }
}

std::optional<ReleaseIndex> NamedRequirements::release_named(std::string_view text) const {
  if (!takes_releases()) {
    return std::nullopt;
  }
  if (const auto exact = releases_.find(text)) {
    return static_cast<ReleaseIndex>(*exact);
  }
  const std::string wanted = tables::folded(as_in_a_cell(text));
  std::vector<ReleaseIndex> found;
  for (ReleaseIndex t = 0; t < scenario_.release_count(); ++t) {
    const std::string& id = scenario_.releases[t].id;
    if (tables::folded(as_in_a_cell(id)) == wanted ||
        tables::folded(as_in_a_cell("'" + id)) == wanted) {
      found.push_back(t);
    }
  }
  return found.size() == 1 ? std::optional(found.front()) : std::nullopt;
}

std::optional<ReleaseIndex> NamedRequirements::resolve_release(std::string_view text,
                                                               const Location& where) {
  const auto release = release_named(text);
  if (!release) {
    diagnostics_.error(where, releases_.unknown(text));
  }
  return release;
}

void NamedRequirements::add(std::string_view id, const Location& where,
                            std::optional<ReleaseIndex> release) {
  const bool guarded = !is_id(id) && id.starts_with('\'') && is_id(id.substr(1));
  const std::string_view name = id.substr(guarded ? 1 : 0);
  const auto j = names_.find(name);
  if (!j && names_.is_finished_row(name)) {
    diagnostics_.warning(where, names_.problem(name) + ", so it does not count here");
    return;
  }
  if (!j) {
    diagnostics_.error(where, names_.problem(name));
    return;
  }
  named_[*j] = true;
  if (release && placed_[*j] && placed_.release_of(*j) != *release) {
    diagnostics_.error(where, "{} is in both {} and {}, but ships only once", in_quotes(id),
                       in_quotes(scenario_.releases[placed_.release_of(*j)].id),
                       in_quotes(scenario_.releases[*release].id));
  } else if (release) {
    placed_.set(*j, *release);
  }
}

void NamedRequirements::add_cell(std::string_view text, const Location& where,
                                 std::optional<ReleaseIndex> release) {
  const auto found = by_cell_text_.find(as_in_a_cell(text));
  const auto id_of = [&](std::size_t k) { return scenario_.requirements[found->second[k]].id; };
  if (found == by_cell_text_.end()) {
    add(text, where, release);
  } else if (found->second.size() == 1) {
    add(id_of(0), where, release);
  } else {
    diagnostics_.error(where,
                       "a table cannot tell the ids {} and {} apart; rename one, or give the plan "
                       "as a result.json",
                       in_quotes(id_of(0)), in_quotes(id_of(1)));
  }
}

GivenPlan NamedRequirements::finish(const Source* source) && {
  diagnostics_.throw_if_errors();
  if (std::ranges::count(named_, true) == 0) {
    diagnostics_.warning({source}, "the plan names no requirement");
  }
  // What has shipped has its release, whatever an older plan says.
  for (const Promise& promise : scenario_.promises) {
    if (promise.kind == Promise::Kind::in && scenario_.is_done(promise.requirement)) {
      placed_.set(promise.requirement, promise.release);
    }
  }
  GivenPlan given{std::move(placed_)};
  for (RequirementIndex j = 0; j < named_.size(); ++j) {
    if ((named_[j] || scenario_.is_done(j)) && !given.selected[j]) {
      given.selected.set(j, scenario_.last_release());
      if (scenario_.releases.size() > 1) {
        given.unplaced.push_back(j);
      }
    }
  }
  return given;
}

}  // namespace relplan

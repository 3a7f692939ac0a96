#include <array>

#include "generator/text/format.hpp"
#include "runners/report/html/sections.hpp"

namespace relplan::html {
namespace {

void add_note(std::string& notes, std::string_view note) {
  notes += notes.empty() ? "" : " · ";
  notes += note;
}

/// By requirement, the rules that apply to it.
std::vector<std::string> requirement_notes(const Scenario& scenario, const Result& result) {
  std::vector<std::string> notes(scenario.requirements.size());
  for (RequirementIndex index = 0; index < notes.size(); ++index) {
    const Fixed fixed = scenario.requirements[index].fixed;
    if (scenario.progress && scenario.progress->done[index]) {
      add_note(notes[index], "done");
    } else if (fixed != Fixed::no) {
      add_note(notes[index], fixed == Fixed::in ? "fixed in" : "fixed out");
    }
    if (scenario.baseline && result.plan &&
        scenario.baseline->selected[index] != result.plan->selected[index]) {
      add_note(notes[index], result.plan->selected[index] ? "added since the baseline"
                                                          : "dropped since the baseline");
    }
  }
  if (result.variant.has(Extension::dependencies)) {
    constexpr std::array<std::string_view, 4> verbs{"requires", "excludes", "together with",
                                                    "after"};
    for (const Dependency& dependency : scenario.dependencies) {
      add_note(notes[dependency.from],
               fmt::format("{} {}", verbs[static_cast<std::size_t>(dependency.kind)],
                           scenario.requirements[dependency.to].id));
    }
  }
  return notes;
}

std::string revenue_per_day(Decimal revenue, Decimal days) {
  return days.is_zero() ? "" : fmt::format("{:.2f}", revenue.to_double() / days.to_double());
}

}  // namespace

Json requirements_section(const Scenario& scenario, const Result& result) {
  const std::vector<std::string> notes = requirement_notes(scenario, result);
  Json rows = Json::array();
  for (const RequirementIndex index : ranked_requirements(scenario, result)) {
    const Requirement& requirement = scenario.requirements[index];
    std::string team_numbers;
    std::string split;
    for (const Effort& effort : requirement.effort) {
      team_numbers += fmt::format("{}{}", team_numbers.empty() ? "" : " ", effort.team);
      split += fmt::format("{}{}\u00A0{}", split.empty() ? "" : ", ",
                           scenario.teams[effort.team].id, effort.days);
    }
    const Decimal days = total_days(requirement.effort);
    rows.push_back({{"id", requirement.id},
                    {"title", requirement.title},
                    {"in", result.plan && result.plan->selected[index]},
                    {"notes", notes[index]},
                    {"revenue", requirement.revenue.to_string()},
                    {"effort", days.to_string()},
                    {"per_day", revenue_per_day(requirement.revenue, days)},
                    {"team_numbers", std::move(team_numbers)},
                    {"split", std::move(split)}});
  }
  Json teams = Json::array();
  for (TeamIndex team = 0; team < scenario.teams.size(); ++team) {
    teams.push_back({{"number", team}, {"name", scenario.teams[team].id}});
  }
  return {{"planned", result.plan.has_value()},
          {"several_teams", scenario.teams.size() > 1},
          {"teams", std::move(teams)},
          {"rows", std::move(rows)}};
}

}  // namespace relplan::html

#include "runners/plan/check/units.hpp"

namespace relplan {
namespace {

Citation cite_fixed(const Scenario& scenario, RequirementIndex index) {
  const Requirement& requirement = scenario.requirements[index];
  if (scenario.is_done(index)) {
    return {"progress.done", requirement.id + " is done", requirement.fixed_where};
  }
  return {
      fmt::format("requirements.{}.fixed", requirement.id),
      fmt::format("{} is fixed {}", requirement.id, requirement.fixed == Fixed::in ? "in" : "out"),
      requirement.fixed_where};
}

}  // namespace

void check_selection(Checking& check) {
  for (RequirementIndex j = 0; j < check.scenario.requirements.size(); ++j) {
    const Requirement& requirement = check.scenario.requirements[j];
    if (const ReleaseIndex t = check.plan.selected.release_of(j); t != never) {
      check.result.releases[t].terms[ObjectiveTerm::revenue] += requirement.revenue_in(t);
      check.add_work(requirement.effort, t);
    }
    if (requirement.fixed == (check.plan.selected[j] ? Fixed::out : Fixed::in)) {
      check.broken(
          Violation::Kind::fixed, requirement.fixed_where,
          check.requirement_id(j) + (check.plan.selected[j] ? " is fixed out, but selected"
                                                            : " is fixed in, but not selected"),
          Statement{Statement::Kind::fixed, j});
    }
  }
}

const StatementKind fixed_statements{
    .count = [](const Scenario& scenario) { return scenario.requirements.size(); },
    .cite = cite_fixed,
    .lift = [](LiftedScenario& lifted,
               std::uint32_t index) { lifted.scenario.requirements[index].fixed = Fixed::no; },
    .stated = [](const Scenario& scenario,
                 std::uint32_t index) { return scenario.requirements[index].fixed != Fixed::no; }};

}  // namespace relplan

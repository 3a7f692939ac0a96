#include "runners/plan/units.hpp"

namespace relplan {
namespace {

Citation cite_deadline(const Scenario& scenario, std::uint32_t /*index*/) {
  return {"deadline.max_extra_days",
          "the release may slip at most " + counted_days(scenario.deadline->max_extra_days),
          scenario.deadline->where};
}

void lift_deadline(Relaxation& relaxed, std::uint32_t /*index*/) {
  for (TeamIndex team = 0; team < relaxed.scenario.teams.size(); ++team) {
    if (relaxed.scenario.teams[team].people.value_or(0) > 0) {
      relaxed.unlimit_own_days(team);
    }
  }
}

}  // namespace

void check_deadline(Checking& check) {
  const bool allowed = check.variant.has(Extension::deadline) && check.scenario.deadline;
  const Deadline rule = allowed ? *check.scenario.deadline : Deadline{0, 0, check.scenario.where};
  const Decimal days = check.plan.extra_days;
  if (days < 0 || days > rule.max_extra_days || !days.is_whole()) {
    check.broken(
        Violation::Kind::deadline, rule.where,
        fmt::format("the plan takes {} extra days; {}", days, days_allowed(rule.max_extra_days)));
  }
  check.result.deadline_cost = days * rule.cost_per_day;
  for (TeamIndex i = 0; i < check.scenario.teams.size(); ++i) {
    const Team& team = check.scenario.teams[i];
    check.result.teams[i].own_days = team.capacity + days * team.people.value_or(0);
  }
}

const StatementKind deadline_limits{
    [](const Scenario& scenario) -> std::size_t { return scenario.deadline ? 1 : 0; },
    cite_deadline, lift_deadline};

}  // namespace relplan

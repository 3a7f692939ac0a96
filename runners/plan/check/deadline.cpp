#include "runners/plan/check/units.hpp"

namespace relplan {
namespace {

Citation cite_deadline(const Scenario& scenario, std::uint32_t /*index*/) {
  return {"deadline.max_extra_days",
          "the release may slip at most " + counted_days(scenario.deadline()->limit),
          scenario.deadline()->where};
}

void lift_deadline(LiftedScenario& lifted, std::uint32_t /*index*/) {
  const Scenario& scenario = lifted.scenario;
  for (ReleaseIndex t = scenario.current_release(); t < scenario.release_count(); ++t) {
    for (TeamIndex team = 0; team < scenario.teams.size(); ++team) {
      if (scenario.teams[team].staff[t].per_day.value_or(0) > 0) {
        lifted.unlimit_own_days(team, t);
      }
    }
  }
}

}  // namespace

void check_deadline(Checking& check) {
  const Scenario& scenario = check.scenario;
  const bool allowed = check.variant.has(Extension::deadline) && scenario.deadline() != nullptr;
  const DayOffer rule =
      allowed ? *scenario.deadline() : DayOffer{.unit_cost = 0, .where = scenario.where};
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    const Decimal days = check.plan.releases[t].delay();
    const std::int64_t most = scenario.releases[t].closed ? 0 : rule.limit;
    if (days < 0 || days > most || !days.is_whole()) {
      check.broken(Violation::Kind::deadline, rule.where,
                   fmt::format("the plan takes {} extra days{}; {}", days, check.in_release(t),
                               days_allowed(most)));
    }
    ReleaseAccount& account = check.result.releases[t];
    account.terms[ObjectiveTerm::deadline] = days * rule.unit_cost;
    for (TeamIndex i = 0; i < scenario.teams.size(); ++i) {
      const Staff& staff = scenario.teams[i].staff[t];
      account.teams[i].own_days = staff.capacity + days * staff.per_day.value_or(0);
    }
  }
}

const StatementKind deadline_limits{
    [](const Scenario& scenario) { return scenario.offers[DecisionKind::extra_days].list.size(); },
    cite_deadline, lift_deadline};

}  // namespace relplan

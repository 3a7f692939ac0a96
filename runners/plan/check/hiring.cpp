#include <algorithm>

#include "runners/plan/check/units.hpp"

namespace relplan {
namespace {

constexpr DecisionKind hire = DecisionKind::hire;

Citation cite_offer(const Scenario& scenario, std::uint32_t index) {
  const DayOffer& offer = scenario.offers[hire].list[index];
  const std::string& team = scenario.teams[offer.team].id;
  return {fmt::format("hiring.offers.{}.max_days", team),
          fmt::format("{} can hire at most {}", team, counted_days(offer.limit)), offer.where};
}

Citation cite_budget(const Scenario& scenario, std::uint32_t /*index*/) {
  return {"hiring.budget", fmt::format("hiring may cost at most {}", *scenario.offers[hire].budget),
          scenario.offers[hire].budget_where};
}

void lift_hiring_limit(LiftedScenario& lifted, std::uint32_t index) {
  DayOffer& offer = lifted.scenario.offers[hire].list[index];
  const std::optional<Decimal>& budget = lifted.scenario.offers[hire].budget;
  if (offer.efficiency.is_zero()) {
    return;
  }
  if (!budget || offer.unit_cost.is_zero()) {
    for (ReleaseIndex t = lifted.scenario.current_release(); t < lifted.scenario.release_count();
         ++t) {
      lifted.unlimit_bought_days(offer.team, t);
    }
    return;
  }
  constexpr Decimal most_days = 1'000'000'000;
  const Decimal affordable = budget->divided_by(offer.unit_cost, 0, Rounding::down);
  offer.limit = std::min(affordable, most_days).to_int64();
}

void check_hires(Checking& check, const DayOffer& offer, ReleaseIndex t) {
  const Decimal days = check.plan.releases[t].amount(hire, offer.team);
  const std::int64_t most = check.scenario.releases[t].closed ? 0 : offer.limit;
  if (days < 0 || days > most || !days.is_whole()) {
    check.broken(Violation::Kind::hiring, offer.where,
                 fmt::format("team {} hires {} days{}; {}", check.team_id(offer.team), days,
                             check.in_release(t), days_allowed(most)));
  }
  ReleaseAccount& account = check.result.releases[t];
  account.terms[ObjectiveTerm::hiring] += days * offer.unit_cost;
  account.teams[offer.team].bought =
      days * offer.efficiency + check.scenario.teams[offer.team].staff[t].granted;
}

}  // namespace

void check_hiring(Checking& check) {
  std::vector<const DayOffer*> offers(check.scenario.teams.size());
  for (const DayOffer& offer : check.scenario.offers[hire].list) {
    offers[offer.team] = check.variant.has(Extension::hiring) ? &offer : nullptr;
  }
  Decimal cost;
  for (ReleaseIndex t = 0; t < check.scenario.release_count(); ++t) {
    for (TeamIndex i = 0; i < offers.size(); ++i) {
      const DayOffer none{hire, i, 0, 0, 0, check.scenario.teams[i].where};
      check_hires(check, offers[i] != nullptr ? *offers[i] : none, t);
    }
    cost += check.result.releases[t].terms[ObjectiveTerm::hiring];
  }
  const std::optional<Decimal>& budget = check.scenario.offers[hire].budget;
  if (budget && cost > *budget) {
    check.broken(Violation::Kind::hiring, check.scenario.offers[hire].budget_where,
                 fmt::format("hiring costs {}, over the budget of {}", cost, *budget));
  }
}

const StatementKind hiring_limits{
    [](const Scenario& scenario) { return scenario.offers[hire].list.size(); }, cite_offer,
    lift_hiring_limit};

const StatementKind hiring_budgets{
    .count = [](const Scenario& scenario) -> std::size_t {
      return scenario.offers[hire].budget ? 1 : 0;
    },
    .cite = cite_budget,
    .lift = [](LiftedScenario& lifted,
               std::uint32_t) { lifted.scenario.offers[hire].budget.reset(); }};

}  // namespace relplan

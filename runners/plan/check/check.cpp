#include "runners/plan/check/check.hpp"

#include "runners/plan/check/units.hpp"

namespace relplan {
namespace {

void sum_releases(Checking& check) {
  Assessment& whole = check.result;
  whole.teams.resize(check.scenario.teams.size());
  for (ReleaseIndex t = 0; t < check.scenario.release_count(); ++t) {
    const ReleaseAccount& release = whole.releases[t];
    const Decimal weight = check.scenario.releases[t].weight;
    for (const TermTraits& traits : term_traits) {
      whole.terms[traits.term] += traits.by_release ? weight * release.terms[traits.term] : 0;
    }
    // Carried days, and a reserve for work that is carried, would count twice.
    const auto add = [&](Load& sum, const Load& load) {
      sum += load;
      sum.carried = 0;
      sum.reserve = check.scenario.carry_over ? load.reserve : sum.reserve;
    };
    for (TeamIndex i = 0; i < whole.teams.size(); ++i) {
      add(whole.teams[i], release.teams[i]);
    }
    add(whole.total, release.total);
  }
}

}  // namespace

Load& Load::operator+=(const Load& other) {
  for (const auto part : {&Load::work, &Load::reserve, &Load::own_days, &Load::sent,
                          &Load::received, &Load::bought, &Load::carried}) {
    this->*part += other.*part;
  }
  return *this;
}

Assessment check_plan(const Scenario& scenario, const Variant& variant, const Plan& plan) {
  Checking check{scenario, variant, plan};
  check.result.releases.resize(scenario.releases.size());
  for (ReleaseAccount& release : check.result.releases) {
    release.teams.resize(scenario.teams.size());
  }
  for (const auto unit : plan_checks) {
    unit(check);
  }
  sum_releases(check);
  return std::move(check.result);
}

}  // namespace relplan

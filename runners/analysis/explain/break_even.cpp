#include "runners/analysis/explain/break_even.hpp"

#include <algorithm>

namespace relplan {
namespace {

bool measures_revenue_of(const Scenario& scenario, const Rule& rule, RequirementIndex requirement) {
  const bool has_share =
      (rule.at_least && rule.at_least->is_share) || (rule.at_most && rule.at_most->is_share);
  // A revenue of zero need not have a term.
  return rule.subject.measure == Rule::Subject::Measure::revenue &&
         (has_share || scenario.requirements[requirement].revenue.is_zero() ||
          std::ranges::any_of(rule.terms, [&](const Rule::Term& term) {
            return term.requirement == requirement && term.concerned;
          }));
}

}  // namespace

std::string_view why_no_break_even(const Scenario& scenario, RequirementIndex requirement) {
  if (!scenario.requirements[requirement].revenue_by_release.empty()) {
    return "its revenue differs by release";
  }
  return std::ranges::any_of(
             scenario.rules,
             [&](const Rule& rule) { return measures_revenue_of(scenario, rule, requirement); })
             ? "a rule measures its revenue"
             : "";
}

// More revenue raises every plan with the requirement in one release alike, by that release's
// weight, and no other plan. So it gets in when the first release catches up with `never`.
std::optional<ProvedRange> break_even_revenue(const Scenario& scenario, const FlipLedger& ledger,
                                              RequirementIndex requirement) {
  if (ledger.impossible({requirement, never})) {
    return std::nullopt;
  }
  const ProvedRange without = ledger.optimum_with({requirement, never});
  std::optional<ProvedRange> least;
  for (ReleaseIndex t = scenario.current_release(); t < scenario.release_count(); ++t) {
    if (ledger.impossible({requirement, t})) {
      continue;
    }
    const ProvedRange with = ledger.optimum_with({requirement, t});
    const ProvedRange behind = without - with;
    const Decimal weight = scenario.releases[t].weight;
    if (weight.is_zero()) {
      if (behind.at_least > Decimal(0)) {
        continue;
      }
      return std::nullopt;  // It may ship there whatever its revenue.
    }
    const auto revenue_for = [&](std::optional<Decimal> lag) -> std::optional<Decimal> {
      if (!lag) {
        return std::nullopt;
      }
      return scenario.requirements[requirement].revenue +
             lag->divided_by(weight, std::max(2, lag->places()), Rounding::up);
    };
    ProvedRange here{revenue_for(behind.at_least), revenue_for(behind.at_most)};
    if (!ledger.optimum().exact() && without.at_least && with.at_least) {
      here.found = revenue_for(*without.at_least - *with.at_least);
    }
    // A missing lower end is the least of all, as `std::optional` has it.
    least = least ? ProvedRange{std::min(least->at_least, here.at_least),
                                tighter(least->at_most, here.at_most),
                                tighter(least->found, here.found)}
                  : here;
  }
  return least;
}

}  // namespace relplan

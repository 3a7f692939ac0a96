#include "runners/solve/warm_start/rolling_horizon.hpp"

#include <algorithm>
#include <iterator>

#include "generator/scenario/shortcut_scope.hpp"
#include "runners/plan/improve/dependency_graph.hpp"

namespace relplan {
namespace {

/// `possibly_needed` knows all the ways in which these can force a requirement in.
constexpr ShortcutScope rolling_horizon_scope(
    {Formulation::pool, Formulation::teams, Formulation::transfers},
    {Extension::dependencies, Extension::packages, Extension::hiring, Extension::deadline,
     Extension::robust, Extension::baseline, Extension::rules});

/// By requirement, whether a valid roadmap may have to ship it at some time.
std::vector<bool> possibly_needed(const Scenario& scenario, const Variant& variant) {
  const DependencyGraph graph(scenario, variant);
  std::vector<RequirementIndex> members = graph.forced_selection().value_or(Selection()).members();
  for (const Rule& rule : variant.has(Extension::rules) ? scenario.rules : std::vector<Rule>()) {
    // The empty plan meets a share, and any limit on the far side of zero.
    const bool needs_more = rule.at_least && !rule.at_least->is_share && rule.at_least->value > 0;
    const bool needs_less = rule.at_most && !rule.at_most->is_share && rule.at_most->value < 0;
    for (const Rule::Term& term : rule.terms) {
      if (term.concerned && (needs_more || needs_less)) {
        members.push_back(term.requirement);
      }
    }
  }
  for (;;) {
    const std::size_t known = members.size();
    std::vector<bool> needed = graph.with_prerequisites(members);
    for (const AnyOf& condition : scenario.requires_any) {
      std::ranges::copy_if(condition.options, std::back_inserter(members), [&](RequirementIndex j) {
        return needed[condition.from] && !needed[j];
      });
    }
    if (members.size() == known) {
      return needed;
    }
  }
}

}  // namespace

std::optional<Plan> plan_by_rolling_horizon(const Scenario& scenario, const Subsolves& subsolves,
                                            double work) {
  if (!rolling_horizon_scope.covers(subsolves.variant())) {
    return std::nullopt;
  }
  const std::vector<bool> needed = possibly_needed(scenario, subsolves.variant());
  const ReleaseIndex first = scenario.current_release();
  std::optional<Plan> plan;
  for (ReleaseIndex t = first; t < scenario.release_count() && !subsolves.spent(); ++t) {
    // Earlier releases have more to choose from, and count for more.
    const int turns = scenario.release_count() - t;
    const double own = turns > 1 ? work / 2 : work;
    SolveOptions step = subsolves.next(own, std::min(turns, 2));
    for (RequirementIndex j = 0; j < needed.size(); ++j) {
      const ReleaseIndex planned = plan ? plan->selected.release_of(j) : never;
      const ReleaseSet from_now = t == first ? any_release : ~(release_bit(t) - 1);
      const ReleaseSet open =
          needed[j] || planned != never ? from_now : release_bit(t) | release_bit(never);
      step.model.allowed.push_back(planned < t ? release_bit(planned) : open);
    }
    step.start = plan;
    Result result = subsolves.solve(scenario, step);
    if (!result.plan) {
      break;
    }
    work -= result.status == Status::optimal ? 0 : own;
    plan = std::move(result.plan);
  }
  return plan;
}

}  // namespace relplan

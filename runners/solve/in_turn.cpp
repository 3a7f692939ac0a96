#include "runners/solve/in_turn.hpp"

#include <algorithm>
#include <iterator>

#include "runners/plan/dependency_graph.hpp"
#include "runners/system/parallel/time_budget.hpp"

namespace relplan {
namespace {

/// What a valid roadmap may have to ship at some time.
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

std::optional<Plan> plan_in_turn(const Scenario& scenario, const SolveOptions& options,
                                 const Solver& solver) {
  const auto& limit = options.settings.time_limit;
  const TimeBudget budget(limit ? std::optional(limit->divided_by(2, 3)) : std::nullopt,
                          options.stop);
  const std::vector<bool> needed = possibly_needed(scenario, options.model.variant);
  SolveOptions step{.model = {options.model.variant, Form::tight},
                    .settings = options.settings,
                    .templates = options.templates,
                    .record_fingerprint = false,
                    .tidy_selection = false,
                    .stop = options.stop};
  const ReleaseIndex first = scenario.current_release();
  for (ReleaseIndex t = first; t < scenario.release_count() && !options.stop.stop_requested();
       ++t) {
    step.model.allowed.clear();
    for (RequirementIndex j = 0; j < needed.size(); ++j) {
      const ReleaseIndex planned = step.start ? step.start->selected.release_of(j) : never;
      const ReleaseSet from_now = t == first ? any_release : ~(release_bit(t) - 1);
      const ReleaseSet open =
          needed[j] || planned != never ? from_now : release_bit(t) | release_bit(never);
      step.model.allowed.push_back(planned < t ? release_bit(planned) : open);
    }
    step.settings.time_limit = budget.share(scenario.release_count() - t);
    if (Result result = solve(scenario, step, solver); result.plan) {
      step.start = std::move(result.plan);
    } else {
      break;
    }
  }
  return step.start;
}

}  // namespace relplan

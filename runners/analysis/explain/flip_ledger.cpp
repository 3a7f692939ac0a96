#include "runners/analysis/explain/flip_ledger.hpp"

#include <utility>

#include "runners/analysis/explain/inquiry.hpp"

namespace relplan {

FlipLedger::FlipLedger(const Result& best)
    : choices_(best.plan->selected.size()), bound_(optimum_of(best).at_most) {
  add_plan({*best.plan, best.objective()});
}

void FlipLedger::add_plan(KnownPlan plan) {
  const Decimal objective = plan.objective;
  const auto known = std::make_shared<const KnownPlan>(std::move(plan));
  for (RequirementIndex index = 0; index < choices_.size(); ++index) {
    Choice& choice = choices_[index][known->plan.selected[index] ? 1 : 0];
    if (!choice.plan || choice.plan->objective < objective) {
      choice.plan = known;
    }
  }
  if (!best_ || best_->objective < objective) {
    best_ = known;
  }
}

void FlipLedger::add_bound(RequirementIndex requirement, bool selected, Decimal bound) {
  Choice& choice = choices_[requirement][selected ? 1 : 0];
  choice.bound = tighter(choice.bound, bound);
}

void FlipLedger::rule_out(RequirementIndex requirement, bool selected) {
  choices_[requirement][selected ? 1 : 0].impossible = true;
}

Estimate FlipLedger::optimum_with_flip(RequirementIndex requirement) const {
  const Choice& choice = flip(requirement);
  return {choice.plan ? std::optional(choice.plan->objective) : std::nullopt,
          tighter(choice.bound, bound_)};
}

}  // namespace relplan

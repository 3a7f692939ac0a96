#include "runners/analysis/explain/flip_ledger.hpp"

#include <algorithm>
#include <utility>

namespace relplan {

FlipLedger::FlipLedger(const Result& best)
    : releases_(best.plan->releases.size()),
      choices_(best.plan->selected.size() * (releases_ + 1)),
      bound_(optimum_of(best).at_most) {
  add_plan({*best.plan, best.objective()});
}

void FlipLedger::add_plan(KnownPlan plan) {
  const Decimal objective = plan.objective;
  const auto known = std::make_shared<const KnownPlan>(std::move(plan));
  const Selection& selected = known->plan.selected;
  for (RequirementIndex index = 0; index < selected.size(); ++index) {
    Choice& choice = choices_[slot({index, selected.release_of(index)})];
    if (!choice.plan || choice.plan->objective < objective) {
      choice.plan = known;
    }
  }
  if (!best_ || best_->objective < objective) {
    best_ = known;
  }
}

void FlipLedger::add_bound(Placement placement, Decimal bound) {
  Choice& choice = choices_[slot(placement)];
  choice.bound = tighter(choice.bound, bound);
}

bool FlipLedger::impossible(Placement placement) const {
  return std::ranges::all_of(choices_of(placement), &Choice::impossible);
}

const KnownPlan* FlipLedger::plan_with(Placement placement) const {
  const KnownPlan* plan = nullptr;
  for (const Choice& choice : choices_of(placement)) {
    if (choice.plan && (plan == nullptr || plan->objective < choice.plan->objective)) {
      plan = choice.plan.get();
    }
  }
  return plan;
}

ProvedRange FlipLedger::optimum_with(Placement placement) const {
  const KnownPlan* plan = plan_with(placement);
  ProvedRange range{plan != nullptr ? std::optional(plan->objective) : std::nullopt, std::nullopt};
  for (const Choice& choice : choices_of(placement)) {
    if (choice.impossible) {
      continue;
    }
    const std::optional<Decimal> bound = tighter(choice.bound, bound_);
    if (!bound) {
      return {range.at_least, std::nullopt};
    }
    range.at_most = std::max(range.at_most, bound);
  }
  return range;
}

std::span<const FlipLedger::Choice> FlipLedger::choices_of(Placement placement) const {
  return placement.release == sometime
             ? std::span(choices_).subspan(slot({placement.requirement, 0}), releases_)
             : std::span(choices_).subspan(slot(placement), 1);
}

}  // namespace relplan

#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "runners/analysis/explain/estimate.hpp"
#include "runners/plan/known_plan.hpp"

namespace relplan {

/// What is known about the best plan with each requirement, and the best without it.
/// A plan counts for every choice that it makes, not just the one that it was sought for.
/// The flip of a requirement is the choice opposite to that of the best plan so far.
class FlipLedger {
 public:
  /// `best` has a plan.
  explicit FlipLedger(const Result& best);

  /// Of equally good plans, the first stays.
  void add_plan(KnownPlan plan);
  /// No plan that makes this choice is worth more.
  void add_bound(RequirementIndex requirement, bool selected, Decimal bound);
  void rule_out(RequirementIndex requirement, bool selected);

  const KnownPlan& best() const { return *best_; }
  Estimate optimum() const { return {best_->objective, bound_}; }

  bool impossible(RequirementIndex requirement) const { return flip(requirement).impossible; }
  /// The best known plan with the flip, or nullptr.
  const KnownPlan* plan_with_flip(RequirementIndex requirement) const {
    return flip(requirement).plan.get();
  }
  Estimate optimum_with_flip(RequirementIndex requirement) const;
  bool settled(RequirementIndex requirement) const {
    return impossible(requirement) || optimum_with_flip(requirement).exact();
  }

 private:
  struct Choice {
    std::shared_ptr<const KnownPlan> plan;
    std::optional<Decimal> bound;
    bool impossible = false;
  };
  const Choice& flip(RequirementIndex requirement) const {
    return choices_[requirement][best_->plan.selected[requirement] ? 0 : 1];
  }

  std::vector<std::array<Choice, 2>> choices_;  ///< By requirement: out, in.
  std::shared_ptr<const KnownPlan> best_;
  std::optional<Decimal> bound_;
};

}  // namespace relplan

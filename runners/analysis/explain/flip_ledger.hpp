#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "runners/analysis/inquiry/inquiry.hpp"
#include "runners/analysis/inquiry/placement.hpp"
#include "runners/analysis/inquiry/proved_range.hpp"
#include "runners/plan/change/plan_change.hpp"
#include "runners/plan/improve/known_plan.hpp"

namespace relplan {

/// What is known about the best plan with each requirement in each release, and without it.
/// A plan counts for every choice that it makes, not just the one that it was sought for.
/// A placement that is `sometime` may be asked about, but not added.
class FlipLedger {
 public:
  /// `best` has a plan.
  explicit FlipLedger(const Result& best);

  /// Of equally good plans, the first stays.
  void add_plan(KnownPlan plan);
  /// Puts a plan that is as good, and makes that choice, in the place of the one known for it.
  void replace_plan(Placement placement, KnownPlan plan);
  /// No plan that makes this choice has a higher objective.
  void add_bound(Placement placement, Decimal bound);
  void rule_out(Placement placement) { choices_[slot(placement)].impossible = true; }

  const KnownPlan& best() const { return *best_; }
  ProvedRange optimum() const { return {best_->objective, bound_}; }

  bool impossible(Placement placement) const;
  /// The best known plan that makes the choice, or nullptr.
  const KnownPlan* plan_with(Placement placement) const;
  ProvedRange optimum_with(Placement placement) const;
  /// Whether a search for it could tell no more. One for the choice of the best plan would only
  /// repeat the first solve.
  bool settled(Placement placement) const {
    return placement.holds_in(best_->plan.selected) || impossible(placement) ||
           optimum_with(placement).exact();
  }

 private:
  struct Choice {
    std::shared_ptr<const KnownPlan> plan;
    std::optional<Decimal> bound;
    bool impossible = false;
  };
  std::size_t slot(Placement placement) const {
    return placement.requirement * (releases_ + 1) +
           (placement.release == never ? releases_ : placement.release);
  }
  std::span<const Choice> choices_of(Placement placement) const;

  std::size_t releases_;
  std::vector<Choice> choices_;  ///< By requirement: each release, then `never`.
  std::shared_ptr<const KnownPlan> best_;
  std::optional<Decimal> bound_;
};

/// Settles every other choice, a release or none, for the `wanted` requirements, as far as time
/// allows. The questions asked, and so the plans found, do not depend on the number of threads.
FlipLedger search_flips(const Inquiry& inquiry, const Result& best, const Requirements& wanted);

/// Tidies the plan of each other choice for the `wanted` requirements, as a solve would with that
/// choice forced: a plan may have been found without one, or for another choice.
void tidy_flips(const Inquiry& inquiry, const Requirements& wanted, FlipLedger& ledger);

/// Why no one revenue decides whether the requirement is selected, or "": "a rule measures its
/// revenue".
std::string_view why_no_break_even(const Scenario& scenario, RequirementIndex requirement);

/// With more revenue than this every best plan selects the requirement, and with less none does. A
/// quotient by a weight is rounded up, to two places or to those of the values compared. Nothing
/// if there is no such revenue. `why_no_break_even` must be empty.
std::optional<ProvedRange> break_even_revenue(const Scenario& scenario, const FlipLedger& ledger,
                                              RequirementIndex requirement);

}  // namespace relplan

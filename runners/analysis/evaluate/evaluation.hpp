#pragma once

#include <cstdint>
#include <optional>
#include <stop_token>
#include <vector>

#include "runners/analysis/evaluate/own_plan.hpp"
#include "runners/analysis/inquiry/caveats.hpp"
#include "runners/analysis/inquiry/proved_range.hpp"
#include "runners/plan/change/plan_change.hpp"
#include "runners/render/document/document.hpp"
#include "runners/solve/options/solve_options.hpp"

namespace relplan {

/// A selection that someone made, with what it takes to carry it out.
struct ResourcedPlan {
  enum class Fit : std::uint8_t { yes, no, undecided };  ///< `undecided`: the time ran out.
  Fit fit = Fit::undecided;
  /// With the cheapest transfers, hires and extra days that make it fit; with none if none do.
  Plan plan;
  Assessment assessment;
  bool proved_cheapest = true;

  bool valid() const { return assessment.valid(); }
  Decimal objective() const { return assessment.objective(); }
};

/// The extra days with which a plan would fit, without hiring and whatever the deadline.
struct DelayToFit {
  std::vector<Decimal> by_release;
  ProvedRange least;  ///< Of their sum. Its upper end is the sum of `by_release`.
};

struct Evaluation {
  ResourcedPlan own;
  Requirements placed;  ///< Those of `own` whose release was chosen for its author.
  bool proved_placement = true;
  Caveats caveats;
  std::optional<DelayToFit> days_to_fit;  ///< If it does not fit.
  std::optional<ResourcedPlan> greedy;    ///< See `greedy_plan`.
  Result optimum;
  std::int64_t max_changes = 0;
  /// The best plan that adds, drops or moves at most `max_changes` requirements, none of them in
  /// vain.
  Result improvement;

  /// By how much the true optimum exceeds `objective`.
  ProvedRange below_optimum(Decimal objective) const {
    return (optimum_of(optimum) - ProvedRange::exactly(objective)).non_negative();
  }
};

/// Judges a plan against the optimum and a greedy ranking. The time limit holds for each
/// solve; the files of the optimum's stay in `options.folder`.
/// Throws `Error` when interrupted or when the solver fails.
Evaluation evaluate(const Scenario& scenario, const GivenPlan& given, std::int64_t max_changes,
                    const SolveOptions& options, const Solver& solver);

/// A valid plan as a result, which the optimum bounds.
Result as_result(const ResourcedPlan& resourced, const Result& optimum);

Document evaluation_document(const Scenario& scenario, const Evaluation& evaluation);
Json evaluation_json(const Scenario& scenario, const Evaluation& evaluation);

}  // namespace relplan

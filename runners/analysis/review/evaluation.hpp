#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "runners/plan/result_json.hpp"
#include "runners/plan/selection_change.hpp"
#include "runners/render/document/document.hpp"
#include "runners/solve/solve.hpp"

namespace relplan::review {

/// A selection that someone made, with what it takes to carry it out.
struct Proposal {
  enum class Fit : std::uint8_t { yes, no, undecided };  ///< `undecided`: the time ran out.
  Fit fit = Fit::undecided;
  /// With the cheapest transfers, hires and extra days that make it fit; with none if none do.
  Plan plan;
  Assessment assessment;
  bool proved_cheapest = true;

  bool valid() const { return assessment.valid(); }
  Decimal objective() const { return assessment.objective(); }
};

struct Evaluation {
  Proposal own;
  /// If it does not fit: the delay with which it would, without hiring and whatever the deadline.
  std::optional<Decimal> days_to_fit;
  Proposal greedy;
  Result optimum;
  std::int64_t max_changes = 0;
  /// The best plan that adds or drops at most `max_changes` requirements, none of them in vain.
  Result improvement;
};

/// Judges a selection against the optimum and a greedy ranking. The time limit holds for each
/// solve; the files of the optimum's stay in `options.folder`.
/// Throws `Error` when interrupted or when the solver fails.
Evaluation evaluate(const Scenario& scenario, const Selection& selected, std::int64_t max_changes,
                    const SolveOptions& options, const Solver& solver);

/// A valid proposal as a result, which the optimum bounds.
Result proposal_as_result(const Proposal& proposal, const Result& optimum);

Document evaluation_document(const Scenario& scenario, const Evaluation& evaluation);
Json evaluation_json(const Scenario& scenario, const Evaluation& evaluation);

}  // namespace relplan::review

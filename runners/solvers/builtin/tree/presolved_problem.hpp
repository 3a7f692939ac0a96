#pragma once

#include <optional>

#include "runners/solvers/builtin/presolve/presolve.hpp"
#include "runners/solvers/builtin/tree/incumbent.hpp"

namespace relplan::glpk {

/// What is left to search: a reduction of the incumbent's model that still holds a better plan,
/// if there is one.
struct PresolvedProblem {
  Reduction reduction;
  Incumbent* incumbent = nullptr;

  const Milp& model() const { return reduction.model; }

  /// Postsolves a point and passes it on to the incumbent, which checks it.
  bool offer(const Point& point) const { return incumbent->offer(reduction.expand(point)); }

  /// The best plan as nearly as the problem can express it.
  std::optional<Point> best_point() const {
    const std::optional<Point> best = incumbent->point();
    return best ? std::optional(reduction.project(*best)) : std::nullopt;
  }

  /// A part of this problem, presolved; nothing if that is infeasible.
  std::optional<PresolvedProblem> narrowed(Restriction part) const {
    std::optional<Reduction> next = presolve(model(), std::move(part));
    return next ? std::optional(reduced(std::move(*next))) : std::nullopt;
  }

  /// This problem after a further reduction of `model()`.
  PresolvedProblem reduced(Reduction next) const {
    PresolvedProblem result{.reduction = {.model = {}, .sources = reduction.sources},
                            .incumbent = incumbent};
    result.reduction.then(std::move(next));
    return result;
  }
};

}  // namespace relplan::glpk

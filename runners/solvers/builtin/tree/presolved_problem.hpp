#pragma once

#include <optional>

#include "runners/solvers/builtin/presolve/presolve.hpp"
#include "runners/solvers/builtin/tree/incumbent.hpp"

namespace relplan::glpk {

/// What is left to search: a reduction of the incumbent's model that still holds a better plan,
/// if there is one.
struct Core {
  Reduction reduction;
  Incumbent* incumbent = nullptr;

  const Milp& model() const { return reduction.model; }

  /// Passes a point of the core on to the incumbent, which checks it.
  bool offer(const Point& point) const { return incumbent->offer(reduction.expand(point)); }

  /// The best plan as nearly as the core can express it.
  std::optional<Point> best_point() const {
    const std::optional<Point> best = incumbent->point();
    return best ? std::optional(reduction.project(*best)) : std::nullopt;
  }

  /// A part of this problem, presolved; nothing if that is infeasible.
  std::optional<Core> narrowed(Restriction part) const {
    std::optional<Reduction> next = presolve(model(), std::move(part));
    return next ? std::optional(reduced(std::move(*next))) : std::nullopt;
  }

  /// This problem after a further reduction of `model()`.
  Core reduced(Reduction next) const {
    Core result{.reduction = {.model = {}, .sources = reduction.sources}, .incumbent = incumbent};
    result.reduction.then(std::move(next));
    return result;
  }
};

}  // namespace relplan::glpk

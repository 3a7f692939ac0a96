#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "runners/solvers/builtin/lp/milp.hpp"

namespace relplan::glpk {

/// A smaller model with the same optimum, and the way back from its points.
struct Reduction {
  /// Where an original column gets its value: from a column of `model`, or else the constant.
  struct Source {
    std::optional<std::size_t> column;
    double constant = 0;
  };

  Milp model;
  std::vector<Source> sources;

  /// Postsolve: the original point, which has the same objective and is feasible if this one is.
  Point expand(const Point& point) const;

  /// A point of `model` that agrees with the original one where it can. It may be infeasible.
  Point project(const Point& original) const;

  /// Appends a reduction of `model`.
  void then(Reduction next);
};

/// Bound and coefficient tightening, removal of redundant and duplicate rows, dual fixing, and
/// aggregation of columns that some optimum keeps equal. Nothing if the model is infeasible.
std::optional<Reduction> presolve(const Milp& model);
/// Copies only what the restriction leaves of the model.
std::optional<Reduction> presolve(const Milp& model, Restriction part);

}  // namespace relplan::glpk

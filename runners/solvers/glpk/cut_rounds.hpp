#pragma once

#include <functional>
#include <vector>

#include "runners/solvers/glpk/lp.hpp"
#include "runners/solvers/glpk/milp.hpp"

namespace relplan::glpk {

struct CutOutcome {
  LpStatus status = LpStatus::optimal;
  std::vector<Row> cuts{};  ///< The rows that the Lp has after the model's own, in order.
};

/// Cuts off the solution of the model's solved relaxation and solves again, up to `rounds` times.
/// Only cuts that bind at the end stay.
CutOutcome cut_relaxation(const Milp& model, Lp& lp, int rounds, const std::function<bool()>& stop);

}  // namespace relplan::glpk

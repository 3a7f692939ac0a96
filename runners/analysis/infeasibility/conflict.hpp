#pragma once

#include <vector>

#include "runners/analysis/inquiry/inquiry.hpp"

namespace relplan {

/// Statements that no plan keeps all at once.
struct Conflict {
  std::vector<Statement> statements;  ///< `fixed`, promises, dependencies, rules, then limits.
  /// Proved: without any one of them, the rest have a plan. False when time ran out.
  bool minimal = true;
};

/// A conflict of `scenario`, which must be infeasible. It prefers one that is about logic alone,
/// and then one of few, large requirements. The `given` statements hold throughout, and are not
/// part of the answer. Outside `shortcut::conflicts` it is empty, and not minimal.
Conflict find_conflict(const Inquiry& inquiry, const Scenario& scenario,
                       const std::vector<Statement>& given = {});

}  // namespace relplan

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runners/analysis/frontier/frontier_axis.hpp"
#include "runners/analysis/inquiry/inquiry.hpp"
#include "runners/analysis/inquiry/proved_range.hpp"
#include "runners/render/document/document.hpp"

namespace relplan {

/// A stretch of the axis over which the best plan stays the same.
struct Stretch {
  Decimal from;
  Decimal to;
  /// `optimal`, `infeasible`, or for one that is not proved, `feasible` or `no_solution`.
  Status status = Status::no_solution;
  ProvedRange objective{};
  std::optional<Plan> plan{};  ///< Valid throughout.
};

/// In the order of the axis, covering every value of it.
using Frontier = std::vector<Stretch>;

/// `present` is the result of the inquiry's scenario as it stands, with or without a plan.
/// Throws `Error` (bad input) outside `shortcut::frontier`.
Frontier trace_frontier(const Inquiry& inquiry, const FrontierAxis& axis, const Result& present);

Json frontier_json(const Scenario& scenario, const FrontierAxis& axis, const Frontier& frontier);
std::string frontier_svg(const FrontierAxis& axis, const Frontier& frontier);
/// A long one has only its `key_points`, unless it `lists_all`.
Document frontier_document(const Scenario& scenario, const FrontierAxis& axis,
                           const Frontier& frontier, bool lists_all = false);

}  // namespace relplan

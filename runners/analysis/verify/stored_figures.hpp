#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "generator/yaml/node.hpp"
#include "runners/plan/result/result.hpp"

namespace relplan {

/// The figures that a `result.json` records, set against those that follow from its plan.
struct FigureCheck {
  std::size_t compared = 0;
  /// "result.json:5:16: objective is 230, but the plan gives 220"
  std::vector<std::string> contradictions{};
};

/// `truth` has the stored plan, variant and bound. A figure that is absent is not claimed.
FigureCheck check_figures(const Node& stored, const Scenario& scenario, const Result& truth);

/// The bound as it is stored, or the plan's exact objective if the two are the same double.
/// Throws `InputError` unless it is a number or null.
std::optional<Decimal> stored_bound(const Node& stored, const std::optional<Decimal>& objective);

}  // namespace relplan

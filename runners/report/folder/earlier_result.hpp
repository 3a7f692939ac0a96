#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "generator/scenario/scenario.hpp"
#include "runners/render/json/json.hpp"

namespace relplan {

/// How the result in a folder stands to a new one.
struct EarlierResult {
  bool has_plan = false;
  /// The same answer to the same question, so that its analyses still hold.
  bool is_same = false;
  /// The same but for `uncertainty`, which the new scenario states otherwise.
  bool risk_differs = false;
  /// A better plan for the same question.
  bool is_better = false;
};

/// `result` is the new `result.json`, of `scenario`.
EarlierResult earlier_result(const std::filesystem::path& folder, const Scenario& scenario,
                             const Json& result);

}  // namespace relplan

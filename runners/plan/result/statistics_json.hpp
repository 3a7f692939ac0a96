#pragma once

#include "runners/plan/result/statistics.hpp"
#include "runners/render/json/json.hpp"

namespace relplan {

/// Every key, with null for what is not known.
Json statistics_json(const SolveStatistics& statistics);
/// A key that is absent, or no number, is not known.
SolveStatistics stored_statistics(const Json& json);

}  // namespace relplan

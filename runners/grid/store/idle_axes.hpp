#pragma once

#include <string>
#include <vector>

#include "runners/grid/store/survey.hpp"

namespace relplan {

/// Like the job's key, but blind to the data that its formulation and extensions ignore.
std::string applied_key(const Study& study, const CellJob& job);

/// A warning for each axis that cannot affect any answer, with the reason. `applied_keys` has one
/// for each of `cells`.
std::vector<std::string> idle_axis_warnings(const Grid& grid, const GridCells& cells,
                                            const std::vector<std::string>& applied_keys);

}  // namespace relplan

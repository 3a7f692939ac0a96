#pragma once

#include <string>

#include "runners/grid/summary/summary.hpp"

namespace relplan {

// The summary for programs and spreadsheets.

std::string summary_csv(const Grid& grid, const GridSummary& summary);
std::string runs_csv(const Grid& grid, const GridSummary& summary);
std::string selection_csv(const GridSummary& summary);
Json summary_json(const Grid& grid, const GridSummary& summary);

}  // namespace relplan

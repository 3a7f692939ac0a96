#pragma once

#include <filesystem>
#include <string>

#include "runners/plan/result.hpp"

namespace relplan {

// Both need a result with a plan.

/// A row per requirement.
std::string plan_csv(const Scenario& scenario, const Result& result);

/// Writes the workbook to a path in a folder of our own; see `FileWriter`.
void write_plan_workbook(const Scenario& scenario, const Result& result,
                         const std::filesystem::path& path);

}  // namespace relplan

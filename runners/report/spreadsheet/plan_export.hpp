#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "runners/plan/result.hpp"

namespace relplan {

/// The titles of the attributes' columns. One that a column before it has, in any case, is written
/// `attributes.NAME`, so that a reader who goes by titles never takes one for the other.
std::vector<std::string> attribute_headers(const Scenario& scenario);

// These need a result with a plan.

/// A row per requirement.
std::string plan_csv(const Scenario& scenario, const Result& result);

/// Writes the workbook to a path in a folder of our own; see `FileWriter`.
void write_plan_workbook(const Scenario& scenario, const Result& result,
                         const std::filesystem::path& path);

}  // namespace relplan

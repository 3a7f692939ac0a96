#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "runners/plan/result/result.hpp"
#include "runners/report/text/extras.hpp"

namespace relplan {

/// The titles of the attributes' columns. One that a column before it has, in any case, is written
/// `attributes.NAME`, so that a reader who goes by titles never takes one for the other.
std::vector<std::string> attribute_headers(const Scenario& scenario);

/// The title of one of our columns after those. It gives way to a team or an attribute of that
/// name, as `plan.NAME`.
std::string closing_header(const Scenario& scenario, const std::string& name);

// These need a result with a plan.

/// A row per requirement.
std::string plan_csv(const Scenario& scenario, const Result& result,
                     const ReportExtras& extras = {});

/// Writes the workbook to a path in a folder of our own; see `FileWriter`.
void write_plan_workbook(const Scenario& scenario, const Result& result,
                         const std::filesystem::path& path, const ReportExtras& extras = {});

}  // namespace relplan

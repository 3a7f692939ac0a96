#pragma once

#include <filesystem>
#include <string_view>

#include "generator/files/output_folder.hpp"
#include "runners/report/html/pages.hpp"

namespace relplan {

inline constexpr std::string_view resolved_scenario_name = "scenario.resolved.yaml";

/// The folder of one result. Solve into `staging()`, add any further files, then `save`.
class ResultFolder : public OutputFolder {
 public:
  /// Throws at once if a file of the user's is in the way.
  explicit ResultFolder(const std::filesystem::path& folder);

  /// Commits the resolved scenario, both reports, `plan.csv`, `plan.xlsx` (if `workbook`) and,
  /// last, `result.json`. Points `result.log` at the kept log.
  void save(const Scenario& scenario, Result& result, const ReportExtras& extras,
            const Templates& templates, bool workbook = true) const;
};

}  // namespace relplan

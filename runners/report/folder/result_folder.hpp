#pragma once

#include <cstdint>
#include <filesystem>

#include "runners/report/folder/file_sets.hpp"
#include "runners/report/html/pages.hpp"

namespace relplan {

/// The folder of one result. Solve into `staging()`, add any further files, then `save`.
class ResultFolder : public OutputFolder {
 public:
  /// A grid's cell has no workbook, and a failed run takes it too: an earlier plan is set aside.
  enum class Kind : std::uint8_t { single, cell };

  /// Throws at once if a file of the user's, or one that the run reads, is in the way.
  ResultFolder(const std::filesystem::path& folder, const Scenario& scenario, const FolderUse& use);

  /// Commits the resolved scenario, both reports, `plan.csv`, `plan.xlsx` and, last, `result.json`.
  /// Points `result.log` at the kept log, and gives the folder that it saved in.
  ///
  /// The analyses of an earlier result stay if this one is the same. An earlier plan is set aside
  /// if this result is infeasible, interrupted or worse. A run that failed leaves an earlier plan
  /// where it is, and is saved in the subfolder `failed-run`.
  std::filesystem::path save(const Scenario& scenario, Result& result, const ReportExtras& extras,
                             const Templates& templates, Kind kind = Kind::single) const;

 private:
  std::filesystem::path save_as_failed() const;
  void remove_failed_run() const;

  FolderUse use_;
};

}  // namespace relplan

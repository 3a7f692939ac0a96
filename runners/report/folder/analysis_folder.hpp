#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "runners/plan/result/result_json.hpp"
#include "runners/report/folder/result_folder.hpp"

namespace relplan {

/// Where an analysis is saved, as `<name>.json` and for people.
/// One that solves a scenario saves that result too, and is a section of its reports.
/// One that only reads results is a page of its own, `<name>.html`, and leaves them as they are.
class AnalysisFolder {
 public:
  /// Throws at once if a file of the user's, or one that the run reads, is in the way.
  /// `solved` is the scenario that the analysis solves, or nullptr.
  AnalysisFolder(const std::filesystem::path& folder, const Scenario* solved, const FolderUse& use);

  /// For the solver's files; nullptr unless the analysis solves.
  const ResultFolder* result_folder() const { return result_folder_.get(); }
  /// For further files, which `save` commits.
  const OutputFolder& files() const { return result_folder_ ? *result_folder_ : *plain_folder_; }

  /// `result` is unused unless the analysis solves. The page of one that does not has the
  /// scenario's name and the first section.
  void save(const Scenario& scenario, Result& result, const ReportExtras& findings,
            const Json& json, const Templates& templates) const;

 private:
  std::string name_;
  std::unique_ptr<ResultFolder> result_folder_;
  std::unique_ptr<OutputFolder> plain_folder_;
};

}  // namespace relplan

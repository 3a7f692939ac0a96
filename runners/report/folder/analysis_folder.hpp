#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "runners/plan/result_json.hpp"
#include "runners/report/folder/result_folder.hpp"

namespace relplan::review {

/// Where an analysis is saved, as `<name>.json` and for people.
/// One that solves a scenario saves that result too, and is a section of its reports.
/// One that only reads results is a page of its own, `<name>.html`, and leaves them as they are.
class AnalysisFolder {
 public:
  /// Throws at once if a file of the user's is in the way. `more_files` are those for `write`.
  AnalysisFolder(const std::filesystem::path& folder, std::string name, bool solves,
                 const std::vector<std::string>& more_files = {});

  /// For the solver's files; nullptr unless the analysis `solves`.
  const ResultFolder* result_folder() const { return result_folder_.get(); }
  void write(std::string_view name, std::string_view content) const;

  void save_with_result(const Scenario& scenario, Result& result, const Document& section,
                        const Json& json, const Templates& templates) const;
  void save_alone(const std::string& title, const Document& document, const Json& json,
                  const Templates& templates) const;

 private:
  const OutputFolder& files() const;

  std::string name_;
  std::unique_ptr<ResultFolder> result_folder_;
  std::unique_ptr<OutputFolder> plain_folder_;
};

}  // namespace relplan::review

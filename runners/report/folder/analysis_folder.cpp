#include "runners/report/folder/analysis_folder.hpp"

namespace relplan {

AnalysisFolder::AnalysisFolder(const std::filesystem::path& folder, const Scenario* solved,
                               const FolderUse& use)
    : name_(use.analysis) {
  if (solved != nullptr) {
    result_folder_ = std::make_unique<ResultFolder>(folder, *solved, use);
  } else {
    plain_folder_ = std::make_unique<OutputFolder>(folder, page_files(folder, use));
  }
}

void AnalysisFolder::save(const Scenario& scenario, Result& result, const ReportExtras& findings,
                          const Json& json, const Templates& templates) const {
  files().write(name_ + ".json", json_text(json));
  if (result_folder_) {
    result_folder_->save(scenario, result, findings, templates);
    return;
  }
  files().write(name_ + ".html", document_page(scenario.name, findings.sections.front(), templates,
                                               nullptr, ReportOrigin::of(scenario)));
  files().commit({.last = name_ + ".json", .insists = true});
}

}  // namespace relplan

#include "runners/report/folder/analysis_folder.hpp"

#include <array>
#include <utility>

namespace relplan {

AnalysisFolder::AnalysisFolder(const std::filesystem::path& folder, std::string name, bool solves)
    : name_(std::move(name)) {
  if (solves) {
    result_folder_ = std::make_unique<ResultFolder>(folder);
  } else {
    plain_folder_ = std::make_unique<OutputFolder>(folder, name_);
    files().reserve(std::array<std::string_view, 1>{name_ + ".html"});
  }
  files().reserve(std::array<std::string_view, 1>{name_ + ".json"});
}

void AnalysisFolder::save(const Scenario& scenario, Result& result, const Document& findings,
                          const Json& json, const Templates& templates) const {
  files().write(name_ + ".json", json_text(json));
  if (result_folder_) {
    result_folder_->save(scenario, result, {.sections = {findings}}, templates);
    return;
  }
  files().write(name_ + ".html", document_page(scenario.name, findings, templates));
  files().commit(name_ + ".json");
}

}  // namespace relplan

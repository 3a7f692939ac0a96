#include "runners/report/folder/analysis_folder.hpp"

#include <utility>

namespace relplan::review {

AnalysisFolder::AnalysisFolder(const std::filesystem::path& folder, std::string name, bool solves,
                               const std::vector<std::string>& more_files)
    : name_(std::move(name)) {
  std::vector<std::string> names = more_files;
  names.push_back(name_ + ".json");
  if (solves) {
    result_folder_ = std::make_unique<ResultFolder>(folder);
  } else {
    plain_folder_ = std::make_unique<OutputFolder>(folder, name_);
    names.push_back(name_ + ".html");
  }
  files().reserve(std::vector<std::string_view>(names.begin(), names.end()));
}

const OutputFolder& AnalysisFolder::files() const {
  return result_folder_ ? *result_folder_ : *plain_folder_;
}

void AnalysisFolder::write(std::string_view name, std::string_view content) const {
  files().write(name, content);
}

void AnalysisFolder::save_with_result(const Scenario& scenario, Result& result,
                                      const Document& section, const Json& json,
                                      const Templates& templates) const {
  write(name_ + ".json", json_text(json));
  result_folder_->save(scenario, result, {.sections = {section}}, templates);
}

void AnalysisFolder::save_alone(const std::string& title, const Document& document,
                                const Json& json, const Templates& templates) const {
  write(name_ + ".json", json_text(json));
  write(name_ + ".html", document_page(title, document, templates));
  plain_folder_->commit(name_ + ".json");
}

}  // namespace relplan::review

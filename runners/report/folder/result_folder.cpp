#include "runners/report/folder/result_folder.hpp"

#include <array>

#include "generator/input/sections/write.hpp"
#include "generator/version.hpp"
#include "runners/plan/result_json.hpp"
#include "runners/render/document/mustache.hpp"
#include "runners/report/spreadsheet/plan_export.hpp"
#include "runners/report/text/report.hpp"

namespace relplan {
namespace {

std::string markdown_report(const Scenario& scenario, const Result& result,
                            const ReportExtras& extras, const Templates& templates) {
  Document document = report_document(scenario, result);
  if (!extras.side_by_side.empty()) {
    document.append(side_by_side_document(scenario, extras.side_by_side));
  }
  for (const Document& section : extras.sections) {
    document.append(section);
  }
  return render_template(templates, "report/report.md",
                         {{"name", scenario.name},
                          {"report", render_markdown(document)},
                          {"version", relplan_version},
                          {"fingerprint", result.scenario_fingerprint}},
                         escape_markdown);
}

}  // namespace

ResultFolder::ResultFolder(const std::filesystem::path& folder) : OutputFolder(folder, "result") {
  constexpr std::array<std::string_view, 8> names{resolved_scenario_name,
                                                  "result.json",
                                                  "report.md",
                                                  "report.html",
                                                  "plan.csv",
                                                  "plan.xlsx",
                                                  "model.mps",
                                                  "solver.log"};
  reserve(names);
}

void ResultFolder::save(const Scenario& scenario, Result& result, const ReportExtras& extras,
                        const Templates& templates, bool workbook) const {
  write(resolved_scenario_name, scenario_yaml(scenario));
  write("report.md", markdown_report(scenario, result, extras, templates));
  write("report.html", report_page(scenario, result, extras, templates));
  if (result.plan) {
    write("plan.csv", plan_csv(scenario, result));
  }
  if (result.plan && workbook) {
    write_plan_workbook(scenario, result, staging() / "plan.xlsx");
  }
  write("result.json", json_text(result_json(scenario, result)));
  commit("result.json");
  if (result.log.parent_path() == staging()) {
    result.log = path() / result.log.filename();
  }
}

}  // namespace relplan

#include "cli/analysis.hpp"

#include <utility>

#include "cli/interrupt.hpp"
#include "cli/outcome.hpp"
#include "runners/analysis/explain/infeasibility.hpp"
#include "runners/report/text/report.hpp"

namespace relplan::cli {

Options analysis_options() {
  return joined({output_options("Save the result, and a report with this analysis, in DIR"),
                 job_options(), solving_options()});
}

Analysis::Analysis(const Arguments& arguments, std::string_view name)
    : arguments_(arguments),

      problem_(problem_from(arguments)),
      folder_(analysis_folder_from(arguments, std::string(name), &problem_.scenario)),
      budget_(problem_.options.settings.time_limit, problem_.options.stop),
      inquiry_(problem_.scenario, problem_.options, *problem_.solver,
               {jobs_from(arguments), budget_,
                [this](std::size_t done, std::size_t total, std::string_view things) {
                  progress_.show_count(done, total, things);
                }}) {}

void Analysis::write(std::string_view file, std::string_view content) const {
  if (folder_) {
    folder_->files().write(file, content);
  }
}

Result Analysis::solve_scenario() {
  const auto limit = std::exchange(problem_.options.settings.time_limit, budget_.share(2));
  Result result = solve_with_progress(problem_, folder_ ? folder_->result_folder() : nullptr);
  problem_.options.settings.time_limit = limit;
  result.solver.time_limit = limit;
  return result;
}

ExitCode Analysis::finish(Result result, Document findings, Json json, ExitCode code) {
  progress_.wipe();
  json["interrupted"] = interrupted();
  if (interrupted()) {
    findings.blocks.insert(
        findings.blocks.begin(),
        Paragraph{"The analysis was interrupted. It shows what was known by then."});
  }
  if (folder_) {
    folder_->save(scenario(), result, findings, json, problem_.options.templates);
  }
  Document document;
  if (!scenario().name.empty()) {
    document.add(Heading{scenario().name, 1});
  }
  document.add(Paragraph{verdict(scenario(), result)});
  document.append(findings);
  print_answer(arguments_, document, json);
  if (result.status == Status::error) {
    return conclude(result);
  }
  return interrupted() ? ExitCode::interrupted : code;
}

ExitCode Analysis::finish_without_plan(const Result& result, const Json& json) {
  Json whole = result_json(scenario(), result);
  whole.update(json);
  Document findings;
  if (result.status == Status::infeasible) {
    Infeasibility infeasibility = explain_infeasibility(inquiry_);
    whole.update(infeasibility.json);
    findings = std::move(infeasibility.document);
  }
  return finish(result, std::move(findings), std::move(whole), result.exit_code());
}

}  // namespace relplan::cli

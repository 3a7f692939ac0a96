#include "cli/analysis.hpp"

#include <algorithm>
#include <utility>

#include "cli/interrupt.hpp"
#include "runners/analysis/infeasibility/infeasibility.hpp"
#include "runners/plan/result/result_json.hpp"
#include "runners/report/html/pages.hpp"
#include "runners/report/text/report.hpp"

namespace relplan::cli {

namespace {

constexpr const char* interruption_note =
    "The analysis was interrupted. It shows what was known by then.";

Problem with_default_limit(Problem problem, std::optional<Decimal> seconds) {
  if (seconds && !problem.options.settings.limit_is_given) {
    problem.options.settings.time_limit = seconds;
  }
  return problem;
}

}  // namespace

AnalysisOutput::AnalysisOutput(const Arguments& arguments, std::string name, const Scenario* solved)
    : arguments_(arguments), name_(std::move(name)) {
  const auto path = arguments.text("output");
  if (path && solved != nullptr) {
    result_folder_ =
        std::make_unique<ResultFolder>(*path, *solved, folder_use_from(arguments, solved, name_));
  } else if (path) {
    page_folder_ = std::make_unique<OutputFolder>(
        *path, page_files(*path, folder_use_from(arguments, nullptr, name_)));
  }
}

void AnalysisOutput::write(std::string_view file, std::string_view content) const {
  if (const OutputFolder* folder = result_folder_ ? result_folder_.get() : page_folder_.get()) {
    folder->write(file, content);
  }
}

void AnalysisOutput::save(const Scenario& scenario, Result& result, const ReportExtras& extras,
                          const Json& json) const {
  if (!result_folder_ && !page_folder_) {
    return;
  }
  const Templates templates = templates_from(arguments_);
  write(name_ + ".json", json_text(json));
  if (result_folder_) {
    result_folder_->save(scenario, result, extras, templates);
    return;
  }
  write(name_ + ".html", document_page(scenario.name, extras.sections.front(), templates, nullptr,
                                       ReportOrigin::of(scenario)));
  page_folder_->commit({.last = name_ + ".json", .insists = true});
}

void AnalysisOutput::save(const Scenario& scenario, Result& result, const Document& findings,
                          const Json& json, std::optional<FitNote> fit) const {
  save(
      scenario, result,
      {.sections = {findings}, .layout = ReportExtras::Layout::answer_first, .fit = std::move(fit)},
      json);
}

Options analysis_options() {
  return joined({output_options("Save the result, and a report with this analysis, in DIR"),
                 job_options(), solving_options()});
}

Analysis::Analysis(const Arguments& arguments, std::string_view name,
                   std::optional<Decimal> seconds)
    : arguments_(arguments),
      problem_(with_default_limit(problem_from(arguments), seconds)),
      output_(arguments, std::string(name), &problem_.scenario),
      inquiry_(problem_.scenario, problem_.options, *problem_.solver,
               {jobs_from(arguments),
                TimeBudget(problem_.options.settings.time_limit, problem_.options.stop),
                [this](auto... count) { progress_.show_count(count...); }}) {}

Result Analysis::solve_scenario() {
  const auto limit =
      std::exchange(problem_.options.settings.time_limit, inquiry_.settings().budget.share(2));
  Result result = solve_with_progress(problem_, output_.result_folder());
  result.solver.time_limit = problem_.options.settings.time_limit = limit;
  return result;
}

void Analysis::leave_time_to_write(std::size_t choices) {
  constexpr double seconds_each = 0.001;
  constexpr double most_of_the_rest = 0.3;
  if (const auto left = inquiry_.settings().budget.share()) {
    const double needed = seconds_each * static_cast<double>(choices) / left->to_double();
    inquiry_ = inquiry_.stage(1 - std::min(most_of_the_rest, needed));
  }
}

ExitCode Analysis::finish(Result result, Document findings, Json json, ExitCode code,
                          std::vector<ForcedChoice> forced) {
  if (interrupted()) {
    add_after_answer(findings, {interruption_note});
  }
  ReportExtras extras{.sections = {findings},
                      .layout = ReportExtras::Layout::answer_first,
                      .fit = fit_note_for(arguments_, scenario(), result),
                      .forced = std::move(forced)};
  const Text outcome = verdict(scenario(), result) + (extras.fit ? " " + extras.fit->text : "");
  const bool in_doubt = result.status != Status::optimal || !result.extensions_off.empty() ||
                        (extras.fit && extras.fit->poor);
  extras.doubt = in_doubt ? outcome : "";
  Document printed{{Paragraph{outcome}}};
  printed.append(findings);
  return deliver(result, extras, printed, std::move(json), code);
}

ExitCode Analysis::finish_pack(Pack pack) {
  constexpr std::size_t rows_on_a_screen = 12;
  Document printed = outcome_document(scenario(), pack.best, rows_on_a_screen, pack.extras.fit);
  printed.add(Bullets{pack.answers});
  if (interrupted()) {
    printed.add(Paragraph{interruption_note});
    for (Document& section : pack.extras.sections) {
      add_after_answer(section, {interruption_note});
    }
  }
  return deliver(pack.best, pack.extras, printed, std::move(pack.json), ExitCode::done);
}

ExitCode Analysis::deliver(Result& result, const ReportExtras& saved, const Document& printed,
                           Json json, ExitCode code) {
  progress_.wipe();
  json["interrupted"] = interrupted();
  output_.save(scenario(), result, saved, json);
  Document document;
  if (!scenario().name.empty()) {
    document.add(Heading{scenario().name, 1});
  }
  document.append(printed);
  print_report(arguments_, scenario(), std::move(document), json);
  return result.status == Status::error ? conclude(result) : code;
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

#include "runners/report/folder/result_folder.hpp"

#include <algorithm>
#include <initializer_list>
#include <optional>
#include <vector>

#include "generator/files/file_io.hpp"
#include "generator/input/sections/read.hpp"
#include "generator/input/sections/write.hpp"
#include "generator/version.hpp"
#include "runners/plan/result/result_json.hpp"
#include "runners/render/document/mustache.hpp"
#include "runners/report/folder/report_sections.hpp"
#include "runners/report/folder/stored_json.hpp"
#include "runners/report/spreadsheet/plan_export.hpp"
#include "runners/report/text/report.hpp"
#include "runners/report/text/report_origin.hpp"

namespace relplan {
namespace {

constexpr std::string_view failed_run_name = "failed-run";

std::string markdown_report(const Scenario& scenario, const Result& result,
                            const ReportExtras& extras, const Templates& templates) {
  Document document{{Paragraph{ReportOrigin::of(scenario).text()}}};
  document.append(report_document(scenario, result, 0, extras.fit));
  if (!extras.side_by_side.empty()) {
    document.append(side_by_side_document(scenario, extras.side_by_side));
  }
  for (const Document& section : extras.sections) {
    document.append(section);
  }
  return render_template(
      templates, "report/report.md",
      {{"name", scenario.name},
       {"report", render_markdown(as_text_report(scenario.currency, std::move(document)))},
       {"version", relplan_version},
       {"fingerprint", result.scenario_fingerprint}},
      escape_markdown);
}

/// A folder's own resolved scenario can be solved into it again, if it would stay as it is.
FolderUse sparing_resolved_scenario(const std::filesystem::path& folder, const Scenario& scenario,
                                    FolderUse use) {
  const std::filesystem::path file = folder / resolved_scenario_name;
  if (use.inputs.contains(file) && try_read_file(file) == scenario_yaml(scenario)) {
    use.inputs.remove(file);
  }
  return use;
}

Text opening_heading(const Document& document) {
  return document.heading() != nullptr ? document.heading()->text : "";
}

/// Adds the `earlier` sections that this run does not renew to its `extras`, and gives all that a
/// later run should show again.
std::vector<ReportSection> gather_sections(std::vector<ReportSection> earlier,
                                           const Scenario& scenario, const std::string& analysis,
                                           ReportExtras& extras) {
  std::vector<ReportSection> own;
  if (!analysis.empty()) {
    for (const Document& document : extras.sections) {
      own.push_back(
          {analysis, document, own.empty() ? extras.forced : std::vector<ForcedChoice>()});
    }
  }
  if (!extras.side_by_side.empty()) {
    own.push_back({"side-by-side", side_by_side_document(scenario, extras.side_by_side)});
  }
  std::erase_if(earlier, [&](const ReportSection& section) {
    return std::ranges::count(own, section.analysis, &ReportSection::analysis) > 0;
  });
  for (const ReportSection& section : earlier) {
    // Every command gives the conflict of an infeasible scenario, and once is enough.
    if (std::ranges::count(extras.sections, opening_heading(section.document), opening_heading) ==
        0) {
      extras.sections.push_back(section.document);
    }
  }
  earlier.insert(earlier.end(), own.begin(), own.end());
  extras.forced.clear();
  for (const ReportSection& section : earlier) {
    extras.forced.insert(extras.forced.end(), section.forced.begin(), section.forced.end());
  }
  return earlier;
}

/// How the result in a folder stands to a new one.
struct EarlierResult {
  bool has_plan = false;
  /// The same answer to the same question, so that its analyses still hold.
  bool is_same = false;
  /// The same but for `uncertainty`, which the new scenario states otherwise.
  bool risk_differs = false;
  /// A better plan for the same question.
  bool is_better = false;
};

bool results_agree(const Json& left, const Json& right,
                   std::initializer_list<std::string_view> keys) {
  return std::ranges::all_of(keys, [&](std::string_view key) {
    return left.value(key, Json()) == right.value(key, Json());
  });
}

/// `uncertainty` is no part of the model, and is often given to `risk` alone, with `--set`.
bool differs_only_in_uncertainty(const std::filesystem::path& folder, const Json& stored,
                                 Scenario scenario) {
  const auto yaml = try_read_file(folder / resolved_scenario_name);
  if (!yaml || (!scenario.uncertainty && yaml->find("\nuncertainty:") == std::string::npos)) {
    return false;
  }
  try {
    Scenario before = parse_scenario(*yaml);
    const bool is_stored =
        stored.value("scenario_fingerprint", Json()) == scenario_fingerprint(before);
    before.uncertainty.reset();
    scenario.uncertainty.reset();
    return is_stored && scenario_fingerprint(before) == scenario_fingerprint(scenario);
  } catch (const InputError&) {
    return false;
  }
}

/// `result` is the new `result.json`, of `scenario`.
EarlierResult earlier_result(const std::filesystem::path& folder, const Scenario& scenario,
                             const Json& result) {
  const Json stored = stored_result_in(folder);
  if (stored.is_null()) {
    return {};
  }
  const Json objective = stored.value("objective", Json());
  EarlierResult earlier{.has_plan = objective.is_number()};
  const bool same_content = results_agree(stored, result, {"scenario_fingerprint"});
  if (!results_agree(stored, result, {"formulation", "extensions"}) ||
      !(same_content || differs_only_in_uncertainty(folder, stored, scenario))) {
    return earlier;
  }
  const auto decides_alike = [&](const DecisionTraits& traits) {
    return results_agree(stored, result, {traits.key});
  };
  earlier.is_same = results_agree(stored, result, {"objective", "selected", "releases"}) &&
                    std::ranges::all_of(decision_kinds, decides_alike) &&
                    (earlier.has_plan || results_agree(stored, result, {"status"}));
  earlier.risk_differs = !same_content && scenario.uncertainty;
  earlier.is_better = earlier.has_plan && result.at("objective") < objective;
  return earlier;
}

std::string reason_to_keep(const EarlierResult& earlier, const Result& result) {
  if (!earlier.has_plan || earlier.is_same) {
    return "";
  }
  if (result.plan && earlier.is_better) {
    return "the earlier plan, which is better,";
  }
  return !result.plan || result.interrupted ? "the earlier plan" : "";
}

/// Whichever command replaces the result of a cell, the grid must solve that cell again.
void remove_cell_record(const std::filesystem::path& folder) {
  if (read_stored_json(folder / cell_record_name).contains("settled")) {
    std::filesystem::remove(folder / cell_record_name);
  }
}

}  // namespace

ResultFolder::ResultFolder(const std::filesystem::path& folder, const Scenario& scenario,
                           const FolderUse& use)
    : OutputFolder(folder, result_files(folder, sparing_resolved_scenario(folder, scenario, use))),
      use_(use) {}

std::filesystem::path ResultFolder::save(const Scenario& scenario, Result& result,
                                         const ReportExtras& extras, const Templates& templates,
                                         Kind kind) const {
  write(resolved_scenario_name, scenario_yaml(scenario));

  const Json json = result_json(scenario, result);
  write(result_file_name, json_text(json));

  bool diverted = false;
  commit_after([&]() -> std::optional<Commit> {
    const EarlierResult earlier = earlier_result(path(), scenario, json);
    const auto stays = [earlier, own = use_.analysis](std::string_view analysis) {
      return earlier.is_same && !analysis.empty() && analysis != own &&
             !((analysis == "risk" || analysis == "pack") && earlier.risk_differs);
    };
    std::vector<ReportSection> sections = read_report_sections(path());
    std::erase_if(sections, [&](const ReportSection& section) { return !stays(section.analysis); });
    ReportExtras gathered = extras;
    sections = gather_sections(std::move(sections), scenario, use_.analysis, gathered);
    if (!sections.empty()) {
      write(report_sections_name, report_sections_text(sections));
    }
    write("report.md", markdown_report(scenario, result, gathered, templates));
    const reporting::FullReport report(scenario, result, gathered);
    write("report.html", report_page(report, templates));
    if (result.plan) {
      write("plan.csv", plan_csv(report));
    }
    if (result.plan && kind != Kind::cell) {
      write_plan_workbook(report, staging() / "plan.xlsx");
    }

    diverted = earlier.has_plan && !result.plan && result.status != Status::infeasible &&
               kind != Kind::cell;
    if (diverted) {
      return std::nullopt;
    }
    return Commit{
        .last = std::string(result_file_name),
        .spares = [stays](std::string_view name) { return stays(analysis_of_file(name)); },
        .insists = true,
        .keeps_earlier = reason_to_keep(earlier, result),
        .before_moving =
            [this, stale = !earlier.is_same || kind == Kind::cell] {
              if (stale) {
                remove_cell_record(path());
              }
            }};
  });
  std::filesystem::path saved_in = diverted ? save_as_failed() : path();
  if (!diverted) {
    remove_failed_run();
  }
  if (result.log.parent_path() == staging()) {
    result.log = saved_in / result.log.filename();
  }
  return saved_in;
}

std::filesystem::path ResultFolder::save_as_failed() const {
  const OutputFolder failed(path() / failed_run_name,
                            {.group = file_set().group, .inputs = use_.inputs, .note = use_.note});
  for (const auto& file : std::filesystem::directory_iterator(staging())) {
    std::filesystem::rename(file.path(), failed.staging() / file.path().filename());
  }
  failed.commit({.last = std::string(result_file_name), .insists = true});
  if (use_.note) {
    use_.note("note: this run gave no plan, so " + path().string() +
              " still holds the earlier one; this run's files are in " + failed.path().string());
  }
  return failed.path();
}

void ResultFolder::remove_failed_run() const {
  const std::filesystem::path failed = path() / failed_run_name;
  const Ledger ledger = Ledger::of(failed);
  if (ledger.entries.empty()) {
    return;
  }
  std::error_code not_all_ours;
  for (const Ledger::Entry& entry : ledger.entries) {
    const std::filesystem::path file = failed / entry.name;
    if (ledger.state_of(file) == Ledger::State::ours && !use_.inputs.contains(file)) {
      std::filesystem::remove(file, not_all_ours);
    }
  }
  std::filesystem::remove(failed / ledger_name, not_all_ours);
  std::filesystem::remove(failed, not_all_ours);
}

}  // namespace relplan

#include "runners/report/folder/file_sets.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "runners/report/folder/report_sections.hpp"
#include "runners/report/folder/stored_json.hpp"
#include "runners/solvers/external/catalogue.hpp"

namespace relplan {
namespace {

constexpr std::string_view result_group = "result";
constexpr int newest_result_format = roadmap_format_version;

constexpr std::array<std::string_view, 10> files_of_any_result{
    resolved_scenario_name, result_file_name, report_sections_name, "report.md",
    "report.html",          "plan.csv",       "plan.xlsx",          "model.mps",
    "solution.txt",         "solver.log"};

constexpr std::array<std::pair<std::string_view, std::string_view>, 18> files_of_analyses{
    {{"pack.json", "pack"},
     {"explain.json", "explain"},
     {"alternatives.json", "alternatives"},
     {"frontier.json", "frontier"},
     {"frontier.svg", "frontier"},
     {"risk.json", "risk"},
     {"risk.html", "risk"},
     {"price-of-safety.svg", "risk"},
     {"evaluation.json", "evaluation"},
     {"your-plan.json", "evaluation"},
     {certificate_name, "certificate"},
     {"diff.json", "diff"},
     {"diff.html", "diff"},
     {"audit.txt", "audit"},
     {"audit.md", "audit"},
     {"audit.tex", "audit"},
     {"audit.html", "audit"},
     {"audit.json", "audit"}}};

/// Throws `Error` if the folder holds the analysis in a newer format.
NameTest files_of_analysis(const std::filesystem::path& folder, const std::string& analysis) {
  if (!analysis.empty()) {
    read_stored_json(folder / (analysis + ".json"), newest_result_format);
  }
  return [analysis](std::string_view name) {
    return !analysis.empty() && analysis_of_file(name) == analysis;
  };
}

}  // namespace

std::vector<std::string> model_file_names(FileFormat format) {
  switch (format) {
    case FileFormat::fixed_mps:
      return {"model.fixed.mps", "model.fixed.names"};
    case FileFormat::lp:
      return {"model.lp"};
    case FileFormat::ampl:
      return {"model.mod", "model.dat"};
    case FileFormat::nl:
      return {"model.nl", "model.row", "model.col"};
    default:
      return {"model.mps"};
  }
}

std::vector<std::string> solver_file_names(const std::string& solver, const SolverSetup& setup) {
  if (solver == built_in_solver) {
    return {"model.start", "model.stages"};
  }
  const Profile profile = ProfileCatalogue(setup).get(solver);
  std::vector<std::string> names = model_file_names(profile.model_format);
  if (profile.solution_file != printed_solution) {
    names.push_back("solution" + std::filesystem::path(profile.solution_file).extension().string());
  }
  return names;
}

std::string_view analysis_of_file(std::string_view name) {
  for (const auto& [file, analysis] : files_of_analyses) {
    if (file == name) {
      return analysis;
    }
  }
  return {};
}

Json stored_result_in(const std::filesystem::path& folder) {
  return read_stored_json(folder / result_file_name, newest_result_format);
}

FileSet result_files(const std::filesystem::path& folder, const FolderUse& use) {
  stored_result_in(folder);
  read_stored_json(folder / report_sections_name);
  read_stored_json(folder / cell_record_name);
  const NameTest own = files_of_analysis(folder, use.analysis);
  const NameTest writes = [own, more = use.solver_files](std::string_view name) {
    return own(name) || std::ranges::count(files_of_any_result, name) > 0 ||
           std::ranges::count(more, name) > 0;
  };
  return {.group = std::string(result_group),
          // Release 1.0 gave the page of an analysis a group of that name.
          .outdates =
              [own](const Ledger::Entry& entry) {
                return own(entry.name) || entry.group == result_group || entry.group == "risk" ||
                       entry.group == "diff";
              },
          .writes = writes,
          .marker = std::string(result_file_name),
          .signature = "\"relplan_version\"",
          .member =
              [writes](std::string_view name) {
                constexpr std::array<std::string_view, 5> of_other_solvers{
                    "model.start", "model.stages", "model.lp", "solution.sol", "solution.json"};
                return writes(name) || !analysis_of_file(name).empty() ||
                       std::ranges::count(of_other_solvers, name) > 0;
              },
          .inputs = use.inputs,
          .note = use.note};
}

FileSet page_files(const std::filesystem::path& folder, const FolderUse& use) {
  const NameTest own = files_of_analysis(folder, use.analysis);
  return {
      .group = std::string(use.inputs.contains(folder / result_file_name) ? result_group : "page"),
      .outdates = [own](const Ledger::Entry& entry) { return own(entry.name); },
      .writes = own,
      .marker = use.analysis + ".json",
      .signature = "\"format\"",
      .member = own,
      .inputs = use.inputs,
      .note = use.note};
}

}  // namespace relplan

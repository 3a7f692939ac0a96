#pragma once

#include <initializer_list>
#include <memory>
#include <optional>
#include <vector>

#include "cli/command.hpp"
#include "generator/model/release_model.hpp"
#include "runners/plan/result/stored_plan.hpp"
#include "runners/report/folder/file_sets.hpp"
#include "runners/report/folder/result_folder.hpp"
#include "runners/report/text/extras.hpp"
#include "runners/solve/options/solve_options.hpp"

namespace relplan::cli {

using Options = std::vector<Option>;
Options joined(std::initializer_list<Options> groups);
Options without(Options options, std::initializer_list<std::string_view> names);

/// `--set`, `--formulation`, `--extensions`, `--templates` and `--json`.
Options scenario_options();
/// `--form`
Options form_options();
/// Both groups above, and the solver's flags.
Options solving_options();
/// `-o`, `--output`
Options output_options(std::string_view help);
/// `-j`, `--jobs`
Options job_options();

/// The scenario at `path` with `--set` applied, and with its `formulation` and `solver` as the
/// flags override them. Prints its warnings.
Scenario scenario_from(const Arguments& arguments, const std::string& path);
/// The same for the first operand.
Scenario scenario_from(const Arguments& arguments);
/// Applies `--formulation`, `--solver`, `--time-limit` and `--gap`, and notes the flags for the
/// result.
void override_with_flags(const Arguments& arguments, Scenario& scenario);

Templates templates_from(const Arguments& arguments);
Variant variant_from(const Arguments& arguments, const Scenario& scenario);
/// The second operand, under the variant that it was made for unless flags name another.
StoredPlan stored_plan_from(const Arguments& arguments, const Scenario& scenario);
ModelOptions model_options_from(const Arguments& arguments, const Scenario& scenario,
                                Form default_form);
SolverSetup solver_setup_from(const Arguments& arguments);
SolveOptions solve_options_from(const Arguments& arguments, const Scenario& scenario,
                                const SolverSetup& setup);
/// `--jobs`, or the number of cores.
unsigned jobs_from(const Arguments& arguments);

/// All that a command needs to solve its first operand as the flags ask.
struct Problem {
  Scenario scenario;
  SolveOptions options;
  std::unique_ptr<Solver> solver;
};
Problem problem_from(const Arguments& arguments);

/// Solves with a progress line. With a `folder`, the solver's files are staged in it.
Result solve_with_progress(const Problem& problem, const ResultFolder* folder);

/// What this run brings to a folder: all that it has read so far, and the files of the solver of
/// `solved`, unless that is nullptr.
FolderUse folder_use_from(const Arguments& arguments, const Scenario* solved,
                          std::string analysis = {});

/// The result's chance of fitting, if the scenario has `uncertainty` and a report would show it.
std::optional<FitNote> fit_note_for(const Arguments& arguments, const Scenario& scenario,
                                    const Result& result);

}  // namespace relplan::cli

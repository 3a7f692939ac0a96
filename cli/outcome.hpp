#pragma once

#include "cli/command.hpp"
#include "cli/shared_options.hpp"
#include "runners/report/folder/analysis_folder.hpp"

namespace relplan::cli {

/// Solves with a progress line. With a `folder`, the solver's files are staged in it.
Result solve_with_progress(const Problem& problem, const ResultFolder* folder);

/// The folder that `-o` names, or nullptr.
std::unique_ptr<ResultFolder> result_folder_from(const Arguments& arguments);

/// The same for the analysis `name`.
std::unique_ptr<AnalysisFolder> analysis_folder_from(const Arguments& arguments, std::string name,
                                                     bool solves = true);

/// Says on standard error why a result is an error, with the kept log. Gives its exit code.
ExitCode conclude(const Result& result);

}  // namespace relplan::cli

#pragma once

#include <optional>

#include "cli/command.hpp"
#include "cli/shared_options.hpp"
#include "runners/report/folder/file_sets.hpp"
#include "runners/report/folder/result_folder.hpp"
#include "runners/report/text/extras.hpp"

namespace relplan::cli {

/// Solves with a progress line. With a `folder`, the solver's files are staged in it.
Result solve_with_progress(const Problem& problem, const ResultFolder* folder);

/// What this run brings to a folder: all that it has read so far, and the files of the solver of
/// `solved`, unless that is nullptr.
FolderUse folder_use_from(const Arguments& arguments, const Scenario* solved,
                          std::string analysis = {});

/// The result's chance of fitting, if the scenario has `uncertainty` and a report would show it.
std::optional<FitNote> fit_note_for(const Arguments& arguments, const Scenario& scenario,
                                    const Result& result);

/// Says on standard error why a result is an error, with the kept log. Gives its exit code.
ExitCode conclude(const Result& result);

}  // namespace relplan::cli

#include <algorithm>
#include <array>
#include <filesystem>
#include <iterator>

#include "cli/command.hpp"
#include "cli/grid/grid_call.hpp"
#include "cli/interrupt.hpp"
#include "cli/terminal.hpp"
#include "generator/diagnostics/refusal.hpp"
#include "generator/files/file_io.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/grid/run/cell_choice.hpp"
#include "runners/grid/store/reuse.hpp"

namespace relplan::cli {
namespace {

void grid_refuse_mixed_modes(const Arguments& arguments) {
  std::vector<std::string_view> modes;
  for (const std::string_view mode :
       {"shard", "cell", "cell-list", "makefile", "slurm", "collect"}) {
    if (arguments.has(mode)) {
      modes.push_back(mode);
    }
  }
  if (arguments.has("collect") && arguments.has("redo")) {
    modes.emplace_back("redo");
  }
  if (modes.size() > 1) {
    throw Error(ExitCode::bad_input,
                fmt::format("--{} and --{} cannot be combined", modes[0], modes[1]));
  }
  for (const std::string_view flag : {"sbatch-option", "cells-per-task", "wait"}) {
    refuse_if(arguments.has(flag) && !arguments.has("slurm"),
              fmt::format("--{} needs --slurm", flag));
  }
}

/// A flag that fixed an axis would give rows with wrong labels.
void grid_refuse_fixed_axes(const Arguments& arguments, const Grid& grid) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 9> overridden{
      {{"formulation", "formulation"},
       {"extensions", "extensions"},
       {"form", "form"},
       {"solver", "solver.name"},
       {"solver", "solver"},
       {"time-limit", "solver.time_limit"},
       {"time-limit", "solver"},
       {"gap", "solver.gap"},
       {"gap", "solver"}}};
  for (const auto& [flag, key] : overridden) {
    if (const AxisSetting* setting = arguments.has(flag) ? grid.find_setting(key) : nullptr) {
      fail_at(setting->key_where,
              fmt::format("the grid varies '{}', so --{} cannot fix it; narrow it with --axis", key,
                          flag));
    }
  }
}

std::vector<CellIndex> grid_cells_asked(const Arguments& arguments, const Grid& grid,
                                        const std::filesystem::path& typed_in) {
  constexpr std::size_t max_list_bytes = std::size_t{256} << 20U;
  if (const auto list = arguments.text("cell-list")) {
    return cells_named(grid, split(read_input_file(typed_in / *list, max_list_bytes), '\n'));
  }
  return arguments.has("cell") ? cells_named(grid, arguments.texts("cell")) : grid.cells;
}

/// The cells that this call is to solve, if they are not done.
GridCells grid_part(const Arguments& arguments, const GridCells& all,
                    const std::vector<CellIndex>& asked) {
  GridCells cells =
      arguments.has("shard") ? cells_of_shard(all, arguments.required_text("shard")) : all;
  std::erase_if(
      cells, [&](const GridCell& cell) { return !std::ranges::binary_search(asked, cell.index); });
  return cells;
}

/// One refusal for the whole grid, before anything is deleted or solved.
void grid_refuse_obstacles(const GridCall& call, const Study& study, const GridCells& cells,
                           const GridCells& redo) {
  const GridFolder& folder = *call.folder;
  GridCells to_solve = folder.missing(cells);
  std::ranges::copy_if(redo, std::back_inserter(to_solve),
                       [&](const GridCell& cell) { return folder.is_done(cell); });
  FolderObstacles obstacles = folder.obstacles();
  if (!call.arguments.has("collect")) {
    obstacles.add(obstacles_in_cells(study, folder, to_solve));
  }
  if (call.arguments.has("makefile")) {
    obstacles.add(obstacles_in(folder.path(), folder.makefile()));
  }
  obstacles.refuse();
}

ExitCode run_grid(const Arguments& typed) {
  grid_refuse_mixed_modes(typed);
  const std::filesystem::path typed_in = std::filesystem::current_path();
  const GridCall call = grid_call(typed);
  const Arguments& arguments = call.arguments;
  const Study study(
      {call.command.scenario, arguments.texts("set"), arguments.texts("axis")},
      {arguments.text("extensions").value_or("all"),
       parse_form(arguments.text("form").value_or("tight")),
       [&](Scenario& scenario) { override_with_flags(arguments, scenario); },
       solver_setup_from(arguments), catch_interrupts(), arguments.has("relaxation")});
  grid_refuse_fixed_axes(arguments, study.grid());

  // A job of make or Slurm belongs to a grid that was validated as a whole when it started.
  const bool is_job =
      call.names_cells() && call.command.scenario != typed.operands[0] && !typed.has("time-limit");
  const std::vector<CellIndex> asked = grid_cells_asked(arguments, study.grid(), typed_in);
  ProgressLine progress;
  const GridSurvey survey =
      survey_cells(study, is_job ? asked : study.grid().cells,
                   {jobs_from(arguments), TimeBudget(std::nullopt, study.stop()),
                    progress.counts("cells checked")});
  progress.wipe();
  if (!is_job) {
    std::ranges::for_each(survey.warnings, print_note);
  }
  const GridCells cells = grid_part(arguments, survey.cells, asked);
  // With --redo, a new time limit is for the cells that are solved again, and the rest stay.
  const bool redoes = call.folder && arguments.has("redo");
  const GridCells stored =
      redoes ? under_stored_limits(study, *call.folder, survey.cells) : survey.cells;
  const GridCells stored_part = grid_part(arguments, stored, asked);
  const GridCells redo =
      redoes ? cells_with_status(*call.folder, stored_part, arguments.required_text("redo"))
             : GridCells();
  if (arguments.has("dry-run")) {
    return grid_dry_run(call, study, stored_part, redo);
  }

  if (!is_job) {
    grid_refuse_obstacles(call, study, stored_part, redo);
    call.folder->start(call.command, survey, study.stop());
  }
  for (const GridCell& cell : redo) {
    call.folder->forget(cell);
  }
  adopt_records(study, *call.folder, stored, survey.cells);
  if (arguments.has("makefile")) {
    return grid_for_make(call, study, cells);
  }
  return arguments.has("slurm") ? grid_on_slurm(call, study, cells) : grid_here(call, study, cells);
}

}  // namespace

Command grid_command() {
  return {
      .name = "grid",
      .operands = "SCENARIO",
      .summary = "Solve a scenario many ways, into one table and its plots",
      .description =
          "Solves every combination of the axes in the scenario's grid section, each in a folder "
          "of its own, and writes summary.csv, plots and index.html. A cell is solved again only "
          "when its content, solver or options change. In place of SCENARIO, the folder of an "
          "earlier run goes on with that run's scenario and flags.",
      .options = joined(
          {output_options("The folder of the grid"),
           job_options(),
           {{"dry-run", "", "Validate and list the cells; solve and write nothing"},
            {.name = "redo",
             .value = "STATUS",
             .help = "Solve the cells with this status again; a new --time-limit is then for them "
                     "alone",
             .suggestions = {"error", "no_solution", "feasible", "all"}},
            {"makefile", "", "Write DIR/Makefile, with a target for each cell, and stop"},
            {"slurm", "", "Submit the missing cells as a job array; -j limits its running tasks"},
            {"sbatch-option", "OPTION", "Pass an option to sbatch, such as time=30", 0, true},
            {"cells-per-task", "N", "Cells in each task of the array (default: 10)"},
            {"wait", "", "Wait for the Slurm jobs, then show the summary"},
            {"shard", "I/N", "Solve only the I-th of N parts, counting from 1"},
            {"cell", "NAME", "Solve only this cell", 0, true},
            {"cell-list", "FILE", "Solve only the cells that FILE names, one a line"},
            {"collect", "", "Solve nothing; write the summary of what is there"}},
           grid_study_options()}),
      .examples = {{"relplan grid study.yaml -o study -j 4", "Run a study"},
                   {"relplan grid scenario.yaml -o days --axis period.days=40,60,80",
                    "Vary a key without editing the file"},
                   {"relplan grid study.yaml -o study --slurm --sbatch-option time=30",
                    "Run it on a cluster"}},
      .run = run_grid};
}

}  // namespace relplan::cli

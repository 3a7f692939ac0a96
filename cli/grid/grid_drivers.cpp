#include <algorithm>

#include "cli/grid/grid_call.hpp"
#include "cli/interrupt.hpp"
#include "cli/terminal.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/version.hpp"
#include "runners/grid/run/cell_choice.hpp"
#include "runners/grid/run/collect.hpp"
#include "runners/grid/run/makefile.hpp"
#include "runners/grid/run/run_cells.hpp"
#include "runners/grid/run/summary_data.hpp"
#include "runners/grid/run/summary_document.hpp"
#include "runners/grid/slurm/slurm_grid.hpp"
#include "runners/grid/solver_study/solver_study_report.hpp"

namespace relplan::cli {
namespace {

void grid_print(const GridCall& call, const Json& json, std::string_view text) {
  if (call.arguments.has("json")) {
    Json whole{{"format", format_version}};
    whole.update(json);
    print_json(whole);
  } else {
    print_text(text);
  }
}

Document grid_document(const Grid& grid, const GridSummary& summary) {
  constexpr std::size_t max_rows = 40;
  Document document{{Paragraph{summary.origin.text()}}};
  if (summary.rows.size() <= max_rows) {
    document.add(cell_table(grid, summary));
  }
  document.add(Paragraph{summary_sentence(summary)});
  document.append(reasons_document(grid, summary));
  document.append(solver_study_document(grid, summary));
  return as_text_report(summary.currency, std::move(document));
}

void grid_print_json(const GridCall& call, const Study& study, const GridSummary& summary,
                     std::size_t solved) {
  Json json = summary_json(study.grid(), summary);
  json["solved"] = solved;
  Document document;
  if (embeds_report()) {
    document = grid_document(study.grid(), summary);
    const std::optional<SolverStudy> solvers = solver_study(study.grid(), summary);
    const GridPlots found =
        solvers ? solver_study_plots(*solvers) : plot_grid(study.grid(), summary);
    for (const GridPlot& plot : found.plots) {
      document.add(Figure{plot.svg(), plot.caption});
    }
  }
  print_answer(call.arguments, document, json);
}

ExitCode grid_pending_code(const GridSummary& summary) {
  if (const std::size_t pending = summary.count(pending_status); pending > 0) {
    print_note(fmt::format("relplan: no current result for {} yet", counted(pending, "cell")));
    return ExitCode::no_plan;
  }
  return ExitCode::done;
}

ExitCode grid_collect(const GridCall& call, const Study& study, const GridCells& cells,
                      std::size_t solved) {
  const GridSummary summary = collect_grid(study, *call.folder, cells);
  if (call.arguments.has("json")) {
    grid_print_json(call, study, summary, solved);
  } else {
    print_document(grid_document(study.grid(), summary));
    const std::size_t rows = summary.rows.size() - summary.count(pending_status);
    const std::string work =
        fmt::format("Solved {}, reused {}.\n", solved, rows - std::min(rows, solved));
    // make and Slurm work inside the folder, where "." would tell the user nothing.
    const std::filesystem::path folder =
        call.shown_folder == "." ? call.folder->path().string() : call.shown_folder;
    print_text(fmt::format("\n{}Table: {}\nPage:  {}\n", call.arguments.has("collect") ? "" : work,
                           (folder / "summary.csv").string(), (folder / "index.html").string()));
  }
  if (const std::size_t refuted = contradicting_cells(study.grid(), summary).size(); refuted > 0) {
    print_note(fmt::format(
        "relplan: warning: another cell's plan refutes the claim of {}; see the summary",
        counted(refuted, "cell")));
  }
  if (const std::size_t failed = summary.count(name_of(Status::error)); failed > 0) {
    print_note(fmt::format("relplan: {} failed; the summary says why, and --redo error tries again",
                           counted(failed, "cell")));
    return ExitCode::solver_failure;
  }
  return grid_pending_code(summary);
}

[[noreturn]] void grid_stop(const GridCall& call, std::string_view state) {
  throw Error(
      ExitCode::interrupted,
      fmt::format("interrupted; {}: relplan grid {}{}", state, shell_word(call.shown_folder),
                  call.arguments.has("slurm") ? " --slurm --wait" : ""));
}

}  // namespace

ExitCode grid_on_slurm(const GridCall& call, const Study& study, const GridCells& cells) {
  constexpr std::int64_t most = 1'000'000;
  const Arguments& arguments = call.arguments;
  const SlurmSubmission sent =
      submit_grid(study, *call.folder, cells,
                  {arguments.texts("sbatch-option"), arguments.whole("cells-per-task", 1, most),
                   arguments.whole("jobs", 1, most)});
  const std::size_t awaited = sent.cells + sent.queued_before;
  if (awaited == 0) {
    return grid_collect(call, study, cells, 0);
  }
  if (!arguments.has("wait")) {
    grid_print(call, submission_json(sent), submission_sentence(sent) + "\n");
    return ExitCode::done;
  }
  print_note(submission_sentence(sent));
  GridCells missing = call.folder->missing(cells);
  const auto count_done = [&] {
    missing = call.folder->missing(missing);
    return awaited - std::min(awaited, missing.size());
  };
  ProgressLine progress;
  wait_for_grid_jobs(*call.folder, study.stop(),
                     [&] { progress.show_count(count_done(), awaited, "cells"); });
  progress.wipe();
  if (interrupted()) {
    grid_stop(call, "the jobs go on, and this waits again");
  }
  return grid_collect(call, study, cells, count_done());
}

ExitCode grid_here(const GridCall& call, const Study& study, const GridCells& cells) {
  std::size_t solved = 0;
  if (!call.arguments.has("collect")) {
    ProgressLine progress;
    solved = run_cells(study, *call.folder, call.folder->missing(cells),
                       {jobs_from(call.arguments), TimeBudget(std::nullopt, study.stop()),
                        progress.counts("cells")});
  }
  if (interrupted()) {
    grid_stop(call, "finished cells are kept, and this goes on from there");
  }
  if (!call.names_cells() && !call.arguments.has("shard")) {
    return grid_collect(call, study, cells, solved);
  }
  // A part of the grid succeeds when each cell has a row, so that a scheduler goes on.
  const GridSummary part = summarise(study, *call.folder, cells);
  if (call.arguments.has("json")) {
    grid_print_json(call, study, part, solved);
  } else {
    print_text(cell_lines(part));
  }
  return grid_pending_code(part);
}

ExitCode grid_for_make(const GridCall& call, const Study& study, const GridCells& cells) {
  const GridCells missing = call.folder->missing(cells);
  write_grid_makefile(study, *call.folder, cells, missing);
  grid_print(call, {{"cells", cells.size()}, {"missing", missing.size()}},
             fmt::format("{}, {} to solve. Run: make -j4 -C {}\n", counted(cells.size(), "cell"),
                         missing.size(), shell_word(call.shown_folder)));
  return ExitCode::done;
}

ExitCode grid_dry_run(const GridCall& call, const Study& study, const GridCells& cells,
                      const GridCells& redo) {
  const DryRun dry =
      dry_run(study.grid(), cells, call.folder ? call.folder->missing(cells) : cells, redo);
  grid_print(call, dry.json, render_text(dry.document));
  return ExitCode::done;
}

}  // namespace relplan::cli

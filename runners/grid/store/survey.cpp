#include "runners/grid/store/survey.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <set>
#include <utility>

#include "generator/input/sections/write.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

/// The faults of many cells. Most are shared by all the cells that have one axis value.
class CellFaults {
 public:
  void add(CellIndex cell, std::string_view lines) {
    const std::scoped_lock lock(mutex_);
    std::size_t position = 0;
    for (const std::string& line : split(lines, '\n')) {
      const Occurrence here{cell, position++};
      Spread& spread = faults_.try_emplace(line, Spread{here}).first->second;
      spread = {std::min(spread.first, here), spread.cells + 1};
    }
  }

  void throw_if_any(const Grid& grid, std::size_t surveyed) const {
    if (faults_.empty()) {
      return;
    }
    std::vector<std::pair<std::string, Spread>> faults(faults_.begin(), faults_.end());
    std::ranges::sort(faults, {}, [](const auto& fault) { return fault.second.first; });
    std::vector<std::string> lines;
    for (const auto& [line, spread] : faults) {
      if (lines.size() == max_lines) {
        lines.push_back(fmt::format("{}: and {} more", grid.where.to_string(),
                                    counted(faults.size() - max_lines, "error")));
        break;
      }
      const std::string others =
          spread.cells > 1 ? fmt::format(", and {} more", spread.cells - 1) : "";
      lines.push_back(spread.cells == surveyed
                          ? line
                          : fmt::format("{} (in the cell {}{})", line,
                                        grid.description(spread.first.first), others));
    }
    throw InputError(fmt::format("{}", fmt::join(lines, "\n")));
  }

 private:
  static constexpr std::size_t max_lines = 20;
  using Occurrence = std::pair<CellIndex, std::size_t>;  ///< A cell, and a place among its faults.
  struct Spread {
    Occurrence first;
    std::size_t cells = 0;
  };

  std::mutex mutex_;
  std::map<std::string, Spread> faults_;
};

/// The warnings of many cells. One that each value of an axis draws, at its own place, shows once.
class CellWarnings {
 public:
  void add(CellIndex cell, const std::vector<std::string>& lines) {
    const std::scoped_lock lock(mutex_);
    for (const std::string& line : lines) {
      const std::size_t text = line.find(": warning: ");
      auto& [first, places] = by_text_
                                  .try_emplace(line.substr(text == std::string::npos ? 0 : text),
                                               cell, std::set<std::string>())
                                  .first->second;
      if (cell < first) {
        first = cell;
        places.clear();
      }
      if (cell == first) {
        places.insert(line);
      }
    }
  }

  std::set<std::string> lines() const {
    std::set<std::string> all;
    for (const auto& [text, first] : by_text_) {
      all.insert(first.second.begin(), first.second.end());
    }
    return all;
  }

 private:
  std::mutex mutex_;
  /// The first cell that has the text, and its lines with it.
  std::map<std::string, std::pair<CellIndex, std::set<std::string>>> by_text_;
};

/// Like the job's key, but blind to the data that its formulation and extensions ignore.
std::string applied_key(const Study& study, const CellJob& job) {
  const Scenario& scenario = job.scenario;
  const Variant& variant = job.options.model.variant;
  const bool idle_transfers =
      scenario.transfers.stated && variant.formulation != Formulation::transfers;
  if (!idle_transfers && !scenario.uncertainty && !scenario.baseline &&
      variant.extensions == scenario.extensions()) {
    return job.key;
  }
  Scenario applied = as_applied(scenario, variant);
  // `robust` has already taken what it needs of it.
  applied.uncertainty.reset();
  if (idle_transfers) {
    applied.transfers = {};
  }
  return study.key(job, scenario_fingerprint(applied), scenario.solver.time_limit);
}

/// Why the axis is idle; empty if it is not. Compares the cells that differ in it alone.
std::string_view idle_reason(const Grid& grid, std::size_t axis, const GridCells& cells,
                             const std::vector<std::string>& applied_keys) {
  std::map<std::vector<std::size_t>, std::size_t> first_in_line;
  bool data_differs = false;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    std::vector<std::size_t> line = grid.positions(cells[i].index);
    line[axis] = 0;
    const std::size_t first = first_in_line.try_emplace(std::move(line), i).first->second;
    if (applied_keys[first] != applied_keys[i]) {
      return {};
    }
    data_differs = data_differs || cells[first].key != cells[i].key;
  }
  if (first_in_line.size() == cells.size()) {
    return {};
  }
  return data_differs ? "it changes only what the formulation and extensions of every cell ignore"
                      : "each of its values gives the same model and solver settings";
}

void require_known_solver(const Study& study, CellIndex cell, const CellJob& job) {
  try {
    study.solver(job);
  } catch (const InputError&) {
    throw;
  } catch (const Error& error) {
    // A program that is missing here may be installed where the cell is solved.
    if (error.code() == ExitCode::solver_failure) {
      return;
    }
    for (const AxisSetting* setting : study.grid().settings(cell)) {
      if (setting->key == "solver.name") {
        fail_at(setting->value.where, error.what());
      }
    }
    throw;
  }
}

}  // namespace

GridSurvey survey_cells(const Study& study, const std::vector<CellIndex>& cells,
                        const ParallelOptions& parallel, bool with_solvers) {
  const Grid& grid = study.grid();
  GridSurvey found{GridCells(cells.size()), {}};
  CellFaults faults;
  CellWarnings of_cells;
  std::vector<std::string> applied_keys(cells.size());
  const std::size_t seen = parallel_for(cells.size(), parallel, [&](std::size_t i) {
    try {
      CellJob job = study.job(cells[i]);
      if (with_solvers) {
        require_known_solver(study, cells[i], job);
      }
      applied_keys[i] = applied_key(study, job);
      found.cells[i] = {cells[i], grid.name(cells[i]), std::move(job.key), std::move(job.profiles),
                        job.scenario.solver.name};
      of_cells.add(cells[i], job.scenario.warnings);
    } catch (const InputError& error) {
      faults.add(cells[i], error.what());
    }
  });
  if (seen < cells.size()) {
    throw Error(ExitCode::interrupted, "interrupted");
  }
  faults.throw_if_any(grid, cells.size());
  constexpr std::size_t max_warnings = 20;
  const std::set<std::string> warnings = of_cells.lines();
  found.warnings.assign(warnings.begin(), warnings.end());
  if (warnings.size() > max_warnings) {
    found.warnings.resize(max_warnings);
    found.warnings.push_back(fmt::format("{}: warning: and {} more", grid.where.to_string(),
                                         warnings.size() - max_warnings));
  }
  for (std::size_t position = 0; position < grid.axes.size(); ++position) {
    const GridAxis& axis = grid.axes[position];
    if (const std::string_view reason = idle_reason(grid, position, found.cells, applied_keys);
        !reason.empty() && !axis.repeats()) {
      found.warnings.push_back(fmt::format("{}: warning: the axis {} has no effect: {}",
                                           axis.where.to_string(), in_quotes(axis.name), reason));
    }
  }
  return found;
}

std::string GridSurvey::fingerprint() const {
  std::string lines;
  for (const GridCell& cell : cells) {
    lines += fmt::format("{} {}{}\n", cell.name, cell.key, cell.profiles);
  }
  return relplan::fingerprint(lines);
}

std::size_t check_grid(const std::filesystem::path& file,
                       const std::vector<std::string>& settings) {
  const Study study({file, settings}, {});
  return survey_cells(study, study.grid().cells, {}, false).cells.size();
}

}  // namespace relplan

#include "runners/grid/store/survey.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <set>
#include <tuple>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/grid/store/idle_axes.hpp"

namespace relplan {
namespace {

/// The faults of many cells. Most are shared by all the cells that have one axis value.
class CellFaults {
 public:
  void add(CellIndex cell, std::string_view lines) {
    const std::scoped_lock lock(mutex_);
    std::size_t position = 0;
    for (const std::string& line : split(lines, '\n')) {
      Spread& spread = faults_.try_emplace(line, Spread{cell, position}).first->second;
      if (cell < spread.first) {
        spread.first = cell;
        spread.position = position;
      }
      ++spread.cells;
      ++position;
    }
  }

  void throw_if_any(const Grid& grid, std::size_t surveyed) const {
    if (faults_.empty()) {
      return;
    }
    std::vector<std::pair<std::string, Spread>> faults(faults_.begin(), faults_.end());
    std::sort(faults.begin(), faults.end(), [](const auto& left, const auto& right) {
      return std::tie(left.second.first, left.second.position) <
             std::tie(right.second.first, right.second.position);
    });
    std::vector<std::string> lines;
    for (const auto& [line, spread] : faults) {
      if (lines.size() == max_lines) {
        lines.push_back(fmt::format("{}: and {} more", grid.where.to_string(),
                                    counted(faults.size() - max_lines, "error")));
        break;
      }
      const std::string others =
          spread.cells > 1 ? fmt::format(", and {} more", spread.cells - 1) : "";
      lines.push_back(
          spread.cells == surveyed
              ? line
              : fmt::format("{} (in the cell {}{})", line, grid.description(spread.first), others));
    }
    throw InputError(fmt::format("{}", fmt::join(lines, "\n")));
  }

 private:
  static constexpr std::size_t max_lines = 20;
  struct Spread {
    CellIndex first = 0;
    std::size_t position = 0;  ///< Among the faults of that cell.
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

GridSurvey survey(const Study& study, const std::vector<CellIndex>& cells,
                  const ParallelOptions& parallel, bool with_solvers) {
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
      found.cells[i] = {cells[i], study.grid().name(cells[i]), std::move(job.key),
                        std::move(job.profiles), job.scenario.solver.name};
      of_cells.add(cells[i], job.scenario.warnings);
    } catch (const InputError& error) {
      faults.add(cells[i], error.what());
    }
  });
  if (seen < cells.size()) {
    throw Error(ExitCode::interrupted, "interrupted");
  }
  faults.throw_if_any(study.grid(), cells.size());
  constexpr std::size_t max_warnings = 20;
  const std::set<std::string> warnings = of_cells.lines();
  found.warnings.assign(warnings.begin(), warnings.end());
  if (warnings.size() > max_warnings) {
    found.warnings.resize(max_warnings);
    found.warnings.push_back(fmt::format("{}: warning: and {} more", study.grid().where.to_string(),
                                         warnings.size() - max_warnings));
  }
  for (std::string& warning : idle_axis_warnings(study.grid(), found.cells, applied_keys)) {
    found.warnings.push_back(std::move(warning));
  }
  return found;
}

}  // namespace

std::string GridSurvey::fingerprint() const {
  std::string lines;
  for (const GridCell& cell : cells) {
    lines += fmt::format("{} {}{}\n", cell.name, cell.key, cell.profiles);
  }
  return relplan::fingerprint(lines);
}

GridSurvey survey_cells(const Study& study, const std::vector<CellIndex>& cells,
                        const ParallelOptions& parallel) {
  return survey(study, cells, parallel, true);
}

std::size_t check_grid(const std::filesystem::path& file,
                       const std::vector<std::string>& settings) {
  const Study study({file, settings}, {});
  return survey(study, study.grid().cells, {}, false).cells.size();
}

}  // namespace relplan

#include "runners/grid/solver_study/solver_study.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <iterator>
#include <map>
#include <numeric>
#include <set>
#include <span>
#include <utility>

namespace relplan {
namespace {

/// Shorter times are noise, and would give absurd ratios.
constexpr double least_timed_seconds = 1e-3;

/// exp(mean of log(value + shift)) - shift. `values` is not empty.
double shifted_geometric_mean(std::span<const double> values, double shift) {
  const double logs = std::accumulate(
      values.begin(), values.end(), 0.0,
      [shift](double sum, double value) { return sum + std::log1p(value / shift); });
  return shift * std::expm1(logs / static_cast<double>(values.size()));
}

/// What an axis changes.
enum class AxisRole : std::uint8_t {
  instance,       ///< The problem, so the optimum may differ along it.
  configuration,  ///< Only how it is solved: solver, limits, options or form.
  repeat,
};

AxisRole role_of(const GridAxis& axis) {
  if (axis.repeats()) {
    return AxisRole::repeat;
  }
  for (const AxisPoint& point : axis.points) {
    for (const AxisSetting& setting : point.settings) {
      const std::string& key = setting.key;
      if (key != "form" && key != "solver_option" && key != "solver" &&
          !key.starts_with("solver.")) {
        return AxisRole::instance;
      }
    }
  }
  return AxisRole::configuration;
}

/// Gives a function from a cell to its positions on the axes of that role, with 0 on the others.
auto positions_on(const Grid& grid, AxisRole role) {
  std::vector<bool> kept;
  for (const GridAxis& axis : grid.axes) {
    kept.push_back(role_of(axis) == role);
  }
  return [&grid, kept](const SummaryRow& row) {
    std::vector<std::size_t> positions = grid.positions(row.cell.index);
    for (std::size_t axis = 0; axis < positions.size(); ++axis) {
      positions[axis] = kept[axis] ? positions[axis] : 0;
    }
    return positions;
  };
}

using CellRecords = std::vector<const CellRecord*>;

bool is_proved(const CellRecord* run) {
  return run->status == Status::optimal || run->status == Status::infeasible;
}

double proof_time(const CellRecord* run) { return std::max(run->run.seconds, least_timed_seconds); }

/// Proved runs come first, and then the faster ones.
auto run_rank(const CellRecord* run) { return std::pair(!is_proved(run), run->run.seconds); }

/// Of an even number, the worse of the two in the middle.
const CellRecord* median_run(CellRecords runs) {
  std::ranges::sort(runs, {}, run_rank);
  return runs[runs.size() / 2];
}

/// By instance, then configuration.
using StudyRuns = std::vector<CellRecords>;

/// Also sets the study's configurations and its counts of instances.
StudyRuns arrange_runs(const Grid& grid, const GridSummary& summary, SolverStudy& study) {
  using Positions = std::vector<std::size_t>;
  const auto problem_of = positions_on(grid, AxisRole::instance);
  const auto setting_of = positions_on(grid, AxisRole::configuration);
  std::map<Positions, std::map<Positions, CellRecords>> instances;
  std::set<Positions> configurations;
  for (const SummaryRow& row : summary.rows) {
    const Positions& configuration = *configurations.insert(setting_of(row)).first;
    auto& runs = instances[problem_of(row)];
    if (row.record) {
      runs[configuration].push_back(&*row.record);
    }
  }
  study.configurations.resize(configurations.size());
  for (std::size_t axis = 0; axis < grid.axes.size(); ++axis) {
    if (const GridAxis& varied = grid.axes[axis]; role_of(varied) == AxisRole::configuration) {
      study.columns.insert(study.columns.end(), varied.columns.begin(), varied.columns.end());
      auto figures = study.configurations.begin();
      for (const Positions& positions : configurations) {
        std::ranges::copy(varied.points[positions[axis]].labels,
                          std::back_inserter((figures++)->labels));
      }
    }
  }
  StudyRuns arranged;
  for (const auto& [instance, runs] : instances) {
    if (runs.size() == configurations.size()) {
      arranged.emplace_back();
      for (const auto& [configuration, repeats] : runs) {
        arranged.back().push_back(median_run(repeats));
        study.has_repeats = study.has_repeats || repeats.size() > 1;
      }
    }
  }
  study.instances = arranged.size();
  study.incomplete = instances.size() - arranged.size();
  return arranged;
}

/// A run that fails early must not look fast.
double charged_seconds(const CellRecord& run, double longest) {
  if (run.status != Status::error) {
    return run.run.seconds;
  }
  const auto limit = Decimal::parse(run.time_limit.value_or(""));
  return std::max(run.run.seconds, limit ? limit->to_double() : longest);
}

std::optional<double> mean_gap_of(const StudyRuns& runs, std::size_t configuration,
                                  std::optional<double> SolveStatistics::*figure) {
  double sum = 0;
  double count = 0;
  for (const CellRecords& instance : runs) {
    std::optional<Decimal> best;
    for (const CellRecord* run : instance) {
      if (run->figures) {
        best = std::max(run->figures->objective, best.value_or(run->figures->objective));
      }
    }
    if (!best) {
      continue;
    }
    const std::optional<double> bound = instance[configuration]->run.statistics.*figure;
    if (!bound) {
      return std::nullopt;
    }
    const double size = std::max(std::abs(*bound), best->abs().to_double());
    sum += size == 0 ? 0 : std::max(0.0, *bound - best->to_double()) / size;
    ++count;
  }
  return count > 0 ? std::optional(sum / count) : std::nullopt;
}

std::optional<double> mean_nodes_of(const StudyRuns& runs, std::size_t configuration) {
  std::vector<double> counts;
  for (const CellRecords& instance : runs) {
    if (std::ranges::all_of(instance, is_proved)) {
      const std::optional<std::int64_t> nodes = instance[configuration]->run.statistics.nodes;
      if (!nodes) {
        return std::nullopt;
      }
      counts.push_back(static_cast<double>(*nodes));
    }
  }
  return counts.empty() ? std::nullopt : std::optional(shifted_geometric_mean(counts, nodes_shift));
}

void measure_configuration(const StudyRuns& runs, std::size_t configuration, double longest,
                           ConfigurationFigures& figures) {
  std::vector<double> charged;
  charged.reserve(runs.size());
  for (const CellRecords& instance : runs) {
    const CellRecord* own = instance[configuration];
    charged.push_back(charged_seconds(*own, longest));
    if (!is_proved(own)) {
      figures.gap += own->gap.value_or(1) / static_cast<double>(runs.size());
      continue;
    }
    figures.proof_seconds.push_back(proof_time(own));
    figures.ratios.push_back(proof_time(own) /
                             proof_time(std::ranges::min(instance, {}, run_rank)));
  }
  std::ranges::sort(figures.proof_seconds);
  std::ranges::sort(figures.ratios);
  figures.seconds = shifted_geometric_mean(charged, seconds_shift);
  figures.nodes = mean_nodes_of(runs, configuration);
  figures.root_gap = mean_gap_of(runs, configuration, &SolveStatistics::root_bound);
  figures.relaxation_gap = mean_gap_of(runs, configuration, &SolveStatistics::relaxation);
}

}  // namespace

std::size_t ConfigurationFigures::within(double factor) const {
  return std::ranges::upper_bound(ratios, factor) - ratios.begin();
}

bool is_solver_study(const Grid& grid) {
  const auto chooses = [](const AxisPoint& point) {
    return std::ranges::any_of(point.settings, [](const AxisSetting& setting) {
      return setting.key != "solver.time_limit" && setting.key != "solver.gap";
    });
  };
  return std::ranges::any_of(grid.axes, [&](const GridAxis& axis) {
    return axis.points.size() > 1 && role_of(axis) == AxisRole::configuration &&
           std::ranges::any_of(axis.points, chooses);
  });
}

std::optional<SolverStudy> solver_study(const Grid& grid, const GridSummary& summary) {
  if (!is_solver_study(grid)) {
    return std::nullopt;
  }
  SolverStudy study;
  const StudyRuns runs = arrange_runs(grid, summary, study);
  if (runs.empty()) {
    return std::nullopt;
  }
  double longest = 0;
  for (const CellRecords& instance : runs) {
    study.proved_by_all += std::ranges::all_of(instance, is_proved) ? 1 : 0;
    for (const CellRecord* run : instance) {
      longest = std::max(longest, run->run.seconds);
    }
  }
  for (std::size_t k = 0; k < study.configurations.size(); ++k) {
    measure_configuration(runs, k, longest, study.configurations[k]);
  }
  return study;
}

std::vector<CellContradiction> contradicting_cells(const Grid& grid, const GridSummary& summary) {
  const auto problem_of = positions_on(grid, AxisRole::instance);
  std::map<std::vector<std::size_t>, const SummaryRow*> best;
  for (const SummaryRow& row : summary.rows) {
    const SummaryRow*& leader = best.try_emplace(problem_of(row), &row).first->second;
    leader = row.objective() > leader->objective() ? &row : leader;
  }
  std::vector<CellContradiction> found;
  for (const SummaryRow& row : summary.rows) {
    const SummaryRow* leader = best.at(problem_of(row));
    if (row.record && leader->objective() &&
        (row.record->status == Status::infeasible ||
         (row.record->bound && row.record->bound < leader->objective()))) {
      found.push_back({leader, &row});
    }
  }
  return found;
}

}  // namespace relplan

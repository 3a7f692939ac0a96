#include "runners/grid/store/idle_axes.hpp"

#include <map>
#include <utility>

#include "generator/input/sections/write.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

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

}  // namespace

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

std::vector<std::string> idle_axis_warnings(const Grid& grid, const GridCells& cells,
                                            const std::vector<std::string>& applied_keys) {
  std::vector<std::string> warnings;
  for (std::size_t axis = 0; axis < grid.axes.size(); ++axis) {
    if (const std::string_view reason = idle_reason(grid, axis, cells, applied_keys);
        !reason.empty() && !grid.axes[axis].repeats()) {
      warnings.push_back(fmt::format("{}: warning: the axis {} has no effect: {}",
                                     grid.axes[axis].where.to_string(),
                                     in_quotes(grid.axes[axis].name), reason));
    }
  }
  return warnings;
}

}  // namespace relplan

#include "runners/solvers/builtin/heuristics/greedy.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace relplan::glpk {

Point greedy_point(const Milp& model) {
  Point point;
  for (const Column& column : model.columns) {
    point.push_back(std::isfinite(column.lower) ? column.lower : std::min(column.upper, 0.0));
  }
  std::vector<double> slack;
  slack.reserve(model.rows.size());
  for (const Row& row : model.rows) {
    slack.push_back(row.limit - activity(row, point));
  }
  const std::vector<std::vector<ColumnEntry>> by_column = transpose(model);
  std::vector<std::pair<double, std::size_t>> ranked;
  for (std::size_t j = 0; j < point.size(); ++j) {
    if (model.columns[j].binary() && model.columns[j].cost < 0) {
      double share = 1e-12;
      for (const ColumnEntry& entry : by_column[j]) {
        share += std::max(entry.weight, 0.0) / std::max(slack[entry.row], 1.0);
      }
      ranked.emplace_back(model.columns[j].cost / share, j);
    }
  }
  std::ranges::sort(ranked);
  for (const auto& [rank, j] : ranked) {
    if (std::ranges::all_of(by_column[j],
                            [&](ColumnEntry entry) { return entry.weight <= slack[entry.row]; })) {
      point[j] = 1;
      for (const ColumnEntry& entry : by_column[j]) {
        slack[entry.row] -= entry.weight;
      }
    }
  }
  return point;
}

}  // namespace relplan::glpk

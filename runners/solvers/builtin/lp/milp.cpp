#include "runners/solvers/builtin/lp/milp.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

namespace relplan::glpk {
namespace {

constexpr double row_tolerance = 1e-9;

bool keeps(const Column& column, double value) {
  if (column.integer) {
    return value == std::floor(value) && column.lower <= value && value <= column.upper;
  }
  const double slack = row_tolerance * (1 + std::abs(value));
  return column.lower - slack <= value && value <= column.upper + slack;
}

bool keeps(const Row& row, const Point& point) {
  const double slack = row.integral ? 0 : row_tolerance * (1 + std::abs(row.limit));
  return activity(row, point) <= row.limit + slack;
}

bool keeps(const Reserve& reserve, const Point& point) {
  std::vector<double> overruns = reserve.certain;
  for (const Overrun& overrun : reserve.overruns) {
    overruns.push_back(overrun.weight * std::max(overrun.share(point), 0.0));
  }
  std::ranges::sort(overruns, std::greater{});
  overruns.resize(std::min(overruns.size(), reserve.budget));
  return std::accumulate(overruns.begin(), overruns.end(), activity(reserve.row, point)) <=
         reserve.row.limit;
}

}  // namespace

double objective(const Milp& model, const Point& point) {
  double sum = model.offset;
  for (std::size_t j = 0; j < model.columns.size(); ++j) {
    sum += model.columns[j].cost * point[j];
  }
  return sum;
}

double activity(const Row& row, const Point& point) {
  double sum = 0;
  for (const Entry& entry : row.entries) {
    sum += entry.weight * point[entry.column];
  }
  return sum;
}

double largest_weight(const Row& row) {
  double largest = 0;
  for (const Entry& entry : row.entries) {
    largest = std::max(largest, std::abs(entry.weight));
  }
  return largest;
}

bool feasible(const Milp& model, const Point& point) {
  for (std::size_t j = 0; j < model.columns.size(); ++j) {
    if (!keeps(model.columns[j], point[j])) {
      return false;
    }
  }
  const auto kept = [&](const auto& constraint) { return keeps(constraint, point); };
  return std::ranges::all_of(model.rows, kept) && std::ranges::all_of(model.reserves, kept);
}

bool is_implication(const Row& row, const std::vector<Column>& columns) {
  return row.entries.size() == 2 && row.limit == 0 &&
         row.entries[0].weight == -row.entries[1].weight &&
         columns[row.entries[0].column].binary() && columns[row.entries[1].column].binary();
}

Row implication(std::size_t dependent, std::size_t prerequisite) {
  Row row{.entries = {{dependent, 1}, {prerequisite, -1}}, .integral = true};
  combine_entries(row.entries);
  return row;
}

std::size_t dependent_of(const Row& row) {
  return row.entries[row.entries[0].weight > 0 ? 0 : 1].column;
}

std::size_t prerequisite_of(const Row& row) {
  return row.entries[row.entries[0].weight > 0 ? 1 : 0].column;
}

std::size_t count_entries(const Milp& model) {
  std::size_t count = 0;
  for_each_row(model, [&](const Row& row) { count += row.entries.size(); });
  return count;
}

bool is_dense(const Milp& model) {
  return model.rows.size() > 2 &&
         5 * count_entries(model) > 4 * model.rows.size() * model.columns.size();
}

double integer_tolerance(const Milp& model) {
  double largest = 1;
  for (const Column& column : model.columns) {
    largest = std::max(largest, std::abs(column.cost));
  }
  for_each_row(model, [&](const Row& row) { largest = std::max(largest, largest_weight(row)); });
  for (const Reserve& reserve : model.reserves) {
    largest = std::max(largest, reserve.overruns.empty() ? 0 : reserve.overruns.front().weight);
  }
  return std::clamp(0.01 / largest, 1e-9, 1e-6);
}

std::vector<std::vector<ColumnEntry>> transpose(const Milp& model) {
  std::vector<std::vector<ColumnEntry>> by_column(model.columns.size());
  for (std::size_t i = 0; i < model.rows.size(); ++i) {
    for (const Entry& entry : model.rows[i].entries) {
      by_column[entry.column].push_back({i, entry.weight});
    }
  }
  return by_column;
}

void combine_entries(std::vector<Entry>& entries) {
  if (!std::ranges::is_sorted(entries, {}, &Entry::column)) {
    std::sort(entries.begin(), entries.end());
  }
  std::size_t kept = 0;
  for (const Entry& entry : entries) {
    if (kept > 0 && entries[kept - 1].column == entry.column) {
      entries[kept - 1].weight += entry.weight;
    } else {
      entries[kept++] = entry;
    }
  }
  entries.resize(kept);
  std::erase_if(entries, [](const Entry& entry) { return entry.weight == 0; });
}

}  // namespace relplan::glpk

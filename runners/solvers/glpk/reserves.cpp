#include "runners/solvers/glpk/reserves.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <tuple>

namespace relplan::glpk {
namespace {

/// Calls `take` with the marginal gain of each overrun that has one.
template <typename Take>
void for_each_gain(const Reserve& reserve, const std::vector<Column>& columns, const Point& point,
                   Take take) {
  thread_local std::vector<std::pair<double, std::size_t>> order;
  thread_local std::vector<double> largest;
  order.clear();
  for (std::size_t k = 0; k < reserve.overruns.size(); ++k) {
    // Whatever is fixed at 1 goes first, and leaves the true gains to the rest.
    const std::size_t j = reserve.overruns[k].column;
    if (columns[j].upper > 0) {
      order.emplace_back(-point[j] - columns[j].lower, k);
    }
  }
  std::ranges::sort(order);
  largest = reserve.certain;
  largest.resize(reserve.budget);
  for (const auto& [rank, k] : order) {
    const auto [column, weight] = reserve.overruns[k];
    if (weight > largest.back()) {
      take(Entry{column, weight - largest.back()});
      largest.pop_back();
      largest.insert(std::ranges::upper_bound(largest, weight, std::greater{}), weight);
    }
  }
}

double room_of(const Reserve& reserve) {
  return reserve.row.limit - std::accumulate(reserve.certain.begin(), reserve.certain.end(), 0.0);
}

}  // namespace

Row tightest_row(const Reserve& reserve, const std::vector<Column>& columns, const Point& point) {
  Row row{.entries = reserve.row.entries, .limit = room_of(reserve), .whole = reserve.row.whole};
  for_each_gain(reserve, columns, point, [&](Entry gain) {
    const auto place = std::ranges::lower_bound(row.entries, gain.column, {}, &Entry::column);
    if (place != row.entries.end() && place->column == gain.column) {
      place->weight += gain.weight;
    } else {
      row.entries.insert(place, gain);
    }
  });
  combine_entries(row.entries);
  return row;
}

std::vector<Row> violated_rows(const Milp& model, const std::vector<Column>& columns,
                               const Point& point) {
  std::vector<Row> rows;
  for (const Reserve& reserve : model.reserves) {
    double excess = activity(reserve.row, point) - room_of(reserve);
    for_each_gain(reserve, columns, point,
                  [&](Entry gain) { excess += gain.weight * point[gain.column]; });
    if (excess > 0.5) {
      rows.push_back(tightest_row(reserve, columns, point));
    }
  }
  return rows;
}

std::optional<Row> simplify(Reserve& reserve) {
  std::vector<double>& certain = reserve.certain;
  std::ranges::sort(certain, std::greater{});
  certain.resize(reserve.budget);
  std::erase_if(reserve.overruns, [&](Entry overrun) { return overrun.weight <= certain.back(); });
  // Each overrun that counts pushes out the smallest certain one. That is linear if those are
  // alike.
  const std::size_t count = reserve.overruns.size();
  if (count > reserve.budget || (count > 0 && certain[reserve.budget - count] != certain.back())) {
    return std::nullopt;
  }
  Row row{.entries = reserve.row.entries, .limit = room_of(reserve), .whole = reserve.row.whole};
  for (const Entry& overrun : reserve.overruns) {
    row.entries.push_back({overrun.column, overrun.weight - certain.back()});
  }
  combine_entries(row.entries);
  return row;
}

}  // namespace relplan::glpk

#include "runners/solvers/builtin/presolve/reserves.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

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
    // Overruns that count throughout the node go first, so that the other gains are exact.
    const auto& [weight, with, without] = reserve.overruns[k];
    const double least =
        (with ? columns[*with].lower : 1) - (without ? columns[*without].upper : 0);
    const double most = (with ? columns[*with].upper : 1) - (without ? columns[*without].lower : 0);
    if (const double share = reserve.overruns[k].share(point); most > 0 && share > -1e-6) {
      order.emplace_back(-share - std::max(least, 0.0), k);
    }
  }
  std::ranges::sort(order);
  largest = reserve.certain;
  largest.resize(reserve.budget);
  for (const auto& [rank, k] : order) {
    const double weight = reserve.overruns[k].weight;
    if (weight > largest.back()) {
      take(reserve.overruns[k], weight - largest.back());
      largest.pop_back();
      largest.insert(std::ranges::upper_bound(largest, weight, std::greater{}), weight);
    }
  }
}

void add_weight(Row& row, std::size_t column, double weight) {
  const auto place = std::ranges::lower_bound(row.entries, column, {}, &Entry::column);
  if (place != row.entries.end() && place->column == column) {
    place->weight += weight;
  } else {
    row.entries.insert(place, {column, weight});
  }
}

void add_gain(Row& row, const Overrun& overrun, double gain) {
  if (overrun.with) {
    add_weight(row, *overrun.with, gain);
  } else {
    row.limit -= gain;
  }
  if (overrun.without) {
    add_weight(row, *overrun.without, -gain);
  }
}

double limit_after_certain(const Reserve& reserve) {
  return reserve.row.limit - std::accumulate(reserve.certain.begin(), reserve.certain.end(), 0.0);
}

}  // namespace

Row tightest_row(const Reserve& reserve, const std::vector<Column>& columns, const Point& point) {
  Row row{.entries = reserve.row.entries,
          .limit = limit_after_certain(reserve),
          .integral = reserve.row.integral};
  for_each_gain(reserve, columns, point,
                [&](const Overrun& overrun, double gain) { add_gain(row, overrun, gain); });
  combine_entries(row.entries);
  return row;
}

std::vector<Row> violated_rows(const Milp& model, const std::vector<Column>& columns,
                               const Point& point) {
  std::vector<Row> rows;
  for (const Reserve& reserve : model.reserves) {
    double excess = activity(reserve.row, point) - limit_after_certain(reserve);
    for_each_gain(reserve, columns, point, [&](const Overrun& overrun, double gain) {
      excess += gain * overrun.share(point);
    });
    if (excess > 0.5) {
      rows.push_back(tightest_row(reserve, columns, point));
    }
  }
  return rows;
}

// With capacity C, a set fits if for some threshold t its weights w + max(o - t, 0) fit in
// C - budget x t. The least share of that which one binary takes is at t = 0 or t = o. A unit of
// capacity beyond C holds at most `stretch` of these weights.
std::optional<Row> capacity_cut(const Reserve& reserve, const std::vector<Column>& columns) {
  const double capacity = reserve.row.limit;
  std::map<std::size_t, double> rest;
  for (const auto& [j, weight] : reserve.row.entries) {
    rest[j] = weight;
  }
  Row cut{.limit = capacity, .integral = true};
  double stretch = 1;
  for (const auto& [overrun, with, without] : reserve.overruns) {
    const double weight = with ? std::exchange(rest[*with], std::min(rest[*with], 0.0)) : 0;
    if (weight <= 0) {
      continue;
    }
    const double spare = capacity - static_cast<double>(reserve.budget) * overrun;
    const double alike = spare > 0 ? (1 - 1e-12) * weight * capacity / spare : infinity;
    const double load = std::floor(std::min(weight + overrun, alike));
    stretch = std::max(stretch, (1 + 1e-12) * (weight + overrun) / weight);
    cut.entries.push_back({*with, load});
    if (without) {
      cut.entries.push_back({*without, -load});
      rest[*without] += weight;
    }
  }
  for (const auto& [j, weight] : rest) {
    if (weight != 0 && columns[j].lower < 0) {
      return std::nullopt;
    }
    cut.entries.push_back({j, weight > 0 ? weight : std::floor(stretch * weight)});
  }
  combine_entries(cut.entries);
  const bool exact =
      reserve.row.integral && capacity > 0 && stretch * largest_weight(reserve.row) < 1e9;
  return exact ? std::optional(std::move(cut)) : std::nullopt;
}

std::optional<Row> simplify(Reserve& reserve) {
  std::vector<double>& certain = reserve.certain;
  std::ranges::sort(certain, std::greater{});
  certain.resize(reserve.budget);
  std::erase_if(reserve.overruns,
                [&](const Overrun& overrun) { return overrun.weight <= certain.back(); });
  // Each overrun that counts pushes out the smallest certain one. That is linear if those are
  // alike.
  const std::size_t count = reserve.overruns.size();
  const auto can_be_negative = [](const Overrun& overrun) {
    return overrun.with && overrun.without;
  };
  if (count > reserve.budget || std::ranges::any_of(reserve.overruns, can_be_negative) ||
      (count > 0 && certain[reserve.budget - count] != certain.back())) {
    return std::nullopt;
  }
  Row row{.entries = reserve.row.entries,
          .limit = limit_after_certain(reserve),
          .integral = reserve.row.integral};
  for (const Overrun& overrun : reserve.overruns) {
    add_gain(row, overrun, overrun.weight - certain.back());
  }
  combine_entries(row.entries);
  return row;
}

}  // namespace relplan::glpk

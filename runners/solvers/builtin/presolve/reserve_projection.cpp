#include "runners/solvers/builtin/presolve/reserve_projection.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>

#include "runners/solvers/builtin/presolve/integral_scaling.hpp"

namespace relplan::glpk {
namespace {

/// Larger weights would put GLPK's tolerances near the half unit at which a row counts as broken.
constexpr double largest_reserve_weight = 2e6;

struct ReserveMatch {
  Reserve reserve;
  std::vector<std::size_t> rows;  ///< Those that it replaces.
};

bool is_dual_column(const Column& column) {
  return !column.integer && column.cost == 0 && column.lower == 0 && column.upper == infinity;
}

/// For a row d x - w - q <= 0 or d (x - y) - w - q <= 0, its overrun.
std::optional<Overrun> overrun_in(const Row& row, std::size_t threshold, std::size_t excess,
                                  const Milp& model) {
  std::vector<Entry> rest = row.entries;
  const auto is_binary = [&](Entry entry) { return model.columns[entry.column].binary(); };
  if (row.limit != 0 ||
      std::erase(rest, Entry{threshold, -1}) + std::erase(rest, Entry{excess, -1}) != 2 ||
      rest.empty() || !std::ranges::all_of(rest, is_binary)) {
    return std::nullopt;
  }
  std::ranges::sort(rest, std::greater{}, &Entry::weight);
  if (rest[0].weight <= 0 || rest.size() > 2 ||
      (rest.size() == 2 && rest[1].weight != -rest[0].weight)) {
    return std::nullopt;
  }
  return Overrun{rest[0].weight, rest[0].column,
                 rest.size() == 2 ? std::optional(rest[1].column) : std::nullopt};
}

std::optional<ReserveMatch> match(const Milp& model, std::size_t index,
                                  const std::vector<std::vector<ColumnEntry>>& by_column) {
  ReserveMatch found{.reserve = {.row = {.limit = model.rows[index].limit}}, .rows = {index}};
  std::vector<Entry> duals;
  for (const Entry& entry : model.rows[index].entries) {
    const Column& column = model.columns[entry.column];
    if (!column.integer && (!is_dual_column(column) || entry.weight <= 0)) {
      return std::nullopt;
    }
    (column.integer ? found.reserve.row.entries : duals).push_back(entry);
  }
  if (duals.size() < 2) {
    return std::nullopt;
  }
  const Entry threshold =
      std::ranges::max(duals, {}, [&](Entry entry) { return by_column[entry.column].size(); });
  std::erase(duals, threshold);
  const double unit = duals.front().weight;
  const double budget = std::round(threshold.weight / unit);
  if (by_column[threshold.column].size() != duals.size() + 1 || budget * unit != threshold.weight ||
      budget > static_cast<double>(duals.size()) || unit != std::floor(unit)) {
    return std::nullopt;
  }
  found.reserve.budget = static_cast<std::size_t>(budget);
  for (const Entry& excess : duals) {
    const std::vector<ColumnEntry>& own = by_column[excess.column];
    const std::size_t other = own.front().row == index ? own.back().row : own.front().row;
    const std::optional<Overrun> overrun =
        overrun_in(model.rows[other], threshold.column, excess.column, model);
    if (own.size() != 2 || excess.weight != unit || !overrun) {
      return std::nullopt;
    }
    found.reserve.overruns.push_back(*overrun);
    found.rows.push_back(other);
  }
  return make_integral(found.reserve, unit) ? std::optional(std::move(found)) : std::nullopt;
}

bool is_moderate(const Reserve& reserve) {
  const auto moderate = [](const auto& entry) {
    return std::abs(entry.weight) <= largest_reserve_weight;
  };
  return std::ranges::all_of(reserve.row.entries, moderate) &&
         std::ranges::all_of(reserve.overruns, moderate);
}

}  // namespace

void project_reserves(Milp& model) {
  if (std::ranges::none_of(model.columns, is_dual_column)) {
    return;
  }
  const std::vector<std::vector<ColumnEntry>> by_column = transpose(model);
  for (std::size_t i = 0; i < model.rows.size(); ++i) {
    std::optional<ReserveMatch> found = match(model, i, by_column);
    if (!found || !is_moderate(found->reserve)) {
      continue;
    }
    for (const Entry& entry : model.rows[i].entries) {
      if (Column& column = model.columns[entry.column]; !column.integer) {
        column.upper = 0;
      }
    }
    for (const std::size_t row : found->rows) {
      model.rows[row] = {};
    }
    std::ranges::stable_sort(found->reserve.overruns, std::greater{}, &Overrun::weight);
    model.reserves.push_back(std::move(found->reserve));
  }
}

}  // namespace relplan::glpk

#include "runners/solvers/builtin/presolve/integral_scaling.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <optional>
#include <utility>

#include "runners/solvers/builtin/presolve/reserve_projection.hpp"

namespace relplan::glpk {
namespace {

/// Integer numbers above this are left as they are, so that thousands still add up exactly.
constexpr double largest_integer = 1e12;
constexpr int most_decimals = 9;

/// The least power of ten that makes every value an integer, if the values are short decimals.
std::optional<double> decimal_factor(const std::vector<double>& values) {
  double factor = 1;
  for (int decimals = 0; decimals <= most_decimals; ++decimals, factor *= 10) {
    // Division rounds correctly, so it gives back the value exactly when that decimal was read.
    if (std::ranges::all_of(values, [&](double value) {
          const double scaled = std::round(value * factor);
          return std::abs(scaled) <= largest_integer && scaled / factor == value;
        })) {
      return factor;
    }
  }
  return std::nullopt;
}

std::vector<double> weights_of(const Row& row) {
  std::vector<double> weights;
  weights.reserve(row.entries.size() + 1);
  for (const Entry& entry : row.entries) {
    weights.push_back(entry.weight);
  }
  return weights;
}

/// Rounds the limit down.
void scale_row(Row& row, double factor) {
  for (Entry& entry : row.entries) {
    entry.weight = std::round(entry.weight * factor);
  }
  const double nearest = std::round(row.limit * factor);
  row.limit = nearest / factor <= row.limit ? nearest : nearest - 1;
}

/// The row with integer weights and limit, whatever kinds of column it has.
std::optional<Row> scaled_with_limit(Row row) {
  std::vector<double> values = weights_of(row);
  values.push_back(row.limit);
  const std::optional<double> factor = decimal_factor(values);
  if (!factor) {
    return std::nullopt;
  }
  scale_row(row, *factor);
  return row;
}

void make_integral(Row& row, const std::vector<Column>& columns) {
  if (!std::ranges::all_of(row.entries, [&](Entry e) { return columns[e.column].integer; })) {
    return;
  }
  const std::optional<double> factor = decimal_factor(weights_of(row));
  if (!factor || std::abs(row.limit * *factor) > exact_limit) {
    return;
  }
  scale_row(row, *factor);
  row.integral = true;
  divide_by_common_factor(row);
}

bool are_opposite(const Row& a, const Row& b) {
  return a.limit == -b.limit && std::ranges::equal(a.entries, b.entries, [](Entry x, Entry y) {
           return x.column == y.column && x.weight == -y.weight;
         });
}

double weight_in(const Row& row, std::size_t column) {
  const auto found = std::ranges::lower_bound(row.entries, column, {}, &Entry::column);
  return found != row.entries.end() && found->column == column ? found->weight : 0;
}

/// The row with the multiple of a scaled equation added that cancels the column, if that is exact.
std::optional<Row> cancel(const Row& row, const Row& equation, std::size_t column) {
  std::optional<Row> sum = scaled_with_limit(row);
  if (!sum) {
    return std::nullopt;
  }
  const double pivot = weight_in(equation, column);
  const double own = std::abs(pivot);
  const double other = -weight_in(*sum, column) * (pivot > 0 ? 1 : -1);
  double largest = std::max(std::abs(sum->limit * own), std::abs(equation.limit * other));
  for (Entry& entry : sum->entries) {
    entry.weight *= own;
    largest = std::max(largest, std::abs(entry.weight));
  }
  for (const Entry& entry : equation.entries) {
    sum->entries.push_back({entry.column, entry.weight * other});
    largest = std::max(largest, std::abs(entry.weight * other));
  }
  sum->limit = sum->limit * own + equation.limit * other;
  combine_entries(sum->entries);
  return largest <= largest_integer ? sum : std::nullopt;
}

/// The equation's only continuous column, if it has no cost.
std::optional<std::size_t> slack_column(const Row& equation, const std::vector<Column>& columns) {
  const auto continuous = [&](Entry entry) { return !columns[entry.column].integer; };
  if (std::ranges::count_if(equation.entries, continuous) != 1) {
    return std::nullopt;
  }
  const std::size_t column = std::ranges::find_if(equation.entries, continuous)->column;
  return columns[column].cost == 0 ? std::optional(column) : std::nullopt;
}

/// Replaces the column by what the equation makes it, in all rows and in its own bounds. Changes
/// nothing unless all of that is exact.
void substitute(Milp& model, const Row& equation, std::size_t column,
                const std::vector<ColumnEntry>& entries) {
  Column& slack = model.columns[column];
  std::vector<Row> rows;
  rows.reserve(entries.size() + 2);
  for (const ColumnEntry& entry : entries) {
    rows.push_back(model.rows[entry.row]);
  }
  if (std::isfinite(slack.lower)) {
    rows.push_back({.entries = {{column, -1}}, .limit = -slack.lower});
  }
  if (std::isfinite(slack.upper)) {
    rows.push_back({.entries = {{column, 1}}, .limit = slack.upper});
  }
  for (Row& row : rows) {
    std::optional<Row> sum = cancel(row, equation, column);
    if (!sum) {
      return;
    }
    row = std::move(*sum);
  }
  for (std::size_t k = 0; k < rows.size(); ++k) {
    Row& place = k < entries.size() ? model.rows[entries[k].row] : model.rows.emplace_back();
    place = std::move(rows[k]);
  }
  slack.lower = slack.upper = 0;
}

void substitute_slacks(Milp& model) {
  if (std::ranges::all_of(model.columns, &Column::integer)) {
    return;
  }
  // Stays valid for continuous columns: a substitution only brings integer columns into a row.
  const std::vector<std::vector<ColumnEntry>> by_column = transpose(model);
  for (std::size_t i = 0; i + 1 < model.rows.size(); ++i) {
    if (!are_opposite(model.rows[i], model.rows[i + 1])) {
      continue;
    }
    const std::optional<std::size_t> column = slack_column(model.rows[i], model.columns);
    const std::optional<Row> equation = scaled_with_limit(model.rows[i]);
    if (column && equation) {
      substitute(model, *equation, *column, by_column[*column]);
    }
  }
}

void scale_costs(ScaledModel& scaled) {
  std::vector<double> costs = {scaled.model.offset};
  for (const Column& column : scaled.model.columns) {
    if (column.cost != 0 && !column.integer) {
      return;
    }
    costs.push_back(column.cost);
  }
  const std::optional<double> factor = decimal_factor(costs);
  if (!factor) {
    return;
  }
  std::int64_t common = 0;
  for (const double cost : costs) {
    common = std::gcd(common, std::llround(cost * *factor));
  }
  const auto divisor = static_cast<double>(std::max<std::int64_t>(common, 1));
  for (Column& column : scaled.model.columns) {
    column.cost = std::round(column.cost * *factor) / divisor;
  }
  scaled.model.offset = std::round(scaled.model.offset * *factor) / divisor;
  scaled.cost_factor = *factor / divisor;
  scaled.integral_costs = true;
}

}  // namespace

ScaledModel scale_to_integers(Milp model) {
  for (Column& column : model.columns) {
    if (column.integer) {
      column.lower = std::ceil(column.lower);
      column.upper = std::floor(column.upper);
    }
  }
  substitute_slacks(model);
  project_reserves(model);
  for (Row& row : model.rows) {
    make_integral(row, model.columns);
  }
  ScaledModel scaled{.model = std::move(model)};
  scale_costs(scaled);
  return scaled;
}

bool make_integral(Reserve& reserve, double overrun_factor) {
  std::vector<double> weights = weights_of(reserve.row);
  for (const Overrun& overrun : reserve.overruns) {
    weights.push_back(overrun.weight);
  }
  const std::optional<double> factor = decimal_factor(weights);
  if (!factor || std::abs(reserve.row.limit * *factor) > largest_integer) {
    return false;
  }
  scale_row(reserve.row, *factor);
  reserve.row.integral = true;
  for (Overrun& overrun : reserve.overruns) {
    overrun.weight = std::round(overrun.weight * *factor) * overrun_factor;
  }
  return true;
}

void divide_by_common_factor(Row& row) {
  std::int64_t common = 0;
  for (const Entry& entry : row.entries) {
    common = std::gcd(common, static_cast<std::int64_t>(entry.weight));
    if (common == 1) {
      return;
    }
  }
  if (common == 0) {
    return;
  }
  const auto divisor = static_cast<double>(common);
  for (Entry& entry : row.entries) {
    entry.weight /= divisor;
  }
  row.limit = std::floor(row.limit / divisor);
}

}  // namespace relplan::glpk

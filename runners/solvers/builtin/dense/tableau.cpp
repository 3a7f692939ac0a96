#include "runners/solvers/builtin/dense/tableau.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace relplan::glpk {
namespace {

constexpr double bound_tolerance = 1e-7;
constexpr double smallest_pivot = 1e-8;

/// Added to each cost, so that a tie goes to the larger pivot.
constexpr double least_cost = 1e-9;

/// The work of a pass over the tableau beyond its entries.
constexpr std::uint64_t pass_overhead = 50;

double squared_norm(std::span<const double> entries) {
  std::array<double, 4> sums{1e-9};  // Separate sums need not wait for each other.
  std::size_t j = 0;
  for (; j + sums.size() <= entries.size(); j += sums.size()) {
    for (std::size_t k = 0; k < sums.size(); ++k) {
      sums[k] += entries[j + k] * entries[j + k];
    }
  }
  for (; j < entries.size(); ++j) {
    sums[0] += entries[j] * entries[j];
  }
  return sums[0] + sums[1] + sums[2] + sums[3];
}

void add_multiple(std::span<double> sum, double factor, std::span<const double> other) {
  double* __restrict const to = sum.data();
  const double* __restrict const from = other.data();
  for (std::size_t j = 0; j < sum.size(); ++j) {
    to[j] += factor * from[j];
  }
}

}  // namespace

void Tableau::reset(const std::vector<Column>& columns) {
  basic_.clear();
  nonbasic_.clear();
  entries_.clear();
  costs_.clear();
  objective_ = 0;
  for (std::uint32_t j = 0; j < columns.size(); ++j) {
    const Column& column = columns[j];
    const double value = column.cost < 0 ? column.upper : column.lower;
    nonbasic_.push_back({value, column.lower, column.upper, j});
    costs_.push_back(std::abs(column.cost));
    objective_ += column.cost * value;
  }
}

void Tableau::copy_from(const Tableau& parent, const std::vector<bool>& permanent) {
  objective_ = parent.objective_;
  nonbasic_.clear();
  costs_.clear();
  kept_.clear();
  for (std::size_t j = 0; j < parent.nonbasic_.size(); ++j) {
    if (const Variable& variable = parent.nonbasic_[j]; variable.lower < variable.upper) {
      kept_.push_back(j);
      nonbasic_.push_back(variable);
      costs_.push_back(parent.costs_[j]);
    }
  }
  basic_.clear();
  entries_.resize(parent.basic_.size() * nonbasic_.size());
  for (std::size_t i = 0; i < parent.basic_.size(); ++i) {
    const Variable& variable = parent.basic_[i];
    if (variable.is_column() || (variable.index < permanent.size() && permanent[variable.index])) {
      const std::span<const double> from = parent.row(i);
      std::ranges::transform(kept_, row(basic_.size()).begin(),
                             [&](std::size_t j) { return from[j]; });
      basic_.push_back(variable);
    }
  }
  entries_.resize(basic_.size() * nonbasic_.size());
  work_ += entries_.size() / 2 + pass_overhead;
}

void Tableau::add_row(const Row& added, std::size_t index, const Point& point) {
  dense_row_.resize(point.size());
  for (const Entry& entry : added.entries) {
    dense_row_[entry.column] = entry.weight;
  }
  const double scale = std::ldexp(1, -std::ilogb(std::max(largest_weight(added), 1e-9)));
  entries_.resize(entries_.size() + nonbasic_.size());
  const std::span<double> sum = row(basic_.size());
  for (std::size_t j = 0; j < nonbasic_.size(); ++j) {
    const Variable& variable = nonbasic_[j];
    sum[j] = variable.is_column() ? scale * dense_row_[variable.index] * variable.inward() : 0;
  }
  for (std::size_t i = 0; i < basic_.size(); ++i) {
    if (basic_[i].is_column() && dense_row_[basic_[i].index] != 0) {
      add_multiple(sum, scale * dense_row_[basic_[i].index], row(i));
      work_ += sum.size() / 4;
    }
  }
  for (const Entry& entry : added.entries) {
    dense_row_[entry.column] = 0;
  }
  basic_.push_back({scale * activity(added, point), -infinity, scale * added.limit,
                    static_cast<std::uint32_t>(index), static_cast<float>(scale)});
  work_ += sum.size() + 2 * added.entries.size() + pass_overhead;
}

const Tableau::Variable& Tableau::restrict(const Branch& branch) {
  Variable& restricted = *std::ranges::find_if(basic_, [&](const Variable& variable) {
    return variable.is_column() && variable.index == branch.column;
  });
  if (branch.up) {
    restricted.lower = std::ceil(branch.value);
  } else {
    restricted.upper = std::floor(branch.value);
  }
  return restricted;
}

void Tableau::narrow(std::size_t column, double lower, double upper) {
  nonbasic_[column].lower = lower;
  nonbasic_[column].upper = upper;
}

Tableau::Verdict Tableau::solve(double cutoff, int most_steps) {
  last_step_ = {};
  inverse_costs_.clear();
  for (int step = 0; objective_ < cutoff; ++step) {
    const std::size_t leaving = leaving_row();
    if (leaving == basic_.size()) {
      return Verdict::optimal;
    }
    if (step == most_steps) {
      return Verdict::stalled;
    }
    if (!step_on(leaving, cutoff)) {
      break;
    }
  }
  return Verdict::cut_off;
}

/// False, with `last_step_` set, if the step would reach the cutoff.
bool Tableau::step_on(std::size_t leaving, double cutoff) {
  const Variable& variable = basic_[leaving];
  const double direction = variable.value < variable.lower ? 1 : -1;
  const double target = direction > 0 ? variable.lower : variable.upper;
  for (double length = 0;;) {
    const std::size_t entering = entering_column(leaving, direction);
    const double excess = std::abs(target - variable.value);
    if (entering == nonbasic_.size()) {
      last_step_ = {leaving, direction * (length + 2 * std::abs(cutoff - objective_) / excess)};
      return false;
    }
    const double movement = std::abs(row(leaving)[entering]);
    length = costs_[entering] / movement;
    if (objective_ + excess * length >= cutoff) {
      last_step_ = {leaving, direction * length};
      return false;
    }
    const double range = nonbasic_[entering].upper - nonbasic_[entering].lower;
    if (excess <= movement * range + bound_tolerance / 2) {
      pivot(leaving, entering, direction);
      return true;
    }
    flip(entering);  // Bound flipping (the long-step rule): the row is still violated.
  }
}

void Tableau::read_duals(std::vector<RowDual>& duals) const {
  duals.clear();
  const auto add = [&](const Variable& variable, double value) {
    if (!variable.is_column() && value > 0) {
      duals.push_back({variable.index, value * variable.scale});
    }
  };
  const auto [leaving, length] = last_step_;
  for (std::size_t j = 0; j < nonbasic_.size(); ++j) {
    if (!nonbasic_[j].is_column()) {
      add(nonbasic_[j], costs_[j] - (length != 0 ? length * row(leaving)[j] : 0));
    }
  }
  if (length != 0) {
    add(basic_[leaving], -length);
  }
}

std::pair<double, double> Tableau::penalties(std::size_t index) {
  if (inverse_costs_.empty()) {
    for (std::size_t j = 0; j < costs_.size(); ++j) {
      const bool can_move = nonbasic_[j].lower < nonbasic_[j].upper;
      inverse_costs_.push_back(can_move ? 1 / (std::abs(costs_[j]) + least_cost) : 0);
    }
  }
  const std::span<const double> entries = row(index);
  double down = -1e-30;
  double up = 1e-30;
  for (std::size_t j = 0; j < entries.size(); ++j) {
    const double yield = entries[j] * inverse_costs_[j];
    down = std::min(down, yield);
    up = std::max(up, yield);
  }
  work_ += entries.size();
  const double fraction = basic_[index].value - std::floor(basic_[index].value);
  return {-fraction / down, (1 - fraction) / up};
}

void Tableau::write(Point& point) const {
  for (const auto* variables : {&basic_, &nonbasic_}) {
    for (const Variable& variable : *variables) {
      if (variable.is_column()) {
        point[variable.index] = variable.value;
      }
    }
  }
}

std::span<double> Tableau::row(std::size_t index) {
  return std::span(entries_).subspan(index * nonbasic_.size(), nonbasic_.size());
}

std::span<const double> Tableau::row(std::size_t index) const {
  return std::span(entries_).subspan(index * nonbasic_.size(), nonbasic_.size());
}

/// Dual steepest edge: the row furthest out of its bounds, relative to its norm.
std::size_t Tableau::leaving_row() {
  std::size_t best = basic_.size();
  double best_score = 0;
  double first_excess = 0;
  for (std::size_t i = 0; i < basic_.size(); ++i) {
    const Variable& variable = basic_[i];
    const double excess =
        std::max(variable.lower - variable.value, variable.value - variable.upper);
    if (excess <= bound_tolerance) {
      continue;
    }
    if (best == basic_.size()) {
      best = i;
      first_excess = excess;
      continue;
    }
    if (best_score == 0) {
      best_score = first_excess * first_excess / squared_norm(row(best));
    }
    const double norm = squared_norm(row(i));
    work_ += nonbasic_.size() / 2;
    if (excess * excess > best_score * norm) {
      best = i;
      best_score = excess * excess / norm;
    }
  }
  return best;
}

/// The ratio test: the column that moves the row in `direction` most cheaply.
std::size_t Tableau::entering_column(std::size_t leaving, double direction) {
  const std::span<const double> entries = row(leaving);
  std::size_t best = entries.size();
  double best_yield = 0;  // Movement per cost.
  for (std::size_t j = 0; j < entries.size(); ++j) {
    const double movement = entries[j] * direction - smallest_pivot;
    const double cost = std::abs(costs_[j]) + least_cost;
    if (movement > best_yield * cost && nonbasic_[j].lower < nonbasic_[j].upper) {
      best = j;
      best_yield = movement / cost;
    }
  }
  work_ += entries.size();
  return best;
}

void Tableau::shift(std::size_t column, double distance) {
  for (std::size_t i = 0; i < basic_.size(); ++i) {
    basic_[i].value += row(i)[column] * distance;
  }
  objective_ += costs_[column] * distance;
}

void Tableau::flip(std::size_t column) {
  Variable& variable = nonbasic_[column];
  shift(column, variable.upper - variable.lower);
  variable.value = variable.inward() > 0 ? variable.upper : variable.lower;
  for (std::size_t i = 0; i < basic_.size(); ++i) {
    row(i)[column] = -row(i)[column];
  }
  costs_[column] = -costs_[column];
}

void Tableau::pivot(std::size_t leaving, std::size_t entering, double direction) {
  Variable& out = basic_[leaving];
  Variable& in = nonbasic_[entering];
  const std::span<double> pivot_row = row(leaving);
  const double inverse = 1 / pivot_row[entering];
  const double target = direction > 0 ? out.lower : out.upper;
  const double distance = (target - out.value) * inverse;
  const double way = in.inward();
  shift(entering, distance);
  out.value = target;
  in.value += way * distance;

  for (double& entry : pivot_row) {
    entry *= -inverse * way;
  }
  pivot_row[entering] = direction * inverse * way;
  const auto eliminate = [&](std::span<double> other) {
    const double factor = std::exchange(other[entering], 0) * way;
    if (std::abs(factor) > 1e-13) {
      add_multiple(other, factor, pivot_row);
      work_ += other.size() / 4 + 4;
    }
  };
  for (std::size_t i = 0; i < basic_.size(); ++i) {
    if (i != leaving) {
      eliminate(row(i));
    }
  }
  eliminate(costs_);
  std::swap(out, in);
  work_ += 4 * basic_.size() + pass_overhead;
}

}  // namespace relplan::glpk

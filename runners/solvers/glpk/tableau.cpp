#include "runners/solvers/glpk/tableau.hpp"

#include <glpk.h>

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

namespace relplan::glpk {
namespace {

constexpr double bound_tolerance = 1e-7;
constexpr double smallest_pivot = 1e-8;

/// The work of a pass over the tableau beyond its entries.
constexpr std::uint64_t pass_overhead = 200;

/// One of GLPK's variables, which are its rows followed by its columns.
struct Numbered {
  int number = 0;
  double cost = 0;
  Tableau::Variable variable;
};

Numbered read_row(glp_prob* problem, int i) {
  return {i,
          std::abs(glp_get_row_dual(problem, i)),
          {.value = glp_get_row_prim(problem, i),
           .lower = -infinity,
           .upper = glp_get_row_ub(problem, i)}};
}

Numbered read_column(const Lp& lp, std::size_t column) {
  glp_prob* problem = lp.get();
  const int j = Lp::number(column);
  const auto [lower, upper] = lp.bounds(column);
  return {glp_get_num_rows(problem) + j,
          std::abs(glp_get_col_dual(problem, j)),
          {.column = column,
           .value = glp_get_col_prim(problem, j),
           .lower = lower,
           .upper = upper,
           .is_column = true,
           .integer = glp_get_col_kind(problem, j) != GLP_CV,
           .general = upper - lower > 1}};
}

/// +1 for a nonbasic variable at its lower bound, -1 at its upper.
double way_in(const Tableau::Variable& variable) {
  return variable.value == variable.upper ? -1 : 1;
}

bool can_move(const Tableau::Variable& variable, double cost, double room) {
  return variable.lower < variable.upper && !(variable.integer && cost >= room);
}

}  // namespace

Tableau::Tableau(const Lp& lp, double cutoff, std::size_t width) : objective_(lp.objective()) {
  glp_prob* problem = lp.get();
  const int rows = glp_get_num_rows(problem);
  std::vector<std::size_t> place(static_cast<std::size_t>(rows + glp_get_num_cols(problem) + 1));
  std::vector<Numbered> free;
  const auto sort_in = [&](const Numbered& read, int status) {
    if (status == GLP_BS) {
      place[static_cast<std::size_t>(read.number)] = basic_.size();
      basic_.push_back(read.variable);
    } else if (status != GLP_NF && can_move(read.variable, read.cost, cutoff - objective_)) {
      free.push_back(read);
    }
  };
  for (int i = 1; i <= rows; ++i) {
    sort_in(read_row(problem, i), glp_get_row_stat(problem, i));
  }
  const std::ptrdiff_t tight_rows = std::ssize(free);
  for (std::size_t j = 0; j < lp.column_count(); ++j) {
    if (const int status = glp_get_col_stat(problem, Lp::number(j)); status != GLP_NS) {
      sort_in(read_column(lp, j), status);
    }
  }
  if (const std::size_t most = static_cast<std::size_t>(tight_rows) + width; free.size() > most) {
    std::sort(free.begin() + tight_rows, free.end(), [](const Numbered& a, const Numbered& b) {
      return std::tie(a.cost, a.number) < std::tie(b.cost, b.number);
    });
    free.resize(most);
  }

  entries_.resize(basic_.size() * free.size());
  std::vector<int> numbers(basic_.size() + 1);
  std::vector<double> values(basic_.size() + 1);
  for (const Numbered& read : free) {
    const auto count = static_cast<std::size_t>(
        glp_eval_tab_col(problem, read.number, numbers.data(), values.data()));
    for (std::size_t k = 1; k <= count; ++k) {
      entries_[place[static_cast<std::size_t>(numbers[k])] * free.size() + nonbasic_.size()] =
          values[k] * way_in(read.variable);
    }
    nonbasic_.push_back(read.variable);
    costs_.push_back(read.cost);
  }
  work_ = 10 * entries_.size();
}

void Tableau::copy_from(const Tableau& parent, double cutoff, Point& point) {
  objective_ = parent.objective_;
  basic_ = parent.basic_;
  nonbasic_.clear();
  costs_.clear();
  scratch_.clear();
  for (std::size_t j = 0; j < parent.nonbasic_.size(); ++j) {
    const Variable& variable = parent.nonbasic_[j];
    if (can_move(variable, parent.costs_[j], cutoff - objective_)) {
      scratch_.push_back(j);
      nonbasic_.push_back(variable);
      costs_.push_back(parent.costs_[j]);
    } else if (variable.is_column) {
      point[variable.column] = variable.value;
    }
  }
  if (nonbasic_.size() == parent.nonbasic_.size()) {
    entries_ = parent.entries_;
  } else {
    entries_.resize(basic_.size() * nonbasic_.size());
    auto to = entries_.begin();
    for (std::size_t i = 0; i < basic_.size(); ++i) {
      const auto from = std::span(parent.entries_).subspan(i * parent.nonbasic_.size());
      to = std::ranges::transform(scratch_, to, [&](std::size_t j) { return from[j]; }).out;
    }
  }
  work_ += entries_.size() + pass_overhead;
}

void Tableau::restrict(std::size_t row, const Branch& branch) {
  if (branch.up) {
    basic_[row].lower = std::ceil(branch.value);
  } else {
    basic_[row].upper = std::floor(branch.value);
  }
}

bool Tableau::solve(double cutoff, int most_steps) {
  for (int step = 0; step < most_steps && objective_ < cutoff; ++step) {
    const std::size_t leaving = leaving_row();
    if (leaving == basic_.size()) {
      break;
    }
    const Variable& variable = basic_[leaving];
    const double direction = variable.value < variable.lower ? 1 : -1;
    const double target = direction > 0 ? variable.lower : variable.upper;
    while (true) {
      const std::size_t entering = entering_column(leaving, direction);
      if (entering == nonbasic_.size()) {
        return false;
      }
      const double distance = (target - variable.value) / row(leaving)[entering];
      if (objective_ + distance * costs_[entering] >= cutoff) {
        return false;
      }
      if (distance <= nonbasic_[entering].upper - nonbasic_[entering].lower + bound_tolerance) {
        pivot(leaving, entering, direction);
        break;
      }
      flip(entering);  // The long-step rule: it goes all the way, and the row needs still more.
    }
  }
  return objective_ < cutoff;
}

void Tableau::write(Point& point) const {
  for (const auto* variables : {&basic_, &nonbasic_}) {
    for (const Variable& variable : *variables) {
      if (variable.is_column) {
        point[variable.column] = variable.integer ? std::round(variable.value) : variable.value;
      }
    }
  }
}

std::uint64_t Tableau::take_work() { return std::exchange(work_, 0); }

std::span<double> Tableau::row(std::size_t index) {
  return std::span(entries_).subspan(index * nonbasic_.size(), nonbasic_.size());
}

/// The row furthest out of its bounds, measured against the size of its entries.
std::size_t Tableau::leaving_row() {
  std::size_t best = basic_.size();
  double best_score = 0;
  for (std::size_t i = 0; i < basic_.size(); ++i) {
    const Variable& variable = basic_[i];
    const double excess =
        std::max(variable.lower - variable.value, variable.value - variable.upper);
    if (excess <= bound_tolerance) {
      continue;
    }
    double norm = 1e-9;
    for (const double entry : row(i)) {
      norm += entry * entry;
    }
    if (excess * excess > best_score * norm) {
      best = i;
      best_score = excess * excess / norm;
    }
  }
  return best;
}

/// The column that moves the row in `direction` most cheaply.
std::size_t Tableau::entering_column(std::size_t leaving, double direction) {
  const std::span<const double> entries = row(leaving);
  std::size_t best = entries.size();
  double best_yield = 0;  // Movement per cost. The small extra cost prefers large pivots in a tie.
  for (std::size_t j = 0; j < entries.size(); ++j) {
    const double movement = entries[j] * direction - smallest_pivot;
    const double cost = std::abs(costs_[j]) + 1e-9;
    if (movement > best_yield * cost) {
      best = j;
      best_yield = movement / cost;
    }
  }
  work_ += 2 * entries.size();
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
  variable.value = way_in(variable) > 0 ? variable.upper : variable.lower;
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
  const double way = way_in(in);
  shift(entering, distance);
  out.value = target;
  in.value += way * distance;

  for (double& entry : pivot_row) {
    entry *= -inverse * way;
  }
  pivot_row[entering] = out.lower < out.upper ? direction * inverse * way : 0;
  const auto eliminate = [&](std::span<double> other) {
    const double factor = std::exchange(other[entering], 0) * way;
    if (std::abs(factor) > 1e-13) {
      for (std::size_t j = 0; j < other.size(); ++j) {
        other[j] += factor * pivot_row[j];
      }
    }
  };
  for (std::size_t i = 0; i < basic_.size(); ++i) {
    if (i != leaving) {
      eliminate(row(i));
    }
  }
  eliminate(costs_);
  std::swap(out, in);
  work_ += entries_.size() + pass_overhead;
}

}  // namespace relplan::glpk

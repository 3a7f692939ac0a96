#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "runners/solvers/glpk/lp.hpp"
#include "runners/solvers/glpk/milp.hpp"
#include "runners/solvers/glpk/pseudocosts.hpp"

namespace relplan::glpk {

/// A dense copy of GLPK's optimal simplex tableau, for trying out bound changes. With a few dozen
/// rows a step takes about a microsecond, where a call to GLPK takes a hundred.
///
/// It only advises: it suggests branches and candidate plans. No bound or proof rests on it.
class Tableau {
 public:
  /// A column, or the activity of a row.
  struct Variable {
    std::size_t column = 0;
    double value = 0;
    double lower = 0;
    double upper = 0;
    bool is_column = false;
    bool integer = false;
    bool general = false;  ///< Had more than two values when the tableau was read.
  };

  Tableau() = default;

  /// Reads an Lp that has just been solved. Only the `width` columns that are cheapest to move,
  /// of those that can move below `cutoff`, stay free.
  Tableau(const Lp& lp, double cutoff, std::size_t width);

  /// Becomes `parent` without the variables that cannot move below `cutoff`; their values go to
  /// `point`.
  void copy_from(const Tableau& parent, double cutoff, Point& point);

  /// Takes one side of a branch on `basic()[row]`.
  void restrict(std::size_t row, const Branch& branch);

  /// Runs the dual simplex method. False when nothing is left below `cutoff`. After `most_steps`
  /// it gives up and returns true; `objective` is then an underestimate.
  bool solve(double cutoff, int most_steps);

  /// Puts the values of the columns that are still here into `point`.
  void write(Point& point) const;

  double objective() const { return objective_; }
  const std::vector<Variable>& basic() const { return basic_; }

  /// The work since the last call, in entries touched. All budgets of the search are in this unit,
  /// which is about a nanosecond and, unlike time, the same on every run.
  std::uint64_t take_work();

 private:
  std::span<double> row(std::size_t index);
  std::size_t leaving_row();
  std::size_t entering_column(std::size_t leaving, double direction);
  void shift(std::size_t column, double distance);
  void flip(std::size_t column);
  void pivot(std::size_t leaving, std::size_t entering, double direction);

  // Each nonbasic variable sits at a bound. An entry, or a cost, is the change for one step away
  // from that bound.
  std::vector<Variable> basic_;
  std::vector<Variable> nonbasic_;
  std::vector<double> entries_;
  std::vector<double> costs_;
  std::vector<std::size_t> scratch_;
  double objective_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace relplan::glpk

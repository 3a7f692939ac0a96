#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "runners/solvers/builtin/dense/pseudocosts.hpp"
#include "runners/solvers/builtin/lp/milp.hpp"

namespace relplan::glpk {

class Lp;

struct RowDual {
  std::size_t row = 0;
  double value = 0;
};

/// A dense simplex tableau for the dual method. With a few dozen rows a step takes under a
/// microsecond, where a call to GLPK takes a hundred.
///
/// It only suggests branches, plans and dual values. No bound rests on its arithmetic.
class Tableau {
 public:
  /// A column, or the activity of a row times `scale`.
  struct Variable {
    double value = 0;
    double lower = 0;
    double upper = 0;
    std::uint32_t index = 0;
    float scale = 0;  ///< A power of two; 0 for a column.

    bool is_column() const { return scale == 0; }
    /// +1 for a nonbasic variable at its lower bound, -1 at its upper.
    double inward() const { return value == upper ? -1 : 1; }
  };

  enum class Verdict : std::uint8_t { optimal, cut_off, stalled };

  Tableau() = default;

  /// Reads an Lp that has just been solved. Only the `width` columns that are cheapest to move,
  /// of those that can move below `cutoff`, stay free.
  Tableau(const Lp& lp, double cutoff, std::size_t width);

  /// Starts without rows, with each column at its cheaper bound, which must be finite.
  void reset(const std::vector<Column>& columns);

  /// Becomes `parent` without its fixed columns, and without the rows that do not bind and are not
  /// `permanent`.
  void copy_from(const Tableau& parent, const std::vector<bool>& permanent);

  /// `point` has the present value of every column.
  void add_row(const Row& added, std::size_t index, const Point& point);

  /// Takes one side of a branch on a basic column, and gives that column.
  const Variable& restrict(const Branch& branch);

  /// Gives `nonbasic()[column]` new bounds, which include its value.
  void narrow(std::size_t column, double lower, double upper);

  /// Runs the dual simplex method for at most `most_steps`.
  Verdict solve(double cutoff, int most_steps);

  /// The positive dual values; after `cut_off`, those that should prove the cutoff.
  void read_duals(std::vector<RowDual>& duals) const;

  /// What one dual step would add to the objective on the lower and the upper side of a branch on
  /// `basic()[index]` (Driebeek's penalties).
  std::pair<double, double> penalties(std::size_t index);

  /// Puts the values of the columns that are still here into `point`.
  void write(Point& point) const;

  double objective() const { return objective_; }
  const std::vector<Variable>& basic() const { return basic_; }
  const std::vector<Variable>& nonbasic() const { return nonbasic_; }

  /// The work since the last call. All budgets of the search are in this unit, which is a
  /// nanosecond or two and, unlike time, the same on every run.
  std::uint64_t take_work() { return std::exchange(work_, 0); }

 private:
  /// A step along the dual ray of a row that is out of its bounds.
  struct DualStep {
    std::size_t row = 0;
    double length = 0;  ///< Signed like the way in which the row has to move.
  };

  std::span<double> row(std::size_t index);
  std::span<const double> row(std::size_t index) const;
  std::size_t leaving_row();
  std::size_t entering_column(std::size_t leaving, double direction);
  bool step_on(std::size_t leaving, double cutoff);
  void shift(std::size_t column, double distance);
  void flip(std::size_t column);
  void pivot(std::size_t leaving, std::size_t entering, double direction);

  // Each nonbasic variable sits at a bound. An entry, or a cost, is the change for one step away
  // from that bound.
  std::vector<Variable> basic_;
  std::vector<Variable> nonbasic_;
  std::vector<double> entries_;
  std::vector<double> costs_;
  std::vector<double> inverse_costs_;  ///< For `penalties`; empty once the costs have changed.
  std::vector<std::size_t> kept_;
  std::vector<double> dense_row_;  ///< All zero outside `add_row`.
  DualStep last_step_;             ///< The one that `solve` did not take, as it reached the cutoff.
  double objective_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace relplan::glpk

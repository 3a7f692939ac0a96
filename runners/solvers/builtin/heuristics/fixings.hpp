#pragma once

#include <cstddef>
#include <vector>

#include "generator/number/split_mix.hpp"
#include "runners/solvers/builtin/lp/milp.hpp"
#include "runners/solvers/builtin/lp/safe_bound.hpp"

namespace relplan::glpk {

/// The fixings from which LNS makes a neighbourhood of a plan. Each has a cost of undoing it: a
/// binary's reduced cost, or an implication's dual value.
class Fixings {
 public:
  /// The model must outlive this.
  Fixings(const Milp& model, Point relaxed, const DualBound& bound);

  struct Request {
    const Point& centre;
    const Point& guide;  ///< Where this differs from the centre, changes count as cheap.
    std::size_t free_count = 0;
    double noise = 0;  ///< In the units of those costs. With none, the cheapest fixings are undone.
  };

  /// The model with all but `free_count` decisions fixed at the centre. Noise also favours a random
  /// part of the rows: columns can only free capacity for each other where they share a row.
  Restriction around(const Request& request, SplitMix64& random) const;

  /// Switches off some of the binaries whose fixings cost less than `limit`.
  void perturb(Point& point, double limit, SplitMix64& random) const;

  const Point& relaxed() const { return relaxed_; }
  std::size_t size() const { return fixings_.size(); }

  /// How many rows, implications aside, have a positive dual value.
  int tight_rows() const { return tight_rows_; }

 private:
  /// A binary at its value, or both ends of an implication equal.
  struct Fixing {
    std::size_t column = 0;
    std::size_t partner = 0;  ///< The column itself, unless this is an implication.
    double cost = 0;
  };

  double affinity(std::size_t column, const std::vector<bool>& favoured) const;
  double rank(const Fixing& fixing, const Request& request) const;
  void fix_idle_integers(Restriction& narrower, const Point& centre) const;

  const Milp* model_;
  Point relaxed_;
  std::vector<Fixing> fixings_;
  std::vector<std::vector<ColumnEntry>> by_column_;  ///< Without implications and signs.
  int tight_rows_ = 0;
};

}  // namespace relplan::glpk

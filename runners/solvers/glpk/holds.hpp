#pragma once

#include <cstddef>
#include <vector>

#include "runners/solvers/glpk/dual_bound.hpp"
#include "runners/solvers/glpk/milp.hpp"
#include "runners/solvers/glpk/random.hpp"

namespace relplan::glpk {

/// The decisions of a model that a neighbourhood can hold as they are in some plan, each with the
/// price that the relaxation puts on changing it.
class Holds {
 public:
  /// The model must outlive this.
  Holds(const Milp& model, Point relaxed, const DualBound& bound);

  struct Request {
    const Point& centre;
    const Point& guide;  ///< Where this differs from the centre, changes count as cheap.
    std::size_t free_count = 0;
    double noise = 0;  ///< In the units of prices. With none, the cheapest holds are let go.
  };

  /// The model with all but `free_count` decisions held at the centre. Noise also favours a random
  /// part of the rows: columns can only make room for each other where they share a row.
  Milp around(const Request& request, Random& random) const;

  /// Switches off some of the binaries that are priced below `limit`.
  void shake(Point& point, double limit, Random& random) const;

  const Point& relaxed() const { return relaxed_; }
  std::size_t size() const { return holds_.size(); }

  /// How many rows, implications aside, have a price.
  int tight_rows() const { return tight_rows_; }

 private:
  /// A binary at its value, or both ends of an implication equal.
  struct Hold {
    std::size_t column = 0;
    std::size_t partner = 0;  ///< The column itself, unless this is an implication.
    double price = 0;
  };

  double affinity(std::size_t column, const std::vector<bool>& favoured) const;
  double rank(const Hold& hold, const Request& request) const;
  void hold_idle_integers(Milp& narrower, const Point& centre) const;

  const Milp* model_;
  Point relaxed_;
  std::vector<Hold> holds_;
  std::vector<std::vector<Use>> uses_;  ///< Without implications and signs.
  int tight_rows_ = 0;
};

}  // namespace relplan::glpk

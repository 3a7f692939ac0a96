#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "runners/solvers/builtin/decomposition/diagram_compiler.hpp"
#include "runners/solvers/builtin/decomposition/lagrangian.hpp"
#include "runners/solvers/builtin/decomposition/master.hpp"

namespace relplan::glpk {

/// A part of the search space, with its relaxation.
struct PricedNode {
  Master master;
  /// By block: every pattern that a plan below the cutoff can have here.
  std::vector<std::shared_ptr<const Diagram>> diagrams;
  std::vector<bool> banned;   ///< By option.
  double bound = -infinity;   ///< Safe, for plans below the cutoff.
  std::vector<double> duals;  ///< Those that gave `bound`.

  /// Column generation that prices on the diagrams, until `bound` reaches the cutoff or is near its
  /// limit. Gives the work that it took.
  double solve(const Decomposition& whole, double cutoff);
};

/// Column generation on the whole model, which has to compile a diagram for each pricing.
class RootRelaxation {
 public:
  /// Nothing if it finds no pattern for some block. Throws GlpkFailure.
  static std::optional<RootRelaxation> start(const Decomposition& whole);

  /// One round of pricing, until it is `solved`.
  void generate();
  bool solved() const { return phase_ == Phase::solved; }

  /// Once it is solved: the Dantzig-Wolfe bound, or a little less.
  double bound() const { return bound_; }

  /// The root of a tree for the plans below `cutoff`; nothing if its diagrams are too large.
  std::optional<PricedNode> node_below(double cutoff);

  /// Since the last call, in the units of Tableau.
  double take_work();

 private:
  enum class Phase : std::uint8_t { heuristic, exact, solved };

  struct PricedBlock {
    DiagramCompiler compiler;
    std::vector<Pattern> patterns{};
    double least = 0;  ///< No pattern costs less, at `duals_`.
  };

  RootRelaxation(const Decomposition& whole, StartingDuals start);
  double price(PricedBlock& block, const Lagrangian& relaxed, bool exactly);

  const Decomposition* whole_;
  std::vector<PricedBlock> blocks_;
  std::optional<Master> master_;
  std::vector<double> duals_;
  double bound_ = -infinity;
  double work_ = 0;
  Phase phase_ = Phase::heuristic;
  int rounds_ = 0;
  double smoothing_ = 1;
};

}  // namespace relplan::glpk

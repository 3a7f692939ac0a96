#pragma once

#include <optional>
#include <vector>

#include "runners/solvers/builtin/decomposition/column_generation.hpp"
#include "runners/solvers/builtin/dense/pseudocosts.hpp"
#include "runners/solvers/builtin/tree/incumbent.hpp"

namespace relplan::glpk {

/// Branch and price with iterative deepening. Each tree looks only for plans below a target a
/// little above the bound, so that a block's few patterns that are cheap enough fit in a diagram,
/// where pricing is a shortest path. A tree that ends without such a plan raises the bound to its
/// target. Every pruning rests on a safe bound.
class BranchAndPrice {
 public:
  /// The incumbent's model, and its decomposition. The model and incumbent must outlive this.
  BranchAndPrice(const Milp& model, Decomposition whole, Incumbent& incumbent);
  BranchAndPrice(const BranchAndPrice&) = delete;
  BranchAndPrice& operator=(const BranchAndPrice&) = delete;

  /// Searches on for about this much work (see Tableau). False once it has nothing more to give:
  /// the incumbent is finished, or the diagrams have grown too large. Throws GlpkFailure.
  bool run(double work);

  /// Runs for its share of the work that others have spent on the incumbent since the last call.
  /// No one can tell beforehand whether it will beat GLPK's tree, so the two take turns.
  void keep_pace(double bound_of_tree);

 private:
  /// Splits an item's options into those up to `column`, which is `up`, and those after it.
  using Split = Branch;

  void solve_root();
  bool start_tree();
  double cutoff() const;
  void spend(double work);
  void expand(PricedNode node);
  void filter(PricedNode& node);
  std::vector<Split> splits_of(const PricedNode& node);
  PricedNode child_of(const PricedNode& node, const Split& split);

  const Milp* model_;
  Decomposition whole_;
  Incumbent* incumbent_;
  std::optional<RootRelaxation> root_;
  std::vector<PricedNode> open_;
  Pseudocosts pseudocosts_;
  double target_ = -infinity;
  double work_ = 0;
  double work_of_others_ = 0;
  double credit_ = 0;
  double work_before_tree_ = 0;
  double last_tree_work_ = 0;
  double step_ = 0;
  bool ended_ = false;
};

}  // namespace relplan::glpk

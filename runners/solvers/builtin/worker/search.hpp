#pragma once

#include <cstdint>
#include <vector>

#include "runners/solvers/builtin/tree/incumbent.hpp"

namespace relplan::glpk {

struct SearchSettings {
  std::uint64_t seed = 0;
  bool plans_first = false;   ///< Spend nearly all the time on primal heuristics.
  std::vector<int> stages{};  ///< Empty, or by column: see `RelaxAndFix`.
};

/// Searches the incumbent's model until the incumbent is finished or the tree is exhausted.
/// Throws GlpkFailure if GLPK fails with its plain settings too.
void search(const Milp& model, Incumbent& incumbent, const SearchSettings& settings);

/// The second try after a failure: presolve, then GLPK's own branching without cuts or heuristics.
void search_plainly(const Milp& model, Incumbent& incumbent);

}  // namespace relplan::glpk

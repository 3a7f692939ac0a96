#pragma once

#include "runners/solvers/glpk/incumbent.hpp"

namespace relplan::glpk {

/// Searches the incumbent's model until the incumbent is finished or the tree is exhausted.
/// Racers with different numbers search differently; 0 is the one that runs alone.
/// Throws GlpkFailure if GLPK fails with its plain settings too.
void search(const Milp& model, Incumbent& incumbent, int racer);

/// The second try after a failure: presolve, then GLPK's own branching without cuts or heuristics.
void search_plainly(const Milp& model, Incumbent& incumbent);

}  // namespace relplan::glpk

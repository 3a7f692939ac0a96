#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "runners/solvers/builtin/lp/milp.hpp"

namespace relplan::glpk {

struct MpsModel {
  Milp model;
  std::vector<std::string> column_names;
};

/// Reads minimising free MPS in the portable spelling that relplan writes. Anything on which
/// solvers disagree (OBJSENSE, RANGES, a constant in RHS) is refused rather than guessed at.
/// Throws `InputError` with the line number.
///
/// GLPK's own reader is not used: it drops coefficients below 1e-12 and is several times slower.
MpsModel read_mps(std::string_view text);

}  // namespace relplan::glpk

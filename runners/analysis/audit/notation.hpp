#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "generator/model/release_model.hpp"

namespace relplan::auditing {

inline constexpr std::string_view the_paper =
    "van den Akker, Brinkkemper, Diepen and Versendaal, Determination of the Next Release of a "
    "Software Product: an Approach using Integer Linear Programming (2005)";

/// The scenario's figures that the model's formulas mention.
std::vector<Symbol> parameters_of(const ReleaseModel& model);
std::vector<Symbol> variables_of(const ReleaseModel& model);

/// A formula that is no family of rows.
struct ExplainedFormula {
  std::string meaning;
  std::string plain;
  std::string latex;
};
ExplainedFormula objective_of(const ReleaseModel& model);
/// The terms that the model's extensions add to equations (1) to (4).
std::vector<ExplainedFormula> additions_of(const ReleaseModel& model);

/// A sentence on where one of the model's families comes from.
std::string origin_of(const Family& family, const ReleaseModel& model);

/// Whether the paper neither prints nor sketches it.
bool is_beyond_paper(const Family& family);

}  // namespace relplan::auditing

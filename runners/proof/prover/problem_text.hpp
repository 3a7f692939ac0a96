#pragma once

#include <gmpxx.h>

#include <optional>
#include <string>
#include <vector>

#include "generator/model/linear_model.hpp"
#include "generator/writers/names.hpp"

namespace relplan::prover {

/// A certificate up to its derivations: the model, the claim that its objective is at most `bound`
/// (with none, that it is infeasible), and `solution` if it is one. The objective is the
/// scenario's, less the model's offset.
std::string problem_text(const LinearModel& model, const ModelNames& names,
                         const std::optional<mpq_class>& bound,
                         const std::vector<Decimal>& solution);

}  // namespace relplan::prover

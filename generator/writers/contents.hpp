#pragma once

#include <cstddef>
#include <vector>

#include "generator/model/linear_model.hpp"

namespace relplan {

/// The kinds of row and column that a model uses, in the order of their first use.
std::vector<const Family*> families_of(const LinearModel& model);
std::vector<const Symbol*> symbols_of(const LinearModel& model);

/// In the rows; the objective does not count.
std::size_t count_nonzeros(const LinearModel& model);
std::vector<std::size_t> nonzeros_by_column(const LinearModel& model);
/// The objective as a sum, with no zero.
std::vector<Term> objective_terms(const LinearModel& model);

}  // namespace relplan

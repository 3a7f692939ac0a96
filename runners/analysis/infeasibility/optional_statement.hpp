#pragma once

#include <vector>

#include "runners/plan/check/check.hpp"

namespace relplan {

/// A promise, dependency, `requires_any` or hard rule as linear rows: rules with just `terms` and
/// an amount `at_most`. None for a statement of another kind.
std::vector<Rule> rows_of_statement(const Scenario& scenario, Statement statement);

/// Adds an auxiliary binary of that `value`, and the rows with a big M each, so that they bind only
/// while it is selected.
void add_optional_rows(Scenario& scenario, std::vector<Rule> rows, Decimal value);

}  // namespace relplan

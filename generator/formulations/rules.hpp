#pragma once

#include <vector>

#include "generator/model/linear_model.hpp"

namespace relplan {

/// Given all other integer columns among `values`, sets those that count by how much soft rules are
/// broken.
void fill_breaches(const LinearModel& model, std::vector<Decimal>& values);

}  // namespace relplan

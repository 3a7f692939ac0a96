#pragma once

#include <vector>

#include "generator/model/release_model.hpp"
#include "runners/plan/plan.hpp"

namespace relplan {

/// The plan that a value for each column stands for. Values are rounded to whole numbers.
Plan decode_plan(const ReleaseModel& model, const std::vector<double>& values);

/// The values of the integer columns for a plan; continuous columns get zero.
std::vector<Decimal> encode_plan(const ReleaseModel& model, const Plan& plan);

}  // namespace relplan

#pragma once

#include <cstddef>
#include <string_view>

#include "generator/scenario/scenario.hpp"

namespace relplan {

inline constexpr std::size_t max_benchmark_bytes = std::size_t{256} << 20U;

// Both throw `InputError` at the first fault. The scenario is named after `source`.

/// A Next Release Problem instance (Xuan, Jiang, Ren and Luo, 2012): one team whose capacity is
/// `ratio` times the total cost, rounded half up, and a package for each customer.
Scenario import_nrp(std::string_view text, const Source* source, Decimal ratio);

/// One problem, counted from 1, of an OR-Library file of multidimensional knapsacks: a team for
/// each constraint and a requirement for each item.
Scenario import_mknap(std::string_view text, const Source* source, std::size_t problem);

}  // namespace relplan

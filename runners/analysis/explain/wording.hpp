#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "generator/number/decimal.hpp"
#include "generator/scenario/scenario.hpp"
#include "runners/render/document/document.hpp"

namespace relplan {

inline constexpr std::string_view range_note =
    "A range is a figure that was not proved; the true one lies within it. A longer --time-limit, "
    "or a smaller --gap, narrows it.";

inline constexpr std::string_view found_note =
    "The plan itself is not proved optimal, so a figure after ~ only compares the best plans "
    "found.";

/// "a, b and c", or "a, b and 7 more" when there are over `most`.
std::string listed_briefly(const std::vector<std::string>& items, std::size_t most);

}  // namespace relplan

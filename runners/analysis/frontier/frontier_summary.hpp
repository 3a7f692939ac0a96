#pragma once

#include <cstddef>

#include "runners/analysis/frontier/frontier.hpp"
#include "runners/render/document/text.hpp"

namespace relplan {

/// The stretch that holds the present value of the axis, or nullptr.
const Stretch* present_stretch(const FrontierAxis& axis, const Frontier& frontier);
bool is_proved_throughout(const Frontier& frontier);

/// At most `most` stretches, in order: both ends, the first with a plan, the present one with its
/// neighbours, and then those at which the curve bends most. `most` is at least 6.
Frontier key_points(const FrontierAxis& axis, const Frontier& frontier, std::size_t most);

/// "10 more days would add 10; 10 fewer would cost 15."
Text frontier_answer(const Scenario& scenario, const FrontierAxis& axis, const Frontier& frontier);
/// The curve in block characters, between the values at its ends. Empty if it is flat.
Text frontier_sketch(const Scenario& scenario, const Frontier& frontier);

}  // namespace relplan

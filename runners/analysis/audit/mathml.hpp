#pragma once

#include <string>
#include <string_view>

namespace relplan::auditing {

/// The content of a `<math>` element for the little LaTeX that our formulas use, so that a page
/// sets them with no script. "" if the formula uses more.
std::string mathml_of(std::string_view latex);

}  // namespace relplan::auditing

#pragma once

#include <string>
#include <string_view>

namespace relplan {

/// Users' text as a CSV field: quoted if need be, and with an apostrophe before what a
/// spreadsheet would take for a formula. Numbers do not go through this.
std::string csv_text(std::string_view text);

}  // namespace relplan

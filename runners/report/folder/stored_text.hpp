#pragma once

#include <string>
#include <string_view>

#include "runners/render/document/text.hpp"

// How `report-sections.json` holds a typed text in one JSON string. Every release reads and writes
// this form, and nothing else in the program uses it.

namespace relplan {

std::string stored_text(const Text& text);
Text text_from_stored(std::string_view stored);
/// For a cell in a column of numbers, where a bare number or percentage is a figure.
Text figure_from_stored(std::string_view stored);

}  // namespace relplan

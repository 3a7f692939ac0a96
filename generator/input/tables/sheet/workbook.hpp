#pragma once

#include <memory>
#include <string_view>

#include "generator/input/tables/sheet/sheet.hpp"

namespace relplan::tables {

inline bool is_workbook(std::string_view bytes) {
  return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06");
}

/// The sheet of an xlsx or ODS workbook with this name; without one, the first that is visible.
/// A formula gives its saved value, and a cell merged down several rows counts in each.
std::unique_ptr<Sheet> open_workbook(std::string_view bytes, const Source* source,
                                     std::string_view sheet);

}  // namespace relplan::tables

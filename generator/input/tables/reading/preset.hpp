#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "generator/input/tables/sheet/header.hpp"

namespace relplan::tables {

/// Defaults for a tracker's export. Each applies only if the file has the column.
struct Preset {
  struct Headers {
    std::string_view role;
    std::vector<std::string_view> names;
  };
  struct Values {
    std::string_view header;
    std::vector<std::string_view> values;
  };

  std::string_view name{};
  std::string_view product{};
  std::vector<std::string_view> signature{};  ///< Headers that together mark the export.
  std::vector<Headers> columns;
  std::vector<std::string_view> in_seconds{};  ///< Effort columns, by their unit.
  std::vector<std::string_view> in_hours{};
  std::vector<Values> done{};
  std::vector<Values> exclude{};
  bool zero_is_unestimated = false;

  std::span<const std::string_view> headers_of(std::string_view role) const;
};

const std::vector<Preset>& presets();
/// What people call each column in sheets of their own, the likeliest name first.
const Preset& common_headers();
/// The tracker that this header comes from, or nullptr.
const Preset* recognise_preset(const Header& header);

}  // namespace relplan::tables

#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "generator/input/tables/sheet/sheet.hpp"
#include "generator/text/matcher.hpp"

namespace relplan::tables {

/// Positions from 0, in rising order.
using Columns = std::vector<std::uint32_t>;
/// Keeps the order, and each column once.
void add_columns(Columns& columns, const Columns& more);

using relplan::folded;

/// Scores a row by its filled cells if one of them is one of `names`.
HeaderScore header_with(const std::vector<std::string>& names);

/// The names of a sheet's columns.
class Header {
 public:
  /// The row with this `number`; else the one with the best `score`; else the first that is about
  /// as wide as the table. Throws `InputError` if the sheet is empty.
  Header(const Sheet& sheet, const HeaderScore& score,
         std::optional<std::uint32_t> number = std::nullopt);

  /// Every column with this name. `Team (2)` is the second that is named `Team`, and Jira's
  /// `Custom field (Team)` also answers to `Team`.
  Columns find(std::string_view name) const;
  bool has(std::string_view name) const { return !find(name).empty(); }
  /// Those of the first of `names` that is there.
  Columns find_first(const std::vector<std::string>& names) const;
  /// "no column 'Vlaue'; did you mean 'Value'?", or a list of the columns that there are.
  std::string missing(std::string_view name) const;

  /// Whether the row is the header once more, as at the top of each printed page.
  bool is_repeated_by(const Row& row) const;

  /// As written. May be empty.
  const std::vector<std::string>& names() const { return names_; }
  Location where(std::size_t column = 0) const;
  /// Where the rows below it begin.
  Position end() const { return end_; }

 private:
  std::vector<std::string> names_;
  std::map<std::string, Columns> by_folded_name_;
  Location where_;
  Position end_;
};

}  // namespace relplan::tables

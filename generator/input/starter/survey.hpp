#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "generator/input/tables/reading/preset.hpp"

namespace relplan::tables {

struct ColumnProfile {
  std::string name;  ///< As `columns` would name it.
  std::size_t filled = 0;
  std::size_t numbers = 0;
  std::size_t repeats = 0;
  std::vector<std::string> values{};  ///< The distinct ones in their order, up to a limit.
  std::vector<std::string> words{};   ///< Those of them that are no numbers.

  bool is_numeric() const { return numbers > 0 && numbers * 5 >= filled * 4; }
};

/// What a backlog's columns seem to be, by their names and contents.
struct Survey {
  std::string description;
  const Preset* preset = nullptr;
  std::map<std::string_view, ColumnProfile> roles;  ///< With "status" beside those of `columns`.
  std::vector<std::string> team_columns;            ///< Of a table with a column for each team.
  std::vector<std::string> other_figures;           ///< Columns of numbers that have no role.
  /// "web (2)" to "web".
  std::map<std::string, std::string> repeated_headers;
  bool id_is_guessed = false;
  bool revenue_is_priority = false;
  bool has_effort_without_team = false;

  const ColumnProfile* find(std::string_view role) const {
    const auto found = roles.find(role);
    return found == roles.end() ? nullptr : &found->second;
  }
};

/// Throws `InputError` for a file that is no table, or has no column that could be an id.
Survey survey_table(const std::string& path, const SheetOptions& options);

}  // namespace relplan::tables

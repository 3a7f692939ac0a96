#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "generator/input/starter/survey.hpp"

namespace relplan::tables {

/// Whether the cells alone are those of a role: "requires", "status", "finished", "release",
/// "effort", "priority", "revenue", "team", "id" or "title".
bool cells_suggest(std::string_view role, const ColumnProfile& column, const Survey& survey);
/// The free columns whose cells suggest the role.
Candidates suggested_by_cells(std::string_view role, const Survey& survey);

/// The cells that would mark a row as finished: ticks, dates, 100% and words such as "Done".
std::vector<std::string> finishing_marks(const ColumnProfile& column, const Vocabulary& words);
/// `v2`, `1.4.2`, `Q3 2027` or `Release 4`, but not `1.5`, which may be any number.
bool is_release_name(std::string_view text, const Vocabulary& words);

/// A word that ends in a digit, such as `ABC-12`.
bool is_key(const ValueCount& value);
/// Such as Jira's Rank, `0|i000g7:`.
bool holds_sort_keys(const ColumnProfile& column);

}  // namespace relplan::tables

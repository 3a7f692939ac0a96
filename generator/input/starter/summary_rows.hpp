#pragma once

#include <string>
#include <vector>

#include "generator/input/starter/survey.hpp"

namespace relplan::tables {

/// Rows that only sum up others, as phases, sections and subtotals do.
struct SummaryRows {
  std::vector<std::string> names;  ///< Their cells under the role "id".
  /// A column in which they alone have the cell `mark`; nullptr if the case is in doubt.
  const ColumnProfile* marker = nullptr;
  std::string mark{};
};

/// Goes by their figures under `efforts`, by outline numbers and by titles such as "Phase 2".
SummaryRows find_summary_rows(const Survey& survey, const Columns& efforts);

}  // namespace relplan::tables

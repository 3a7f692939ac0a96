#pragma once

#include <algorithm>
#include <filesystem>
#include <string>

#include "generator/text/text.hpp"
#include "runners/report/spreadsheet/workbook_writer.hpp"
#include "runners/report/text/reasons.hpp"

namespace relplan::reporting {

/// A row for each requirement, in the scenario's order; none without a plan.
std::string plan_csv(const FullReport& report);
/// The same table as a sheet: the selected requirements first, by release, then those left out.
void add_plan_sheet(WorkbookWriter& book, const FullReport& report);

/// Writes the workbook of a plan to a path in a folder of our own; see `FileWriter`.
void write_plan_workbook(const FullReport& report, const std::filesystem::path& path);

/// A column as wide as that field of any entry.
template <typename Entry>
WorkbookWriter::Column text_column(std::string title, const std::vector<Entry>& entries,
                                   std::string Entry::*field = &Entry::id) {
  std::size_t widest = 0;
  for (const Entry& entry : entries) {
    widest = std::max(widest, display_width(entry.*field));
  }
  return {std::move(title), false, widest};
}

}  // namespace relplan::reporting

#pragma once

#include <algorithm>
#include <filesystem>
#include <string>
#include <string_view>

#include "generator/text/text.hpp"
#include "runners/report/spreadsheet/workbook_writer.hpp"
#include "runners/report/text/reasons.hpp"

namespace relplan::reporting {

/// A row for each requirement, in the scenario's order; none without a plan.
std::string plan_csv(const FullReport& report);
/// The same table as a sheet: the selected requirements first, by release, then those left out.
void add_plan_sheet(WorkbookWriter& book, const FullReport& report);

/// A sheet for each table of the document: `name`, "`name` (2)" and so on. Only a column of numbers
/// gives numbers and percentages; all else is text.
void add_table_sheets(WorkbookWriter& book, std::string_view name, const Document& document);

/// One sheet with all of an analysis but its charts.
void add_analysis_sheet(WorkbookWriter& book, const std::string& name, const Document& document);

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

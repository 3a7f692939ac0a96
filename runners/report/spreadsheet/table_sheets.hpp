#pragma once

#include <string>
#include <string_view>

#include "runners/render/document/document.hpp"
#include "runners/report/spreadsheet/workbook_writer.hpp"

namespace relplan {

/// A sheet for each table of the document: `name`, "`name` (2)" and so on. Only a column of numbers
/// gives numbers and percentages; all else is text.
void add_table_sheets(WorkbookWriter& book, std::string_view name, const Document& document);

/// One sheet with all of an analysis but its charts.
void add_analysis_sheet(WorkbookWriter& book, const std::string& name, const Document& document);

}  // namespace relplan

#pragma once

#include <memory>
#include <string_view>

#include "generator/input/tables/sheet/sheet.hpp"
#include "generator/input/tables/sheet/zip_archive.hpp"

namespace relplan::tables {

bool is_open_document_spreadsheet(const ZipArchive& archive);

/// A sheet of an ODS workbook, with the cells that it would have as xlsx.
std::unique_ptr<Sheet> open_open_document(const ZipArchive& archive, const Source* source,
                                          std::string_view sheet);

}  // namespace relplan::tables

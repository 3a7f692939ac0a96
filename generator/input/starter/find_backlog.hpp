#pragma once

#include <memory>
#include <string>

#include "generator/input/tables/presets/catalogue.hpp"

namespace relplan::tables {

/// The sheet that holds a backlog, and its header.
struct FoundBacklog {
  std::unique_ptr<Sheet> sheet;
  Header header;
  int merit = 0;  ///< How much its headers are those of a backlog; 0 if none is known.
  bool is_first_sheet = true;
};

/// Looks behind a workbook's cover sheet, unless `options` name one. Throws `InputError`.
FoundBacklog find_backlog(const std::string& path, const SheetOptions& options,
                          const Catalogue& catalogue);

}  // namespace relplan::tables

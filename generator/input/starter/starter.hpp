#pragma once

#include <string>
#include <vector>

#include "generator/input/tables/sheet/sheet.hpp"

namespace relplan::tables {

/// A first scenario for a backlog.
struct Starter {
  std::string yaml;  ///< Commented. Each figure that is only a stand-in is marked TODO.
  std::string summary;
  std::vector<std::string> to_fill_in;
};

/// `written_path` is how the scenario is to name the table at `path`.
Starter starter_for_table(const std::string& path, const std::string& written_path,
                          const SheetOptions& options);

}  // namespace relplan::tables

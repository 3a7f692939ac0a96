#pragma once

#include <string>
#include <vector>

#include "generator/files/templates.hpp"
#include "generator/input/tables/sheet/sheet.hpp"

namespace relplan::tables {

/// A first scenario for a backlog.
struct Starter {
  std::string yaml;  ///< Commented. Each guess and each placeholder figure is marked TODO.
  std::string summary;
  std::vector<std::string> evidence;  ///< What was seen, and how it was taken.
  std::vector<std::string> to_fill_in;
  std::vector<std::string> notes;  ///< The warnings, or the errors, that reading it gives.
  bool has_errors = false;
  /// Those with which `relplan evaluate` judges the table's own plan; empty if it has none.
  std::vector<std::string> evaluate_options;
};

struct StarterOptions {
  SheetOptions sheet{};
  std::string preset{};          ///< A name, `none` or a path; empty to have it recognised.
  std::string written_preset{};  ///< How the scenario is to name it.
  Templates templates{};
  std::size_t releases = 0;                     ///< 0 for a period.
  std::string scenario_path = "scenario.yaml";  ///< Where it is to be saved.
};

/// `written_path` is how the scenario is to name the table at `path`. Throws `InputError` for a
/// file that is no table, or in which nothing tells the rows apart.
Starter starter_for_table(const std::string& path, const std::string& written_path,
                          const StarterOptions& options);

}  // namespace relplan::tables

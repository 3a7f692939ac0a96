#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/scenario/scenario.hpp"

namespace relplan::review {

/// Where in a table the plan is. What is left empty has a default.
struct PlanTableOptions {
  std::string id_column{};  ///< "id" by default.
  /// `COLUMN` for rows marked yes, or `COLUMN=VALUE`. By default "selected", if there is one.
  std::string where{};
  std::string sheet{};
};

// Each gives, by requirement, whether it is named or already done. They throw one `InputError`
// with every unknown id, and leave warnings in `diagnostics`.

/// Ids on lines of their own, or parted by commas. A line that starts with "# " is a comment.
Selection parse_id_list(std::string_view text, const Source* source, const Scenario& scenario,
                        Diagnostics& diagnostics);

/// A table (.csv, .tsv, .xlsx, or any file with `options`), a result (.json), or a list of ids.
Selection read_own_plan(const std::filesystem::path& path, const PlanTableOptions& options,
                        const Scenario& scenario, Diagnostics& diagnostics);

}  // namespace relplan::review

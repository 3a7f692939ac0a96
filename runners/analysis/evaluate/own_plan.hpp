#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/scenario/scenario.hpp"
#include "runners/plan/change/plan_change.hpp"
#include "runners/plan/result/stored_plan.hpp"

namespace relplan {

/// Where in a table the plan is. What is left empty has a default.
struct PlanTableOptions {
  std::string id_column{};  ///< "id" by default.
  /// `COLUMN` for rows marked yes, or `COLUMN=VALUE`. By default "selected", if there is one.
  std::string where{};
  std::string sheet{};
  /// The column that names each row's release; "release" by default, if there is one. A row that
  /// leaves it empty is to be placed. But a column that is named here and is the only thing to pick
  /// rows, such as a tracker's milestone, leaves such a row out.
  std::string release_column{};
};

/// A plan as its author stated it, with what is already done.
struct GivenPlan {
  Selection selected;
  /// In the plan, but with no release of their own. `selected` has them in the last one.
  Requirements unplaced{};
  std::optional<StoredPlan> stored{};  ///< If it was read from a result.
};

// These throw one `InputError` with every unknown id, and leave warnings in `diagnostics`.

/// Ids on lines of their own, or parted by commas. A line that starts with "# " is a comment.
/// In a roadmap, `sso:Q1` gives one id a release, and `Q1:` all that follow.
GivenPlan parse_id_list(std::string_view text, const Source* source, const Scenario& scenario,
                        Diagnostics& diagnostics);

/// A table (.csv, .tsv, .xlsx, or any file with `options`), a result (.json), or a list of ids.
GivenPlan read_own_plan(const std::filesystem::path& path, const PlanTableOptions& options,
                        const Scenario& scenario, Diagnostics& diagnostics);

}  // namespace relplan

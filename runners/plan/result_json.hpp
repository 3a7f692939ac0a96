#pragma once

#include <filesystem>
#include <string>

#include "runners/plan/result.hpp"
#include "runners/render/json/json.hpp"

namespace relplan {

/// The figures of a plan, as `result.json` has them.
Json assessment_json(const Scenario& scenario, const Assessment& assessment);

/// The content of `result.json`.
Json result_json(const Scenario& scenario, const Result& result);

/// Parses a user's JSON file. Throws `InputError` with the place of a fault.
Json read_json_file(const std::filesystem::path& path);

/// A stored result, read against a scenario that may have changed since. Not yet checked.
struct StoredPlan {
  Plan plan;
  Variant variant;  ///< The stored formulation, with each extension that was not turned off.
  std::optional<double> objective;
  std::string scenario_fingerprint;  ///< May be empty.
};

/// Throws `InputError` for a file that is no result, has no plan, or names an unknown id.
StoredPlan read_stored_plan(const std::filesystem::path& path, const Scenario& scenario);

}  // namespace relplan

#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "runners/plan/plan.hpp"

namespace relplan {

struct StoredResult;

/// A stored result, read against a scenario that may have changed since. Not yet checked.
struct StoredPlan {
  Plan plan;
  Variant variant;  ///< The stored formulation, with each extension that was not turned off.
  std::optional<Decimal> objective;
  std::string scenario_fingerprint;  ///< May be empty.
  bool first_release_only = false;   ///< A result of one release, taken as the first of a roadmap.
};

/// Throws `InputError` for a file that is no result, has no plan, or names an unknown id.
StoredPlan read_stored_plan(const std::filesystem::path& path, const Scenario& scenario);

/// The same for a result that has been read.
StoredPlan stored_plan_of(const StoredResult& result, const Scenario& scenario);
/// As `StoredPlan::variant`, with or without a plan.
Variant stored_variant(const StoredResult& result, const Scenario& scenario);

}  // namespace relplan

#pragma once

#include "runners/plan/result/result.hpp"
#include "runners/render/json/json.hpp"

namespace relplan {

/// The decisions of a plan, as `result.json` has them: `selected`, `transfers`, a roadmap's
/// `releases` and so on.
Json plan_json(const Scenario& scenario, const Variant& variant, const Plan& plan,
               const Assessment& assessment);

/// The figures of a plan, as `result.json` has them.
Json assessment_json(const Scenario& scenario, const Assessment& assessment);

/// Objects with `message`, `file` and `line`.
Json violations_json(const Assessment& assessment);

/// A result's `inputs`. Paths are from the scenario's folder, so that they hold wherever that
/// folder is copied to and from wherever relplan was run.
Json origin_json(const Scenario& scenario);

/// Every key, with null for what is not known.
Json statistics_json(const SolveStatistics& statistics);
/// A key that is absent, or no number, is not known.
SolveStatistics stored_statistics(const Json& json);

/// The content of `result.json`.
Json result_json(const Scenario& scenario, const Result& result);

}  // namespace relplan

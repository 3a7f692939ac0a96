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

/// The content of `result.json`.
Json result_json(const Scenario& scenario, const Result& result);

}  // namespace relplan

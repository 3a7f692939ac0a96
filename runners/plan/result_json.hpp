#pragma once

#include "runners/plan/result.hpp"
#include "runners/render/json/json.hpp"

namespace relplan {

/// The figures of a plan, as `result.json` has them.
Json assessment_json(const Scenario& scenario, const Assessment& assessment);

/// Objects with `message`, `file` and `line`.
Json violations_json(const Assessment& assessment);

/// The content of `result.json`.
Json result_json(const Scenario& scenario, const Result& result);

}  // namespace relplan

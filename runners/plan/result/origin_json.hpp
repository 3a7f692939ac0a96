#pragma once

#include "generator/scenario/scenario.hpp"
#include "runners/render/json/json.hpp"

namespace relplan {

/// A result's `inputs`. Paths are from the scenario's folder, so that they hold wherever that
/// folder is copied to and from wherever relplan was run.
Json origin_json(const Scenario& scenario);

}  // namespace relplan

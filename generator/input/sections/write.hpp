#pragma once

#include <string>

#include "generator/scenario/scenario.hpp"

namespace relplan {

/// The scenario as one YAML file that needs no other: layers, settings and tables are resolved.
/// Reading it back gives the same models.
std::string scenario_yaml(const Scenario& scenario);

/// Identifies the scenario's content, whatever its layout, comments and file names.
/// `name`, `formulation` and `solver` are left out: they label or choose a run.
std::string scenario_fingerprint(const Scenario& scenario);

}  // namespace relplan

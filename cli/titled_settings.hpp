#pragma once

#include <string>
#include <vector>

#include "generator/files/templates.hpp"
#include "generator/scenario/scenario.hpp"

namespace relplan::cli {

/// `load_scenario`, where a setting may name a requirement by its title, as in
/// `requirements.Single sign-on.fixed=in`. Titles are tried only once the ids have failed.
Scenario load_with_titled_settings(const std::string& path,
                                   const std::vector<std::string>& settings,
                                   const Templates& templates);

}  // namespace relplan::cli

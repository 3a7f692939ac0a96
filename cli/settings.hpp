#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"
#include "generator/files/templates.hpp"
#include "generator/scenario/scenario.hpp"

namespace relplan::cli {

/// Warns of each `--set` that cannot affect the model of this variant, and says why.
void warn_of_idle_settings(const Arguments& arguments, const Scenario& scenario,
                           const Variant& variant);

/// `load_scenario`, where a setting may name a requirement by its title, as in
/// `requirements.Single sign-on.fixed=in`. Titles are tried only once the ids have failed.
Scenario load_with_titled_settings(const std::string& path,
                                   const std::vector<std::string>& settings,
                                   const Templates& templates);

}  // namespace relplan::cli

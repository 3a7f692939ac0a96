#pragma once

#include <string>
#include <string_view>

#include "generator/files/templates.hpp"
#include "runners/render/json/json.hpp"

namespace relplan {

using Escape = std::string (*)(std::string_view);

/// Fills the Mustache template `name` from `data`. `{{x}}` goes through `escape`, `{{{x}}}` does
/// not, and `{{> other/name}}` includes another template. Null, "" and [] are false in a section.
/// Throws `Error` for a broken template.
std::string render_template(const Templates& templates, std::string_view name, const Json& data,
                            Escape escape);

}  // namespace relplan

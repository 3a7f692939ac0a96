#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "generator/files/templates.hpp"
#include "runners/render/document/template_data.hpp"

namespace relplan {

using Escape = std::string (*)(std::string_view);

/// Fills the Mustache template `name` from `data`. `{{x}}` goes through `escape`, `{{{x}}}` does
/// not, and `{{> other/name}}` includes another template. Throws `Error` for a broken template.
std::string render_template(const Templates& templates, std::string_view name,
                            const TemplateData& data, Escape escape);

/// The same for typed text, appended to `output`. A name is looked up in the last of `scopes`
/// first.
void append_template(std::string& output, const Templates& templates, std::string_view name,
                     std::vector<const TemplateData*> scopes,
                     const std::function<std::string(const Text&)>& spell);

}  // namespace relplan

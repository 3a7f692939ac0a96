#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/yaml/limits.hpp"
#include "generator/yaml/node.hpp"

namespace relplan {

/// Parses one YAML document, with aliases and merge keys resolved. Empty input gives a null.
/// Repeated keys go to `diagnostics`; a fault of syntax or a broken limit throws `InputError`.
Node parse_yaml(std::string bytes, const Source* source, Diagnostics& diagnostics);

Node parse_yaml_file(const std::filesystem::path& path, Diagnostics& diagnostics,
                     const std::optional<Location>& named_at = std::nullopt);

/// Parses strict JSON into the same nodes. Throws `InputError` for a fault of syntax.
Node parse_json(std::string bytes, const Source* source);

/// `text` as a YAML scalar that any reader takes for that same text, in block or flow context.
std::string yaml_text(std::string_view text);
/// "[a, b]", each as `yaml_text`.
std::string yaml_list(const std::vector<std::string>& texts);

}  // namespace relplan

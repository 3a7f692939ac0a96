#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/yaml/node.hpp"

namespace relplan {

inline constexpr std::size_t max_extends_depth = 32;

/// Throws `InputError` unless `document` is a map of a `version` that this release reads.
void require_readable_layer(const Node& document);

/// Whether a section is given as `{file: ...}`.
inline bool is_table(const Node& section) { return section.find("file") != nullptr; }

/// What names a list entry in a dotted key: its id, an offer's team, a member's name, or a pair's
/// `from.to`. Empty if it has none.
std::string entry_name(const Node& entry);

/// A scenario file laid over the files that it `extends`.
Node load_layers(const std::filesystem::path& path, Diagnostics& diagnostics);

inline Node without_extends(const Node& layer) {
  return layer.without([](const std::string& key) { return key == "extends"; });
}

/// `top` laid over `base`. Maps merge by key, and a null removes its key. Lists of teams,
/// requirements, packages, offers and pairs merge by entry; other values are replaced.
/// A list laid over a table (`{file: ...}`) joins that table's `changes`.
Node overlay(const Node& base, const Node& top);

/// Of two keys of one map that say the same: a setting wins, and else the later layer.
inline bool overrules(const Node& key, const Node& rival) {
  return key.is_setting != rival.is_setting ? key.is_setting : &key > &rival;
}

/// `document` with the dotted `key` set to `value`; list entries go by id, which may hold dots.
/// Throws `InputError` at `key_where` for an entry that does not exist.
Node with_setting(const Node& document, std::string_view key, const Location& key_where,
                  const Node& value);

/// Applies each `KEY=VALUE` of the command line. The values are YAML.
Node with_settings(Node document, const std::vector<std::string>& settings,
                   Diagnostics& diagnostics);

}  // namespace relplan

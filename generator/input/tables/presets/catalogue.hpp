#pragma once

#include <memory>
#include <string>
#include <vector>

#include "generator/files/templates.hpp"
#include "generator/input/tables/presets/preset.hpp"

namespace relplan::tables {

/// All that is known of trackers and languages.
struct Catalogue {
  Vocabulary words;
  std::vector<Preset> presets;

  /// The tracker that this header comes from, or nullptr. Of several, the one that knows most of
  /// its columns.
  const Preset* recognise(const Header& header) const;
  const Preset* find(std::string_view name) const;
};

/// A catalogue, and the preset in it that the user has named: nullptr for `none`.
struct PresetChoice {
  std::shared_ptr<const Catalogue> catalogue;
  const Preset* preset = nullptr;
  std::string preset_file{};  ///< If the preset is a file of the user's own.
};

/// Reads `presets/` and `presets/words/`; the built-in files only once. Throws `InputError`.
std::shared_ptr<const Catalogue> load_catalogue(const Templates& templates);

/// `name` is a preset's, `none`, or the path of a YAML file. Reports an unknown one.
PresetChoice choose_preset(const Node& name, const Templates& templates, Diagnostics& diagnostics);

}  // namespace relplan::tables

#include "generator/input/tables/presets/catalogue.hpp"

#include <algorithm>
#include <filesystem>
#include <utility>

#include "generator/input/draft/layers.hpp"
#include "generator/yaml/fields.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan::tables {
namespace {

bool is_yaml_path(std::string_view path) {
  return path.ends_with(".yaml") || path.ends_with(".yml");
}

std::vector<std::string_view> preset_names(const Catalogue& catalogue) {
  std::vector<std::string_view> names(catalogue.presets.size());
  std::ranges::transform(catalogue.presets, names.begin(), &Preset::name);
  return names;
}

void add_preset(std::string name, const Node& own, Catalogue& catalogue, Diagnostics& diagnostics) {
  if (const Node* words = own.find("words")) {
    catalogue.words.add(*words, diagnostics);
  }
  const Node* extends = own.find("extends");
  const auto base = extends != nullptr
                        ? read_choice(*extends, "'extends'", preset_names(catalogue), diagnostics)
                        : std::nullopt;
  const std::string language_key = base ? extends->text : name;
  Preset preset =
      read_preset(std::move(name), base ? overlay(catalogue.presets[*base].definition, own) : own,
                  language_key, catalogue.words, diagnostics);
  catalogue.presets.push_back(std::move(preset));
}

std::shared_ptr<const Catalogue> read_catalogue(const Templates& templates) {
  Diagnostics diagnostics;
  const auto parsed = [&](std::string_view folder) {
    std::vector<Node> files;
    for (const std::string& name : templates.list(folder)) {
      if (is_yaml_path(name)) {
        Templates::File file = templates.get(name);
        const Node content =
            parse_yaml(std::move(file.text), source_of_file(file.origin), diagnostics);
        files.push_back(content.keyed(std::filesystem::path(name).stem().string(), content.where));
      }
    }
    return files;
  };
  auto catalogue = std::make_shared<Catalogue>();
  std::vector<Node> languages = parsed("presets/words");
  // Where two languages have the same word, the first is right.
  std::stable_partition(languages.begin(), languages.end(),
                        [](const Node& file) { return file.key == "en"; });
  for (const Node& language : languages) {
    catalogue->words.add(language, diagnostics);
  }
  std::vector<Node> presets = parsed("presets");
  std::stable_partition(presets.begin(), presets.end(),
                        [](const Node& file) { return file.find("extends") == nullptr; });
  for (const Node& preset : presets) {
    add_preset(preset.key, preset, *catalogue, diagnostics);
  }
  diagnostics.throw_if_errors();
  return catalogue;
}

}  // namespace

const Preset* Catalogue::recognise(const Header& header) const {
  const Preset* best = nullptr;
  std::size_t most_columns = 0;
  for (const Preset& preset : presets) {
    if (!preset.marks(header)) {
      continue;
    }
    Columns known;
    for (const auto& role : preset.columns) {
      add_columns(known, preset.find_all(header, role.first));
    }
    if (known.size() >= most_columns) {
      best = &preset;
      most_columns = known.size();
    }
  }
  return best;
}

const Preset* Catalogue::find(std::string_view name) const {
  const auto found = std::ranges::find(presets, name, &Preset::name);
  return found == presets.end() ? nullptr : &*found;
}

std::shared_ptr<const Catalogue> load_catalogue(const Templates& templates) {
  if (!templates.overrides().empty()) {
    return read_catalogue(templates);
  }
  static const std::shared_ptr<const Catalogue> built_in = read_catalogue(templates);
  return built_in;
}

PresetChoice choose_preset(const Node& name, const Templates& templates, Diagnostics& diagnostics) {
  const std::shared_ptr<const Catalogue> known = load_catalogue(templates);
  if (is_yaml_path(name.text)) {
    const auto extended = std::make_shared<Catalogue>(*known);
    const std::string path = name.where.resolve(name.text);
    add_preset(name.text, parse_yaml_file(path, diagnostics, name.where), *extended, diagnostics);
    return {extended, &extended->presets.back(), path};
  }
  std::vector<std::string_view> names = preset_names(*known);
  names.emplace_back("none");
  read_choice(name, "'preset'", names, diagnostics);
  return {known, known->find(name.text)};
}

}  // namespace relplan::tables

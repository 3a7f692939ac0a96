#include "generator/grid/grid_scenarios.hpp"

#include <algorithm>

#include "generator/files/file_io.hpp"
#include "generator/grid/axis_values.hpp"
#include "generator/input/draft/layers.hpp"
#include "generator/input/sections/read.hpp"
#include "generator/yaml/fields.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan {
namespace {

std::vector<std::string> settings_of_grid(std::vector<std::string> settings) {
  std::erase_if(settings, [](const std::string& setting) {
    return !setting.starts_with("grid.") && !setting.starts_with("grid=");
  });
  return settings;
}

std::string base_path(const AxisSetting& setting) {
  return setting.value.where.resolve(setting.value.text);
}

/// What the `extends` of some cell names; nullptr stands for the cells that have no such setting.
std::vector<const AxisSetting*> bases_of(const Grid& grid) {
  std::vector<const AxisSetting*> bases;
  for (const GridAxis& axis : grid.axes) {
    bases = axis.settings();
    std::erase_if(bases, [](const AxisSetting* setting) { return setting->key != "extends"; });
    if (!bases.empty() && bases.size() == axis.points.size()) {
      return bases;
    }
    if (!bases.empty()) {
      break;
    }
  }
  bases.push_back(nullptr);
  return bases;
}

std::optional<ExtensionSet> read_extensions(const Node& value, const Scenario& scenario,
                                            Diagnostics& diagnostics) {
  try {
    return parse_extensions(axis_label(value), scenario.extensions());
  } catch (const Error& error) {
    diagnostics.error(value.where, error.what());
    return std::nullopt;
  }
}

std::vector<std::string> read_solver_options(const Node& value, Diagnostics& diagnostics) {
  std::vector<std::string> options;
  for (const Node& option : value.items()) {
    if (!option.is_null() && option.text != "none") {
      options.push_back(read_text(option, "a solver option", diagnostics).value_or(""));
    }
  }
  return options;
}

}  // namespace

GridScenarios::GridScenarios(const GridInput& input, Templates templates)
    : templates_(std::move(templates)), settings_(input.settings) {
  Diagnostics diagnostics;
  const InputLog own_layers;
  const Node layered = load_layers(input.file, diagnostics);
  grid_ = read_grid(with_settings(layered, settings_of_grid(input.settings), diagnostics),
                    input.axes, diagnostics);
  const Node* name = layered.find("name");
  title_ = name != nullptr && !name->text.empty() ? name->text : input.file.stem().string();

  std::optional<Node> top_layer;
  for (const AxisSetting* base : bases_of(grid_)) {
    if (base == nullptr) {
      documents_[""] = {with_settings(layered, input.settings, diagnostics), own_layers.files()};
    } else if (read_text(base->value, "'extends'", diagnostics)) {
      const InputLog base_layers;
      if (!top_layer) {
        top_layer = without_extends(parse_yaml_file(input.file, diagnostics));
      }
      // Read for the sake of its message, which then names the axis value.
      read_input_file(base_path(*base), max_yaml_bytes, base->value.where);
      Layered& whole = documents_[base_path(*base)];
      whole.document =
          with_settings(overlay(load_layers(base_path(*base), diagnostics), *top_layer),
                        input.settings, diagnostics);
      whole.files = base_layers.files();
      if (const HashedFile& top = own_layers.files().front(); whole.files.front() != top) {
        whole.files.insert(whole.files.begin(), top);
      }
    }
  }
  diagnostics.throw_if_errors();
}

CellScenario GridScenarios::resolve(CellIndex cell) const {
  std::vector<const AxisSetting*> settings = grid_.settings(cell);
  const auto take = [&](std::string_view key) -> const AxisSetting* {
    const auto found = std::ranges::find(settings, key, &AxisSetting::key);
    if (found == settings.end()) {
      return nullptr;
    }
    const AxisSetting* setting = *found;
    settings.erase(found);
    return setting;
  };
  const AxisSetting* base = take("extends");
  const AxisSetting* extensions = take("extensions");
  const AxisSetting* form = take("form");
  const AxisSetting* solver_options = take("solver_option");
  take("repeat");

  const Layered& layered = documents_.at(base != nullptr ? base_path(*base) : "");
  Node document = layered.document;
  for (const AxisSetting* setting : settings) {
    document = with_setting(document, setting->key, setting->key_where, setting->value);
  }
  Diagnostics diagnostics;
  const auto form_position =
      form != nullptr ? read_choice(form->value, "'form'", form_names, diagnostics) : std::nullopt;
  CellScenario resolved{read_scenario(document, diagnostics, templates_)};
  note_layers(layered.files, settings_, resolved.scenario);
  for (const AxisSetting* setting : grid_.settings(cell)) {
    resolved.scenario.origin.axes.emplace_back(setting->key, axis_label(setting->value));
  }
  if (form_position) {
    resolved.form = static_cast<Form>(*form_position);
  }
  if (extensions != nullptr) {
    resolved.extensions = read_extensions(extensions->value, resolved.scenario, diagnostics);
  }
  if (solver_options != nullptr) {
    resolved.solver_options = read_solver_options(solver_options->value, diagnostics);
  }
  diagnostics.throw_if_errors();
  return resolved;
}

}  // namespace relplan

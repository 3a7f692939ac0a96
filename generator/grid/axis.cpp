#include "generator/grid/axis.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <set>

#include "generator/grid/axis_values.hpp"
#include "generator/grid/cell_name.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan {
namespace {

const Source* axis_flag_source() { return source_named("--axis", ""); }

AxisSetting setting_of(const Node& entry, const Node& value, Diagnostics& diagnostics) {
  if (entry.key == "grid" || entry.key.starts_with("grid.")) {
    diagnostics.error(entry.key_where, "an axis cannot change the grid itself");
  }
  // Scenarios get shared, and an option can make a solver write any file.
  if (entry.key == "solver_option" && entry.key_where.source != axis_flag_source()) {
    diagnostics.error(entry.key_where,
                      "a scenario cannot choose a solver's options; give this axis with --axis");
  }
  const bool names_solver = entry.key == "solver" && value.is_scalar();
  return {names_solver ? "solver.name" : entry.key, entry.key_where, value};
}

/// Gives each point of the axis one more key, in step with those that it has.
void add_key(GridAxis& axis, const Node& entry, Diagnostics& diagnostics) {
  const std::vector<Node> values = read_axis_values(entry, diagnostics);
  if (values.empty()) {
    return;
  }
  if (!axis.columns.empty() && values.size() != axis.points.size()) {
    diagnostics.error(entry.key_where, "paired keys need as many values each: {} has {}, {} has {}",
                      in_quotes(axis.columns.front().name), axis.points.size(),
                      in_quotes(entry.key), values.size());
    return;
  }
  axis.points.resize(values.size());
  AxisColumn column{entry.key, true};
  for (std::size_t i = 0; i < values.size(); ++i) {
    axis.points[i].labels.push_back(axis_label(values[i]));
    axis.points[i].settings.push_back(setting_of(entry, values[i], diagnostics));
    column.numeric = column.numeric && values[i].is_scalar() && Decimal::parse(values[i].text);
  }
  // Text stays as typed, even where it looks like a number.
  column.numeric = column.numeric && entry.key != "name" && !entry.key.ends_with(".title");
  axis.columns.push_back(std::move(column));
}

bool has_entries(const Node& node, std::string_view shape, Diagnostics& diagnostics) {
  if (!node.is_map() || node.children().empty()) {
    diagnostics.error(node.key_where, "{} must map {}", in_quotes(node.key), shape);
    return false;
  }
  return true;
}

void add_variants(GridAxis& axis, const Node& variants, Diagnostics& diagnostics) {
  axis.columns.push_back({axis.name, false});
  for (const Node& variant : variants.children()) {
    if (!variant.is_map() && !variant.is_null()) {
      diagnostics.error(variant.where, "the variant {} must map keys to values, or be {{}}",
                        in_quotes(variant.key));
      continue;
    }
    AxisPoint point{{variant.key}, {}};
    for (const Node& entry : variant.children()) {
      point.settings.push_back(setting_of(entry, entry, diagnostics));
    }
    axis.points.push_back(std::move(point));
  }
}

/// Numbers are spelled one way, so that 0.50 and 0.5 are the same cell.
void name_points(GridAxis& axis, Diagnostics& diagnostics) {
  std::set<std::string_view> taken;
  for (AxisPoint& point : axis.points) {
    for (std::size_t i = 0; i < axis.columns.size(); ++i) {
      std::string& label = point.labels[i];
      const auto number = number_of(axis.columns[i], label);
      label = number ? number->to_string() : label;
      point.slug += fmt::format("{}{}-{}", i == 0 ? "" : "+", key_in_name(axis.columns[i].name),
                                number ? label : value_in_name(label));
    }
    if (!taken.insert(point.slug).second) {
      diagnostics.error(point.settings.empty() ? axis.where : point.settings.front().value.where,
                        "the axis {} has {} twice", in_quotes(axis.name),
                        in_quotes(fmt::format("{}", fmt::join(point.labels, ", "))));
    }
  }
}

bool is_group(const Node& entry) {
  return entry.is_map() && std::ranges::none_of(entry.children(), [](const Node& child) {
           return child.key == "from" || child.key == "to" || child.key == "step";
         });
}

void add_group(GridAxis& axis, const Node& entry, Diagnostics& diagnostics) {
  const Node* paired = entry.find("paired");
  const Node* variants = entry.find("variants");
  if (entry.children().size() != 1 || (paired == nullptr && variants == nullptr)) {
    constexpr std::array<std::string_view, 2> keys{"paired", "variants"};
    const bool one_key = entry.children().size() == 1 && !entry.children().front().is_null();
    diagnostics.error(
        entry.key_where,
        "the axis {} must be a list, {{from, to, step}}, {{paired: ...}} or {{variants: ...}}{}",
        in_quotes(axis.name), one_key ? suggestion(entry.children().front().key, keys) : "");
  } else if (variants != nullptr) {
    if (has_entries(*variants, "names to settings", diagnostics)) {
      add_variants(axis, *variants, diagnostics);
    }
  } else if (has_entries(*paired, "keys to their values", diagnostics)) {
    for (const Node& key : paired->children()) {
      add_key(axis, key, diagnostics);
    }
  }
}

}  // namespace

bool GridAxis::repeats() const {
  return std::ranges::all_of(points, [](const AxisPoint& point) {
    return point.settings.size() == 1 && point.settings[0].key == "repeat";
  });
}

std::vector<const AxisSetting*> GridAxis::settings() const {
  std::vector<const AxisSetting*> all;
  for (const AxisPoint& point : points) {
    for (const AxisSetting& setting : point.settings) {
      all.push_back(&setting);
    }
  }
  return all;
}

double count_points(const Node& entry) {
  if (!is_group(entry)) {
    return count_axis_values(entry);
  }
  double count = 1;
  if (const Node* variants = entry.find("variants")) {
    count = std::max(count, static_cast<double>(variants->children().size()));
  }
  if (const Node* paired = entry.find("paired")) {
    for (const Node& key : paired->children()) {
      count = std::max(count, count_axis_values(key));
    }
  }
  return count;
}

GridAxis read_axis(const Node& entry, Diagnostics& diagnostics) {
  GridAxis axis{entry.key, entry.key_where};
  if (is_group(entry)) {
    add_group(axis, entry, diagnostics);
  } else {
    add_key(axis, entry, diagnostics);
  }
  name_points(axis, diagnostics);
  return axis;
}

Node parse_axis_flag(const std::string& text, Diagnostics& diagnostics) {
  const Location where{axis_flag_source()};
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos || equals == 0) {
    fail_at(where, "expected KEY=VALUES, not " + in_quotes(text));
  }
  const std::string values(trimmed(std::string_view(text).substr(equals + 1)));
  const bool bracketed = values.starts_with('[') || values.starts_with('{');
  return parse_yaml(bracketed ? values : "[" + values + "]", where.source, diagnostics)
      .keyed(std::string(trimmed(std::string_view(text).substr(0, equals))), where);
}

std::optional<Decimal> number_of(const AxisColumn& column, const std::string& label) {
  return column.numeric ? Decimal::parse(label) : std::nullopt;
}

}  // namespace relplan

#include <algorithm>

#include "generator/grid/axis_values.hpp"
#include "generator/grid/grid.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

/// The points of one axis that a key of a rule names.
struct Condition {
  std::size_t axis = 0;
  std::vector<bool> matches;
};
using Exclusion = std::vector<Condition>;

std::vector<bool> matching_points(const GridAxis& axis, std::size_t column, const Node& entry,
                                  Diagnostics& diagnostics) {
  std::vector<std::string_view> labels(axis.points.size());
  std::ranges::transform(
      axis.points, labels.begin(),
      [&](const AxisPoint& point) -> std::string_view { return point.labels[column]; });
  std::vector<bool> matches(labels.size());
  for (const Node& value : entry.items()) {
    std::string label = axis_label(value);
    if (const auto number = number_of(axis.columns[column], label)) {
      label = number->to_string();
    }
    bool found = false;
    for (std::size_t i = 0; i < labels.size(); ++i) {
      if (labels[i] == label) {
        matches[i] = found = true;
      }
    }
    // Narrowing an axis for one run must not break the file's exclusions.
    if (!found && axis.where.file() != "--axis") {
      diagnostics.error(value.where, "{} never has the value {}{}", in_quotes(entry.key),
                        in_quotes(label),
                        axis.columns[column].numeric ? "" : suggestion(label, labels));
    }
  }
  return matches;
}

void add_condition(const Grid& grid, const Node& entry, Exclusion& exclusion,
                   Diagnostics& diagnostics) {
  std::vector<std::string_view> names;
  for (std::size_t a = 0; a < grid.axes.size(); ++a) {
    const GridAxis& axis = grid.axes[a];
    for (std::size_t column = 0; column < axis.columns.size(); ++column) {
      if (axis.columns[column].name == entry.key) {
        exclusion.push_back({a, matching_points(axis, column, entry, diagnostics)});
        return;
      }
      names.emplace_back(axis.columns[column].name);
    }
  }
  diagnostics.error(entry.key_where,
                    "no axis varies " + in_quotes(entry.key) + suggestion(entry.key, names));
}

}  // namespace

std::vector<CellIndex> cells_not_excluded(const Grid& grid, std::span<const Node> rules,
                                          Diagnostics& diagnostics) {
  std::vector<Exclusion> exclusions;
  for (const Node& rule : rules) {
    if (!rule.is_map() || rule.children().empty()) {
      diagnostics.error(rule.where, "an exclusion must map axes to the values to leave out");
      continue;
    }
    Exclusion& exclusion = exclusions.emplace_back();
    for (const Node& entry : rule.children()) {
      add_condition(grid, entry, exclusion, diagnostics);
    }
  }
  diagnostics.throw_if_errors();
  std::vector<CellIndex> cells;
  for (CellIndex cell = 0, count = grid.combinations(); cell < count; ++cell) {
    const std::vector<std::size_t> positions = grid.positions(cell);
    const auto holds = [&](const Condition& condition) {
      return condition.matches[positions[condition.axis]];
    };
    if (std::ranges::none_of(exclusions, [&](const Exclusion& exclusion) {
          return std::ranges::all_of(exclusion, holds);
        })) {
      cells.push_back(cell);
    }
  }
  return cells;
}

}  // namespace relplan

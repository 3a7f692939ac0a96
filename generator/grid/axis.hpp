#pragma once

#include <optional>
#include <string>
#include <vector>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/number/decimal.hpp"
#include "generator/yaml/node.hpp"

namespace relplan {

/// A dotted scenario key, or `extends`, `extensions`, `form`, `solver_option` or `repeat`, with
/// its value.
struct AxisSetting {
  std::string key;
  Location key_where;
  Node value;
};

/// One step along an axis.
struct AxisPoint {
  std::vector<std::string> labels;  ///< By column of the axis.
  std::vector<AxisSetting> settings;
  std::string slug{};  ///< Its part of a cell's name.
};

/// What an axis adds to the summary: one column, or one for each paired key.
struct AxisColumn {
  std::string name;
  bool numeric = false;  ///< Every label is a number.
};

struct GridAxis {
  std::string name;
  Location where;
  std::vector<AxisColumn> columns{};
  std::vector<AxisPoint> points{};

  /// Whether its points only number the runs of one cell.
  bool repeats() const;
  /// Those of every point, in order.
  std::vector<const AxisSetting*> settings() const;
};

/// The number of points that an entry of `grid.axes` would have, without making them.
/// A faulty entry counts as one.
double count_points(const Node& entry);

/// Reads an entry of `grid.axes`: values, `{paired: ...}` or `{variants: ...}`.
GridAxis read_axis(const Node& entry, Diagnostics& diagnostics);

/// `KEY=VALUES` of the command line as such an entry. VALUES is YAML, or a list with commas.
Node parse_axis_flag(const std::string& text, Diagnostics& diagnostics);

/// The label as a number, if its column holds numbers.
std::optional<Decimal> number_of(const AxisColumn& column, const std::string& label);

}  // namespace relplan

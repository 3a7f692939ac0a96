#pragma once

#include <string>
#include <vector>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/yaml/node.hpp"

namespace relplan {

/// The values of a list, of a lone scalar, or of `{from, to, step}`. Empty after a fault.
/// `node.key` names them in messages.
std::vector<Node> read_axis_values(const Node& node, Diagnostics& diagnostics);

/// Their number, however large; one after a fault.
double count_axis_values(const Node& node);

/// A value as the summary shows it: a scalar as typed, a list or map on one line.
std::string axis_label(const Node& value);

/// An entry of `grid.axes` with its shorthands spelled out: each glob of `extends` as the files
/// that match it, in byte order, and a lone N of `repeat` as 1 to N. `study` is a place in the
/// grid's own file, which no glob matches.
Node with_shorthands_expanded(const Node& entry, const Location& study, Diagnostics& diagnostics);

}  // namespace relplan

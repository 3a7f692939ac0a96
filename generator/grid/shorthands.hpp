#pragma once

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/yaml/node.hpp"

namespace relplan {

/// An entry of `grid.axes` with its shorthands spelled out: each glob of `extends` as the files
/// that match it, in byte order, and a lone N of `repeat` as 1 to N. `study` is a place in the
/// grid's own file, which no glob matches.
Node with_shorthands_expanded(const Node& entry, const Location& study, Diagnostics& diagnostics);

}  // namespace relplan

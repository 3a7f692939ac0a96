#include "runners/solvers/builtin/decomposition/diagram.hpp"

#include <algorithm>

namespace relplan::glpk {
namespace {

/// By node. The buffer is reused by the next call.
const std::vector<double>& distances_to_end(const Diagram& diagram,
                                            const std::vector<double>& costs) {
  thread_local std::vector<double> buffer;
  buffer.assign(diagram.nodes, infinity);
  buffer.back() = diagram.arcs.empty() ? infinity : 0;
  double* const distance = buffer.data();
  std::for_each(diagram.arcs.rbegin(), diagram.arcs.rend(), [&](const auto& arc) {
    distance[arc.from] = std::min(distance[arc.from], distance[arc.to] + costs[arc.option]);
  });
  return buffer;
}

}  // namespace

double Diagram::shortest_path(const std::vector<double>& costs, Pattern& pattern) const {
  const std::vector<double>& distance = distances_to_end(*this, costs);
  pattern.clear();
  std::uint32_t node = 0;
  for (const Arc& arc : arcs) {
    if (arc.from == node && distance[arc.to] + costs[arc.option] <= distance[node]) {
      pattern.push_back(arc.option);
      node = arc.to;
    }
  }
  return distance.front();
}

Diagram Diagram::within(const std::vector<double>& costs, double gap) const {
  const std::vector<double>& to_end = distances_to_end(*this, costs);
  Diagram kept;
  if (to_end.front() == infinity) {
    return kept;
  }
  const double longest = to_end.front() + gap;
  std::vector<double> from_start(nodes, infinity);
  std::vector<std::uint32_t> renumbered(nodes);
  from_start.front() = 0;
  for (const Arc& arc : arcs) {
    const double distance = from_start[arc.from] + costs[arc.option];
    if (const double length = distance + to_end[arc.to]; length <= longest && length < infinity) {
      if (from_start[arc.to] == infinity) {
        renumbered[arc.to] = kept.nodes++;
      }
      from_start[arc.to] = std::min(from_start[arc.to], distance);
      kept.arcs.push_back({renumbered[arc.from], renumbered[arc.to], arc.option});
    }
  }
  return kept;
}

}  // namespace relplan::glpk

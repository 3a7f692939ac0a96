#include "generator/grid/grid.hpp"

#include <algorithm>

#include "generator/grid/cell_name.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

std::vector<const AxisPoint*> points_of(const Grid& grid, CellIndex cell) {
  const std::vector<std::size_t> positions = grid.positions(cell);
  std::vector<const AxisPoint*> points(positions.size());
  for (std::size_t axis = 0; axis < points.size(); ++axis) {
    points[axis] = &grid.axes[axis].points[positions[axis]];
  }
  return points;
}

}  // namespace

std::size_t Grid::combinations() const {
  std::size_t count = 1;
  for (const GridAxis& axis : axes) {
    count *= axis.points.size();
  }
  return count;
}

std::vector<std::size_t> Grid::positions(CellIndex cell) const {
  std::vector<std::size_t> found(axes.size());
  for (std::size_t axis = axes.size(); axis-- > 0;) {
    found[axis] = cell % axes[axis].points.size();
    cell /= axes[axis].points.size();
  }
  return found;
}

std::vector<AxisColumn> Grid::columns() const {
  std::vector<AxisColumn> all;
  for (const GridAxis& axis : axes) {
    all.insert(all.end(), axis.columns.begin(), axis.columns.end());
  }
  return all;
}

std::vector<std::string> Grid::labels(CellIndex cell) const {
  std::vector<std::string> all;
  for (const AxisPoint* point : points_of(*this, cell)) {
    all.insert(all.end(), point->labels.begin(), point->labels.end());
  }
  return all;
}

std::string Grid::name(CellIndex cell) const {
  std::vector<const AxisPoint*> points = points_of(*this, cell);
  std::ranges::sort(points, {}, &AxisPoint::slug);
  std::string joined;
  for (const AxisPoint* point : points) {
    joined += joined.empty() ? "" : "+";
    joined += point->slug;
  }
  return within_name_limit(std::move(joined));
}

std::string Grid::description(CellIndex cell) const {
  const std::vector<AxisColumn> names = columns();
  const std::vector<std::string> values = labels(cell);
  std::string text;
  for (std::size_t i = 0; i < names.size(); ++i) {
    text += fmt::format("{}{} = {}", i == 0 ? "" : ", ", names[i].name, values[i]);
  }
  return one_line(text);
}

std::vector<const AxisSetting*> Grid::settings(CellIndex cell) const {
  std::vector<const AxisSetting*> all;
  for (const AxisPoint* point : points_of(*this, cell)) {
    for (const AxisSetting& setting : point->settings) {
      all.push_back(&setting);
    }
  }
  std::ranges::stable_sort(all, {}, [](const AxisSetting* setting) { return setting->key.size(); });
  return all;
}

const AxisSetting* Grid::find_setting(std::string_view key) const {
  for (const GridAxis& axis : axes) {
    const std::vector<const AxisSetting*> all = axis.settings();
    if (const auto found = std::ranges::find(all, key, &AxisSetting::key); found != all.end()) {
      return *found;
    }
  }
  return nullptr;
}

}  // namespace relplan

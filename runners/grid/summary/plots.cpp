#include "runners/grid/summary/plots.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "generator/grid/cell_name.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/render/document/figures.hpp"

namespace relplan {
namespace {

constexpr std::size_t max_lines_in_plot = 6;
constexpr std::size_t max_plots = 24;

using AxisList = std::vector<std::size_t>;
/// A position on each axis of an `AxisList`.
using Place = std::vector<std::size_t>;

/// The part that each axis plays.
struct PlotLayout {
  bool lines = false;
  std::size_t x = 0;
  AxisList y{};  ///< Of a heat map: one axis or none. Of lines: those that tell them apart.
  AxisList panels{};
};

Decimal coordinate(const GridAxis& axis, std::size_t position) {
  return number_of(axis.columns.front(), axis.points[position].labels.front()).value_or(position);
}

/// Paired keys lie along their first, if that tells the points apart.
bool is_scale(const GridAxis& axis) {
  std::set<std::string_view> labels;
  for (const AxisPoint& point : axis.points) {
    labels.insert(point.labels.front());
  }
  return axis.columns.front().numeric && labels.size() == axis.points.size();
}

std::string point_label(const GridAxis& axis, std::size_t position) {
  return fmt::format("{}", fmt::join(axis.points[position].labels, " / "));
}

std::size_t widest_tick(const GridAxis& axis) {
  std::size_t width = 0;
  for (std::size_t position = 0; position < axis.points.size(); ++position) {
    width = std::max(width, display_width(point_label(axis, position)));
  }
  return width;
}

std::optional<PlotLayout> choose_layout(const Grid& grid) {
  AxisList varied;
  for (std::size_t axis = 0; axis < grid.axes.size(); ++axis) {
    if (grid.axes[axis].points.size() > 1) {
      varied.push_back(axis);
    }
  }
  if (varied.empty()) {
    return std::nullopt;
  }
  const auto others = std::stable_partition(
      varied.begin(), varied.end(), [&](std::size_t axis) { return is_scale(grid.axes[axis]); });
  PlotLayout layout{others - varied.begin() == 1, varied.front()};
  std::size_t lines = 1;
  for (const std::size_t axis : std::span(varied).subspan(1)) {
    const std::size_t more_lines = lines * grid.axes[axis].points.size();
    if (layout.lines ? more_lines <= max_lines_in_plot : layout.y.empty()) {
      layout.y.push_back(axis);
      lines = more_lines;
    } else {
      layout.panels.push_back(axis);
    }
  }
  // Too many lines for one plot read better as rows of a heat map than as a plot each.
  if (layout.lines && layout.y.empty() && !layout.panels.empty()) {
    layout.lines = false;
    layout.y.push_back(layout.panels.front());
    layout.panels.erase(layout.panels.begin());
  }
  // Long words fit beside a row, but not under a column.
  if (!is_scale(grid.axes[layout.x]) && !layout.y.empty() &&
      widest_tick(grid.axes[layout.x]) > widest_tick(grid.axes[layout.y.front()])) {
    std::swap(layout.x, layout.y.front());
  }
  return layout;
}

std::map<Place, SummaryRows> rows_by_place(const Grid& grid, const SummaryRows& rows,
                                           const AxisList& axes) {
  std::map<Place, SummaryRows> groups;
  for (const SummaryRow* row : rows) {
    const std::vector<std::size_t> positions = grid.positions(row->cell.index);
    Place place;
    for (const std::size_t axis : axes) {
      place.push_back(positions[axis]);
    }
    groups[place].push_back(row);
  }
  return groups;
}

std::string axis_title(const GridAxis& axis) {
  std::string title;
  for (const AxisColumn& column : axis.columns) {
    title += (title.empty() ? "" : " / ") + column.name;
  }
  return title;
}

/// A word can stand alone in a legend; a number needs its key.
std::string place_title(const Grid& grid, const AxisList& axes, const Place& place, bool brief) {
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < axes.size(); ++i) {
    const GridAxis& axis = grid.axes[axes[i]];
    const bool bare = brief && !axis.columns.front().numeric;
    parts.push_back((bare ? "" : axis_title(axis) + " = ") + point_label(axis, place[i]));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

/// The axis's positions, ascending if it is a scale.
std::vector<std::size_t> drawing_order(const GridAxis& axis) {
  std::vector<std::size_t> order(axis.points.size());
  std::iota(order.begin(), order.end(), 0);
  if (is_scale(axis)) {
    std::ranges::sort(order, {}, [&](std::size_t position) { return coordinate(axis, position); });
  }
  return order;
}

/// The objectives of rows that differ only on the axis `x`, in its `drawing_order`.
std::vector<std::optional<double>> along(const Grid& grid, const SummaryRows& rows, std::size_t x,
                                         const std::vector<std::size_t>& order) {
  std::vector<std::optional<double>> by_position(order.size());
  for (const SummaryRow* row : rows) {
    if (const auto objective = row->objective()) {
      by_position[grid.positions(row->cell.index)[x]] = objective->to_double();
    }
  }
  std::vector<std::optional<double>> values(order.size());
  std::ranges::transform(order, values.begin(),
                         [&](std::size_t position) { return by_position[position]; });
  return values;
}

/// `chart` has its titles.
LineChart with_lines(LineChart chart, const Grid& grid, const PlotLayout& layout,
                     const SummaryRows& rows) {
  const GridAxis& x = grid.axes[layout.x];
  const std::vector<std::size_t> order = drawing_order(x);
  for (const auto& [place, line] : rows_by_place(grid, rows, layout.y)) {
    LineChart::Series series{layout.y.empty() ? "Value" : place_title(grid, layout.y, place, true)};
    const std::vector<std::optional<double>> values = along(grid, line, layout.x, order);
    for (std::size_t i = 0; i < order.size(); ++i) {
      series.points.push_back({coordinate(x, order[i]).to_double(), values[i]});
    }
    chart.series.push_back(std::move(series));
  }
  return chart;
}

HeatMap with_tiles(HeatMap map, const Grid& grid, const PlotLayout& layout,
                   const SummaryRows& rows) {
  const GridAxis& x = grid.axes[layout.x];
  const std::vector<std::size_t> order = drawing_order(x);
  for (const std::size_t position : order) {
    map.x_ticks.push_back(point_label(x, position));
  }
  if (layout.y.empty()) {
    map.y_ticks.emplace_back();
    map.values.push_back(along(grid, rows, layout.x, order));
    return map;
  }
  const GridAxis& y = grid.axes[layout.y.front()];
  map.y_label = axis_title(y);
  std::map<Place, SummaryRows> by_y = rows_by_place(grid, rows, layout.y);
  for (const std::size_t position : drawing_order(y)) {
    map.y_ticks.push_back(point_label(y, position));
    map.values.push_back(along(grid, by_y[{position}], layout.x, order));
  }
  return map;
}

GridPlot plot_panel(const Grid& grid, const GridSummary& summary, const PlotLayout& layout,
                    const Place& place, const SummaryRows& rows) {
  std::string file = "plot";
  for (std::size_t i = 0; i < place.size(); ++i) {
    file += "+" + grid.axes[layout.panels[i]].points[place[i]].slug;
  }
  std::string title = "Value with " + place_title(grid, layout.panels, place, false);
  if (place.empty()) {
    title = "Value by " + grid.axes[layout.x].name;
    title += layout.lines || layout.y.empty() ? "" : " and " + grid.axes[layout.y.front()].name;
  }
  std::string caption;
  if (const auto unproved = std::ranges::count_if(rows, &SummaryRow::unproved); unproved > 0) {
    caption = fmt::format("Not proved optimal: {}. ", counted(unproved, "cell"));
    // The file may travel without its caption.
    const auto gap = largest_gap(rows);
    title += fmt::format(" (not all proved{})", gap ? "; gap up to " + percent(*gap) : "");
  }
  if (const auto blank = std::ranges::count(rows, false, &SummaryRow::has_plan); blank > 0) {
    caption += fmt::format("Blank for want of a plan: {}.", counted(blank, "cell"));
  }
  GridPlot plot{within_name_limit(file) + ".svg", {}, std::string(trimmed(caption))};
  const GridAxis& x = grid.axes[layout.x];
  const std::string value = Currency{summary.currency}.title("Value");
  if (layout.lines) {
    plot.chart = with_lines({title, x.columns.front().name, value}, grid, layout, rows);
    return plot;
  }
  HeatMap map{title, axis_title(x), "", value};
  // One colour must mean one value in all panels.
  if (const auto range = summary.objective_range()) {
    map.scale = {range->first.to_double(), range->second.to_double()};
  }
  plot.chart = with_tiles(std::move(map), grid, layout, rows);
  return plot;
}

}  // namespace

GridPlots plot_grid(const Grid& grid, const GridSummary& summary) {
  GridPlots found;
  const std::optional<PlotLayout> layout = choose_layout(grid);
  if (!layout) {
    return found;
  }
  for (const auto& [place, rows] : rows_by_place(grid, summary.all_rows(), layout->panels)) {
    if (std::ranges::none_of(rows, &SummaryRow::has_plan)) {
      continue;
    }
    if (found.plots.size() < max_plots) {
      found.plots.push_back(plot_panel(grid, summary, *layout, place, rows));
    } else {
      ++found.left_out;
    }
  }
  return found;
}

}  // namespace relplan

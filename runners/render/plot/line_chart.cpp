#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "generator/text/text.hpp"
#include "runners/render/document/document.hpp"
#include "runners/render/plot/axis.hpp"
#include "runners/render/plot/canvas.hpp"
#include "runners/render/plot/charts.hpp"
#include "runners/render/plot/label_space.hpp"

namespace relplan {
namespace {

using Points = std::vector<LineChart::Point>;

// Colour, dash and marker each tell series apart. Their cycles differ in length, so that the
// combinations do not repeat soon.
constexpr std::array<std::string_view, 6> series_colours{"#0d6b75", "#b85c00", "#6a4cb5",
                                                         "#b8336a", "#557a1c", "#56616c"};
constexpr std::array<std::string_view, 4> series_dashes{"none", "7 4", "2 4", "10 4 2 4"};
constexpr std::array<std::string_view, 5> series_markers{
    "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0", "m-4-4h8v8h-8z", "m0-5.5l5 9h-10z",
    "m0-5.5l5.5 5.5-5.5 5.5-5.5-5.5z", "m-4-4l8 8m0-8l-8 8"};

std::string series_line(std::size_t series, std::string_view path) {
  return fmt::format(
      R"(<path class="s{}" color="{}" stroke="currentColor" stroke-width="2" fill="none")"
      R"( stroke-linejoin="round" stroke-dasharray="{}" d="{}"/>)"
      "\n",
      series % series_colours.size(), series_colours[series % series_colours.size()],
      series_dashes[series % series_dashes.size()], path);
}

/// All but the first are hollow, so that series that coincide both show.
std::string series_marker(std::size_t series, double x, double y, std::string_view tip) {
  return fmt::format(
      R"(<path class="s{}" color="{}" stroke="currentColor" stroke-width="1.5" fill="currentColor")"
      R"( fill-opacity="{}" d="M{:.1f} {:.1f}{}"><title>{}</title></path>)"
      "\n",
      series % series_colours.size(), series_colours[series % series_colours.size()],
      series == 0 ? 1 : 0, x, y, series_markers[series % series_markers.size()],
      escape_html(one_line(tip)));
}

/// From left to right, with a gap for each value that is not finite.
Points drawable(Points points) {
  std::erase_if(points, [](const auto& point) { return !std::isfinite(point.x); });
  for (LineChart::Point& point : points) {
    if (point.y && !std::isfinite(*point.y)) {
      point.y.reset();
    }
  }
  std::ranges::stable_sort(points, {}, &LineChart::Point::x);
  return points;
}

template <typename Coordinate>
ChartAxis axis_of(const LineChart& chart, Coordinate LineChart::Point::*coordinate, int ticks,
                  bool logarithmic, const std::optional<std::pair<double, double>>& range = {}) {
  std::vector<double> values;
  for (const auto& series : chart.series) {
    for (const auto& point : series.points) {
      values.push_back(std::optional<double>(point.*coordinate).value_or(NAN));
    }
  }
  if (range) {
    // The middle keeps the ticks from being whole numbers only.
    values.insert(values.end(), {range->first, (range->first + range->second) / 2, range->second});
  }
  return logarithmic ? log_axis_over(values) : axis_over(values, ticks);
}

double widest_tick(const ChartAxis& axis) {
  double widest = 0;
  for (const ChartAxis::Tick& tick : axis.ticks) {
    widest = std::max(widest, label_width(tick.label));
  }
  return widest;
}

class LinePlot {
 public:
  LinePlot(const LineChart& chart, ChartSize size)
      : chart_(chart),
        across_(
            axis_of(chart, &LineChart::Point::x, size == ChartSize::narrow ? 4 : 7, chart.log_x)),
        up_(axis_of(chart, &LineChart::Point::y, 5, chart.log_y, chart.y_range)),
        canvas_(chart.title, size, widest_tick(up_), 300),
        space_({canvas_.x(0), canvas_.y(1) - 22, canvas_.width() - canvas_.x(0), 322}) {}

  std::string draw() {
    draw_axes();
    for (std::size_t series = 0; series < chart_.series.size(); ++series) {
      const Points points = drawable(chart_.series[series].points);
      canvas_.add(series_line(series, path_through(points)));
      draw_markers(series, points);
    }
    for (const auto& series : chart_.series) {
      for (const auto& point : drawable(series.points)) {
        draw_label(point);
      }
    }
    return canvas_.finish(draw_legend());
  }

 private:
  double x_of(const LineChart::Point& point) const { return canvas_.x(across_.share(point.x)); }
  double y_of(const LineChart::Point& point) const { return canvas_.y(up_.share(*point.y)); }

  void draw_axes() {
    std::string rules;
    for (const ChartAxis::Tick& tick : up_.ticks) {
      const double share = up_.share(tick.value);
      rules += fmt::format("M{:.1f} {:.1f}H{:.1f}", canvas_.x(0), canvas_.y(share), canvas_.x(1));
      canvas_.y_tick(share, tick.label);
    }
    std::string base =
        fmt::format("M{:.1f} {:.1f}H{:.1f}", canvas_.x(0), canvas_.y(0), canvas_.x(1));
    double free_from = 0;
    for (const ChartAxis::Tick& tick : across_.ticks) {
      const double share = across_.share(tick.value);
      base += fmt::format("M{:.1f} {:.1f}v5", canvas_.x(share), canvas_.y(0));
      if (const double half = label_width(tick.label) / 2;
          canvas_.x(share) - half >= free_from && canvas_.x(share) + half <= canvas_.width() + 4) {
        canvas_.label(canvas_.x(share), canvas_.y(0) + 20, tick.label, "middle");
        free_from = canvas_.x(share) + half;
      }
    }
    canvas_.add(
        fmt::format("<path stroke=\"currentColor\" opacity=\".13\" d=\"{}\"/>\n"
                    "<path stroke=\"currentColor\" opacity=\".5\" d=\"{}\"/>\n",
                    rules, base));
    canvas_.captions(chart_.x_label, chart_.y_label);
  }

  std::string path_through(const Points& points) const {
    std::string path;
    bool drawing = false;
    for (const LineChart::Point& point : points) {
      if (drawing && chart_.steps) {
        path += fmt::format("H{:.1f}", x_of(point));
      }
      if (point.y) {
        path += fmt::format("{}{:.1f} {:.1f}", drawing ? 'L' : 'M', x_of(point), y_of(point));
      }
      drawing = point.y.has_value();
    }
    return path;
  }

  /// A dense series gets a marker only now and then, and where a point stands alone.
  void draw_markers(std::size_t series, const Points& points) {
    constexpr std::size_t most_markers = 40;
    const std::size_t stride = 1 + points.size() / (most_markers + 1);
    const std::string& name = chart_.series[series].name;
    for (std::size_t i = 0; i < points.size(); ++i) {
      const bool alone =
          (i == 0 || !points[i - 1].y) && (i + 1 == points.size() || !points[i + 1].y);
      if (points[i].y && points[i].marked &&
          (alone || i % stride == 0 || !points[i].label.empty())) {
        const std::string tip = fmt::format("{}{}{} at {}", name, name.empty() ? "" : ": ",
                                            chart_number(*points[i].y), chart_number(points[i].x));
        canvas_.add(series_marker(series, x_of(points[i]), y_of(points[i]), tip));
        space_.block({x_of(points[i]) - 4, y_of(points[i]) - 4, 8, 8});
      }
    }
  }

  /// Tries the corners that rising steps leave free first. A label with no room is left out.
  void draw_label(const LineChart::Point& point) {
    if (!point.y || point.label.empty()) {
      return;
    }
    const std::string text = shortened(one_line(point.label), 28);
    const double width = label_width(text);
    for (const auto& [before, down] : {std::pair{true, -19}, {false, -19}, {false, 5}, {true, 5}}) {
      const LabelSpace::Box box{x_of(point) + (before ? -6 - width : 6), y_of(point) + down, width,
                                14};
      if (space_.claim(box)) {
        canvas_.add(R"(<g class="halo" stroke="#fff" stroke-width="3" paint-order="stroke">)");
        canvas_.label(box.left + (before ? width : 0), box.top + 11, text,
                      before ? "end" : "start");
        canvas_.add("</g>");
        return;
      }
    }
  }

  /// Returns its height.
  double draw_legend() {
    if (chart_.series.size() < 2) {
      return 0;
    }
    constexpr double row_height = 22;
    constexpr double sample_width = 36;
    const double left = canvas_.is_narrow() ? 12 : canvas_.x(0);
    double x = left;
    double y = canvas_.legend_top() + 8;
    for (std::size_t series = 0; series < chart_.series.size(); ++series) {
      const std::string name =
          shortened(one_line(chart_.series[series].name), canvas_.is_narrow() ? 40 : 70);
      const double width = sample_width + 8 + label_width(name);
      if (x > left && x + width > canvas_.x(1)) {
        x = left;
        y += row_height;
      }
      canvas_.add(series_line(series, fmt::format("M{:.1f} {:.1f}h{}", x, y, sample_width)));
      canvas_.add(series_marker(series, x + sample_width / 2, y, name));
      canvas_.label(x + sample_width + 8, y + 4, name);
      x += width + 20;
    }
    return y + row_height - canvas_.legend_top();
  }

  const LineChart& chart_;
  ChartAxis across_;
  ChartAxis up_;
  Canvas canvas_;
  LabelSpace space_;
};

}  // namespace

std::string render_svg(const LineChart& chart, ChartSize size) {
  return LinePlot(chart, size).draw();
}

}  // namespace relplan

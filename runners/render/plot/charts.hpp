#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "runners/render/document/document.hpp"

namespace relplan {

// Each chart is one SVG element that works as a file and inline in a page, in dark mode and
// without colour. All strings are plain text.

struct LineChart {
  struct Point {
    double x = 0;
    std::optional<double> y{};  ///< Nothing leaves a gap.
    std::string label{};        ///< Shown beside the point, if not empty.
    bool marked = true;         ///< Off for a point that only ends its line.
  };
  struct Series {
    std::string name;
    std::vector<Point> points{};
  };
  std::string title;
  std::string x_label;
  std::string y_label;
  std::vector<Series> series{};
  bool steps = false;  ///< Hold each value until the next point.
  // Logarithmic scales, whose values must be positive.
  bool log_x = false;
  bool log_y = false;
  std::optional<std::pair<double, double>> y_range{};  ///< Is covered at any rate.
};

struct HeatMap {
  std::string title;
  std::string x_label;
  std::string y_label;
  std::string value_label;
  std::vector<std::string> x_ticks{};
  std::vector<std::string> y_ticks{};
  std::vector<std::vector<std::optional<double>>> values{};  ///< By y, then x.
  /// The least and the most that the colours cover at any rate, so that maps can share a scale.
  std::optional<std::pair<double, double>> scale{};
};

/// A wide chart would be illegible on a phone, so it is laid out again for one.
enum class ChartSize : std::uint8_t { wide, narrow };

std::string render_svg(const LineChart& chart, ChartSize size = ChartSize::wide);
std::string render_svg(const HeatMap& map, ChartSize size = ChartSize::wide);

/// The chart in both sizes, for a page.
template <typename Chart>
Figure figure_of(const Chart& chart, std::string caption) {
  return {render_svg(chart), std::move(caption), render_svg(chart, ChartSize::narrow)};
}

}  // namespace relplan

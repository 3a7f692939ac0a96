#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "runners/render/plot/charts.hpp"

namespace relplan {

/// The frame that all charts share: a title, a plot area and a caption on each axis.
/// Light colours are attributes, which every SVG reader knows; a style sheet replaces them in the
/// dark by class.
class Canvas {
 public:
  /// The plot area leaves room at its left for tick labels of `tick_width`.
  Canvas(std::string_view title, ChartSize size, double tick_width, double plot_height);

  bool is_narrow() const { return size_ == ChartSize::narrow; }
  double width() const { return is_narrow() ? 350 : 720; }

  /// The point at these shares of the plot area, from its lower left corner.
  double x(double share) const {
    return left_ + share * (width() - (is_narrow() ? 20 : 32) - left_);
  }
  double y(double share) const { return top_ + (1 - share) * plot_height_; }

  void add(std::string_view markup) { markup_ += markup; }
  void label(double x, double y, std::string_view text, std::string_view anchor = "start");
  void y_tick(double share, std::string_view text);
  void captions(std::string_view x_caption, std::string_view y_caption);

  /// Where a legend may start.
  double legend_top() const { return y(0) + 64; }
  /// The SVG element, with room for a legend of this height.
  std::string finish(double legend_height) const;

 private:
  std::string title_;
  ChartSize size_;
  std::vector<std::string> title_lines_;
  double left_;
  double top_;
  double plot_height_;
  std::string markup_;
};

/// A value to six significant digits, but with all of its whole part, grouped.
std::string chart_number(double value);

}  // namespace relplan

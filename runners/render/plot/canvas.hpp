#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace relplan {

/// The frame that all charts share: a title, a plot area and a caption on each axis.
/// Light colours are attributes, which every SVG reader knows; a style sheet replaces them in the
/// dark by class.
class Canvas {
 public:
  static constexpr double width = 720;
  enum class Anchor : std::uint8_t { start, middle, end };

  /// The plot area leaves room at its left for tick labels of `tick_width`.
  Canvas(std::string_view title, double tick_width, double plot_height);

  /// The point at these shares of the plot area, from its lower left corner.
  double x(double share) const { return left_ + share * (width - right_margin - left_); }
  double y(double share) const { return top_ + (1 - share) * plot_height_; }

  void add(std::string_view markup) { markup_ += markup; }
  void label(double x, double y, std::string_view text, Anchor anchor = Anchor::start);
  void x_tick(double share, std::string_view text);
  void y_tick(double share, std::string_view text);
  void captions(std::string_view x_caption, std::string_view y_caption);

  /// Where a legend may start.
  double legend_top() const { return y(0) + 64; }
  /// The SVG element, with room for a legend of this height.
  std::string finish(double legend_height) const;

 private:
  static constexpr double right_margin = 32;
  std::string title_;
  double left_;
  double top_;
  double plot_height_;
  std::string markup_;
};

/// A value to six significant digits, but with all of its whole part.
std::string chart_number(double value);

}  // namespace relplan

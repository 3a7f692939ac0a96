#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <tuple>

#include "generator/text/text.hpp"
#include "runners/render/document/document.hpp"
#include "runners/render/plot/canvas.hpp"
#include "runners/render/plot/charts.hpp"
#include "runners/render/plot/label_space.hpp"

namespace relplan {
namespace {

/// One hue that only darkens, so that the order survives in grey.
std::string heat_colour(double heat) {
  constexpr std::array<double, 3> light{232, 245, 244};
  constexpr std::array<double, 3> dark{7, 74, 84};
  std::string colour = "#";
  for (std::size_t part = 0; part < light.size(); ++part) {
    colour += fmt::format("{:02x}", std::lround(std::lerp(light[part], dark[part], heat)));
  }
  return colour;
}

std::string heat_tick(const std::string& tick) { return shortened(one_line(tick), 22); }

double widest_heat_tick(const std::vector<std::string>& ticks) {
  double widest = 0;
  for (const std::string& tick : ticks) {
    widest = std::max(widest, label_width(heat_tick(tick)));
  }
  return widest;
}

class HeatPlot {
 public:
  HeatPlot(const HeatMap& map, ChartSize size)
      : map_(map),
        columns_(std::max<double>(1, map.x_ticks.size())),
        rows_(std::max<double>(1, map.y_ticks.size())),
        canvas_(map.title, size, widest_heat_tick(map.y_ticks),
                std::clamp(36 * rows_, 160.0, 480.0)),
        cell_width_(canvas_.x(1 / columns_) - canvas_.x(0)),
        cell_height_(canvas_.y(0) - canvas_.y(1 / rows_)) {
    std::tie(low_, high_) = map.scale.value_or(std::pair(low_, high_));
    for (std::size_t row = 0; row < map.y_ticks.size(); ++row) {
      for (std::size_t column = 0; column < map.x_ticks.size(); ++column) {
        if (const auto value = value_at(row, column)) {
          low_ = std::min(low_, *value);
          high_ = std::max(high_, *value);
          widest_value_ = std::max(widest_value_, label_width(chart_number(*value)));
        }
      }
    }
  }

  std::string draw() {
    for (std::size_t row = 0; row < map_.y_ticks.size(); ++row) {
      for (std::size_t column = 0; column < map_.x_ticks.size(); ++column) {
        draw_cell(row, column);
      }
    }
    draw_column_ticks();
    const auto row_stride = static_cast<std::size_t>(std::ceil(16 / cell_height_));
    for (std::size_t row = 0; row < map_.y_ticks.size(); row += row_stride) {
      canvas_.y_tick((row + 0.5) / rows_, heat_tick(map_.y_ticks[row]));
    }
    canvas_.captions(map_.x_label, map_.y_label);
    draw_legend();
    return canvas_.finish(canvas_.is_narrow() && has_gaps_ ? 64 : 48);
  }

 private:
  std::optional<double> value_at(std::size_t row, std::size_t column) const {
    if (row >= map_.values.size() || column >= map_.values[row].size()) {
      return std::nullopt;
    }
    const std::optional<double> value = map_.values[row][column];
    return value && std::isfinite(*value) ? value : std::nullopt;
  }

  double heat_of(double value) const {
    return high_ > low_ ? (value - low_) / (high_ - low_) : 0.3;
  }

  void draw_cell(std::size_t row, std::size_t column) {
    const double left = canvas_.x(column / columns_);
    const double top = canvas_.y((row + 1) / rows_);
    const double gap = std::min(cell_width_, cell_height_) > 12 ? 2 : 0;
    const double width = cell_width_ - gap;
    const double height = cell_height_ - gap;
    const std::optional<double> value = value_at(row, column);
    if (!value) {
      canvas_.add(
          fmt::format(R"(<path stroke="currentColor" opacity=".3" fill="none")"
                      R"( d="M{0:.1f} {1:.1f}h{2:.1f}v{3:.1f}h-{2:.1f}zl{2:.1f} {3:.1f}"/>)",
                      left, top, width, height));
      has_gaps_ = true;
      return;
    }
    const std::string tip = fmt::format("{} {}, {} {}: {}", map_.x_label, map_.x_ticks[column],
                                        map_.y_label, map_.y_ticks[row], chart_number(*value));
    canvas_.add(fmt::format(
        R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" fill="{}">)"
        "<title>{}</title></rect>\n",
        left, top, width, height, heat_colour(heat_of(*value)), escape_html(one_line(tip))));
    if (widest_value_ + 2 <= width && height >= 14) {
      canvas_.add(fmt::format(R"(<g fill="{}">)", heat_of(*value) > 0.67 ? "#fff" : "#000"));
      canvas_.label(left + width / 2, top + height / 2 + 4, chart_number(*value), "middle");
      canvas_.add("</g>");
    }
  }

  /// Crowded labels take turns on two lines, and are shortened. Only past that are some left out.
  void draw_column_ticks() {
    constexpr std::size_t fewest_letters = 8;
    const double needed = widest_heat_tick(map_.x_ticks) + 8;
    const auto letters =
        static_cast<std::size_t>(std::max(0.0, 2 * cell_width_ - 8) / label_width("m"));
    const bool staggered = needed > cell_width_ && letters >= fewest_letters;
    const auto stride = staggered ? 1 : static_cast<std::size_t>(std::ceil(needed / cell_width_));
    for (std::size_t column = 0; column < map_.x_ticks.size(); column += stride) {
      const std::string tick = heat_tick(map_.x_ticks[column]);
      canvas_.label(canvas_.x((column + 0.5) / columns_),
                    canvas_.y(0) + (staggered && column % 2 == 1 ? 29 : 15),
                    staggered ? shortened(tick, letters) : tick, "middle");
    }
  }

  void draw_legend() {
    constexpr int swatches = 12;
    const bool narrow = canvas_.is_narrow();
    const double swatch_width = narrow ? 16 : 20;
    const double left = narrow ? 12 : canvas_.x(0);
    const double right = left + swatches * swatch_width;
    const double top = canvas_.legend_top() + 4;
    if (has_gaps_) {
      canvas_.label(low_ <= high_ && !narrow ? right + 12 : left, top + (narrow ? 46 : 28),
                    "A crossed cell has no value.");
    }
    if (low_ > high_) {
      return;
    }
    for (int swatch = 0; swatch < swatches; ++swatch) {
      canvas_.add(
          fmt::format(R"(<rect x="{:.0f}" y="{:.0f}" width="{}" height="12" fill="{}"/>)",
                      left + swatch * swatch_width, top, swatch_width,
                      heat_colour(heat_of(std::lerp(low_, high_, swatch / (swatches - 1.0))))));
    }
    canvas_.label(left, top + 28, chart_number(low_));
    canvas_.label(right, top + 28, chart_number(high_), "end");
    canvas_.label(right + 12, top + 10, shortened(map_.value_label, narrow ? 18 : 34));
  }

  const HeatMap& map_;
  double columns_;
  double rows_;
  Canvas canvas_;
  double cell_width_;
  double cell_height_;
  double low_ = std::numeric_limits<double>::infinity();
  double high_ = -std::numeric_limits<double>::infinity();
  double widest_value_ = 0;
  bool has_gaps_ = false;
};

}  // namespace

std::string render_svg(const HeatMap& map, ChartSize size) { return HeatPlot(map, size).draw(); }

}  // namespace relplan

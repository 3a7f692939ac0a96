#include "runners/render/plot/canvas.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "generator/text/text.hpp"
#include "runners/render/document/document.hpp"

namespace relplan {
namespace {

constexpr std::string_view dark_style =
    "@media screen and (prefers-color-scheme:dark){"
    ".chart{color:#e6e9ec}.chart .paper{fill:#1b2026}.chart .halo{stroke:#1b2026}"
    ".chart .s0{color:#5fc4cc}.chart .s1{color:#f0a35e}.chart .s2{color:#b9a2f2}"
    ".chart .s3{color:#f08fb0}.chart .s4{color:#a4cc6e}.chart .s5{color:#b4bcc6}}";

std::string fitted(std::string_view text, std::size_t columns) {
  return escape_html(shortened(one_line(text), columns));
}

}  // namespace

Canvas::Canvas(std::string_view title, double tick_width, double plot_height)
    : title_(title),
      left_(tick_width + 44),
      top_(title.empty() ? 24 : 56),
      plot_height_(plot_height) {}

void Canvas::label(double x, double y, std::string_view text, Anchor anchor) {
  constexpr std::array<std::string_view, 3> anchors{"start", "middle", "end"};
  add(fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\">{}</text>\n", x, y,
                  anchors[static_cast<std::size_t>(anchor)], escape_html(one_line(text))));
}

void Canvas::x_tick(double share, std::string_view text) {
  label(x(share), y(0) + 20, text, Anchor::middle);
}

void Canvas::y_tick(double share, std::string_view text) {
  label(x(0) - 8, y(share) + 4, text, Anchor::end);
}

void Canvas::captions(std::string_view x_caption, std::string_view y_caption) {
  add(fmt::format(
      R"svg(<g text-anchor="middle" font-weight="600"><text x="{:.1f}" y="{:.1f}">{}</text>
<text transform="translate(22 {:.1f}) rotate(-90)">{}</text></g>
)svg",
      x(0.5), y(0) + 44, fitted(x_caption, 70), y(0.5),
      fitted(y_caption, static_cast<std::size_t>((plot_height_ + 48) / 7.5))));
}

std::string Canvas::finish(double legend_height) const {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" class="chart" role="img" width="{0}" height="{1:.0f}"
 viewBox="0 0 {0} {1:.0f}" font-family="Inter, system-ui, sans-serif" font-size="12"
 color="#1d252c" fill="currentColor">
<title>{2}</title>
<style>{3}</style>
<rect class="paper" width="100%" height="100%" rx="8" fill="#fff"/>
<text x="12" y="28" font-size="15" font-weight="600">{4}</text>
{5}</svg>
)",
      width, legend_top() + legend_height, escape_html(one_line(title_)), dark_style,
      fitted(title_, 78), markup_);
}

std::string chart_number(double value) {
  const bool long_whole_part = std::abs(value) >= 1e5 && std::abs(value) < 1e15;
  return long_whole_part ? fmt::format("{:.0f}", value) : fmt::format("{:.6g}", value + 0.0);
}

}  // namespace relplan

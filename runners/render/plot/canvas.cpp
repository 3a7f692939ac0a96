#include "runners/render/plot/canvas.hpp"

#include <fmt/format.h>

#include <cmath>

#include "generator/text/text.hpp"
#include "runners/render/document/document.hpp"
#include "runners/render/document/figures.hpp"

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

std::vector<std::string> chart_title_lines(std::string_view title, ChartSize size) {
  const std::size_t letters = size == ChartSize::wide ? 78 : 38;
  constexpr std::size_t most_lines = 3;

  std::vector<std::string> lines(1);
  for (const std::string& word : split(one_line(title), ' ')) {
    const bool full =
        !lines.back().empty() && display_width(lines.back()) + display_width(word) >= letters;
    if (full && lines.size() < most_lines) {
      lines.emplace_back();
    }
    lines.back() += (lines.back().empty() ? "" : " ") + word;
  }
  for (std::string& line : lines) {
    line = fitted(line, letters);
  }
  return lines;
}

constexpr double title_line_height = 19;

}  // namespace

Canvas::Canvas(std::string_view title, ChartSize size, double tick_width, double plot_height)
    : title_(title),
      size_(size),
      title_lines_(chart_title_lines(title, size)),
      left_(tick_width + 44),
      top_(title.empty() ? 24 : 37 + title_line_height * static_cast<double>(title_lines_.size())),
      plot_height_(plot_height) {}

void Canvas::label(double x, double y, std::string_view text, std::string_view anchor) {
  add(fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\">{}</text>\n", x, y, anchor,
                  escape_html(one_line(text))));
}

void Canvas::y_tick(double share, std::string_view text) {
  label(x(0) - 8, y(share) + 4, text, "end");
}

void Canvas::captions(std::string_view x_caption, std::string_view y_caption) {
  add(fmt::format(
      R"svg(<g text-anchor="middle" font-weight="600"><text x="{:.1f}" y="{:.1f}">{}</text>
<text transform="translate(22 {:.1f}) rotate(-90)">{}</text></g>
)svg",
      is_narrow() ? width() / 2 : x(0.5), y(0) + 44, fitted(x_caption, is_narrow() ? 44 : 70),
      y(0.5), fitted(y_caption, static_cast<std::size_t>((plot_height_ + 48) / 7.5))));
}

std::string Canvas::finish(double legend_height) const {
  std::string heading;
  for (std::size_t line = 0; line < title_lines_.size(); ++line) {
    heading +=
        fmt::format("<text x=\"12\" y=\"{}\" font-size=\"15\" font-weight=\"600\">{}</text>\n",
                    28 + title_line_height * static_cast<double>(line), title_lines_[line]);
  }
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" class="chart" role="img" width="{0}" height="{1:.0f}"
 viewBox="0 0 {0} {1:.0f}" font-family="Inter, system-ui, sans-serif" font-size="12"
 color="#1d252c" fill="currentColor">
<title>{2}</title>
<style>{3}</style>
<rect class="paper" width="100%" height="100%" rx="8" fill="#fff"/>
{4}{5}</svg>
)",
      width(), legend_top() + legend_height, escape_html(one_line(title_)), dark_style, heading,
      markup_);
}

std::string chart_number(double value) {
  const bool long_whole_part = std::abs(value) >= 1e5 && std::abs(value) < 1e15;
  return grouped(long_whole_part ? fmt::format("{:.0f}", value)
                                 : fmt::format("{:.6g}", value + 0.0));
}

}  // namespace relplan

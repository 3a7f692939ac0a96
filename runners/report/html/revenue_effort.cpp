#include <algorithm>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/render/plot/axis.hpp"
#include "runners/render/plot/label_space.hpp"
#include "runners/report/html/sections.hpp"

namespace relplan::reporting {
namespace {

// The picture stretches with the page, so places are shares. Labels are fitted to this size, and
// a narrower page hides them.
constexpr double scatter_width = 800;
constexpr double scatter_height = 320;

struct Dot {
  RequirementIndex index = 0;
  double x = 0;  ///< In pixels from the left.
  double y = 0;  ///< In pixels from the top.
};

TemplateData scatter_ticks(const ChartAxis& axis, bool from_top) {
  return list_of(axis.ticks, [&](const ChartAxis::Tick& tick) -> TemplateData {
    const double share = axis.share(tick.value);
    return {{"at", css_share(from_top ? 1 - share : share, 1)}, {"label", tick.label}};
  });
}

/// Names the dots of highest revenue that have room beside them.
TemplateData scatter_labels(const Scenario& scenario, std::vector<Dot> dots) {
  constexpr std::size_t most_tried = 24;
  LabelSpace space({0, -10, scatter_width, scatter_height + 10});
  for (const Dot& dot : dots) {
    space.block({dot.x - 5, dot.y - 5, 10, 10});
  }
  std::ranges::stable_sort(dots, {}, &Dot::y);
  dots.resize(std::min(dots.size(), most_tried));
  TemplateData::List labels;
  for (const Dot& dot : dots) {
    const std::string text = shortened(one_line(title_of(scenario.requirements[dot.index])), 26);
    const double width = label_width(text);
    const bool after = space.claim({dot.x + 9, dot.y - 7, width, 14});
    if (after || space.claim({dot.x - 9 - width, dot.y - 7, width, 14})) {
      labels.push_back({{"x", css_share(dot.x, scatter_width)},
                        {"y", css_share(dot.y, scatter_height)},
                        {"after", after},
                        {"text", text}});
    }
  }
  return labels;
}

/// The dots of the selected requirements, or of the others.
TemplateData scatter_dots(const Reported& report, std::vector<Dot> dots, bool selected) {
  std::erase_if(dots,
                [&](const Dot& dot) { return report.plan().selected[dot.index] != selected; });
  const std::size_t count = dots.size();
  return {count, [&report, dots = std::move(dots)](std::size_t k) -> TemplateData {
            const RequirementRow row(report, dots[k].index);
            return {{"x", css_share(dots[k].x, scatter_width)},
                    {"y", css_share(dots[k].y, scatter_height)},
                    {"tip", phrase("{}: revenue {}, effort {}", title_of(row.requirement),
                                   money(report.scenario, row.revenue), quantity(row.days))}};
          }};
}

int dot_radius(std::size_t count) {
  if (count <= 120) {
    return 5;
  }
  return count <= 1000 ? 3 : 2;
}

}  // namespace

std::string css_share(double part, double whole) {
  return fmt::format("{:.1f}%", whole > 0 && part > 0 ? std::min(part / whole, 1.0) * 100 : 0.0);
}

TemplateData revenue_section(const Reported& report) {
  const auto& requirements = report.scenario.requirements;
  if (requirements.size() < 2 ||
      std::ranges::all_of(requirements, &Decimal::is_zero, &Requirement::revenue)) {
    return false;
  }
  // Both axes include zero.
  std::vector<double> efforts(requirements.size() + 1);
  std::vector<double> revenues(requirements.size() + 1);
  for (RequirementIndex index = 0; index < requirements.size(); ++index) {
    const RequirementRow row(report, index);
    efforts[index] = row.days.to_double();
    revenues[index] = row.revenue.to_double();
  }
  const ChartAxis across = axis_over(efforts, 5);
  const ChartAxis up = axis_over(revenues, 5);

  std::vector<Dot> dots;
  for (RequirementIndex index = 0; index < requirements.size(); ++index) {
    dots.push_back({index, across.share(efforts[index]) * scatter_width,
                    (1 - up.share(revenues[index])) * scatter_height});
  }
  std::size_t widest_label = 0;
  for (const ChartAxis::Tick& tick : up.ticks) {
    widest_label = std::max(widest_label, tick.label.size());
  }
  return {{"x_ticks", scatter_ticks(across, false)},
          {"y_ticks", scatter_ticks(up, true)},
          {"y_tick_letters", widest_label},
          {"radius", dot_radius(dots.size())},
          {"chosen", scatter_dots(report, dots, true)},
          {"others", scatter_dots(report, dots, false)},
          {"labels", scatter_labels(report.scenario, std::move(dots))}};
}

}  // namespace relplan::reporting

#include <algorithm>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/render/plot/axis.hpp"
#include "runners/render/plot/label_space.hpp"
#include "runners/report/html/sections.hpp"

namespace relplan::html {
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

Json scatter_ticks(const ChartAxis& axis, bool from_top) {
  Json ticks = Json::array();
  for (const ChartAxis::Tick& tick : axis.ticks) {
    const double share = axis.share(tick.value);
    ticks.push_back({{"at", css_share(from_top ? 1 - share : share, 1)}, {"label", tick.label}});
  }
  return ticks;
}

/// Names the dots of highest revenue that have room beside them.
Json scatter_labels(const Scenario& scenario, std::vector<Dot> dots) {
  constexpr std::size_t most_tried = 24;
  LabelSpace space({0, -10, scatter_width, scatter_height + 10});
  for (const Dot& dot : dots) {
    space.block({dot.x - 5, dot.y - 5, 10, 10});
  }
  std::stable_sort(dots.begin(), dots.end(),
                   [](const Dot& left, const Dot& right) { return left.y < right.y; });
  dots.resize(std::min(dots.size(), most_tried));
  Json labels = Json::array();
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

int dot_radius(std::size_t count) {
  if (count <= 120) {
    return 5;
  }
  return count <= 1000 ? 3 : 2;
}

}  // namespace

Json revenue_section(const Scenario& scenario, const Result& result) {
  const auto& requirements = scenario.requirements;
  const auto earns = [](const Requirement& requirement) { return !requirement.revenue.is_zero(); };
  if (!result.plan || requirements.size() < 2 ||
      std::none_of(requirements.begin(), requirements.end(), earns)) {
    return nullptr;
  }
  // Both axes include zero.
  std::vector<double> efforts(requirements.size() + 1);
  std::vector<double> revenues(requirements.size() + 1);
  for (RequirementIndex index = 0; index < requirements.size(); ++index) {
    efforts[index] = total_days(requirements[index].effort).to_double();
    revenues[index] = planned_revenue(scenario, result, index).to_double();
  }
  const ChartAxis across = axis_over(efforts, 5);
  const ChartAxis up = axis_over(revenues, 5);

  std::vector<Dot> dots;
  Json chosen = Json::array();
  Json others = Json::array();
  for (RequirementIndex index = 0; index < requirements.size(); ++index) {
    const Requirement& requirement = requirements[index];
    const Dot& dot = dots.emplace_back(Dot{index, across.share(efforts[index]) * scatter_width,
                                           (1 - up.share(revenues[index])) * scatter_height});
    (result.plan->selected[index] ? chosen : others)
        .push_back({{"x", css_share(dot.x, scatter_width)},
                    {"y", css_share(dot.y, scatter_height)},
                    {"tip", fmt::format("{}: revenue {}, effort {}", title_of(requirement),
                                        money(scenario, planned_revenue(scenario, result, index)),
                                        quantity(total_days(requirement.effort)))}});
  }
  std::size_t widest_label = 0;
  for (const ChartAxis::Tick& tick : up.ticks) {
    widest_label = std::max(widest_label, tick.label.size());
  }
  return {{"x_ticks", scatter_ticks(across, false)},
          {"y_ticks", scatter_ticks(up, true)},
          {"y_tick_letters", widest_label},
          {"radius", dot_radius(dots.size())},
          {"chosen", std::move(chosen)},
          {"others", std::move(others)},
          {"labels", scatter_labels(scenario, std::move(dots))}};
}

}  // namespace relplan::html

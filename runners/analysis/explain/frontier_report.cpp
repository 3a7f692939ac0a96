#include <algorithm>
#include <utility>

#include "generator/text/format.hpp"
#include "runners/analysis/explain/frontier.hpp"
#include "runners/analysis/explain/wording.hpp"
#include "runners/plan/selection_change.hpp"
#include "runners/render/plot/charts.hpp"

namespace relplan {
namespace {

bool is_proved_throughout(const Frontier& frontier) {
  return std::all_of(frontier.begin(), frontier.end(), [](const Stretch& stretch) {
    return stretch.status == Status::optimal || stretch.status == Status::infeasible;
  });
}

bool holds_present(const FrontierAxis& axis, const Stretch& stretch) {
  return stretch.from <= axis.present() && axis.present() <= stretch.to;
}

/// From the stretch before. A stretch after one with no plan has all its selection enter.
SelectionChange change_at(const Frontier& frontier, std::size_t index) {
  if (!frontier[index].plan) {
    return {};
  }
  const Selection& selected = frontier[index].plan->selected;
  if (index == 0 || !frontier[index - 1].plan) {
    return {selected.members()};
  }
  return SelectionChange::between(frontier[index - 1].plan->selected, selected);
}

std::string change_text_at(const Scenario& scenario, const Frontier& frontier, std::size_t index) {
  const std::string text = change_at(frontier, index).text(scenario);
  const bool gains = index > 0 && frontier[index - 1].plan &&
                     frontier[index - 1].objective.at_least < frontier[index].objective.at_least;
  return text.empty() && gains ? "the same, at less cost" : text;
}

LineChart::Series frontier_series(std::string name, const Frontier& frontier,
                                  std::optional<Decimal> Estimate::*end) {
  LineChart::Series series{std::move(name)};
  const auto add = [&](Decimal x, const Stretch& stretch) {
    const std::optional<Decimal>& y = stretch.objective.*end;
    series.points.push_back({x.to_double(), y ? std::optional(y->to_double()) : std::nullopt});
  };
  for (const Stretch& stretch : frontier) {
    add(stretch.from, stretch);
  }
  if (frontier.back().to > frontier.back().from) {
    add(frontier.back().to, frontier.back());
  }
  return series;
}

void label_present(const FrontierAxis& axis, const Frontier& frontier, LineChart::Series& series) {
  const double present = axis.present().to_double();
  if (axis.present() < frontier.front().from || axis.present() > frontier.back().to) {
    return;
  }
  auto& points = series.points;
  auto at = std::partition_point(points.begin(), points.end(),
                                 [&](const LineChart::Point& point) { return point.x < present; });
  if (at == points.end() || at->x > present) {
    at = points.insert(at, {present, std::prev(at)->y});
  }
  at->label = "now";
}

}  // namespace

Json frontier_json(const Scenario& scenario, const FrontierAxis& axis, const Frontier& frontier) {
  Json points = Json::array();
  for (std::size_t index = 0; index < frontier.size(); ++index) {
    const Stretch& stretch = frontier[index];
    Json point{
        {"from", stretch.from},
        {"to", stretch.to},
        {"status", name_of(stretch.status)},
        {"objective", stretch.status == Status::infeasible ? Json() : stretch.objective.json()},
        {"selected",
         stretch.plan ? Json(ids_of(scenario, stretch.plan->selected.members())) : Json()}};
    change_at(frontier, index).add_to(point, scenario);
    points.push_back(std::move(point));
  }
  return {{"format", 1},
          {"over", axis.kind() == AxisRequest::Kind::period ? "period" : "capacity"},
          {"team", axis.team() ? Json(scenario.teams[*axis.team()].id) : Json()},
          {"present", axis.present()},
          {"step", axis.step()},
          {"exact", is_proved_throughout(frontier)},
          {"points", std::move(points)}};
}

std::string frontier_svg(const FrontierAxis& axis, const Frontier& frontier) {
  LineChart chart{.title = "Value of the best plan",
                  .x_label = axis.label(),
                  .y_label = "Value",
                  .steps = true};
  const bool exact = is_proved_throughout(frontier);
  chart.series.push_back(
      frontier_series(exact ? "Optimum" : "Best found", frontier, &Estimate::at_least));
  label_present(axis, frontier, chart.series.front());
  if (!exact) {
    chart.series.push_back(frontier_series("Upper bound", frontier, &Estimate::at_most));
  }
  return render_svg(chart);
}

Document frontier_document(const Scenario& scenario, const FrontierAxis& axis,
                           const Frontier& frontier) {
  Table table{{{"From", Table::Content::number},
               {"To", Table::Content::number},
               {"Value", Table::Content::number},
               {"Now"},
               {"Change in selection", Table::Content::prose}}};
  for (std::size_t index = 0; index < frontier.size(); ++index) {
    const Stretch& stretch = frontier[index];
    table.rows.push_back(
        {stretch.from.to_string(), stretch.to.to_string(),
         stretch.status == Status::infeasible ? "no plan" : stretch.objective.text(),
         holds_present(axis, stretch) ? axis.present().to_string() : "",
         change_text_at(scenario, frontier, index)});
  }
  remove_blank_columns(table);

  Document document;
  document.add(Heading{"Where the best plan changes"});
  document.add(Paragraph{fmt::format("{} from {} to {}, in steps of {}. {}", axis.label(),
                                     frontier.front().from, frontier.back().to, axis.step(),
                                     is_proved_throughout(frontier)
                                         ? "Each row is proved for every step that it spans."
                                         : range_note)});
  document.add(Figure{frontier_svg(axis, frontier), "The value of the best plan at each step."});
  document.add(std::move(table));
  return document;
}

}  // namespace relplan

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <set>
#include <utility>
#include <vector>

#include "generator/text/text.hpp"
#include "runners/analysis/frontier/frontier.hpp"
#include "runners/analysis/inquiry/wording.hpp"
#include "runners/analysis/inquiry/writeup.hpp"
#include "runners/plan/change/plan_change.hpp"
#include "runners/render/document/text.hpp"
#include "runners/render/plot/charts.hpp"

namespace relplan {
namespace {

/// Of the best plan found, which the stretch must have.
Decimal value_found(const Stretch& stretch) { return stretch.objective.at_least.value_or(0); }

std::size_t first_with_plan(const Frontier& frontier) {
  const auto has_plan = [](const Stretch& stretch) { return stretch.plan.has_value(); };
  return std::ranges::find_if(frontier, has_plan) - frontier.begin();
}

/// How far the stretch lies from the straight line between the two others.
double bend_at(const Stretch& before, const Stretch& here, const Stretch& after) {
  if (!before.plan) {
    return 0;
  }
  const double along =
      (here.from - before.from).to_double() / (after.from - before.from).to_double();
  return std::abs(value_found(here).to_double() - std::lerp(value_found(before).to_double(),
                                                            value_found(after).to_double(), along));
}

Text gain_and_loss(const Scenario& scenario, const FrontierAxis& axis, const Frontier& frontier,
                   const Stretch& now) {
  const std::string unit = axis.kind() == AxisRequest::Kind::period ? "day" : "person-day";
  const std::string where =
      (axis.team() && scenario.teams.size() > 1 ? " for " + scenario.teams[*axis.team()].id : "") +
      scenario.releases[axis.release()].named(" in ");
  const auto step_up = [&](const Stretch& lower, const Stretch& higher) {
    const ProvedRange gain = (higher.objective - lower.objective).non_negative();
    return gain.at_most == Decimal(0) ? "nothing" : range_text(scenario, gain);
  };
  std::vector<Text> clauses;
  if (const Decimal more = frontier.back().to - axis.present(); more > 0) {
    clauses.push_back(phrase("{}{} would add {}", days_text(more, "more " + unit), where,
                             step_up(now, frontier.back())));
  }
  const Stretch& first = frontier.front();
  if (const Decimal fewer = axis.present() - first.from;
      fewer > 0 && first.status != Status::no_solution) {
    clauses.push_back(phrase(
        "{} would {}",
        clauses.empty() ? days_text(fewer, "fewer " + unit) + where : quantity(fewer) + " fewer",
        first.plan ? "cost " + step_up(first, now) : "leave no plan"));
  }
  return join(clauses, "; ");
}

bool is_proved_throughout(const Frontier& frontier) {
  return std::ranges::all_of(frontier, [](const Stretch& stretch) {
    return stretch.status == Status::optimal || stretch.status == Status::infeasible;
  });
}

/// The stretch that holds the present value of the axis, or nullptr.
const Stretch* present_stretch(const FrontierAxis& axis, const Frontier& frontier) {
  const auto found = std::ranges::find_if(frontier, [&](const Stretch& stretch) {
    return stretch.from <= axis.present() && axis.present() <= stretch.to;
  });
  return found != frontier.end() ? &*found : nullptr;
}

/// At most `most` stretches, in order: both ends, the first with a plan, the present one with its
/// neighbours, and then those at which the curve bends most. `most` is at least 6.
Frontier key_points(const FrontierAxis& axis, const Frontier& frontier, std::size_t most) {
  const std::size_t last = frontier.size() - 1;
  std::set<std::size_t> kept{0, last, std::min(first_with_plan(frontier), last)};
  if (const Stretch* now = present_stretch(axis, frontier)) {
    const auto at = static_cast<std::size_t>(now - frontier.data());
    kept.insert({at - std::min<std::size_t>(at, 1), at, std::min(at + 1, last)});
  }
  // As Ramer, Douglas and Peucker simplify a line.
  while (kept.size() < std::min(most, frontier.size())) {
    std::pair<double, std::size_t> sharpest{-1, 0};
    for (auto left = kept.begin(); std::next(left) != kept.end(); ++left) {
      const std::size_t right = *std::next(left);
      for (std::size_t k = *left + 1; k < right; ++k) {
        sharpest = std::max(sharpest, {bend_at(frontier[*left], frontier[k], frontier[right]), k});
      }
    }
    kept.insert(sharpest.second);
  }
  Frontier points;
  points.reserve(kept.size());
  for (const std::size_t k : kept) {
    points.push_back(frontier[k]);
  }
  return points;
}

/// "10 more days would add 10; 10 fewer would cost 15."
Text frontier_answer(const Scenario& scenario, const FrontierAxis& axis, const Frontier& frontier) {
  const Stretch& last = frontier.back();
  if (!last.plan) {
    return phrase("{} up to {}.",
                  last.status == Status::infeasible ? "There is no plan" : "No plan was found",
                  quantity(last.to));
  }
  if (const Stretch* now = present_stretch(axis, frontier); now != nullptr && now->plan) {
    if (Text text = gain_and_loss(scenario, axis, frontier, *now); !text.empty()) {
      return text + ".";
    }
  }
  const Stretch& first = frontier[first_with_plan(frontier)];
  return phrase("{} {}, with a value of {}; at {} it is {}{}",
                &first == frontier.data() ? "The range begins at" : "Plans begin at",
                quantity(first.from), money(scenario, value_found(first)), quantity(last.to),
                money(scenario, value_found(last)),
                is_proved_throughout(frontier) ? "." : ", in the best plans found.");
}

/// The curve in block characters, between the values at its ends. Empty if it is flat.
Text frontier_sketch(const Scenario& scenario, const Frontier& frontier) {
  constexpr std::array<std::string_view, 8> blocks{"▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
  constexpr int width = 40;
  if (!frontier.back().plan) {
    return "";
  }
  auto stretch = frontier.begin() + static_cast<std::ptrdiff_t>(first_with_plan(frontier));
  const Stretch& first = *stretch;
  const double rise = (value_found(frontier.back()) - value_found(first)).to_double();
  if (rise <= 0) {
    return "";
  }
  std::string curve;
  for (int column = 0; column <= width; ++column) {
    const double x = std::lerp(first.from.to_double(), frontier.back().to.to_double(),
                               static_cast<double>(column) / width);
    while (std::next(stretch) != frontier.end() && std::next(stretch)->from.to_double() <= x) {
      ++stretch;
    }
    curve +=
        blocks.at(std::lround(7 * (value_found(*stretch) - value_found(first)).to_double() / rise));
  }
  return phrase("{} at {} {} {} at {}", money_cell(scenario, value_found(first)),
                quantity(first.from), curve, money_cell(scenario, value_found(frontier.back())),
                quantity(frontier.back().to));
}

/// From the stretch before, or else from the empty plan. A release whose length varies has no one
/// date to shift, so the rows give its dates instead.
PlanChange change_at(const Scenario& scenario, const FrontierAxis& axis, const Frontier& frontier,
                     std::size_t index) {
  if (!frontier[index].plan) {
    return {};
  }
  const bool first = index == 0 || !frontier[index - 1].plan;
  PlanChange change = PlanChange::between(
      scenario, first ? Plan::empty(scenario) : *frontier[index - 1].plan, *frontier[index].plan);
  for (PlanChange::InRelease& release : change.releases) {
    if (axis.kind() == AxisRequest::Kind::period && release.release == axis.release()) {
      release.date = {};
    }
  }
  return change;
}

/// The release date at the start of a stretch along a period with a calendar.
std::optional<Date> first_release_date(const FrontierAxis& axis, const Stretch& stretch) {
  return stretch.plan ? axis.date_at(stretch.from, stretch.plan->releases[axis.release()].delay())
                      : std::nullopt;
}

/// "60", or "2027-03-31 (60)".
Text axis_value_text(const FrontierAxis& axis, Decimal value) {
  const auto date = axis.date_at(value);
  return date ? phrase("{} ({})", date_text(*date), quantity(value)) : quantity(value);
}

Json selected_by_release(const Scenario& scenario, const Plan& plan) {
  Json releases = Json::array();
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    releases.push_back({{"id", scenario.releases[t].id},
                        {"selected", ids_of(scenario, plan.selected.members(t, t))}});
  }
  return releases;
}

Text change_text_at(const Scenario& scenario, const Frontier& frontier, std::size_t index,
                    const PlanChange& change, std::size_t most) {
  if ((index == 0 || !frontier[index - 1].plan) && change.enters.size() > most) {
    return counted(change.enters.size(), "requirement");
  }
  const Text text = change_cell(scenario, change, most);
  const bool gains = index > 0 && frontier[index - 1].plan &&
                     frontier[index - 1].objective.at_least < frontier[index].objective.at_least;
  return text.empty() && gains ? "the same, at less cost" : text;
}

LineChart::Series frontier_series(std::string name, const Frontier& frontier,
                                  std::optional<Decimal> ProvedRange::*end) {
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

void label_present(const FrontierAxis& axis, std::vector<LineChart::Point>& points) {
  const double present = axis.present().to_double();
  auto at = std::partition_point(points.begin(), points.end(),
                                 [&](const LineChart::Point& point) { return point.x < present; });
  if (at == points.end() || at->x > present) {
    at = points.insert(at, {present, std::prev(at)->y});
  }
  const auto date = axis.date_at(axis.present());
  at->label = date ? "now, " + date_text(*date) : "now";
}

LineChart frontier_chart(const FrontierAxis& axis, const Frontier& frontier) {
  LineChart chart{.title = "Value of the best plan",
                  .x_label = axis.label(),
                  .y_label = Currency{axis.currency()}.title("Value"),
                  .steps = !axis.is_outline()};
  const bool exact = is_proved_throughout(frontier);
  chart.series.push_back(
      frontier_series(exact ? "Optimum" : "Best found", frontier, &ProvedRange::at_least));
  if (frontier.front().from <= axis.present() && axis.present() <= frontier.back().to) {
    label_present(axis, chart.series.front().points);
  }
  if (!exact) {
    chart.series.push_back(frontier_series("Upper bound", frontier, &ProvedRange::at_most));
  }
  return chart;
}

Table frontier_table(const Scenario& scenario, const FrontierAxis& axis, const Frontier& frontier,
                     std::size_t most_changes) {
  const bool points =
      std::ranges::all_of(frontier, [](const Stretch& one) { return one.from == one.to; });
  ChangeTable table(scenario, {number_column(points ? "At" : "From"),
                               number_column("To"),
                               number_column(money_title(scenario, "Value")),
                               {"Now"},
                               {"Ships from"},
                               prose_column("Change in selection")});
  const Stretch* now = present_stretch(axis, frontier);
  for (std::size_t index = 0; index < frontier.size(); ++index) {
    const Stretch& stretch = frontier[index];
    const auto ships = first_release_date(axis, stretch);
    const PlanChange change = change_at(scenario, axis, frontier, index);
    table.add(
        {axis_value_text(axis, stretch.from), points ? "" : axis_value_text(axis, stretch.to),
         stretch.status == Status::infeasible ? "no plan" : range_cell(scenario, stretch.objective),
         &stretch == now ? quantity(axis.present()) : "",
         ships && ships != axis.date_at(stretch.from) ? date_text(*ships) : "",
         change_text_at(scenario, frontier, index, change, most_changes)},
        change);
  }
  return table.finish();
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
    change_at(scenario, axis, frontier, index).add_to(point, scenario);
    add_roadmap_keys(
        point, scenario,
        {{"releases", stretch.plan ? selected_by_release(scenario, *stretch.plan) : Json()}});
    if (const auto from = axis.date_at(stretch.from)) {
      const auto release_date = first_release_date(axis, stretch);
      point["from_date"] = date_text(*from);
      point["to_date"] = date_text(*axis.date_at(stretch.to));
      point["release_date"] = release_date ? Json(date_text(*release_date)) : Json();
    }
    points.push_back(std::move(point));
  }
  return {{"format", 1},
          {"over", axis.kind() == AxisRequest::Kind::period ? "period" : "capacity"},
          {"team", axis.team() ? Json(scenario.teams[*axis.team()].id) : Json()},
          {"release", text_or_null(scenario.releases[axis.release()].id)},
          {"assumptions", axis.assumptions()},
          {"present", axis.present()},
          {"step", axis.step()},
          {"exact", is_proved_throughout(frontier)},
          {"points", std::move(points)}};
}

std::string frontier_svg(const FrontierAxis& axis, const Frontier& frontier) {
  return render_svg(frontier_chart(axis, frontier));
}

Document frontier_document(const Scenario& scenario, const FrontierAxis& axis,
                           const Frontier& frontier, bool lists_all) {
  constexpr std::size_t most_rows = 12;
  constexpr std::size_t key_rows = 9;
  const bool whole = lists_all || frontier.size() <= most_rows;
  Writeup document({"Where the best plan changes"}, frontier_answer(scenario, axis, frontier));
  Figure curve =
      figure_of(frontier_chart(axis, frontier), "The value of the best plan at each step.");
  curve.sketch = whole ? "" : frontier_sketch(scenario, frontier);
  document.add(std::move(curve));
  document.say(
      "{} from {} to {}, in steps of {}. {}{}", axis.label(), quantity(frontier.front().from),
      quantity(frontier.back().to), axis.step(),
      axis.date_at(axis.present()) ? "Dates are its last day, before any extra days. " : "",
      is_proved_throughout(frontier) ? "Each row is proved for every step that it spans."
                                     : range_note);
  document.add(whole ? frontier_table(scenario, axis, frontier, 8)
                     : frontier_table(scenario, axis, key_points(axis, frontier, key_rows), 3));
  if (!whole || axis.is_outline()) {
    const Text rows = phrase(
        "These are {} of {} rows: the ends, those around the present value, "
        "and where the curve bends most. Each change is from the row above. ",
        key_rows, frontier.size());
    document.say("{}--all finds and lists every change.", whole ? "" : rows);
  }
  const std::vector<std::string> assumptions = axis.assumptions();
  document.list("", {assumptions.begin(), assumptions.end()});
  document.explain_decision_columns();
  return document;
}

}  // namespace relplan

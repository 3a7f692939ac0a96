#include "runners/analysis/frontier/frontier_summary.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <set>

#include "runners/analysis/inquiry/wording.hpp"

namespace relplan {
namespace {

/// Of the best plan found, which the stretch must have.
Decimal value_found(const Stretch& stretch) { return stretch.objective.at_least.value_or(0); }

std::size_t first_with_plan(const Frontier& frontier) {
  return std::ranges::find_if(frontier,
                              [](const Stretch& stretch) { return stretch.plan.has_value(); }) -
         frontier.begin();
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

}  // namespace

bool is_proved_throughout(const Frontier& frontier) {
  return std::ranges::all_of(frontier, [](const Stretch& stretch) {
    return stretch.status == Status::optimal || stretch.status == Status::infeasible;
  });
}

const Stretch* present_stretch(const FrontierAxis& axis, const Frontier& frontier) {
  const auto found = std::ranges::find_if(frontier, [&](const Stretch& stretch) {
    return stretch.from <= axis.present() && axis.present() <= stretch.to;
  });
  return found != frontier.end() ? &*found : nullptr;
}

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

Text frontier_answer(const Scenario& scenario, const FrontierAxis& axis, const Frontier& frontier) {
  const Stretch& last = frontier.back();
  if (!last.plan) {
    return phrase("{} up to {}.",
                  last.status == Status::infeasible ? "There is no plan" : "No plan was found",
                  quantity(last.to));
  }
  const std::string_view ending =
      is_proved_throughout(frontier) ? "." : ", in the best plans found.";
  if (const Stretch* now = present_stretch(axis, frontier); now != nullptr && now->plan) {
    if (Text text = gain_and_loss(scenario, axis, frontier, *now); !text.empty()) {
      return text + ".";
    }
  }
  const Stretch& first = frontier[first_with_plan(frontier)];
  return phrase("{} {}, with a value of {}; at {} it is {}{}",
                &first == frontier.data() ? "The range begins at" : "Plans begin at",
                quantity(first.from), money(scenario, value_found(first)), quantity(last.to),
                money(scenario, value_found(last)), ending);
}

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

}  // namespace relplan

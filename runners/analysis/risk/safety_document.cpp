#include <algorithm>

#include "generator/text/format.hpp"
#include "runners/analysis/inquiry/wording.hpp"
#include "runners/analysis/risk/risk_analysis.hpp"
#include "runners/plan/change/resource_change.hpp"

namespace relplan::risk {
namespace {

bool has_unproved_level(const std::vector<SafetyLevel>& levels) {
  return std::ranges::any_of(
      levels, [](const SafetyLevel& level) { return level.result.status == Status::feasible; });
}

std::vector<std::string> safety_row(const Scenario& scenario, const SafetyLevel& level,
                                    const std::vector<SafetyLevel>& levels) {
  const std::string budget = std::to_string(level.budget);
  const std::string status(name_of(level.result.status));
  if (!level.fit) {
    return {budget, "", "", "", "", status};
  }
  return {budget,
          range_cell(scenario, optimum_of(level.result)),
          price_of(level, levels) ? range_cell(scenario, price_range_of(level, levels)) : "",
          percent(level.fit->probability()),
          std::to_string(level.result.plan->size()),
          status};
}

/// A safer plan may buy its reserve with a later date, hires or transfers.
void add_safety_resources(const Scenario& scenario, const std::vector<SafetyLevel>& levels,
                          Document& document) {
  const std::optional<Plan>& first = levels.front().result.plan;
  Bullets changes;
  for (const SafetyLevel& level : levels) {
    if (!first || !level.result.plan) {
      continue;
    }
    if (const std::string text =
            ResourceChange::between(scenario, *first, *level.result.plan).text(scenario);
        !text.empty()) {
      changes.items.push_back(fmt::format("budget {}: {}", level.budget, text));
    }
  }
  if (!changes.items.empty()) {
    document.add(Paragraph{"Dates, hires and transfers, against the first row:"});
    document.add(std::move(changes));
  }
}

}  // namespace

std::optional<Decimal> price_of(const SafetyLevel& level, const std::vector<SafetyLevel>& levels) {
  const Result& first = levels.front().result;
  if (!first.plan || !level.result.plan) {
    return std::nullopt;
  }
  return first.objective() - level.result.objective();
}

ProvedRange price_range_of(const SafetyLevel& level, const std::vector<SafetyLevel>& levels) {
  if (level.budget == levels.front().budget) {
    return ProvedRange::exactly(0);
  }
  return (optimum_of(levels.front().result) - optimum_of(level.result)).non_negative();
}

LineChart safety_chart(const Scenario& scenario, const std::vector<SafetyLevel>& levels) {
  LineChart chart{"The price of safety", "Chance of fitting (%)", money_title(scenario, "Value")};
  chart.title += has_unproved_level(levels) ? " (not all proved)" : "";
  chart.series.push_back({"Best plan for each robust budget"});
  std::vector<LineChart::Point>& points = chart.series.front().points;
  for (const SafetyLevel& level : levels) {
    if (!level.fit) {
      continue;
    }
    const double chance = 100 * level.fit->probability();
    const double value = level.result.objective().to_double();
    const std::string name =
        level.result.status == Status::optimal
            ? std::to_string(level.budget)
            : fmt::format(
                  "{} ({})", level.budget,
                  spelled(with_readable_figures(range_cell(scenario, optimum_of(level.result)))));
    if (!points.empty() && points.back().x == chance && points.back().y == value) {
      points.back().label += ", " + name;
    } else {
      points.push_back({chance, value, "budget " + name});
    }
  }
  return chart;
}

Document safety_document(const Scenario& scenario, const std::vector<SafetyLevel>& levels) {
  constexpr auto number = Table::Content::number;
  Document document;
  document.add(Heading{"The price of safety", 3});
  document.add(Paragraph{
      "Each row is the best plan that still fits when that many requirements in each team take "
      "their worst-case effort. To get one, set robust.budget."});
  Table table{{{"Budget", number},
               {money_title(scenario, "Value"), number},
               {money_title(scenario, "Price"), number},
               {"Chance of fitting", number},
               {"Requirements", number},
               {"Status"}}};
  for (const SafetyLevel& level : levels) {
    table.rows.push_back(safety_row(scenario, level, levels));
  }
  document.add(std::move(table));
  if (has_unproved_level(levels)) {
    document.add(
        Paragraph{std::string(range_note) + " The chance is that of the best plan found."});
  }
  add_safety_resources(scenario, levels, document);
  document.add(figure_of(safety_chart(scenario, levels),
                         "The value of each plan, against its chance of fitting."));
  return document;
}

}  // namespace relplan::risk

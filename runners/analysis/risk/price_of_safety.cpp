#include "runners/analysis/risk/price_of_safety.hpp"

#include <algorithm>
#include <set>

#include "runners/analysis/inquiry/wording.hpp"
#include "runners/analysis/inquiry/writeup.hpp"
#include "runners/plan/change/plan_change.hpp"
#include "runners/plan/result/result_json.hpp"

namespace relplan::risk {
namespace {

/// Whether the plan already holds days for every worst case at once.
bool is_fully_protected(const Scenario& scenario, const Result& result) {
  Scenario cautious = scenario;
  cautious.robust->budget = static_cast<std::int64_t>(scenario.requirements.size());
  return result.plan && check_plan(cautious, result.variant, *result.plan).valid();
}

bool has_unproved_level(const std::vector<SafetyLevel>& levels) {
  return std::ranges::any_of(
      levels, [](const SafetyLevel& level) { return level.result.status == Status::feasible; });
}

/// What is proved of the difference between the optimum of the smallest budget and that of `level`.
/// Nothing unless both have a plan.
std::optional<ProvedRange> price_of(const SafetyLevel& level, const SafetyLevel& first) {
  if (!first.result.plan || !level.result.plan) {
    return std::nullopt;
  }
  return &level == &first ? ProvedRange::exactly(0)
                          : (optimum_of(first.result) - optimum_of(level.result)).non_negative();
}

}  // namespace

void adopt_safer_plans(Scenario guarded, std::vector<SafetyLevel>& levels) {
  for (std::size_t k = levels.size(); k-- > 1;) {
    const SafetyLevel& safer = levels[k];
    Result& result = levels[k - 1].result;
    const bool beaten =
        safer.result.plan &&
        (result.status == Status::no_solution ||
         (result.status == Status::feasible && result.objective() < safer.result.objective()));
    if (!beaten) {
      continue;
    }
    guarded.robust->budget = levels[k - 1].budget;
    result.plan = safer.result.plan;
    result.assessment = check_plan(guarded, result.variant, *result.plan);
    result.status = result.bound == result.objective() ? Status::optimal : Status::feasible;
    levels[k - 1].fit = safer.fit;
  }
}

std::vector<SafetyLevel> price_of_safety(const Scenario& scenario, const SafetyOptions& options,
                                         const Solver& solver) {
  require_uncertainty(scenario);
  Scenario guarded = scenario;
  if (!guarded.robust) {
    guarded.robust.emplace().where = scenario.where;
    for (RequirementIndex j = 0; j < scenario.requirements.size(); ++j) {
      guarded.robust->overrun.push_back(scenario.uncertainty->worst_overrun(j));
    }
  }
  SolveOptions solving = options.solve;
  solving.model.variant.extensions.add(Extension::robust);
  solving.record_fingerprint = false;

  std::set<std::int64_t> budgets(options.budgets.begin(), options.budgets.end());
  if (budgets.empty()) {
    budgets = {0, 1, 2, 3, 5, 8, scenario.robust ? scenario.robust->budget : 0};
  }
  std::vector<SafetyLevel> levels;
  for (const std::int64_t budget : budgets) {
    if (options.on_progress) {
      options.on_progress(levels.size(), budgets.size());
    }
    if (options.time) {
      if (options.time->spent()) {
        break;
      }
      // One share is left for the simulations.
      solving.settings.time_limit = options.time->share(budgets.size() - levels.size() + 1);
    }
    guarded.robust->budget = budget;
    SafetyLevel level{budget, solve(guarded, solving, solver), std::nullopt};
    if (solving.stop.stop_requested()) {
      break;
    }
    if (const std::optional<Plan>& plan = level.result.plan) {
      level.fit = simulate(guarded, level.result.variant, *plan, options.simulation).fit;
      solving.start = plan;
      solving.known_bound = level.result.bound;  // A larger budget only takes plans away.
    }
    const Status status = level.result.status;
    const bool settled = status == Status::infeasible || is_fully_protected(guarded, level.result);
    levels.push_back(std::move(level));
    if (status == Status::error || (settled && options.budgets.empty())) {
      break;
    }
  }
  adopt_safer_plans(std::move(guarded), levels);
  return levels;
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
    std::string name = std::to_string(level.budget);
    if (level.result.status != Status::optimal) {
      name += " (" + spelled_readably(range_cell(scenario, optimum_of(level.result))) + ")";
    }
    if (!points.empty() && points.back().x == chance && points.back().y == value) {
      points.back().label += ", " + name;
    } else {
      points.push_back({chance, value, "budget " + name});
    }
  }
  return chart;
}

Document safety_document(const Scenario& scenario, const std::vector<SafetyLevel>& levels) {
  Writeup document({"The price of safety", 3});
  document.say(
      "Each row is the best plan that still fits when that many requirements in each team take "
      "their worst-case effort. To get one, set robust.budget.");
  Table table{{number_column("Budget"),
               number_column(money_title(scenario, "Value")),
               number_column(money_title(scenario, "Price")),
               number_column("Chance of fitting"),
               number_column("Requirements"),
               {"Status"}}};
  const std::optional<Plan>& first = levels.front().result.plan;
  // A safer plan may buy its reserve with a later date, hires or transfers.
  std::vector<Text> decisions;
  for (const SafetyLevel& level : levels) {
    const std::optional<Plan>& plan = level.result.plan;
    const auto price = price_of(level, levels.front());
    table.rows.push_back(
        {exact_number(level.budget), plan ? range_cell(scenario, optimum_of(level.result)) : "",
         price ? range_cell(scenario, *price) : "",
         plan ? percentage(level.fit->probability()) : "", plan ? exact_number(plan->size()) : "",
         Text(name_of(level.result.status))});
    const PlanChange change = price ? PlanChange::between(scenario, *first, *plan) : PlanChange();
    if (!change.releases.empty()) {
      decisions.push_back(phrase("budget {}: {}", level.budget, change.decisions_text(scenario)));
    }
  }
  document.add(std::move(table));
  if (has_unproved_level(levels)) {
    document.say(Text(range_note) + " The chance is that of the best plan found.");
  }
  document.list("Dates, hires and transfers, against the first row:", std::move(decisions));
  document.add(figure_of(safety_chart(scenario, levels),
                         "The value of each plan, against its chance of fitting."));
  return document;
}

Json safety_json(const Scenario& scenario, const std::vector<SafetyLevel>& levels) {
  Json rows = Json::array();
  for (const SafetyLevel& level : levels) {
    const Result& result = level.result;
    const auto price = price_of(level, levels.front());
    rows.push_back(
        {{"budget", level.budget},
         {"status", name_of(result.status)},
         {"objective", result.plan ? Json(result.objective()) : Json()},
         {"bound", json_or_null(result.bound)},
         {"price", price ? Json(levels.front().result.objective() - result.objective()) : Json()},
         {"price_range", price ? price->json() : Json()},
         {"fit_probability", level.fit ? Json(level.fit->probability()) : Json()},
         {"confidence_interval", level.fit ? level.fit->interval_json() : Json()},
         {"selected", nullptr}});
    if (result.plan) {
      rows.back().update(plan_json(scenario, result.variant, *result.plan, result.assessment));
    }
  }
  return rows;
}

}  // namespace relplan::risk

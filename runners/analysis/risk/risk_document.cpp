#include <cmath>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/analysis/risk/risk_report.hpp"

namespace relplan::risk {
namespace {

constexpr std::size_t drivers_shown = 10;
constexpr auto number_column = Table::Content::number;

std::string approximately(double value, int places) {
  return Decimal::from_double(value, places).to_string();
}

std::string plan_sentence(const RiskAnalysis& analysis) {
  return fmt::format("The plan has {} and is worth {} (formulation {}).",
                     counted(analysis.plan.size(), "requirement"), analysis.assessment.objective(),
                     name_of(analysis.variant.formulation));
}

std::string fit_sentence(const Simulation& simulation) {
  const Chance::Interval interval = simulation.fit.interval();
  return fmt::format(
      "Its work fits with a chance of {} (95% confidence interval {} to {}; {}, seed {}).",
      percent(simulation.fit.probability()), percent(interval.low), percent(interval.high),
      counted(simulation.fit.draws, "draw"), simulation.seed);
}

std::string cover_sentence(const Simulation& simulation) {
  if (simulation.cover == Cover::pooled) {
    return "All days are one pool, so a team's overrun matters only when the pool runs out.";
  }
  if (!simulation.fit_held || !simulation.fit_rearranged) {
    return "No days move between teams.";
  }
  std::string text =
      simulation.cover == Cover::held
          ? fmt::format(
                "Transfers are held as planned. Rearranged as efforts become known, they would "
                "give {}.",
                percent(simulation.fit_rearranged->probability()))
          : fmt::format(
                "Transfers are rearranged as efforts become known. Held as planned, they would "
                "give {}.",
                percent(simulation.fit_held->probability()));
  if (simulation.undecided > 0) {
    text += fmt::format(
        " In {} a rearrangement was neither found nor ruled out; those count as not fitting.",
        counted(simulation.undecided, "draw"));
  }
  return text;
}

void add_shortfall(const Simulation& simulation, Document& document) {
  Table table{
      {{"To finish the work"}, {"Median", number_column}, {"90th percentile", number_column}}};
  const auto add_row = [&table](std::string name, const Sample& sample) {
    const auto cell = [&sample](std::size_t rank) {
      const double value = sample.percentile(rank);
      return std::isinf(value) ? "no delay is enough" : approximately(value, 1);
    };
    table.rows.push_back({std::move(name), cell(50), cell(90)});
  };
  if (simulation.extra_days) {
    add_row("Extra days needed", *simulation.extra_days);
  }
  add_row("Person-days missing", simulation.missing_person_days);
  document.add(std::move(table));
  if (!simulation.extra_days) {
    document.add(Paragraph{"To see this as extra days, give the period or each team's people."});
  }
}

void add_delay_chart(const Sample& extra_days, Document& document) {
  constexpr double most_points = 40;
  const double last = extra_days.percentile(99);
  if (last == 0 || std::isinf(last)) {
    return;
  }
  LineChart chart{"Chance of fitting after a delay", "Extra days", "Chance of fitting (%)"};
  LineChart::Series& series = chart.series.emplace_back();
  series.name = "This plan";
  const double step = std::ceil(last / most_points);
  for (int point = 0; (point - 1) * step < last; ++point) {
    series.points.push_back({point * step, 100 * extra_days.share_up_to(point * step)});
  }
  document.add(Figure{render_svg(chart), "The chance that the work is done after each delay."});
}

void add_worth(const Sample& objective, Document& document) {
  if (objective.percentile(0) < objective.percentile(100)) {
    document.add(Paragraph{fmt::format(
        "If all of it ships, the plan is worth {} on average, and between {} and {} in 8 draws "
        "of 10.",
        approximately(objective.mean(), 1), approximately(objective.percentile(10), 1),
        approximately(objective.percentile(90), 1))});
  }
}

void add_team_risks(const Scenario& scenario, const RiskAnalysis& analysis, Document& document) {
  const bool held = analysis.simulation.cover != Cover::rearranged;
  document.add(Heading{held ? "Overruns by team" : "Overruns by team, before rearranging", 3});
  Table table{{{"Team"},
               {"Work", number_column},
               {"Available", number_column},
               {"Chance of overrun", number_column},
               {"Mean overrun", number_column}}};
  for (TeamIndex i = 0; i < scenario.teams.size(); ++i) {
    const Load& load = analysis.assessment.teams[i];
    const TeamRisk& risk = analysis.simulation.teams[i];
    table.rows.push_back({scenario.teams[i].id, load.work.to_string(), load.available().to_string(),
                          percent(risk.overrun.probability()),
                          approximately(risk.mean_overrun, 1)});
  }
  document.add(std::move(table));
}

void add_drivers(const Scenario& scenario, const std::vector<RiskDriver>& drivers,
                 Document& document) {
  if (drivers.empty()) {
    return;
  }
  document.add(Heading{"Requirements that carry the risk", 3});
  Table table{{{"Requirement"},
               {"Title", Table::Content::prose},
               {"Effort", number_column},
               {"Share of missing days", number_column}}};
  double rest = 0;
  for (const RiskDriver& driver : drivers) {
    const Requirement& requirement = scenario.requirements[driver.requirement];
    if (table.rows.size() < drivers_shown) {
      table.rows.push_back({requirement.id, requirement.title,
                            total_days(requirement.effort).to_string(), percent(driver.share)});
    } else {
      rest += driver.share;
    }
  }
  document.add(std::move(table));
  if (drivers.size() > drivers_shown) {
    document.add(Paragraph{fmt::format("The remaining {} comes from {}.", percent(rest),
                                       counted(drivers.size() - drivers_shown, "requirement"))});
  }
}

std::vector<std::string> safety_row(const SafetyLevel& level,
                                    const std::vector<SafetyLevel>& levels) {
  const std::string budget = std::to_string(level.budget);
  const std::string status(name_of(level.result.status));
  if (!level.fit) {
    return {budget, "", "", "", "", status};
  }
  const std::optional<Decimal> price = price_of(level, levels);
  return {budget,
          level.result.objective().to_string(),
          price ? price->to_string() : "",
          percent(level.fit->probability()),
          std::to_string(level.result.plan->size()),
          status};
}

void add_safety(const std::vector<SafetyLevel>& levels, Document& document) {
  document.add(Heading{"The price of safety", 3});
  document.add(Paragraph{
      "Each row is the best plan that still fits when that many requirements in each team take "
      "their worst-case effort. To get one, set robust.budget."});
  Table table{{{"Budget", number_column},
               {"Worth", number_column},
               {"Price", number_column},
               {"Chance of fitting", number_column},
               {"Requirements", number_column},
               {"Status"}}};
  for (const SafetyLevel& level : levels) {
    table.rows.push_back(safety_row(level, levels));
  }
  document.add(std::move(table));
  document.add(Figure{render_svg(safety_chart(levels)),
                      "What each plan is worth, against its chance of fitting."});
}

}  // namespace

std::optional<Decimal> price_of(const SafetyLevel& level, const std::vector<SafetyLevel>& levels) {
  const Result& first = levels.front().result;
  if (!first.plan || !level.result.plan) {
    return std::nullopt;
  }
  return first.objective() - level.result.objective();
}

LineChart safety_chart(const std::vector<SafetyLevel>& levels) {
  LineChart chart{"The price of safety", "Chance of fitting (%)", "Worth of the plan"};
  chart.series.push_back({"Best plan for each robust budget"});
  std::vector<LineChart::Point>& points = chart.series.front().points;
  for (const SafetyLevel& level : levels) {
    if (!level.fit) {
      continue;
    }
    const double chance = 100 * level.fit->probability();
    const double worth = level.result.objective().to_double();
    if (!points.empty() && points.back().x == chance && points.back().y == worth) {
      points.back().label += fmt::format(", {}", level.budget);
    } else {
      points.push_back({chance, worth, fmt::format("budget {}", level.budget)});
    }
  }
  return chart;
}

Document risk_document(const Scenario& scenario, const RiskAnalysis& analysis) {
  const Simulation& simulation = analysis.simulation;
  Document document;
  document.add(Heading{"Risk"});
  document.add(Paragraph{plan_sentence(analysis) + " " + fit_sentence(simulation)});
  document.add(Paragraph{cover_sentence(simulation)});
  add_shortfall(simulation, document);
  if (simulation.extra_days) {
    add_delay_chart(*simulation.extra_days, document);
  }
  add_worth(simulation.objective, document);
  add_team_risks(scenario, analysis, document);
  add_drivers(scenario, simulation.drivers, document);
  if (!analysis.safety.empty()) {
    add_safety(analysis.safety, document);
  }
  return document;
}

}  // namespace relplan::risk

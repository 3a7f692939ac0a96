#include <cmath>

#include "generator/text/text.hpp"
#include "runners/analysis/inquiry/wording.hpp"
#include "runners/analysis/inquiry/writeup.hpp"
#include "runners/analysis/risk/risk_analysis.hpp"

namespace relplan::risk {
namespace {

constexpr std::size_t drivers_shown = 10;

Text approximately(double value, int places) {
  return quantity(Decimal::from_double(value, places));
}

Text plan_sentence(const Scenario& scenario, const RiskAnalysis& analysis) {
  const Chance& fit = analysis.simulation.fit;
  return phrase(
      "The plan has {} and a value of {} (formulation {}). {} with a chance of {} (95% confidence "
      "interval {} to {}; {}, seed {}).",
      counted(analysis.plan.size(), "requirement"),
      money(scenario, analysis.assessment.objective()), name_of(analysis.variant.formulation),
      scenario.releases.size() > 1 ? "All its releases fit" : "Its work fits",
      percent(fit.probability()), percent(fit.interval().low), percent(fit.interval().high),
      with_grouping(counted(fit.draws, "draw")), analysis.simulation.seed);
}

Text cover_sentence(const Simulation& simulation) {
  if (simulation.cover == Cover::pooled) {
    return "All days are one pool, so a team's overrun matters only when the pool runs out.";
  }
  if (!simulation.fit_held || !simulation.fit_rearranged) {
    return simulation.fit_held ? "Transfers are held as planned." : "No days move between teams.";
  }
  const bool held = simulation.cover == Cover::held;
  Text text =
      phrase("Transfers are {}, they would give {}.",
             held ? "held as planned. Rearranged as efforts become known"
                  : "rearranged as efforts become known. Held as planned",
             percent((held ? simulation.fit_rearranged : simulation.fit_held)->probability()));
  if (simulation.undecided > 0) {
    text += phrase(
        " In {} a rearrangement was neither found nor ruled out; those count as not fitting.",
        counted(simulation.undecided, "draw"));
  }
  return text;
}

/// A date where the release has one, and else the extra days.
Text finish_text(const Scenario& scenario, const Plan& plan, ReleaseIndex release, double delay) {
  if (std::isinf(delay)) {
    return "no delay is enough";
  }
  return date_after(scenario, plan, release, delay)
      .value_or(delay == 0 ? "on time" : counted_days(Decimal::from_double(delay, 0)) + " late");
}

void add_release_risks(const Scenario& scenario, const RiskAnalysis& analysis, Writeup& document) {
  Table table{{{"Release"},
               {"Planned date"},
               number_column("Requirements"),
               number_column("Chance of fitting"),
               {"Done with 50%"},
               {"Done with 90%"}}};
  for (ReleaseIndex t = scenario.current_release(); t < scenario.release_count(); ++t) {
    const ReleaseRisk& risk = analysis.simulation.releases[t];
    table.rows.push_back(
        {scenario.releases[t].id, date_after(scenario, analysis.plan, t, 0).value_or(""),
         exact_number(analysis.plan.selected.members(t, t).size()),
         percentage(risk.fit.probability()),
         risk.delay ? finish_text(scenario, analysis.plan, t, risk.delay->median) : "",
         risk.delay ? finish_text(scenario, analysis.plan, t, risk.delay->p90) : ""});
  }
  remove_blank_columns(table);
  document.add(std::move(table));
  document.say(
      scenario.carry_over
          ? "Days carry over, so a release fits when all the work up to it fits in the days up to "
            "it."
          : "Each release is judged on its own days: an overrun takes none from the next.");
}

void add_shortfall(const Scenario& scenario, const RiskAnalysis& analysis, Writeup& document) {
  const Simulation& simulation = analysis.simulation;
  Table table{{{"To finish the work"}, number_column("Median"), number_column("90th percentile")}};
  const auto add_row = [&table](Text name, const Sample& sample) {
    const auto cell = [&sample](std::size_t rank) {
      const double value = sample.percentile(rank);
      return std::isinf(value) ? "no delay is enough" : approximately(value, 1);
    };
    table.rows.push_back({std::move(name), cell(50), cell(90)});
  };
  if (simulation.extra_days) {
    add_row(scenario.releases.size() > 1 ? "Longest delay of a release" : "Extra days needed",
            *simulation.extra_days);
  }
  add_row("Person-days missing", simulation.missing_person_days);
  document.add(std::move(table));
  if (!simulation.extra_days) {
    document.say("To see this as extra days, give the period or each team's people.");
  }
}

/// For a single release, in place of the table of releases.
void add_finish_dates(const Scenario& scenario, const RiskAnalysis& analysis, Writeup& document) {
  const std::optional<Percentiles>& delay = analysis.simulation.releases.front().delay;
  if (const auto planned = date_after(scenario, analysis.plan, 0, 0); planned && delay) {
    const auto by = [&](double days) {
      return titled_name(date_after(scenario, analysis.plan, 0, days).value_or("no date"));
    };
    document.say(
        "The release is planned for {}. The work is done by {} with a chance "
        "of 50% or more, and by {} with 90% or more.",
        titled_name(*planned), by(delay->median), by(delay->p90));
  }
}

void add_delay_chart(const Sample& extra_days, Writeup& document) {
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
  document.add(figure_of(chart, "The chance that the work is done after each delay."));
}

void add_value_spread(const Scenario& scenario, const Sample& objective, Writeup& document) {
  const Currency currency{scenario.currency};
  const auto rough = [&](double value) {
    return currency.estimate(
        Decimal::from_double(value, 1),
        Decimal::from_double(objective.percentile(90) - objective.percentile(10), 1));
  };
  if (objective.percentile(0) < objective.percentile(100)) {
    document.say(
        "If all of it ships, the plan's value is {} on average, and between "
        "{} and {} in 8 draws of 10.",
        currency.after(rough(objective.mean())), rough(objective.percentile(10)),
        rough(objective.percentile(90)));
  }
}

void add_team_risks(const Scenario& scenario, const RiskAnalysis& analysis, Writeup& document) {
  const bool held = analysis.simulation.cover != Cover::rearranged;
  document.add(
      Heading{phrase("Overruns by team{}{}", scenario.releases.size() > 1 ? ", in any release" : "",
                     held ? "" : ", before rearranging"),
              3});
  Table table{{{"Team"},
               number_column("Work"),
               number_column("Available"),
               number_column("Chance of overrun"),
               number_column("Mean overrun")}};
  for (TeamIndex i = 0; i < scenario.teams.size(); ++i) {
    const Load& load = analysis.assessment.teams[i];
    const TeamRisk& risk = analysis.simulation.teams[i];
    table.rows.push_back({scenario.teams[i].id, quantity(load.work), quantity(load.available()),
                          percentage(risk.overrun.probability()),
                          approximately(risk.mean_overrun, 1)});
  }
  document.add(std::move(table));
}

void add_drivers(const Scenario& scenario, const std::vector<RiskDriver>& drivers,
                 Writeup& document) {
  Table table{{{"Requirement"},
               prose_column("Title"),
               number_column("Effort"),
               number_column("Share of missing days")}};
  double rest = 0;
  for (const RiskDriver& driver : drivers) {
    const Requirement& requirement = scenario.requirements[driver.requirement];
    if (table.rows.size() < drivers_shown) {
      table.rows.push_back({requirement.id, requirement.title,
                            quantity(total_days(requirement.effort)), percentage(driver.share)});
    } else {
      rest += driver.share;
    }
  }
  document.section({"Requirements that carry the risk", 3}, "", std::move(table));
  if (drivers.size() > drivers_shown) {
    document.say("The remaining {} comes from {}.", percent(rest),
                 counted(drivers.size() - drivers_shown, "requirement"));
  }
}

}  // namespace

Document risk_document(const Scenario& scenario, const RiskAnalysis& analysis) {
  const Simulation& simulation = analysis.simulation;
  Writeup document({"Risk"},
                   phrase("The chance that {} is {}.",
                          scenario.releases.size() > 1 ? "every release fits" : "this plan fits",
                          percent(simulation.fit.probability())));
  document.say(safer_plan_text(scenario, analysis.outlook));
  document.say(plan_sentence(scenario, analysis));
  document.say(analysis.unproved);
  document.say(analysis.caveats.text());
  document.say(cover_sentence(simulation));
  if (scenario.is_roadmap()) {
    add_release_risks(scenario, analysis, document);
    add_shortfall(scenario, analysis, document);
  } else {
    add_shortfall(scenario, analysis, document);
    add_finish_dates(scenario, analysis, document);
  }
  if (simulation.extra_days) {
    add_delay_chart(*simulation.extra_days, document);
  }
  add_value_spread(scenario, simulation.objective, document);
  add_team_risks(scenario, analysis, document);
  add_drivers(scenario, simulation.drivers, document);
  if (!analysis.safety.empty()) {
    document.append(safety_document(scenario, analysis.safety));
  }
  if (analysis.interrupted) {
    document.say("The run was interrupted, so the price of safety is not complete.");
  }
  return document;
}

}  // namespace relplan::risk

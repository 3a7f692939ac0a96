#include "generator/text/text.hpp"
#include "runners/analysis/evaluate/evaluation.hpp"
#include "runners/analysis/inquiry/wording.hpp"
#include "runners/analysis/inquiry/writeup.hpp"
#include "runners/plan/change/plan_change.hpp"

namespace relplan {
namespace {

Text ending_text(const Scenario& scenario, ReleaseIndex t, Decimal extra_days) {
  const auto date = scenario.release_date(t, extra_days);
  return date ? phrase(" (until {})", date_text(*date)) : "";
}

/// "api hires 3 days in Q1, for 12"
std::vector<Text> decisions_of(const Scenario& scenario, const Plan& plan) {
  std::vector<Text> clauses;
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    for (const Decision& decision : listed_decisions(scenario, plan.releases[t])) {
      const DecisionTraits& traits = traits_of(decision.kind);
      const bool of_release = traits.about == DecisionTraits::About::release;
      clauses.push_back(phrase(
          "{} {} {}{}{}{}",
          of_release ? release_or(scenario, t, "the release") : scenario.teams[decision.team].id,
          traits.verb, counted_days(decision.amount, traits.unit),
          traits.about == DecisionTraits::About::pair ? " to " + scenario.teams[decision.to].id
                                                      : "",
          of_release ? ending_text(scenario, t, plan.releases[t].delay())
                     : scenario.releases[t].named(" in "),
          traits.cost ? ", for " + money(scenario, cost_of(scenario, decision)) : ""));
    }
  }
  return clauses;
}

Text delay_sentence(const Scenario& scenario, const DelayToFit& delay) {
  std::vector<Text> parts;
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    if (const Decimal days = delay.by_release[t]; days > 0) {
      parts.push_back(counted_days(days, "extra day") + scenario.releases[t].named(" in ") +
                      ending_text(scenario, t, days));
    }
  }
  return phrase("It would fit with {} and no hiring.{}", join(parts, ", "),
                delay.least.exact() ? ""
                                    : phrase(" That is not proved the least, which is {} days.",
                                             delay.least.text()));
}

/// The dates of the plan, a roadmap's releases, and what was placed in them.
void add_own_releases(const Scenario& scenario, const Evaluation& evaluation, Writeup& document) {
  constexpr std::size_t most_named = 12;
  const ResourcedPlan& own = evaluation.own;
  Table table{{{"Release"},
               {"Date"},
               number_column("Requirements"),
               number_column(money_title(scenario, "Revenue")),
               number_column("Work"),
               number_column("Available")}};
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    const ReleaseAccount& account = own.assessment.releases[t];
    const auto date = scenario.release_date(t, own.plan.releases[t].delay());
    table.rows.push_back({scenario.releases[t].id, date ? date_text(*date) : "",
                          exact_number(own.plan.selected.members(t, t).size()),
                          money_cell(scenario, account.terms[ObjectiveTerm::revenue]),
                          quantity(account.total.work), quantity(account.total.available())});
  }
  if (scenario.is_roadmap()) {
    remove_blank_columns(table);
    document.add(std::move(table));
  } else if (const Text& date = table.rows.front()[1];
             !date.empty() && own.fit == ResourcedPlan::Fit::yes) {
    document.say("It ships on {}.", date);
  }

  std::vector<Text> placed;
  placed.reserve(evaluation.placed.size());
  for (const RequirementIndex j : evaluation.placed) {
    placed.push_back(mention(scenario, j) +
                     scenario.releases[own.plan.selected.release_of(j)].named(" in "));
  }
  if (!placed.empty()) {
    const std::string_view best =
        evaluation.proved_placement ? "the best" : "the best that it found in time";
    document.say("You gave no release for {}, so relplan chose {}: {}.{}",
                 counted(placed.size(), "requirement"),
                 own.fit == ResourcedPlan::Fit::yes ? best : "one, to show what is missing",
                 listed_briefly(placed, most_named),
                 own.fit == ResourcedPlan::Fit::yes && !own.valid() && evaluation.proved_placement
                     ? " No choice both fits and keeps every rule."
                     : "");
  }
}

std::vector<Text> violations_of(const Scenario& scenario, const Assessment& assessment,
                                bool of_capacity) {
  std::vector<Text> broken;
  for (const Violation& violation : assessment.violations) {
    if ((violation.kind == Violation::Kind::capacity) == of_capacity) {
      broken.push_back(violation_text(scenario, violation));
    }
  }
  return broken;
}

void add_fit(const Scenario& scenario, const Evaluation& evaluation, Writeup& document) {
  const ResourcedPlan& own = evaluation.own;
  const Text subject = "Your plan of " + counted(own.plan.size(), "requirement");
  const std::vector<Text> decisions = decisions_of(scenario, own.plan);
  if (own.fit != ResourcedPlan::Fit::yes) {
    document.say(subject +
                 (own.fit == ResourcedPlan::Fit::no
                      ? " does not fit, whatever the scenario allows. With the teams' own days:"
                      : " was not made to fit within the time limit. With the teams' own days:"));
    document.list("", violations_of(scenario, own.assessment, true));
  } else if (decisions.empty()) {
    document.say(subject + " fits as it is.");
  } else {
    document.list(phrase("{} fits, at the least cost{}, if:", subject,
                         own.proved_cheapest ? "" : " found in time"),
                  decisions);
  }
  if (evaluation.days_to_fit) {
    document.say(delay_sentence(scenario, *evaluation.days_to_fit));
  }
  add_own_releases(scenario, evaluation, document);
  const std::vector<Text> broken = violations_of(scenario, own.assessment, false);
  document.list("It breaks " + counted(broken.size(), "rule") + ":", broken);
  document.list(phrase("It pays {} in penalties:",
                       money(scenario, own.assessment.terms[ObjectiveTerm::penalties])),
                penalty_texts(scenario, own.assessment));
}

std::string_view best_plan_noun(const Result& optimum) {
  return optimum.status == Status::optimal ? "the optimum" : "the best plan found";
}

/// "21 (11.5%) less than the optimum", "as much as the optimum"
Text against_the_best(const Scenario& scenario, const Evaluation& evaluation) {
  const Decimal value = evaluation.own.objective();
  const Decimal distance = evaluation.optimum.objective() - value;
  if (distance == 0) {
    return phrase("as much as {}", best_plan_noun(evaluation.optimum));
  }
  const double best = evaluation.optimum.objective().to_double();
  const Text share = value >= 0 ? " (" + percent(distance.to_double() / best) + ")" : "";
  return phrase("{}{} less than {}", money(scenario, distance), share,
                best_plan_noun(evaluation.optimum));
}

Text evaluation_answer(const Scenario& scenario, const Evaluation& evaluation) {
  const ResourcedPlan& own = evaluation.own;
  if (own.fit != ResourcedPlan::Fit::yes) {
    return own.fit == ResourcedPlan::Fit::no ? "Your plan does not fit."
                                             : "Whether your plan fits was not settled in time.";
  }
  if (!own.valid()) {
    return "Your plan fits, but breaks " + counted(own.assessment.violations.size(), "rule") + ".";
  }
  return evaluation.optimum.plan
             ? "Your plan fits, and gives " + against_the_best(scenario, evaluation) + "."
             : "Your plan fits.";
}

Text value_sentence(const Scenario& scenario, const Evaluation& evaluation) {
  const Text value = money(scenario, evaluation.own.objective());
  const Result& optimum = evaluation.optimum;
  if (!evaluation.own.valid() || !optimum.plan) {
    const Text text = phrase("On paper its value is {}; ", value);
    if (optimum.plan) {
      return text + phrase("that of {} is {}.", best_plan_noun(optimum),
                           money(scenario, optimum.objective()));
    }
    return text + (optimum.status == Status::infeasible ? "no plan at all meets this scenario."
                                                        : "no valid plan was found in time.");
  }
  if (optimum.status == Status::optimal) {
    return phrase("Its value is {}.", value);
  }
  return phrase("Its value is {}. Its distance from the optimum is {}.", value,
                range_text(scenario, evaluation.below_optimum(evaluation.own.objective())));
}

void add_ranking(const Scenario& scenario, const Evaluation& evaluation, Writeup& document) {
  Table table{{{"Plan"},
               number_column(money_title(scenario, "Value")),
               number_column("Below the best"),
               number_column("Requirements"),
               number_column("Changes")}};
  std::vector<Text> decisions;
  const auto add_row = [&](const std::string& name, const Plan& plan,
                           const Assessment& assessment) {
    const PlanChange change = PlanChange::between(scenario, evaluation.own.plan, plan);
    if (!change.releases.empty()) {
      decisions.push_back(phrase("{}: {}", name, change.decisions_text(scenario)));
    }
    const Decimal value = assessment.objective();
    table.rows.push_back(
        {name, money_cell(scenario, value),
         assessment.valid() ? range_cell(scenario, evaluation.below_optimum(value)) : "not valid",
         exact_number(plan.size()), exact_number(change.size())});
  };
  add_row("Yours", evaluation.own.plan, evaluation.own.assessment);
  if (const Result& near = evaluation.improvement; near.plan) {
    add_row("Best within " + counted(evaluation.max_changes, "change"), *near.plan,
            near.assessment);
  }
  if (const auto& greedy = evaluation.greedy) {
    add_row("Greedy, by value per day", greedy->plan, greedy->assessment);
  }
  if (const Result& best = evaluation.optimum; best.plan) {
    add_row(best.status == Status::optimal ? "Optimum" : "Best found", *best.plan, best.assessment);
  }
  document.add(std::move(table));
  if (const Result& best = evaluation.optimum; best.status == Status::feasible && best.bound) {
    document.say("The best plan is not proved; none has a value above {}. {}",
                 money(scenario, *best.bound, Rounding::up), range_note);
  }
  document.list("Dates, hires and transfers, against yours:", std::move(decisions));
}

Table changes_table(const Scenario& scenario, const Plan& from, const Plan& to) {
  Table table{{{"Change"},
               {"Requirement"},
               prose_column("Title"),
               number_column(money_title(scenario, "Revenue")),
               number_column("Effort")}};
  const auto add_row = [&](Text change, RequirementIndex j, ReleaseIndex t) {
    const Requirement& requirement = scenario.requirements[j];
    table.rows.push_back({std::move(change), requirement.id, requirement.title,
                          money_cell(scenario, requirement.revenue_in(t)),
                          quantity(total_days(requirement.effort))});
  };
  const auto to_release = [&](ReleaseIndex t) { return scenario.releases[t].named(" to "); };
  const auto from_release = [&](ReleaseIndex t) { return scenario.releases[t].named(" from "); };
  const auto change = PlanChange::between(from.selected, to.selected);
  for (const RequirementIndex j : change.enters) {
    add_row("add" + to_release(to.selected.release_of(j)), j, to.selected.release_of(j));
  }
  for (const RequirementIndex j : change.leaves) {
    add_row("drop" + from_release(from.selected.release_of(j)), j, from.selected.release_of(j));
  }
  for (const PlanChange::Move& move : change.moves) {
    add_row("move" + from_release(move.from) + to_release(move.to), move.requirement, move.to);
  }
  return table;
}

void add_improvement(const Scenario& scenario, const Evaluation& evaluation, Writeup& document) {
  const Result& near = evaluation.improvement;
  const Text within = "within " + counted(evaluation.max_changes, "change");
  const bool proved = near.status == Status::optimal || near.status == Status::infeasible;
  document.add(Heading{"The best improvement " + within, 3});
  if (!near.plan) {
    document.say("No valid plan {} {}. Allow more with --changes.",
                 proved ? "lies" : "was found in time", within);
    return;
  }
  Table changes = changes_table(scenario, evaluation.own.plan, *near.plan);
  if (changes.rows.empty()) {
    document.say(proved ? "There is none." : "None was found in time.");
    return;
  }
  document.add(std::move(changes));
  const std::vector<Text> decisions = decisions_of(scenario, *near.plan);
  document.say("The plan then has a value of {}{}{}", money(scenario, near.objective()),
               proved ? ""
                      : phrase(" (not proved the best, which is {})",
                               range_text(scenario, optimum_of(near))),
               decisions.empty() ? "." : ", and fits if:");
  document.list("", decisions);
}

}  // namespace

Document evaluation_document(const Scenario& scenario, const Evaluation& evaluation) {
  Writeup document({"Your plan"}, evaluation_answer(scenario, evaluation));
  add_fit(scenario, evaluation, document);
  document.say(value_sentence(scenario, evaluation));
  document.say(evaluation.caveats.text());
  if (evaluation.optimum.status != Status::infeasible) {
    add_ranking(scenario, evaluation, document);
    add_improvement(scenario, evaluation, document);
  }
  return document;
}

}  // namespace relplan

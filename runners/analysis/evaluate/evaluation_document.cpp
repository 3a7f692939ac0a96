
#include <fmt/ranges.h>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/analysis/evaluate/evaluation.hpp"
#include "runners/analysis/inquiry/wording.hpp"
#include "runners/plan/change/resource_change.hpp"

namespace relplan {
namespace {

std::string ending_text(const Scenario& scenario, ReleaseIndex t, Decimal extra_days) {
  const auto date = scenario.release_date(t, extra_days);
  return date ? fmt::format(" (until {})", date_text(*date)) : "";
}

Bullets resources_of(const Scenario& scenario, const Plan& plan, const Assessment& assessment) {
  Bullets resources;
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    const Resources& taken = plan.releases[t];
    const std::string when = in_release_text(scenario, t);
    for (const Transfer& transfer : taken.transfers) {
      resources.items.push_back(fmt::format("{} lends {} to {}{}", scenario.teams[transfer.from].id,
                                            counted_days(transfer.days),
                                            scenario.teams[transfer.to].id, when));
    }
    for (const HiringOffer& offer : scenario.hiring.offers) {
      if (const Decimal days = taken.hired[offer.team]; days > 0) {
        resources.items.push_back(fmt::format("{} hires {}{}, for {}",
                                              scenario.teams[offer.team].id, counted_days(days),
                                              when, money(scenario, days * offer.cost_per_day)));
      }
    }
    if (taken.extra_days > 0) {
      resources.items.push_back(fmt::format(
          "{} takes {}{}, for {}", scenario.is_roadmap() ? scenario.releases[t].id : "the release",
          counted_days(taken.extra_days, "extra day"), ending_text(scenario, t, taken.extra_days),
          money(scenario, assessment.releases[t].deadline_cost)));
    }
  }
  return resources;
}

std::string delay_sentence(const Scenario& scenario, const DelayToFit& delay) {
  std::vector<std::string> parts;
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    if (const Decimal days = delay.by_release[t]; days > 0) {
      parts.push_back(counted_days(days, "extra day") + in_release_text(scenario, t) +
                      ending_text(scenario, t, days));
    }
  }
  return fmt::format(
      "It would fit with {} and no hiring.{}", fmt::join(parts, ", "),
      delay.least.exact()
          ? ""
          : fmt::format(" That is not proved the least, which is {} days.", delay.least.text()));
}

/// The dates of the plan, a roadmap's releases, and what was placed in them.
void add_own_releases(const Scenario& scenario, const Evaluation& evaluation, Document& document) {
  constexpr auto number = Table::Content::number;
  constexpr std::size_t most_named = 12;
  const ResourcedPlan& own = evaluation.own;
  Table table{{{"Release"},
               {"Date"},
               {"Requirements", number},
               {money_title(scenario, "Revenue"), number},
               {"Work", number},
               {"Available", number}}};
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    const ReleaseAccount& account = own.assessment.releases[t];
    const auto date = scenario.release_date(t, own.plan.releases[t].extra_days);
    table.rows.push_back({scenario.releases[t].id, date ? date_text(*date) : "",
                          std::to_string(own.plan.selected.members(t, t).size()),
                          money_cell(scenario, account.revenue), quantity(account.total.work),
                          quantity(account.total.available())});
    if (!scenario.is_roadmap() && date && own.fit == ResourcedPlan::Fit::yes) {
      document.add(Paragraph{fmt::format("It ships on {}.", date_text(*date))});
    }
  }
  if (scenario.is_roadmap()) {
    remove_blank_columns(table);
    document.add(std::move(table));
  }
  std::vector<std::string> placed;
  placed.reserve(evaluation.placed.size());
  for (const RequirementIndex j : evaluation.placed) {
    placed.push_back(mention(scenario, j) +
                     in_release_text(scenario, own.plan.selected.release_of(j)));
  }
  if (!placed.empty()) {
    const std::string_view best =
        evaluation.proved_placement ? "the best" : "the best that it found in time";
    document.add(Paragraph{fmt::format(
        "You gave no release for {}, so relplan chose {}: {}.{}",
        counted(placed.size(), "requirement"),
        own.fit == ResourcedPlan::Fit::yes ? best : "one, to show what is missing",
        listed_briefly(placed, most_named),
        own.fit == ResourcedPlan::Fit::yes && !own.valid() && evaluation.proved_placement
            ? " No choice both fits and keeps every rule."
            : "")});
  }
}

void add_penalties(const Scenario& scenario, const Assessment& assessment, Document& document) {
  Bullets paid;
  for (const RuleAccount& account : assessment.rules) {
    if (account.cost > 0) {
      paid.items.push_back(penalty_text(scenario, account));
    }
  }
  if (!paid.items.empty()) {
    document.add(
        Paragraph{fmt::format("It pays {} in penalties:", money(scenario, assessment.penalties))});
    document.add(std::move(paid));
  }
}

Bullets violations_of(const Scenario& scenario, const Assessment& assessment, bool of_capacity) {
  Bullets broken;
  for (const Violation& violation : assessment.violations) {
    if ((violation.kind == Violation::Kind::capacity) == of_capacity) {
      broken.items.push_back(violation_text(scenario, violation));
    }
  }
  return broken;
}

void add_fit(const Scenario& scenario, const Evaluation& evaluation, Document& document) {
  const ResourcedPlan& own = evaluation.own;
  const std::string subject = "Your plan of " + counted(own.plan.size(), "requirement");
  Bullets resources = resources_of(scenario, own.plan, own.assessment);
  if (own.fit != ResourcedPlan::Fit::yes) {
    document.add(Paragraph{
        subject + (own.fit == ResourcedPlan::Fit::no
                       ? " does not fit, whatever the scenario allows. With the teams' own days:"
                       : " was not made to fit within the time limit. With the teams' own days:")});
    document.add(violations_of(scenario, own.assessment, true));
  } else if (resources.items.empty()) {
    document.add(Paragraph{subject + " fits as it is."});
  } else {
    document.add(
        Paragraph{subject + (own.proved_cheapest ? " fits, at the least cost, if:"
                                                 : " fits, at the least cost found in time, if:")});
    document.add(std::move(resources));
  }
  if (evaluation.days_to_fit) {
    document.add(Paragraph{delay_sentence(scenario, *evaluation.days_to_fit)});
  }
  add_own_releases(scenario, evaluation, document);
  if (Bullets broken = violations_of(scenario, own.assessment, false); !broken.items.empty()) {
    document.add(Paragraph{"It breaks " + counted(broken.items.size(), "rule") + ":"});
    document.add(std::move(broken));
  }
  add_penalties(scenario, own.assessment, document);
}

std::string_view best_plan_noun(const Result& optimum) {
  return optimum.status == Status::optimal ? "the optimum" : "the best plan found";
}

/// "21 (11.5%) less than the optimum", "as much as the optimum"
std::string against_the_best(const Scenario& scenario, const Evaluation& evaluation) {
  const Decimal value = evaluation.own.objective();
  const Decimal distance = evaluation.optimum.objective() - value;
  if (distance == 0) {
    return fmt::format("as much as {}", best_plan_noun(evaluation.optimum));
  }
  const std::string share =
      value >= 0
          ? " (" + percent(distance.to_double() / evaluation.optimum.objective().to_double()) + ")"
          : "";
  return fmt::format("{}{} less than {}", money(scenario, distance), share,
                     best_plan_noun(evaluation.optimum));
}

std::string evaluation_answer(const Scenario& scenario, const Evaluation& evaluation) {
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

std::string value_sentence(const Scenario& scenario, const Evaluation& evaluation) {
  const std::string value = money(scenario, evaluation.own.objective());
  const Result& optimum = evaluation.optimum;
  if (!evaluation.own.valid() || !optimum.plan) {
    const std::string text = fmt::format("On paper its value is {}; ", value);
    if (optimum.plan) {
      return text + fmt::format("that of {} is {}.", best_plan_noun(optimum),
                                money(scenario, optimum.objective()));
    }
    return text + (optimum.status == Status::infeasible ? "no plan at all meets this scenario."
                                                        : "no valid plan was found in time.");
  }
  const std::string range =
      optimum.status == Status::optimal
          ? ""
          : fmt::format(" Its distance from the optimum is {}.",
                        range_text(scenario, evaluation.below_optimum(evaluation.own.objective())));
  return fmt::format("Its value is {}.{}", value, range);
}

void add_ranking(const Scenario& scenario, const Evaluation& evaluation, Document& document) {
  constexpr auto number = Table::Content::number;
  Table table{{{"Plan"},
               {money_title(scenario, "Value"), number},
               {"Below the best", number},
               {"Requirements", number},
               {"Changes", number}}};
  const Selection& own = evaluation.own.plan.selected;
  Bullets resources;
  const auto add_row = [&](std::string name, const Plan& plan, const Assessment& assessment) {
    if (const std::string text =
            ResourceChange::between(scenario, evaluation.own.plan, plan).text(scenario);
        !text.empty()) {
      resources.items.push_back(name + ": " + text);
    }

    table.rows.push_back(
        {std::move(name), money_cell(scenario, assessment.objective()),
         assessment.valid() ? range_cell(scenario, evaluation.below_optimum(assessment.objective()))
                            : "not valid",
         std::to_string(plan.size()),
         std::to_string(SelectionChange::between(own, plan.selected).size())});
  };
  add_row("Yours", evaluation.own.plan, evaluation.own.assessment);
  if (const Result& near = evaluation.improvement; near.plan) {
    add_row("Best within " + counted(evaluation.max_changes, "change"), *near.plan,
            near.assessment);
  }
  add_row("Greedy, by value per day", evaluation.greedy.plan, evaluation.greedy.assessment);
  if (const Result& best = evaluation.optimum; best.plan) {
    add_row(best.status == Status::optimal ? "Optimum" : "Best found", *best.plan, best.assessment);
  }
  document.add(std::move(table));
  if (const Result& best = evaluation.optimum; best.status == Status::feasible && best.bound) {
    document.add(Paragraph{fmt::format("The best plan is not proved; none has a value above {}. {}",
                                       money(scenario, *best.bound, Rounding::up), range_note)});
  }
  if (!resources.items.empty()) {
    document.add(Paragraph{"Dates, hires and transfers, against yours:"});
    document.add(std::move(resources));
  }
}

Table changes_table(const Scenario& scenario, const Plan& from, const Plan& to) {
  Table table{{{"Change"},
               {"Requirement"},
               {"Title", Table::Content::prose},
               {money_title(scenario, "Revenue"), Table::Content::number},
               {"Effort", Table::Content::number}}};
  const auto add_row = [&](std::string change, RequirementIndex j, ReleaseIndex t) {
    const Requirement& requirement = scenario.requirements[j];
    table.rows.push_back({std::move(change), requirement.id, requirement.title,
                          money_cell(scenario, requirement.revenue_in(t)),
                          quantity(total_days(requirement.effort))});
  };
  const auto name = [&](std::string_view word, ReleaseIndex t) {
    return scenario.is_roadmap() ? fmt::format(" {} {}", word, scenario.releases[t].id) : "";
  };
  const auto change = SelectionChange::between(from.selected, to.selected);
  for (const RequirementIndex j : change.enters) {
    add_row("add" + name("to", to.selected.release_of(j)), j, to.selected.release_of(j));
  }
  for (const RequirementIndex j : change.leaves) {
    add_row("drop" + name("from", from.selected.release_of(j)), j, from.selected.release_of(j));
  }
  for (const SelectionChange::Move& move : change.moves) {
    add_row("move" + name("from", move.from) + name("to", move.to), move.requirement, move.to);
  }
  return table;
}

void add_improvement(const Scenario& scenario, const Evaluation& evaluation, Document& document) {
  const Result& near = evaluation.improvement;
  const std::string within = "within " + counted(evaluation.max_changes, "change");
  const bool proved = near.status == Status::optimal || near.status == Status::infeasible;
  document.add(Heading{"The best improvement " + within, 3});
  if (!near.plan) {
    document.add(Paragraph{fmt::format("No valid plan {} {}. Allow more with --changes.",
                                       proved ? "lies" : "was found in time", within)});
    return;
  }
  Table changes = changes_table(scenario, evaluation.own.plan, *near.plan);
  if (changes.rows.empty()) {
    document.add(Paragraph{proved ? "There is none." : "None was found in time."});
    return;
  }
  document.add(std::move(changes));
  Bullets resources = resources_of(scenario, *near.plan, near.assessment);
  document.add(Paragraph{fmt::format("The plan then has a value of {}{}{}",
                                     money(scenario, near.objective()),
                                     proved ? ""
                                            : fmt::format(" (not proved the best, which is {})",
                                                          range_text(scenario, optimum_of(near))),
                                     resources.items.empty() ? "." : ", and fits if:")});
  if (!resources.items.empty()) {
    document.add(std::move(resources));
  }
}

}  // namespace

Document evaluation_document(const Scenario& scenario, const Evaluation& evaluation) {
  Document document;
  document.add(Heading{"Your plan"});
  document.add(Paragraph{evaluation_answer(scenario, evaluation), true});
  add_fit(scenario, evaluation, document);
  document.add(Paragraph{value_sentence(scenario, evaluation)});
  if (std::string text = evaluation.caveats.text(); !text.empty()) {
    document.add(Paragraph{std::move(text)});
  }
  if (evaluation.optimum.status != Status::infeasible) {
    add_ranking(scenario, evaluation, document);
    add_improvement(scenario, evaluation, document);
  }
  return document;
}

}  // namespace relplan

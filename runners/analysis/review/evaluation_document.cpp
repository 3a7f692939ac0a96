
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/analysis/review/evaluation.hpp"

namespace relplan::review {
namespace {

Bullets resources_of(const Scenario& scenario, const Plan& plan, const Assessment& assessment) {
  Bullets resources;
  for (const Transfer& transfer : plan.total().transfers) {
    resources.items.push_back(fmt::format("{} lends {} to {}", scenario.teams[transfer.from].id,
                                          counted_days(transfer.days),
                                          scenario.teams[transfer.to].id));
  }
  for (const HiringOffer& offer : scenario.hiring.offers) {
    if (const Decimal days = plan.total().hired[offer.team]; days > 0) {
      resources.items.push_back(fmt::format("{} hires {}, for {}", scenario.teams[offer.team].id,
                                            counted_days(days), days * offer.cost_per_day));
    }
  }
  if (plan.total().extra_days > 0) {
    resources.items.push_back(fmt::format("the release takes {}, for {}",
                                          counted_days(plan.total().extra_days, "extra day"),
                                          assessment.deadline_cost));
  }
  return resources;
}

Bullets violations_of(const Assessment& assessment, bool of_capacity) {
  Bullets broken;
  for (const Violation& violation : assessment.violations) {
    if ((violation.kind == Violation::Kind::capacity) == of_capacity) {
      broken.items.push_back(violation.message);
    }
  }
  return broken;
}

void add_fit(const Scenario& scenario, const Evaluation& evaluation, Document& document) {
  const Proposal& own = evaluation.own;
  const std::string subject = "Your plan of " + counted(own.plan.size(), "requirement");
  Bullets resources = resources_of(scenario, own.plan, own.assessment);
  if (own.fit != Proposal::Fit::yes) {
    document.add(Paragraph{
        subject + (own.fit == Proposal::Fit::no
                       ? " does not fit, whatever the scenario allows. With the teams' own days:"
                       : " was not made to fit within the time limit. With the teams' own days:")});
    document.add(violations_of(own.assessment, true));
  } else if (resources.items.empty()) {
    document.add(Paragraph{subject + " fits as it is."});
  } else {
    document.add(
        Paragraph{subject + (own.proved_cheapest ? " fits, at the least cost, if:"
                                                 : " fits, at the least cost found in time, if:")});
    document.add(std::move(resources));
  }
  if (evaluation.days_to_fit) {
    document.add(Paragraph{fmt::format("It would fit with {} and no hiring.",
                                       counted_days(*evaluation.days_to_fit, "extra day"))});
  }
  if (Bullets broken = violations_of(own.assessment, false); !broken.items.empty()) {
    document.add(Paragraph{"It breaks " + counted(broken.items.size(), "rule") + ":"});
    document.add(std::move(broken));
  }
}

std::string worth_sentence(const Evaluation& evaluation) {
  const Decimal worth = evaluation.own.objective();
  const Result& optimum = evaluation.optimum;
  const std::string_view best =
      optimum.status == Status::optimal ? "the optimum" : "the best plan found";
  if (!evaluation.own.valid() || !optimum.plan) {
    std::string text = fmt::format("On paper it is worth {}; ", worth);
    if (optimum.plan) {
      return text + fmt::format("{} is worth {}.", best, optimum.objective());
    }
    return text + (optimum.status == Status::infeasible ? "no plan at all meets this scenario."
                                                        : "no valid plan was found in time.");
  }
  const Decimal distance = optimum.objective() - worth;
  if (distance == 0) {
    return fmt::format("It is worth {}, as much as {}.", worth, best);
  }
  const std::string share =
      worth >= 0 ? " (" + percent(distance.to_double() / optimum.objective().to_double()) + ")"
                 : "";
  return fmt::format("It is worth {}, which is {}{} less than {}.", worth, distance, share, best);
}

void add_ranking(const Evaluation& evaluation, Document& document) {
  constexpr auto number = Table::Content::number;
  Table table{{{"Plan"},
               {"Worth", number},
               {"Below the best", number},
               {"Requirements", number},
               {"Changes", number}}};
  const Selection& own = evaluation.own.plan.selected;
  const auto add_row = [&](std::string name, const Plan& plan, const Assessment& assessment) {
    const bool comparable = assessment.valid() && evaluation.optimum.plan;
    table.rows.push_back(
        {std::move(name), assessment.objective().to_string(),
         comparable ? (evaluation.optimum.objective() - assessment.objective()).to_string()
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
    document.add(Paragraph{
        fmt::format("The best plan is not proved; none is worth more than {}.", *best.bound)});
  }
}

Table changes_table(const Scenario& scenario, const Plan& from, const Plan& to) {
  Table table{{{"Change"},
               {"Requirement"},
               {"Title", Table::Content::prose},
               {"Revenue", Table::Content::number},
               {"Effort", Table::Content::number}}};
  const auto add_rows = [&](const std::string& verb, const std::vector<RequirementIndex>& changed) {
    for (const RequirementIndex j : changed) {
      const Requirement& requirement = scenario.requirements[j];
      table.rows.push_back({verb, requirement.id, requirement.title,
                            requirement.revenue.to_string(),
                            total_days(requirement.effort).to_string()});
    }
  };
  const auto change = SelectionChange::between(from.selected, to.selected);
  add_rows("add", change.enters);
  add_rows("drop", change.leaves);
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
  document.add(Paragraph{fmt::format("The plan is then worth {}{}{}", near.objective(),
                                     proved ? "" : " (not proved the best)",
                                     resources.items.empty() ? "." : ", and fits if:")});
  if (!resources.items.empty()) {
    document.add(std::move(resources));
  }
}

}  // namespace

Document evaluation_document(const Scenario& scenario, const Evaluation& evaluation) {
  Document document;
  document.add(Heading{"Your plan"});
  add_fit(scenario, evaluation, document);
  document.add(Paragraph{worth_sentence(evaluation)});
  if (evaluation.optimum.status != Status::infeasible) {
    add_ranking(evaluation, document);
    add_improvement(scenario, evaluation, document);
  }
  return document;
}

}  // namespace relplan::review

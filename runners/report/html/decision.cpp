#include <algorithm>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/plan/change/resource_change.hpp"
#include "runners/report/html/sections.hpp"
#include "runners/report/text/replan.hpp"
#include "runners/report/text/report.hpp"

namespace relplan::html {
namespace {

/// How the value adds up, unless it is all revenue.
std::string value_account(const Scenario& scenario, const Assessment& assessment) {
  std::string account;
  for (const ObjectivePart& part : objective_parts) {
    if (const Decimal amount = part.sign * assessment.*part.figure; !amount.is_zero()) {
      account += fmt::format(" {}\u00A0{}\u00A0{}", amount < 0 ? "−" : "+",
                             money_cell(scenario, amount.abs()), part.phrase);
    }
  }
  return account.empty()
             ? ""
             : fmt::format("{} revenue{}", money_cell(scenario, assessment.revenue), account);
}

Json ledger_item(const Scenario& scenario, const Result& result, RequirementIndex index,
                 const std::string& when = {}) {
  return {{"name", mention(scenario, index)},
          {"index", index},
          {"side", result.plan->selected[index] ? "in" : "out"},
          {"when", when},
          {"revenue", money_cell(scenario, planned_revenue(scenario, result, index))}};
}

Json replan_lists(const Scenario& scenario, const Result& result, const reporting::Replan& replan) {
  Json lists = Json::array();
  for (const reporting::Replan::List& list : replan.lists) {
    Json items = Json::array();
    for (const auto& [index, when] : list.items) {
      items.push_back(ledger_item(scenario, result, index, when));
    }
    lists.push_back({{"heading", list.fate}, {"items", std::move(items)}});
  }
  return lists;
}

/// The head of the selected, or of the other, requirements.
Json shortlist(const Scenario& scenario, const std::vector<RequirementIndex>& ranked,
               const Result& result, bool selected) {
  constexpr std::size_t longest = 8;
  Json items = Json::array();
  std::size_t more = 0;
  for (const RequirementIndex index : ranked) {
    if (result.plan->selected[index] != selected) {
      continue;
    }
    if (items.size() == longest) {
      ++more;
      continue;
    }
    items.push_back(ledger_item(scenario, result, index));
  }
  return {{"heading", selected ? "In the release" : "Left out"},
          {"side", selected ? "in" : "out"},
          {"items", std::move(items)},
          {"more", more > 0 ? quantity(more) : ""}};
}

std::string headline(const Scenario& scenario, const Result& result, std::size_t selected) {
  if (result.status == Status::infeasible) {
    return "The demands of this scenario conflict.";
  }
  if (!result.plan) {
    return "There is no plan to show.";
  }
  const std::size_t all = scenario.requirements.size();
  const std::string when = scenario.releases.size() > 1 && selected > 0
                               ? " in " + counted(scenario.releases.size(), "release")
                               : "";
  if (selected == all && all > 1) {
    return fmt::format("Build all {} requirements{}.", quantity(all), when);
  }
  return fmt::format("Build {} of the {}{}.", selected == 0 ? "none" : quantity(selected),
                     with_grouping(counted(all, "requirement")), when);
}

void add_delays(Json& steps, const Scenario& scenario, const Plan& plan) {
  const auto delayed = std::ranges::count_if(
      plan.releases, [](const Resources& release) { return release.extra_days > 0; });
  if (delayed > 3) {
    steps.push_back(fmt::format("Move {} releases back, by {} in all.", delayed,
                                days_text(plan.total().extra_days, "working day")));
    return;
  }
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    if (const Decimal extra = plan.releases[t].extra_days; !extra.is_zero()) {
      steps.push_back(fmt::format(
          "{} {}{}{}.",
          scenario.is_roadmap() ? "Move " + scenario.releases[t].id + " back by" : "Release",
          days_text(extra, "working day"), scenario.is_roadmap() ? "" : " later",
          reporting::date_shift(scenario, plan, t)));
    }
  }
}

}  // namespace

Json arrangements(const Scenario& scenario, const Result& result) {
  const Plan& plan = *result.plan;
  const Resources total = plan.total();
  std::size_t transfers = 0;
  for (const Resources& release : plan.releases) {
    transfers += release.transfers.size();
  }
  Json steps = Json::array();
  if (transfers > 3) {
    steps.push_back(fmt::format("Move {} between teams, in {} transfers.",
                                days_text(result.assessment.total.sent, "person-day"), transfers));
  }
  for (ReleaseIndex t = 0; transfers <= 3 && t < scenario.release_count(); ++t) {
    for (const Transfer& transfer : plan.releases[t].transfers) {
      steps.push_back(fmt::format("Move {} from {} to {}{}.",
                                  days_text(transfer.days, "person-day"),
                                  scenario.teams[transfer.from].id, scenario.teams[transfer.to].id,
                                  in_release_text(scenario, t)));
    }
  }
  std::vector<std::string> hires;
  for (TeamIndex team = 0; team < total.hired.size(); ++team) {
    if (!total.hired[team].is_zero()) {
      hires.push_back(days_text(total.hired[team]) + " for " + scenario.teams[team].id);
    }
  }
  if (!hires.empty()) {
    const std::vector<std::string_view> words(hires.begin(), hires.end());
    steps.push_back("Hire " + listed(words) + (scenario.releases.size() > 1 ? ", in all." : "."));
  }

  add_delays(steps, scenario, plan);
  return steps;
}

Json decision_section(const Scenario& scenario, const Result& result,
                      const std::optional<FitNote>& fit) {
  const std::size_t selected = result.plan ? result.plan->size() : 0;
  Json section{{"headline", headline(scenario, result, selected)},
               {"status", name_of(result.status)},
               {"status_label", status_label(result.status)},
               {"verdict", verdict(scenario, result)}};
  if (!result.plan) {
    return section;
  }
  const Load& total = result.assessment.total;
  const auto ranked = ranked_requirements(scenario, result);
  Json steps = arrangements(scenario, result);
  section["plan"] = {
      {"objective", money_cell(scenario, result.objective())},
      {"account", value_account(scenario, result.assessment)},
      {"roadmap", scenario.is_roadmap()},
      {"date", reporting::planned_date(scenario, *result.plan, scenario.last_release())},
      {"selected", quantity(selected)},
      {"left_out", quantity(scenario.requirements.size() - selected)},
      {"work", quantity(total.work)},
      {"available", quantity(total.available())},
      {"has_steps", !steps.empty()},
      {"steps", std::move(steps)},
      {"shortlists", Json::array()}};
  if (fit) {
    section["fit"] = {{"label", fit->label}, {"text", fit->text}, {"poor", fit->poor}};
  }
  if (const auto replan = reporting::Replan::of({scenario, result})) {
    section["headline"] = replan->headline;
    section["plan"]["replan"] = {{"lists", replan_lists(scenario, result, *replan)}};
  } else if (!scenario.is_roadmap()) {  // A roadmap's board follows at once.
    section["plan"]["shortlists"] = {shortlist(scenario, ranked, result, true),
                                     shortlist(scenario, ranked, result, false)};
  }
  return section;
}

}  // namespace relplan::html

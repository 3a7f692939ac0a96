#include <algorithm>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/report/html/sections.hpp"
#include "runners/report/text/report.hpp"

namespace relplan::html {
namespace {

/// How the value adds up, unless it is all revenue.
std::string value_account(const Assessment& assessment) {
  std::string account;
  for (const ObjectivePart& part : objective_parts) {
    if (const Decimal amount = part.sign * assessment.*part.figure; !amount.is_zero()) {
      account +=
          fmt::format(" {}\u00A0{}\u00A0{}", amount < 0 ? "−" : "+", amount.abs(), part.phrase);
    }
  }
  return account.empty() ? "" : fmt::format("{} revenue{}", assessment.revenue, account);
}

/// The head of the selected, or of the other, requirements.
Json shortlist(const Scenario& scenario, const std::vector<RequirementIndex>& ranked,
               const Plan& plan, bool selected) {
  constexpr std::size_t longest = 8;
  Json items = Json::array();
  std::size_t more = 0;
  for (const RequirementIndex index : ranked) {
    if (plan.selected[index] != selected) {
      continue;
    }
    if (items.size() == longest) {
      ++more;
      continue;
    }
    const Requirement& requirement = scenario.requirements[index];
    items.push_back(
        {{"name", title_of(requirement)}, {"revenue", requirement.revenue.to_string()}});
  }
  return {{"heading", selected ? "In the release" : "Left out"},
          {"side", selected ? "in" : "out"},
          {"items", std::move(items)},
          {"more", more > 0 ? std::to_string(more) : ""}};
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
    return fmt::format("Build all {} requirements{}.", all, when);
  }
  return fmt::format("Build {} of the {}{}.", selected == 0 ? "none" : std::to_string(selected),
                     counted(all, "requirement"), when);
}

void add_delays(Json& steps, const Scenario& scenario, const Plan& plan) {
  const auto delayed = std::ranges::count_if(
      plan.releases, [](const Resources& release) { return release.extra_days > 0; });
  if (delayed > 3) {
    steps.push_back(fmt::format("Move {} releases back, by {} in all.", delayed,
                                counted_days(plan.total().extra_days, "working day")));
    return;
  }
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    if (const Decimal extra = plan.releases[t].extra_days; !extra.is_zero()) {
      steps.push_back(fmt::format(
          "{} {}{}{}.",
          scenario.is_roadmap() ? "Move " + scenario.releases[t].id + " back by" : "Release",
          counted_days(extra, "working day"), scenario.is_roadmap() ? "" : " later",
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
                                counted_days(result.assessment.total.sent, "person-day"),
                                transfers));
  }
  for (ReleaseIndex t = 0; transfers <= 3 && t < scenario.release_count(); ++t) {
    for (const Transfer& transfer : plan.releases[t].transfers) {
      steps.push_back(fmt::format("Move {} from {} to {}{}.",
                                  counted_days(transfer.days, "person-day"),
                                  scenario.teams[transfer.from].id, scenario.teams[transfer.to].id,
                                  scenario.is_roadmap() ? " in " + scenario.releases[t].id : ""));
    }
  }
  std::vector<std::string> hires;
  for (TeamIndex team = 0; team < total.hired.size(); ++team) {
    if (!total.hired[team].is_zero()) {
      hires.push_back(counted_days(total.hired[team]) + " for " + scenario.teams[team].id);
    }
  }
  if (!hires.empty()) {
    const std::vector<std::string_view> words(hires.begin(), hires.end());
    steps.push_back("Hire " + listed(words) + (scenario.releases.size() > 1 ? ", in all." : "."));
  }

  add_delays(steps, scenario, plan);
  return steps;
}

Json decision_section(const Scenario& scenario, const Result& result) {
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
      {"objective", result.objective().to_string()},
      {"account", value_account(result.assessment)},
      {"roadmap", scenario.is_roadmap()},
      {"date", reporting::planned_date(scenario, *result.plan, scenario.last_release())},
      {"selected", selected},
      {"left_out", scenario.requirements.size() - selected},
      {"work", total.work.to_string()},
      {"available", total.available().to_string()},
      {"has_steps", !steps.empty()},
      {"steps", std::move(steps)},
      {"shortlists", Json::array()}};
  if (!scenario.is_roadmap()) {  // A roadmap's board follows at once.
    section["plan"]["shortlists"] = {shortlist(scenario, ranked, *result.plan, true),
                                     shortlist(scenario, ranked, *result.plan, false)};
  }
  return section;
}

}  // namespace relplan::html

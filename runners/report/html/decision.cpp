#include <algorithm>
#include <array>
#include <span>

#include "generator/text/text.hpp"
#include "runners/report/html/sections.hpp"
#include "runners/report/text/parts.hpp"
#include "runners/report/text/replan.hpp"
#include "runners/report/text/report.hpp"

namespace relplan::reporting {
namespace {

/// How the value adds up, unless it is all revenue.
Text value_account(const Reported& report) {
  const ByTerm<Decimal>& terms = report.figures().terms;
  Text account;
  for (const TermTraits& traits : std::span(term_traits).subspan(1)) {
    if (const Decimal amount = traits.sign * terms[traits.term]; !amount.is_zero()) {
      account += phrase(" {}\u00A0{}\u00A0{}", amount < 0 ? "−" : "+",
                        report.money_cell(amount.abs()), traits.phrase);
    }
  }
  return account.empty() ? ""
                         : report.money_cell(terms[ObjectiveTerm::revenue]) + " revenue" + account;
}

TemplateData ledger_item(const Reported& report, const Replan::List::Item& item) {
  const RequirementRow row(report, item.requirement);
  return {{"name", mention(row.requirement)},
          {"index", item.requirement},
          {"side", row.ships() ? "in" : "out"},
          {"when", item.when},
          {"revenue", report.money_cell(row.revenue)}};
}

TemplateData replan_lists(const Reported& report, const Replan& replan) {
  const auto item = [&](const Replan::List::Item& entry) { return ledger_item(report, entry); };
  return list_of(replan.lists, [&](const Replan::List& list) -> TemplateData {
    return {{"heading", list.fate}, {"items", list_of(list.items, item)}};
  });
}

/// The first few of the selected requirements, and of the others.
TemplateData shortlists(const Reported& report) {
  constexpr std::size_t longest = 8;
  const std::vector<RequirementIndex> ranked = ranked_requirements(report);
  const std::size_t shipped = report.plan().size();
  const auto item = [&](RequirementIndex j) { return ledger_item(report, {j, ""}); };
  return list_of(std::array{true, false}, [&](bool selected) -> TemplateData {
    const auto all =
        selected ? std::span(ranked).first(shipped) : std::span(ranked).subspan(shipped);
    return {{"heading", selected ? "In the release" : "Left out"},
            {"side", selected ? "in" : "out"},
            {"items", list_of(all.first(std::min(longest, all.size())), item)},
            {"more", all.size() > longest ? quantity(all.size() - longest) : ""}};
  });
}

Text decision_headline(const Scenario& scenario, const Result& result) {
  if (result.status == Status::infeasible) {
    return "The demands of this scenario conflict.";
  }
  if (!result.plan) {
    return "There is no plan to show.";
  }
  const std::size_t selected = result.plan->size();
  const std::size_t all = scenario.requirements.size();
  const std::string when = scenario.releases.size() > 1 && selected > 0
                               ? " in " + counted(scenario.releases.size(), "release")
                               : "";
  if (selected == all && all > 1) {
    return phrase("Build all {} requirements{}.", quantity(all), when);
  }
  return phrase("Build {} of the {}{}.", selected == 0 ? "none" : quantity(selected),
                with_grouping(counted(all, "requirement")), when);
}

TemplateData plan_overview(const Reported& report, const std::optional<Replan>& replan) {
  const Scenario& scenario = report.scenario;
  const bool roadmap = scenario.is_roadmap();
  const std::vector<Text> steps = arrangements(report);
  return {{"objective", report.money_cell(report.result.objective())},
          {"account", value_account(report)},
          {"roadmap", roadmap},
          {"date", planned_date(scenario, report.plan(), scenario.last_release())},
          {"selected", quantity(report.plan().size())},
          {"left_out", quantity(scenario.requirements.size() - report.plan().size())},
          {"work", quantity(report.figures().total.work)},
          {"available", quantity(report.figures().total.available())},
          {"has_steps", !steps.empty()},
          {"steps", steps},
          {"replan", replan ? TemplateData{{"lists", replan_lists(report, *replan)}} : false},
          // A roadmap's board follows at once.
          {"shortlists", replan || roadmap ? false : shortlists(report)}};
}

}  // namespace

std::string_view status_label(Status status) {
  constexpr std::array<std::string_view, 5> labels{"Optimal", "Not proved optimal", "Infeasible",
                                                   "No plan found", "Solver failure"};
  return labels[static_cast<std::size_t>(status)];
}

TemplateData decision_section(const FullReport& report, std::string_view label) {
  const Result& result = report.result;
  const std::optional<Replan> replan = result.plan ? Replan::of(report) : std::nullopt;
  TemplateData chance;
  if (const std::optional<FitNote>& fit = report.extras.fit; fit && result.plan) {
    chance = {{"label", fit->label}, {"text", fit->text}, {"poor", fit->poor}};
  }
  return {{"label", label},
          {"headline", replan ? replan->headline : decision_headline(report.scenario, result)},
          {"status", name_of(result.status)},
          {"status_label", status_label(result.status)},
          {"verdict", verdict(report.scenario, result)},
          {"plan", result.plan ? plan_overview(report, replan) : false},
          {"fit", chance}};
}

}  // namespace relplan::reporting

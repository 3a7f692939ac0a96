#include "runners/report/text/replan.hpp"

#include <algorithm>
#include <utility>

#include "runners/report/text/parts.hpp"

namespace relplan::reporting {
namespace {

Replan::List fate_list(const Scenario& scenario, std::string fate, const Requirements& members,
                       const Selection& selected, std::string_view preposition) {
  Replan::List list{std::move(fate)};
  list.items.reserve(members.size());
  for (const RequirementIndex j : members) {
    list.items.push_back({j, scenario.releases[selected.release_of(j)].named(preposition)});
  }
  return list;
}

Replan::List moved_list(const Scenario& scenario, const PlanChange& change) {
  Replan::List list{"moved"};
  list.items.reserve(change.moves.size());
  for (const PlanChange::Move& move : change.moves) {
    list.items.push_back({move.requirement, scenario.releases[move.from].named("from ") +
                                                scenario.releases[move.to].named(" to ")});
  }
  return list;
}

Text replan_headline(const Reported& report, const Replan& replan) {
  std::vector<Text> counts;
  counts.reserve(replan.lists.size());
  for (const Replan::List& list : replan.lists) {
    counts.push_back(
        phrase("{} {}", list.items.empty() ? "none" : quantity(list.items.size()), list.fate));
  }
  if (!replan.change) {
    counts.push_back(phrase("{} of the other {} to build",
                            quantity(report.plan().size() - replan.done.size()),
                            quantity(report.scenario.requirements.size() - replan.done.size())));
  }
  return phrase("{}: {}.", report.scenario.progress ? "Replan" : "Since the baseline",
                listing(counts));
}

}  // namespace

std::optional<Replan> Replan::of(const Reported& report) {
  const Scenario& scenario = report.scenario;
  if (!scenario.progress && !scenario.baseline) {
    return std::nullopt;
  }
  const Selection& selected = report.plan().selected;
  Replan replan;
  if (scenario.progress) {
    replan.done = selected.members();
    std::erase_if(replan.done, [&](RequirementIndex j) { return !scenario.is_done(j); });
    replan.lists.push_back(fate_list(scenario, "done", replan.done, selected, "in "));
  }
  if (scenario.baseline) {
    const Selection& announced = scenario.baseline->selected;
    const PlanChange& change = replan.change.emplace(PlanChange::between(announced, selected));
    replan.lists.push_back(fate_list(scenario, "dropped", change.leaves, announced, "from "));
    replan.lists.push_back(fate_list(scenario, "added", change.enters, selected, "to "));
    if (scenario.release_count() > 1) {
      replan.lists.push_back(moved_list(scenario, change));
    }
  }
  replan.headline = replan_headline(report, replan);
  return replan;
}

Document replan_part(const Reported& report) {
  const std::optional<Replan> replan = Replan::of(report);
  if (!replan) {
    return {};
  }
  Table table{{{"Change"}, {"Id"}, prose_column("Title"), report.money_column("Revenue")}};
  std::size_t count = 0;
  for (const Replan::List& list : replan->lists) {
    count += list.items.size();
    for (std::size_t k = 0; k < std::min(list.items.size(), report.rows_each(replan->lists.size()));
         ++k) {
      const auto& [j, when] = list.items[k];
      const RequirementRow row(report, j);
      table.rows.push_back({list.fate + (when.empty() ? "" : " " + when), row.requirement.id,
                            row.requirement.title, report.money_cell(row.revenue)});
    }
  }
  Document document{{Paragraph{replan->headline, true}}};
  add_table(document, std::move(table), count);
  return document;
}

}  // namespace relplan::reporting

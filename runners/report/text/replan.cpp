#include "runners/report/text/replan.hpp"

#include <algorithm>
#include <utility>

#include "runners/report/text/parts.hpp"

namespace relplan::reporting {
namespace {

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
  const auto add_list = [&](std::string fate, const Requirements& members, const Selection& places,
                            std::string_view preposition) {
    List& list = replan.lists.emplace_back(List{std::move(fate)});
    for (const RequirementIndex j : members) {
      list.items.push_back({j, scenario.releases[places.release_of(j)].named(preposition)});
    }
  };
  if (scenario.progress) {
    replan.done = selected.members();
    std::erase_if(replan.done, [&](RequirementIndex j) { return !scenario.is_done(j); });
    add_list("done", replan.done, selected, "in ");
  }
  if (scenario.baseline) {
    const Selection& announced = scenario.baseline->selected;
    const PlanChange& change = replan.change.emplace(PlanChange::between(announced, selected));
    add_list("dropped", change.leaves, announced, "from ");
    add_list("added", change.enters, selected, "to ");
    if (scenario.release_count() > 1) {
      List& moved = replan.lists.emplace_back(List{"moved"});
      for (const auto& [j, from, to] : change.moves) {
        moved.items.push_back(
            {j, scenario.releases[from].named("from ") + scenario.releases[to].named(" to ")});
      }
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
  return table_part(Paragraph{replan->headline, true}, std::move(table), count);
}

}  // namespace relplan::reporting

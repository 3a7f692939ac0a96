#include <algorithm>
#include <utility>
#include <vector>

#include "runners/report/text/groups.hpp"
#include "runners/report/text/parts.hpp"

namespace relplan::reporting {
namespace {

struct GroupTotal {
  std::size_t members = 0;
  std::size_t selected = 0;
  Decimal days;
  Decimal revenue;

  /// Days that are spent count, as they do in a rule.
  void include(const Reported& report, RequirementIndex j) {
    const Scenario& scenario = report.scenario;
    ++members;
    const RequirementRow row(report, j);
    if (!row.ships()) {
      return;
    }
    ++selected;
    revenue += row.revenue;
    days += row.days;
    if (scenario.progress && scenario.progress->spent.contains(j)) {
      days += total_days(scenario.progress->spent.at(j));
    }
  }
};

Document breakdown(const Reported& report, const Grouping& grouping) {
  std::vector<GroupTotal> totals(grouping.labels.size());
  GroupTotal whole;
  bool overlaps = false;
  for (RequirementIndex j = 0; j < grouping.groups_of.size(); ++j) {
    whole.include(report, j);
    overlaps = overlaps || grouping.groups_of[j].size() > 1;
    for (const std::size_t group : grouping.groups_of[j]) {
      totals[group].include(report, j);
    }
  }
  Table table{{prose_column(grouping.name), number_column("Selected"), number_column("Days"),
               number_column("Of all days"), report.money_column("Revenue"),
               number_column("Of all revenue")}};
  for (std::size_t group = 0; group < totals.size(); ++group) {
    const GroupTotal& total = totals[group];
    table.rows.push_back({grouping.labels[group], phrase("{} of {}", total.selected, total.members),
                          quantity(total.days), share_text(total.days, whole.days),
                          report.money_cell(total.revenue),
                          share_text(total.revenue, whole.revenue)});
  }
  Document document =
      table_part(Heading{"Effort and revenue by " + grouping.name}, std::move(table));
  Text remarks = overlaps ? "A requirement with several values counts under each." : "";
  append_item(remarks, " ", report.scenario.progress ? "Days include those already spent." : "");
  append_item(remarks, " ", if_roadmap(report.scenario, "Revenue is before weights."));
  if (!remarks.empty()) {
    document.add(Paragraph{remarks});
  }
  return document;
}

}  // namespace

Document themes_part(const Reported& report) {
  const std::size_t most_tables = report.max_rows == 0 ? 3 : 1;
  const std::vector<Grouping> groupings = attribute_groupings(report.scenario);
  Document document;
  for (std::size_t index = 0; index < std::min(groupings.size(), most_tables); ++index) {
    document.append(breakdown(report, groupings[index]));
  }
  return document;
}

/// How much of each criterion of a `value` sum the plan delivers.
Document criteria_part(const Reported& report) {
  const Scenario& scenario = report.scenario;
  if (!scenario.value || scenario.value->kind != ValueFormula::Kind::sum) {
    return {};
  }
  Table table{{prose_column("Criterion"), number_column("Weight"), number_column("Delivered"),
               number_column("In the backlog"), number_column("Share")}};
  for (const ValueFormula::Criterion& criterion : scenario.value->criteria) {
    Decimal delivered;
    Decimal whole;
    for (RequirementIndex j = 0; j < scenario.requirements.size(); ++j) {
      const Attribute* score = scenario.requirements[j].attribute(criterion.attribute);
      const Decimal points = score != nullptr ? score->number.value_or(0) : Decimal(0);
      whole += points;
      delivered += report.plan().selected[j] ? points : Decimal(0);
    }
    table.rows.push_back({scenario.attribute_names[criterion.attribute],
                          exact_number(criterion.weight), quantity(delivered), quantity(whole),
                          share_text(delivered, whole)});
  }
  return table_part(Heading{"What the plan delivers of each criterion"}, std::move(table));
}

}  // namespace relplan::reporting

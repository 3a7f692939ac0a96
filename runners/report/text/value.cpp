#include <utility>

#include "generator/text/format.hpp"
#include "runners/report/text/parts.hpp"

namespace relplan::reporting {

Document value_part(const Reported& report) {
  const Assessment& figures = report.figures();
  Table table{{{"Value"}, {money_title(report.scenario, "Amount"), Table::Content::number}}};
  for (const ObjectivePart& part : objective_parts) {
    if (const Decimal amount = part.sign * figures.*part.figure; !amount.is_zero()) {
      table.rows.push_back({std::string(part.label), money_cell(report.scenario, amount)});
    }
  }
  if (table.rows.empty()) {
    return {};
  }
  table.columns.front().title += report.scenario.is_roadmap() ? ", after weights" : "";
  table.rows.insert(table.rows.begin(), {"Revenue", money_cell(report.scenario, figures.revenue)});
  table.rows.push_back({"Total", money_cell(report.scenario, figures.objective())});
  return {{std::move(table)}};
}

}  // namespace relplan::reporting

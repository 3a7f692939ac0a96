#include <utility>

#include "generator/text/format.hpp"
#include "runners/report/text/parts.hpp"

namespace relplan::reporting {

Document worth_part(const Reported& report) {
  const Assessment& figures = report.figures();
  Table table{{{"Worth"}, {money_title(report.scenario, "Amount"), Table::Content::number}}};
  for (const ObjectivePart& part : objective_parts) {
    if (const Decimal amount = part.sign * figures.*part.figure; !amount.is_zero()) {
      table.rows.push_back({std::string(part.label), amount.to_string()});
    }
  }
  if (table.rows.empty()) {
    return {};
  }
  table.columns.front().title += report.scenario.is_roadmap() ? ", after weights" : "";
  table.rows.insert(table.rows.begin(), {"Revenue", figures.revenue.to_string()});
  table.rows.push_back({"Total", figures.objective().to_string()});
  return {{std::move(table)}};
}

}  // namespace relplan::reporting

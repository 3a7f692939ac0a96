#include <utility>

#include "generator/text/format.hpp"
#include "runners/report/text/parts.hpp"

namespace relplan::reporting {

Document packages_part(const Reported& report) {
  if (!report.result.variant.has(Extension::packages)) {
    return {};
  }
  const Scenario& scenario = report.scenario;
  const std::size_t complete = report.figures().complete_packages.size();
  Table table{{{"Release"},
               {"Id"},
               {"Title", Table::Content::prose},
               {money_title(scenario, "Bonus"), Table::Content::number},
               {"Days", Table::Content::number}}};
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    for (const PackageIndex p : report.figures().releases[t].complete_packages) {
      const Package& package = scenario.packages[p];
      if (table.rows.size() < report.rows_each()) {
        table.rows.push_back({scenario.releases[t].id, package.id, package.title,
                              money_cell(scenario, package.bonus),
                              unless_zero(total_days(package.effort))});
      }
    }
  }
  Document document;
  document.add(
      Heading{fmt::format("Complete packages: {} of {}", complete, scenario.packages.size())});
  if (complete > 0) {
    add_table(document, std::move(table), complete);
  }
  return document;
}

}  // namespace relplan::reporting

#include <algorithm>
#include <span>
#include <utility>

#include "runners/report/text/parts.hpp"
#include "runners/report/text/reasons.hpp"

namespace relplan::reporting {
namespace {

Table backlog_table(const Reported& report, std::string_view money) {
  return {{{"Release"},
           {"Id"},
           prose_column("Title"),
           report.money_column(money),
           number_column("Days")}};
}

/// `chosen` comes by release, and each release has its share of the rows.
Document requirement_list(const Text& heading, const Reported& report,
                          std::span<const RequirementIndex> chosen, std::vector<Text>& notes) {
  const bool by_release =
      !chosen.empty() && !report.release_id(report.plan().selected.release_of(chosen[0])).empty();
  const std::size_t most = report.rows_each(by_release ? report.scenario.releases.size() : 1);
  Table table = backlog_table(report, "Revenue");
  table.columns.push_back(prose_column("Note"));
  std::vector<std::size_t> rows_of(never + 1);
  for (const RequirementIndex j : chosen) {
    if (const RequirementRow row(report, j); rows_of[row.release]++ < most) {
      table.rows.push_back({report.release_id(row.release), row.requirement.id,
                            row.requirement.title, report.money_cell(row.revenue),
                            quantity(row.days), std::move(notes[j])});
    }
  }
  return table_part(
      Heading{heading}, std::move(table), chosen.size(),
      by_release ? ", with no higher revenue in their releases" : ", with no higher revenue");
}

}  // namespace

Document requirements_part(const Reported& report) {
  std::vector<Text> notes = choice_notes(report);
  const std::vector<RequirementIndex> ranked = ranked_requirements(report);
  const std::size_t shipped = report.plan().size();
  const Text heading =
      phrase("In the {}: {} of {}", plan_noun(report.scenario), shipped, ranked.size());
  Document document = requirement_list(heading, report, std::span(ranked).first(shipped), notes);
  document.append(requirement_list(phrase("Left out: {}", ranked.size() - shipped), report,
                                   std::span(ranked).subspan(shipped), notes));
  return document;
}

Document packages_part(const Reported& report) {
  if (!report.result.variant.has(Extension::packages)) {
    return {};
  }
  const std::vector<PackageRow> rows = package_rows(report);
  Table table = backlog_table(report, "Bonus");
  for (ReleaseIndex t = 0; t < report.scenario.release_count(); ++t) {
    for (const auto& [package, release] : rows) {
      if (release == t && table.rows.size() < report.rows_each()) {
        table.rows.push_back({report.release_id(t), package.id, package.title,
                              report.money_cell(package.bonus),
                              unless_zero(total_days(package.effort))});
      }
    }
  }
  const std::size_t complete = std::ranges::count_if(rows, &PackageRow::is_complete);
  return table_part(Heading{phrase("Complete packages: {} of {}", complete, rows.size())},
                    std::move(table), complete);
}

}  // namespace relplan::reporting

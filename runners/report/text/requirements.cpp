#include <algorithm>
#include <span>
#include <utility>

#include "runners/report/text/parts.hpp"
#include "runners/report/text/reasons.hpp"

namespace relplan::reporting {
namespace {

/// `chosen` comes by release, and each release has its share of the rows.
void add_requirement_list(Document& document, const Reported& report,
                          std::span<const RequirementIndex> chosen, std::vector<Text>& notes) {
  if (chosen.empty()) {
    return;
  }
  const bool by_release = !report.release_id(report.plan().selected.release_of(chosen[0])).empty();
  const std::size_t most = report.rows_each(by_release ? report.scenario.releases.size() : 1);
  Table table{{{"Release"},
               {"Id"},
               prose_column("Title"),
               report.money_column("Revenue"),
               number_column("Days"),
               prose_column("Note")}};
  std::vector<std::size_t> rows_of(never + 1);
  for (const RequirementIndex j : chosen) {
    if (const RequirementRow row(report, j); rows_of[row.release]++ < most) {
      table.rows.push_back({report.release_id(row.release), row.requirement.id,
                            row.requirement.title, report.money_cell(row.revenue),
                            quantity(row.days), std::move(notes[j])});
    }
  }
  add_table(document, std::move(table), chosen.size(),
            by_release ? ", with no higher revenue in their releases" : ", with no higher revenue");
}

}  // namespace

Document requirements_part(const Reported& report) {
  std::vector<Text> notes = choice_notes(report);
  const std::vector<RequirementIndex> ranked = ranked_requirements(report);
  const std::size_t shipped = report.plan().size();
  Document document{
      {Heading{phrase("In the {}: {} of {}", plan_noun(report.scenario), shipped, ranked.size())}}};
  add_requirement_list(document, report, std::span(ranked).first(shipped), notes);
  document.add(Heading{phrase("Left out: {}", ranked.size() - shipped)});
  add_requirement_list(document, report, std::span(ranked).subspan(shipped), notes);
  return document;
}

Document packages_part(const Reported& report) {
  if (!report.result.variant.has(Extension::packages)) {
    return {};
  }
  const std::vector<PackageRow> rows = package_rows(report);
  Table table{{{"Release"},
               {"Id"},
               prose_column("Title"),
               report.money_column("Bonus"),
               number_column("Days")}};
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
  Document document{{Heading{phrase("Complete packages: {} of {}", complete, rows.size())}}};
  add_table(document, std::move(table), complete);
  return document;
}

}  // namespace relplan::reporting

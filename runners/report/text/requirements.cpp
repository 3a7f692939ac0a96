#include <string>
#include <utility>
#include <vector>

#include "generator/text/format.hpp"
#include "runners/report/text/parts.hpp"
#include "runners/report/text/reasons.hpp"
#include "runners/report/text/report.hpp"

namespace relplan::reporting {
namespace {

/// `chosen` comes by release, and each release has its share of the rows.
void add_requirement_list(Document& document, const Reported& report,
                          const std::vector<RequirementIndex>& chosen,
                          const std::vector<std::string>& notes) {
  if (chosen.empty()) {
    return;
  }
  const Scenario& scenario = report.scenario;
  const Selection& selected = report.plan().selected;
  const bool by_release = scenario.is_roadmap() && selected[chosen.front()];
  const std::size_t most = report.rows_each(by_release ? scenario.releases.size() : 1);
  Table table{{{"Release"},
               {"Id"},
               {"Title", Table::Content::prose},
               {money_title(scenario, "Revenue"), Table::Content::number},
               {"Days", Table::Content::number},
               {"Note", Table::Content::prose}}};
  std::vector<std::size_t> rows_of(never + 1);
  for (const RequirementIndex j : chosen) {
    const Requirement& requirement = scenario.requirements[j];
    if (const ReleaseIndex t = selected.release_of(j); rows_of[t]++ < most) {
      table.rows.push_back({by_release ? scenario.releases[t].id : "", requirement.id,
                            requirement.title,
                            money_cell(scenario, planned_revenue(scenario, report.result, j)),
                            quantity(total_days(requirement.effort)), notes[j]});
    }
  }
  add_table(document, std::move(table), chosen.size(),
            by_release ? ", with no higher revenue in their releases" : ", with no higher revenue");
}

}  // namespace

Document requirements_part(const Reported& report) {
  const std::vector<std::string> notes = choice_notes(report);
  const std::vector<RequirementIndex> ranked = ranked_requirements(report.scenario, report.result);
  const auto first_out = ranked.begin() + static_cast<std::ptrdiff_t>(report.plan().size());
  Document document;
  document.add(Heading{fmt::format("In the {}: {} of {}", plan_noun(report.scenario),
                                   report.plan().size(), ranked.size())});
  add_requirement_list(document, report, {ranked.begin(), first_out}, notes);
  document.add(Heading{fmt::format("Left out: {}", ranked.end() - first_out)});
  add_requirement_list(document, report, {first_out, ranked.end()}, notes);
  return document;
}

}  // namespace relplan::reporting

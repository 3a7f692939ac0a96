#include <algorithm>
#include <set>

#include "generator/text/text.hpp"
#include "runners/render/document/csv.hpp"
#include "runners/report/spreadsheet/plan_export.hpp"
#include "runners/report/text/groups.hpp"
#include "runners/report/text/reasons.hpp"
#include "runners/report/text/wording.hpp"

namespace relplan {

std::vector<std::string> attribute_headers(const Scenario& scenario) {
  std::set<std::string> taken{"id",           "title",        "selected", "revenue",
                              "total_effort", "total effort", "release"};
  for (const Team& team : scenario.teams) {
    taken.insert(ascii_lower(team.id));
  }
  std::vector<std::string> headers;
  headers.reserve(scenario.attribute_names.size());
  for (const std::string& name : scenario.attribute_names) {
    headers.push_back(taken.contains(ascii_lower(name)) ? "attributes." + name : name);
  }
  return headers;
}

std::string closing_header(const Scenario& scenario, const std::string& name) {
  const auto same = [lower = ascii_lower(name)](const std::string& other) {
    return ascii_lower(other) == lower;
  };
  const bool taken = std::ranges::any_of(scenario.teams, same, &Team::id) ||
                     std::ranges::any_of(scenario.attribute_names, same);
  return taken ? "plan." + name : name;
}

std::string plan_csv(const Scenario& scenario, const Result& result, const ReportExtras& extras) {
  const std::vector<std::string> reasons = reporting::choice_reasons({scenario, result}, extras);
  std::string csv = "id,title,selected,revenue,total_effort";
  for (const Team& team : scenario.teams) {
    csv += ',' + csv_text(team.id);
  }
  csv += scenario.is_roadmap() ? ",release" : "";
  for (const std::string& header : attribute_headers(scenario)) {
    csv += ',' + csv_text(header);
  }
  csv += ',' + closing_header(scenario, "reason") + ',' + closing_header(scenario, "done") + '\n';
  for (RequirementIndex index = 0; index < scenario.requirements.size(); ++index) {
    const Requirement& requirement = scenario.requirements[index];
    csv += csv_text(requirement.id) + ',' + csv_text(requirement.title);
    csv += result.plan->selected[index] ? ",yes," : ",no,";
    reporting::planned_revenue(scenario, result, index).append_to(csv);
    csv += ',';
    total_days(requirement.effort).append_to(csv);
    std::size_t cells = 0;
    for (const Effort& effort : requirement.effort) {
      csv.append(effort.team + 1 - cells, ',');
      effort.days.append_to(csv);
      cells = effort.team + 1;
    }
    csv.append(scenario.teams.size() - cells, ',');
    if (scenario.is_roadmap()) {
      const ReleaseIndex t = result.plan->selected.release_of(index);
      csv += ',' + (t == never ? "" : csv_text(scenario.releases[t].id));
    }
    for (AttributeIndex name = 0; name < scenario.attribute_names.size(); ++name) {
      const std::string text = reporting::attribute_text(requirement, name);
      csv += ',' + (Decimal::parse(text) ? text : csv_text(text));
    }
    csv += ',' + csv_text(spelled(reasons[index])) + (scenario.is_done(index) ? ",yes\n" : ",no\n");
  }
  return csv;
}

}  // namespace relplan

#include "runners/render/document/csv.hpp"
#include "runners/report/spreadsheet/plan_export.hpp"

namespace relplan {

std::string plan_csv(const Scenario& scenario, const Result& result) {
  std::string csv = "id,title,selected,revenue,total_effort";
  for (const Team& team : scenario.teams) {
    csv += ',' + csv_text(team.id);
  }
  csv += '\n';
  for (std::size_t index = 0; index < scenario.requirements.size(); ++index) {
    const Requirement& requirement = scenario.requirements[index];
    csv += csv_text(requirement.id) + ',' + csv_text(requirement.title);
    csv += result.plan->selected[index] ? ",yes," : ",no,";
    requirement.revenue.append_to(csv);
    csv += ',';
    total_days(requirement.effort).append_to(csv);
    std::size_t cells = 0;
    for (const Effort& effort : requirement.effort) {
      csv.append(effort.team + 1 - cells, ',');
      effort.days.append_to(csv);
      cells = effort.team + 1;
    }
    csv.append(scenario.teams.size() - cells, ',');
    csv += '\n';
  }
  return csv;
}

}  // namespace relplan

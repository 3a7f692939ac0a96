#include "generator/input/sections/write.hpp"

#include "generator/input/sections/read.hpp"
#include "generator/input/sections/sections.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/version.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan {
namespace {

/// All that decides the optimum, and the ids and titles.
std::string scenario_content(const Scenario& scenario) {
  ScenarioText out{scenario};
  for (const Team& team : scenario.teams) {
    out.team_ids.push_back(yaml_text(team.id));
  }
  for (const Section* section : scenario_sections) {
    section->write(out);
  }
  return std::move(out.yaml);
}

}  // namespace

void ScenarioText::start_entry(const std::string& id, const std::string& title) {
  yaml += "  - {id: ";
  yaml += yaml_text(id);
  if (!title.empty()) {
    yaml += ", title: ";
    yaml += yaml_text(title);
  }
}

void ScenarioText::number(std::string_view label, Decimal value) {
  yaml += label;
  value.append_to(yaml);
}

void ScenarioText::effort(const std::vector<Effort>& parts) {
  for (const Effort& part : parts) {
    yaml += &part == parts.data() ? ", effort: {" : ", ";
    yaml += team_ids[part.team];
    number(": ", part.days);
  }
  yaml += parts.empty() ? "" : "}";
}

std::string ScenarioText::id_list(const std::vector<RequirementIndex>& indices) const {
  std::string list;
  for (const RequirementIndex j : indices) {
    list += (list.empty() ? "" : ", ") + yaml_text(scenario.requirements[j].id);
  }
  return "[" + list + "]";
}

void ScenarioText::block(std::string_view key, const std::string& entries) {
  if (!entries.empty()) {
    yaml += fmt::format("  {}:\n{}", key, entries);
  }
}

std::string scenario_yaml(const Scenario& scenario) {
  const SolverSettings& solver = scenario.solver;
  return fmt::format(
      "version: {}\nname: {}\n{}formulation: {}\nsolver: {{name: {}, time_limit: {}, gap: {}}}\n",
      format_version, yaml_text(scenario.name), scenario_content(scenario),
      name_of(scenario.formulation), yaml_text(solver.name),
      solver.time_limit ? solver.time_limit->to_string() : std::string(no_time_limit), solver.gap);
}

std::string scenario_fingerprint(const Scenario& scenario) {
  return fingerprint(scenario_content(scenario));
}

}  // namespace relplan

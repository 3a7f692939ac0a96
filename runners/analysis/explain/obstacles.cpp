#include "runners/analysis/explain/obstacles.hpp"

#include <algorithm>
#include <utility>

#include "runners/analysis/explain/conflict.hpp"

namespace relplan {

std::vector<std::string> Obstacles::clauses(const Scenario& scenario) const {
  std::vector<std::string> clauses;
  clauses.reserve(statements.size() + shortages.size());
  for (const Statement statement : statements) {
    clauses.push_back(cite(scenario, statement).text);
  }
  for (const Shortage& shortage : shortages) {
    clauses.push_back(shortage_text(scenario, shortage));
  }
  return clauses;
}

Json Obstacles::json(const Scenario& scenario) const {
  return {{"statements", statements_json(scenario, statements)},
          {"shortages", shortages_json(scenario, shortages)}};
}

Obstacles obstacles_in_plan(const Scenario& scenario, const DependencyGraph& graph,
                            const Plan& plan, RequirementIndex requirement) {
  Obstacles obstacles;
  Plan changed = plan;
  changed.selected.set(requirement,
                       plan.selected[requirement] ? never : scenario.current_release());
  for (const Violation& violation :
       check_plan(scenario, scenario.default_variant(), changed).violations) {
    if (violation.statement) {
      obstacles.statements.push_back(*violation.statement);
    }
  }
  if (auto mended = graph.flipped(plan.selected, requirement)) {
    changed.selected = std::move(*mended);
    obstacles.shortages = shortages_of(scenario, changed);
    std::stable_sort(
        obstacles.shortages.begin(), obstacles.shortages.end(),
        [](const Shortage& left, const Shortage& right) { return left.days > right.days; });
  }
  return obstacles;
}

Obstacles obstacles_in_any_plan(const Inquiry& inquiry, const DependencyGraph& graph,
                                const Plan& plan, RequirementIndex requirement) {
  Scenario forced = inquiry.scenario();
  forced.requirements[requirement].fixed = plan.selected[requirement] ? Fixed::out : Fixed::in;
  Conflict conflict = find_conflict(inquiry, forced, {{Statement::Kind::fixed, requirement}});
  if (!conflict.minimal) {
    return obstacles_in_plan(inquiry.scenario(), graph, plan, requirement);
  }
  return {std::move(conflict.statements), {}};
}

}  // namespace relplan

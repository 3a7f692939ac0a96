#include <algorithm>
#include <functional>
#include <iterator>
#include <utility>

#include "runners/analysis/explain/explanation.hpp"
#include "runners/analysis/infeasibility/conflict.hpp"
#include "runners/analysis/inquiry/wording.hpp"
#include "runners/plan/statements/statement.hpp"

namespace relplan {
namespace {

ReleaseIndex first_allowed_release(const Scenario& scenario, const DependencyGraph& graph,
                                   const Plan& plan, RequirementIndex requirement) {
  for (ReleaseIndex t = scenario.current_release(); t < scenario.release_count(); ++t) {
    if (graph.moved(plan.selected, requirement, t)) {
      return t;
    }
  }
  return scenario.current_release();
}

std::vector<Statement> soft_rules_that_cost_more(const Scenario& scenario, const Plan& plan,
                                                 const Assessment& changed) {
  if (changed.terms[ObjectiveTerm::penalties].is_zero()) {
    return {};
  }
  std::vector<Decimal> rise(scenario.rules.size());
  for (const RuleAccount& account : changed.rules) {
    rise[account.rule] += account.cost;
  }
  for (const RuleAccount& account : check_plan(scenario, scenario.default_variant(), plan).rules) {
    rise[account.rule] -= account.cost;
  }
  std::vector<Statement> rules;
  for (std::uint32_t index = 0; index < rise.size(); ++index) {
    if (rise[index] > 0) {
      rules.push_back({Statement::Kind::rule, index});
    }
  }
  return rules;
}

}  // namespace

std::vector<Text> Obstacles::clauses(const Scenario& scenario) const {
  std::vector<Text> clauses;
  clauses.reserve(statements.size() + shortages.size());
  for (const Statement statement : statements) {
    const bool is_rule = statement.kind == Statement::Kind::rule;
    clauses.push_back(
        (is_rule && scenario.rules[statement.index].penalty ? "the penalty of " : "") +
        statement_text(scenario, statement));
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
                            const Plan& plan, Placement placement) {
  const RequirementIndex index = placement.requirement;
  const ReleaseIndex release = placement.release == sometime
                                   ? first_allowed_release(scenario, graph, plan, index)
                                   : placement.release;
  Plan changed = plan;
  changed.selected.set(index, release);
  Assessment assessment = check_plan(scenario, scenario.default_variant(), changed);
  Obstacles obstacles{statements_broken_in(assessment), {}};
  auto mended = graph.moved(plan.selected, index, release);
  if (!mended) {
    return obstacles;
  }
  if (*mended != changed.selected) {
    changed.selected = std::move(*mended);
    assessment = check_plan(scenario, scenario.default_variant(), changed);
    std::erase_if(obstacles.statements,
                  [](Statement statement) { return statement.kind < Statement::Kind::dependency; });
    std::ranges::copy(statements_broken_in(assessment), std::back_inserter(obstacles.statements));
  }
  std::ranges::copy(soft_rules_that_cost_more(scenario, plan, assessment),
                    std::back_inserter(obstacles.statements));
  obstacles.shortages = shortages_of(scenario, assessment);
  std::ranges::stable_sort(obstacles.shortages, std::greater<>(), &Shortage::days);
  return obstacles;
}

Obstacles obstacles_in_any_plan(const Inquiry& inquiry, const DependencyGraph& graph,
                                const Plan& plan, Placement placement) {
  Scenario forced = inquiry.scenario();
  const Statement given = force_placement(forced, placement);
  Conflict conflict = find_conflict(inquiry, forced, {given});
  return conflict.minimal ? Obstacles{std::move(conflict.statements), {}}
                          : obstacles_in_plan(inquiry.scenario(), graph, plan, placement);
}

}  // namespace relplan

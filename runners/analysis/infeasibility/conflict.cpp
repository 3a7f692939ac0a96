#include "runners/analysis/infeasibility/conflict.hpp"

#include <algorithm>
#include <utility>

#include "runners/analysis/inquiry/feasibility.hpp"
#include "runners/analysis/inquiry/shortcuts.hpp"
#include "runners/plan/improve/dependency_graph.hpp"
#include "runners/plan/statements/statement.hpp"

namespace relplan {
namespace {

/// The statements of that kind and of the kinds after it.
std::vector<Statement> statements_from(const Scenario& scenario, Statement::Kind first) {
  std::vector<Statement> statements = statements_of(scenario);
  std::erase_if(statements, [&](Statement statement) { return statement.kind < first; });
  return statements;
}

/// Without the limits on days, if the rest conflict by themselves.
std::vector<Statement> suspect_statements(const Inquiry& inquiry, const Scenario& scenario) {
  if (!DependencyGraph(scenario).forced_selection()) {
    return statements_from(scenario, Statement::Kind::dependency);
  }
  if (has_open_conditions(scenario)) {
    std::vector<Statement> logic = statements_from(scenario, Statement::Kind::rule);
    if (feasibility_of(inquiry, with_only(scenario, logic)) == Feasibility::infeasible) {
      return logic;
    }
  }
  return statements_of(scenario);
}

/// The statements, starting with those that an explanation is best without.
std::vector<Statement> conflict_candidates(const Inquiry& inquiry, const Scenario& scenario) {
  std::vector<Statement> candidates = suspect_statements(inquiry, scenario);
  std::reverse(candidates.begin(), candidates.end());
  const auto fixed_end = std::ranges::find_if(
      candidates, [](Statement statement) { return statement.kind != Statement::Kind::fixed; });
  std::ranges::stable_sort(candidates.begin(), fixed_end, {}, [&](Statement fixed) {
    return total_days(scenario.requirements[fixed.index].effort);
  });
  return candidates;
}

}  // namespace

// Deletes whole runs of statements while the rest stay infeasible, and halves a run that cannot go.
// That takes about 2k log(n / k) tests for k of n, and holds a conflict at every moment.
Conflict find_conflict(const Inquiry& inquiry, const Scenario& scenario,
                       const std::vector<Statement>& given) {
  if (!inquiry.allows(shortcut::conflicts)) {
    return {{}, false};
  }
  std::vector<Statement> candidates = conflict_candidates(inquiry, scenario);
  std::erase_if(candidates, [&](Statement one) { return std::ranges::count(given, one) > 0; });
  Conflict conflict;
  // Candidates before `first` are decided. `ends` has the end of each later run, the nearest last.
  auto first = candidates.begin();
  for (std::vector ends{candidates.end()}; !ends.empty();) {
    const auto last = ends.back();
    std::vector<Statement> kept = given;
    kept.insert(kept.end(), conflict.statements.begin(), conflict.statements.end());
    kept.insert(kept.end(), last, candidates.end());
    const Feasibility without = inquiry.out_of_time()
                                    ? Feasibility::unknown
                                    : feasibility_of(inquiry, with_only(scenario, kept));
    if (without == Feasibility::feasible && last - first > 1) {
      ends.push_back(first + (last - first) / 2);
      continue;
    }
    if (without != Feasibility::infeasible) {
      conflict.statements.insert(conflict.statements.end(), first, last);
      conflict.minimal = conflict.minimal && without == Feasibility::feasible;
    }
    first = last;
    ends.pop_back();
  }
  std::ranges::sort(conflict.statements, [](Statement left, Statement right) {
    return std::pair(right.kind, left.index) < std::pair(left.kind, right.index);
  });
  return conflict;
}

}  // namespace relplan

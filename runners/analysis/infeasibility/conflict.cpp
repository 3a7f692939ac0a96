#include "runners/analysis/infeasibility/conflict.hpp"

#include <algorithm>
#include <span>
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

/// Deletes whole runs of statements while the rest stay infeasible, and halves a run that cannot
/// go. That takes about 2k log(n / k) tests for k of n, and holds a conflict at every moment.
class DeletionFilter {
 public:
  DeletionFilter(const Inquiry& inquiry, const Scenario& scenario,
                 const std::vector<Statement>& given)
      : inquiry_(inquiry), scenario_(scenario), given_(given) {
    candidates_ = conflict_candidates(inquiry, scenario);
    std::erase_if(candidates_,
                  [&](Statement statement) { return std::ranges::count(given, statement) > 0; });
  }

  Conflict run() {
    filter(0, candidates_.size());
    std::ranges::sort(conflict_.statements, [](Statement left, Statement right) {
      return std::pair(right.kind, left.index) < std::pair(left.kind, right.index);
    });
    return conflict_;
  }

 private:
  /// Candidates before `first` are decided, and those that stay are in `conflict_`.
  void filter(std::size_t first, std::size_t last) {
    const auto run = std::span(candidates_).subspan(first, last - first);
    const Feasibility without = inquiry_.out_of_time() ? Feasibility::unknown : test_from(last);
    if (without == Feasibility::infeasible) {
      return;
    }
    if (run.size() <= 1 || without == Feasibility::unknown) {
      conflict_.statements.insert(conflict_.statements.end(), run.begin(), run.end());
      conflict_.minimal = conflict_.minimal && without == Feasibility::feasible;
      return;
    }
    filter(first, first + run.size() / 2);
    filter(first + run.size() / 2, last);
  }

  Feasibility test_from(std::size_t undecided) const {
    std::vector<Statement> kept = given_;
    kept.insert(kept.end(), conflict_.statements.begin(), conflict_.statements.end());
    kept.insert(kept.end(), candidates_.begin() + undecided, candidates_.end());
    return feasibility_of(inquiry_, with_only(scenario_, kept));
  }

  const Inquiry& inquiry_;
  const Scenario& scenario_;
  const std::vector<Statement>& given_;
  std::vector<Statement> candidates_;
  Conflict conflict_;
};

}  // namespace

Conflict find_conflict(const Inquiry& inquiry, const Scenario& scenario,
                       const std::vector<Statement>& given) {
  return inquiry.allows(shortcut::conflicts) ? DeletionFilter(inquiry, scenario, given).run()
                                             : Conflict{{}, false};
}

}  // namespace relplan

#pragma once

#include <array>
#include <string>
#include <vector>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/plan/check/check.hpp"
#include "runners/render/document/document.hpp"

namespace relplan {

// What each part of a scenario means for a plan, in the file of its name. The tables are here.

/// One plan while it is being checked.
struct Checking {
  const Scenario& scenario;
  const Variant& variant;
  const Plan& plan;
  Assessment result{};

  bool pooled() const { return variant.formulation == Formulation::pool; }
  std::string requirement_id(RequirementIndex j) const {
    return in_quotes(scenario.requirements[j].id);
  }
  std::string team_id(TeamIndex i) const { return in_quotes(scenario.teams[i].id); }
  /// " in release 'Q1'", or nothing if the scenario is no roadmap.
  std::string in_release(ReleaseIndex release) const {
    const std::string& id = scenario.releases[release].id;
    return id.empty() ? "" : " in release " + in_quotes(id);
  }
  void broken(Violation::Kind kind, const Location& where, std::string message,
              std::optional<Statement> statement = std::nullopt) {
    result.violations.push_back({kind, where, std::move(message), statement});
  }
  void add_work(const std::vector<Effort>& effort, ReleaseIndex release) {
    for (const Effort& part : effort) {
      result.releases[release].teams[part.team].work += part.days;
    }
  }
};

inline std::string days_allowed(std::int64_t most) {
  return most == 0 ? "none are allowed" : fmt::format("whole days up to {} are allowed", most);
}

void check_selection(Checking& check);
void check_promises(Checking& check);
void check_dependencies(Checking& check);
void check_packages(Checking& check);
void check_baseline(Checking& check);
void check_robust(Checking& check);
void check_rules(Checking& check);
void check_deadline(Checking& check);
void check_hiring(Checking& check);
void check_transfers(Checking& check);
void check_capacity(Checking& check);

/// Each books its figures and reports what is broken. Capacity needs the days of all the others.
inline constexpr std::array plan_checks{check_selection, check_promises, check_dependencies,
                                        check_packages,  check_baseline, check_robust,
                                        check_rules,     check_deadline, check_hiring,
                                        check_transfers, check_capacity};

/// A scenario while statements are lifted from it. No large number stands for "infinite", which
/// would strain a solver: a team whose days have no limit simply loses its work.
struct LiftedScenario {
  Scenario scenario;
  std::vector<std::vector<bool>> unlimited;  ///< By release, then team.

  /// Bought days stay in their team.
  void unlimit_bought_days(TeamIndex team, ReleaseIndex release);
  void unlimit_own_days(TeamIndex team, ReleaseIndex release);
  /// The scenario in which the unlimited teams never lack days.
  Scenario finish() &&;
};

struct StatementKind {
  std::size_t (*count)(const Scenario&) = nullptr;
  Citation (*cite)(const Scenario&, std::uint32_t index) = nullptr;
  /// Statements are lifted last to first, so one may be erased from its list.
  void (*lift)(LiftedScenario&, std::uint32_t index) = nullptr;
  /// Whether the entry at `index` states anything.
  bool (*stated)(const Scenario&, std::uint32_t index) = [](const Scenario&, std::uint32_t) {
    return true;
  };
};

/// For statements that are the entries of one of the scenario's lists.
template <auto list>
constexpr StatementKind listed_statements(StatementKind kind) {
  kind.count = [](const Scenario& scenario) { return (scenario.*list).size(); };
  kind.lift = [](LiftedScenario& lifted, std::uint32_t index) {
    (lifted.scenario.*list).erase((lifted.scenario.*list).begin() + index);
  };
  return kind;
}

extern const StatementKind capacity_statements, hiring_limits, hiring_budgets, deadline_limits,
    reserve_statements, rule_statements, any_of_statements, dependency_statements,
    promise_statements, fixed_statements;

/// In the order of `Statement::Kind`.
inline constexpr std::array statement_kinds{
    &capacity_statements, &hiring_limits,   &hiring_budgets,    &deadline_limits,
    &reserve_statements,  &rule_statements, &any_of_statements, &dependency_statements,
    &promise_statements,  &fixed_statements};

}  // namespace relplan

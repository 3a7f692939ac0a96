#include <algorithm>
#include <iterator>
#include <string>
#include <utility>

#include "runners/analysis/infeasibility/infeasibility.hpp"
#include "runners/analysis/inquiry/capacity.hpp"
#include "runners/analysis/inquiry/placement.hpp"
#include "runners/analysis/inquiry/shortcuts.hpp"
#include "runners/plan/statements/statement.hpp"

namespace relplan {
namespace {

Rule row_at_most(std::vector<Rule::Term> terms, Decimal bound) {
  return {.id = "", .terms = std::move(terms), .at_most = Rule::Limit{bound}};
}

/// By each release, `from` has shipped only if one of `options` had, `lag` releases before.
std::vector<Rule> precedence_rows(const Scenario& scenario, RequirementIndex from,
                                  const std::vector<RequirementIndex>& options, int lag) {
  std::vector<Rule> rows;
  for (int t = 0; t < scenario.release_count(); ++t) {
    Rule& row = rows.emplace_back(row_at_most({term_if_shipped(scenario, from, 0, t, 1)}, 0));
    for (const RequirementIndex option : options) {
      row.terms.push_back(term_if_shipped(scenario, option, 0, t - lag, -1));
    }
  }
  return rows;
}

std::vector<Rule> rows_of_dependency(const Scenario& scenario, const Dependency& link) {
  if (link.kind == Dependency::Kind::excludes) {
    return {row_at_most({{link.from, 1}, {link.to, 1}}, 1)};
  }
  std::vector<Rule> rows =
      precedence_rows(scenario, link.from, {link.to}, link.kind == Dependency::Kind::after ? 1 : 0);
  if (link.kind == Dependency::Kind::together) {
    std::ranges::move(precedence_rows(scenario, link.to, {link.from}, 0), std::back_inserter(rows));
  }
  return rows;
}

Rule row_of_promise(const Scenario& scenario, const Promise& promise) {
  const RequirementIndex j = promise.requirement;
  return promise.latest() == never
             ? row_at_most({term_if_shipped(scenario, j, 0, promise.earliest() - 1, 1)}, 0)
             : row_at_most({term_if_shipped(scenario, j, promise.earliest(), promise.latest(), -1)},
                           -1);
}

/// `sign` is 1 for an upper limit and -1 for a lower one.
Rule row_of_limit(const Scenario& scenario, const Rule& rule, Rule::Span span,
                  const Rule::Limit& limit, int sign) {
  Rule row = row_at_most({}, limit.is_share ? 0 : limit.value * sign);
  for (const Rule::Term& term : rule.terms) {
    const Decimal factor = ((term.concerned ? 1 : 0) - (limit.is_share ? limit.value : 0)) * sign;
    Rule::Term& own = row.terms.emplace_back(Rule::Term{term.requirement, 0});
    own.by_release.resize(scenario.releases.size());
    for (ReleaseIndex t = span.first; t <= span.last; ++t) {
      own.by_release[t] = factor * term.amount_in(t);
    }
  }
  return row;
}

std::vector<Rule> rows_of_rule(const Scenario& scenario, const Rule& rule) {
  std::vector<Rule> rows;
  for (const Rule::Span span : rule.spans(scenario.releases.size())) {
    if (rule.at_most) {
      rows.push_back(row_of_limit(scenario, rule, span, *rule.at_most, 1));
    }
    if (rule.at_least) {
      rows.push_back(row_of_limit(scenario, rule, span, *rule.at_least, -1));
    }
  }
  return rows;
}

/// A promise, dependency, `requires_any` or hard rule as linear rows: rules with just `terms` and
/// an amount `at_most`. None for a statement of another kind.
std::vector<Rule> rows_of_statement(const Scenario& scenario, Statement statement) {
  switch (statement.kind) {
    case Statement::Kind::promise:
      return {row_of_promise(scenario, scenario.promises[statement.index])};
    case Statement::Kind::dependency:
      return rows_of_dependency(scenario, scenario.dependencies[statement.index]);
    case Statement::Kind::any_of: {
      const AnyOf& condition = scenario.requires_any[statement.index];
      return precedence_rows(scenario, condition.from, condition.options, 0);
    }
    case Statement::Kind::rule:
      return rows_of_rule(scenario, scenario.rules[statement.index]);
    default:
      return {};
  }
}

/// Adds an auxiliary binary of that `value`, and the rows with a big M each, so that they bind only
/// while it is selected.
void add_optional_rows(Scenario& scenario, std::vector<Rule> rows, Decimal value) {
  const RequirementIndex kept = add_auxiliary_binary(scenario, value, scenario.last_release());
  for (Rule& row : rows) {
    Decimal big_m = -row.at_most->value;
    for (const Rule::Term& term : row.terms) {
      big_m += std::max<Decimal>(
          term.by_release.empty() ? term.amount : std::ranges::max(term.by_release), 0);
    }
    if (big_m > 0) {
      row.id = "(optional " + std::to_string(scenario.rules.size()) + ")";
      row.terms.push_back({kept, big_m});
      row.at_most->value += big_m;
      scenario.rules.push_back(std::move(row));
    }
  }
}

/// More than all else that is left in the objective of a scenario `without_objective`.
Decimal decisive_value(const Scenario& scenario) {
  Decimal spent;
  for (const DayOffers& offers : scenario.offers.values) {
    spent += offers.budget.value_or(0);
  }
  return spent.rounded(0, Rounding::up) + 1;
}

/// Lets each team be spared, in each release, any multiple of `step` up to `most`, at a price:
/// packages that save 1, 2, 4, ... steps.
void offer_relief(Scenario& scenario, Decimal step, Decimal most) {
  const Decimal price = decisive_value(scenario);
  const std::size_t teams = scenario.formulation == Formulation::pool ? 1 : scenario.teams.size();
  for (ReleaseIndex t = scenario.current_release(); t < scenario.release_count(); ++t) {
    for (TeamIndex team = 0; team < teams; ++team) {
      for (Decimal steps = 1; (steps - 1) * step < most; steps += steps) {
        const RequirementIndex binary = add_auxiliary_binary(scenario, -steps * price, t);
        Package& relief = scenario.packages.emplace_back();
        relief.id = scenario.requirements[binary].id;
        relief.requirements = {binary};
        relief.effort = {{team, -steps * step}};
      }
    }
  }
}

/// No plan lacks more days than this.
Decimal all_possible_work(const Scenario& scenario) {
  Decimal days;
  for (RequirementIndex j = 0; j < scenario.requirements.size(); ++j) {
    days += total_days(scenario.requirements[j].effort) *
            (1 + (scenario.robust ? scenario.robust->overrun[j] : 0));
  }
  for (const Package& package : scenario.packages) {
    for (const Effort& part : package.effort) {
      days += part.days.abs();
    }
  }
  return days;
}

Decimal total_shortage(const std::vector<Shortage>& shortages) {
  Decimal days;
  for (const Shortage& shortage : shortages) {
    days += shortage.days;
  }
  return days;
}

/// A plan of a scenario with auxiliary binaries, in the terms of the real one.
Assessment assessed_without_auxiliaries(const Scenario& scenario, Plan plan) {
  plan.selected.resize(scenario.requirements.size());
  return check_plan(scenario, scenario.default_variant(), plan);
}

bool allows_repairs(const Inquiry& inquiry) {
  return inquiry.allows(shortcut::conflicts) && inquiry.allows(shortcut::auxiliary_binary);
}

}  // namespace

std::optional<DaysRepair> repair_with_days(const Inquiry& inquiry) {
  const Scenario& scenario = inquiry.scenario();
  const auto bare = bare_plan(scenario);
  if (!bare || !allows_repairs(inquiry) || !inquiry.allows(shortcut::bare_plan) ||
      !inquiry.allows(shortcut::capacity)) {
    return std::nullopt;
  }
  const Assessment assessment = check_plan(scenario, scenario.default_variant(), *bare);
  std::optional<DaysRepair> repair;
  if (statements_broken_in(assessment).empty()) {
    repair = {shortages_of(scenario, assessment), !can_beat_bare_plan(scenario)};
    if (repair->smallest) {
      return repair;
    }
  }

  // Finer steps than a millionth of the shortage are beyond what a solver can tell apart.
  const Decimal most = repair ? total_shortage(repair->shortages) : all_possible_work(scenario);
  const Decimal grain = day_grain(scenario);
  const Decimal step = grain * most.divided_by(grain * Decimal(1'000'000), 0, Rounding::up);
  Question question{.scenario = as_feasibility_problem(scenario, *bare), .tidy_selection = false};
  offer_relief(question.scenario, step, most);
  const Result result = inquiry.ask(std::move(question));
  if (result.plan) {
    auto shortages = shortages_of(scenario, assessed_without_auxiliaries(scenario, *result.plan));
    if (!repair || total_shortage(shortages) < most) {
      repair = {std::move(shortages)};
    }
    repair->smallest = result.status == Status::optimal && step == grain;
  }
  return repair;
}

std::optional<StatementRepair> repair_with_statements(const Inquiry& inquiry) {
  if (!allows_repairs(inquiry)) {
    return std::nullopt;
  }
  const Scenario& scenario = inquiry.scenario();
  Question question{.scenario = without_objective(scenario), .tidy_selection = false};
  Scenario& problem = question.scenario;

  // A dependency or a rule is worth a little more than a `fixed` or a promise, but all those extras
  // together are worth less than one statement.
  const Decimal extra = decisive_value(problem);
  const Decimal value = extra * Decimal(scenario.dependencies.size() +
                                        scenario.requires_any.size() + problem.rules.size() + 1);
  for (RequirementIndex index = 0; index < scenario.requirements.size(); ++index) {
    Requirement& requirement = problem.requirements[index];
    if (requirement.fixed != Fixed::no && !scenario.is_done(index)) {
      requirement.revenue = requirement.fixed == Fixed::in ? value : -value;
      requirement.fixed = Fixed::no;
    }
  }
  problem.dependencies.clear();
  problem.requires_any.clear();
  problem.rules.clear();
  std::erase_if(problem.promises,
                [&](const Promise& promise) { return !scenario.is_done(promise.requirement); });
  for (const Statement statement : statements_of(scenario)) {
    const bool promised = statement.kind == Statement::Kind::promise;
    if (promised && scenario.is_done(scenario.promises[statement.index].requirement)) {
      continue;
    }
    if (std::vector<Rule> rows = rows_of_statement(scenario, statement); !rows.empty()) {
      add_optional_rows(problem, std::move(rows), promised ? value : value + extra);
    }
  }

  const Result result = inquiry.ask(std::move(question));
  if (!result.plan) {
    return std::nullopt;
  }
  return StatementRepair{statements_broken_in(assessed_without_auxiliaries(scenario, *result.plan)),
                         result.status == Status::optimal};
}

}  // namespace relplan

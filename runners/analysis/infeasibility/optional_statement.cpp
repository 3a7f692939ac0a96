#include "runners/analysis/infeasibility/optional_statement.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "runners/analysis/inquiry/auxiliary_binary.hpp"
#include "runners/analysis/inquiry/placement.hpp"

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
    const std::vector<Rule> back = precedence_rows(scenario, link.to, {link.from}, 0);
    rows.insert(rows.end(), back.begin(), back.end());
  }
  return rows;
}

Rule row_of_promise(const Scenario& scenario, const Promise& promise) {
  if (promise.latest() == never) {
    return row_at_most(
        {term_if_shipped(scenario, promise.requirement, 0, promise.earliest() - 1, 1)}, 0);
  }
  return row_at_most(
      {term_if_shipped(scenario, promise.requirement, promise.earliest(), promise.latest(), -1)},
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

}  // namespace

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

}  // namespace relplan

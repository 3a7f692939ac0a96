#include "runners/plan/check/rules.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "runners/plan/check/units.hpp"

namespace relplan {
namespace {

RuleAccount account_of_rule(const Checking& check, std::uint32_t index, Rule::Span span) {
  const Rule& rule = check.scenario.rules[index];
  RuleAccount account{index, span, 0, 0, 0, 0};
  for (const Rule::Term& term : rule.terms) {
    if (const ReleaseIndex t = check.plan.selected.release_of(term.requirement);
        span.first <= t && t <= span.last) {
      account.whole += term.amount_in(t);
      account.measure += term.concerned ? term.amount_in(t) : 0;
    }
  }
  account.breach = breach_of(rule, account.measure, account.whole);
  account.cost = account.breach * rule.penalty.value_or(0);
  return account;
}

std::string concerned_text(const Scenario& scenario, const Rule::Subject& subject) {
  constexpr std::size_t widest = 80;
  std::vector<std::string> parts;
  for (const Rule::Subject::Match& match : subject.matches) {
    parts.push_back(fmt::format("{} {}", scenario.attribute_names[match.attribute],
                                fmt::join(match.values, " or ")));
  }
  for (std::size_t k = 0; subject.matches.empty() && k < subject.of.size(); ++k) {
    parts.push_back(scenario.requirements[subject.of[k]].id);
  }
  return parts.empty() ? "all requirements" : shortened(listed(parts), widest);
}

Citation cite_rule(const Scenario& scenario, std::uint32_t index) {
  const Rule& rule = scenario.rules[index];
  return {"rules." + rule.id,
          fmt::format("rule {} ({})", rule.id,
                      rule.title.empty() ? rule_text(scenario, rule) : rule.title),
          rule.where};
}

}  // namespace

Decimal breach_of(const Rule& rule, Decimal measure, Decimal whole) {
  const auto amount = [&](const Rule::Limit& limit) {
    return limit.is_share ? limit.value * whole : limit.value;
  };
  return (rule.at_least ? std::max<Decimal>(amount(*rule.at_least) - measure, 0) : 0) +
         (rule.at_most ? std::max<Decimal>(measure - amount(*rule.at_most), 0) : 0);
}

std::string limits_text(const Rule& rule) {
  if (rule.at_least && rule.at_most) {
    return rule.at_least == rule.at_most ? "exactly " + rule.at_most->text()
                                         : rule.at_least->text() + " to " + rule.at_most->text();
  }
  return rule.at_least ? "at least " + rule.at_least->text() : "at most " + rule.at_most->text();
}

std::string span_text(const Scenario& scenario, const Rule& rule, Rule::Span span) {
  if (rule.scope == Rule::Scope::whole) {
    return "";
  }
  return (rule.scope == Rule::Scope::by ? " by " : " in ") + scenario.releases[span.last].id;
}

std::string figure_text(const Rule& rule, const RuleAccount& account) {
  const bool has_share =
      (rule.at_least && rule.at_least->is_share) || (rule.at_most && rule.at_most->is_share);
  if (!has_share) {
    return account.measure.to_string();
  }
  const std::string parts = fmt::format("{} of {}", account.measure, account.whole);
  return account.whole > 0 && account.measure >= 0
             ? fmt::format("{} ({})",
                           percent(account.measure.to_double() / account.whole.to_double()), parts)
             : parts;
}

std::string rule_text(const Scenario& scenario, const Rule& rule) {
  const Rule::Subject& subject = rule.subject;
  const std::string what =
      subject.measure == Rule::Subject::Measure::weights
          ? "its weighted sum"
          : fmt::format("the {}{} of {}",
                        subject.team ? scenario.teams[*subject.team].id + " " : "",
                        measure_name(scenario, rule), concerned_text(scenario, subject));
  return fmt::format("{} is {}{}", what, limits_text(rule),
                     rule.scope == Rule::Scope::each_release
                         ? " in each release"
                         : span_text(scenario, rule, {0, rule.release}));
}

void check_rules(Checking& check) {
  const Scenario& scenario = check.scenario;
  for (std::uint32_t index = 0;
       check.variant.has(Extension::rules) && index < scenario.rules.size(); ++index) {
    const Rule& rule = scenario.rules[index];
    for (const Rule::Span span : rule.spans(scenario.releases.size())) {
      const RuleAccount& account =
          check.result.rules.emplace_back(account_of_rule(check, index, span));
      check.result.terms[ObjectiveTerm::penalties] += account.cost;
      if (account.breach > 0 && !rule.penalty) {
        check.broken(Violation::Kind::rule, rule.where,
                     fmt::format("rule {} asks for {}{}, but the plan has {}", in_quotes(rule.id),
                                 limits_text(rule), one_line(span_text(scenario, rule, span)),
                                 figure_text(rule, account)),
                     Statement{Statement::Kind::rule, index});
      }
    }
  }
}

const StatementKind rule_statements = listed_statements<&Scenario::rules>(
    {.cite = cite_rule, .stated = [](const Scenario& scenario, std::uint32_t index) {
       return !scenario.rules[index].penalty;
     }});

}  // namespace relplan

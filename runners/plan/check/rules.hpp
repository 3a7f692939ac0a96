#pragma once

#include <string>

#include "runners/plan/check/check.hpp"

namespace relplan {

/// By how much `measure` passes the rule's limits, where a share is of `whole`.
Decimal breach_of(const Rule& rule, Decimal measure, Decimal whole);

/// "at least 20%", "exactly 1", "1 to 3".
std::string limits_text(const Rule& rule);
/// " in Q1", " by Q2", or nothing for a rule over everything.
std::string span_text(const Scenario& scenario, const Rule& rule, Rule::Span span);
/// The rule's measure in a plan: "3", or with a share "12.5% (10 of 80)".
std::string figure_text(const Rule& rule, const RuleAccount& account);
/// What the rule demands, without its title: "the effort of theme Debt is at least 20%".
std::string rule_text(const Scenario& scenario, const Rule& rule);

}  // namespace relplan

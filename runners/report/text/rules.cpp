#include "runners/plan/check/rules.hpp"

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "runners/report/text/parts.hpp"

namespace relplan::reporting {
namespace {

Text penalty_sentence(const Scenario& scenario, const RuleAccount& account) {
  const Rule& rule = scenario.rules[account.rule];
  const bool in_days = rule.subject.measure == Rule::Subject::Measure::effort;
  return phrase("{} is missed{} by {}. At {} {}, that costs {}.", mention(rule),
                span_text(scenario, rule, account.span),
                in_days ? days_text(account.breach) : quantity(account.breach),
                money(scenario, rule.penalty.value_or(0)), in_days ? "a day" : "each",
                money(scenario, account.cost));
}

}  // namespace

/// Each rule's figure against its limit. Those that are missed come first, the costliest at the
/// top.
Document rules_part(const Reported& report) {
  const Scenario& scenario = report.scenario;
  std::vector<RuleAccount> accounts = report.figures().rules;
  if (accounts.empty()) {
    return {};
  }
  std::ranges::stable_sort(accounts, std::greater{}, [](const RuleAccount& account) {
    return std::pair(account.cost, account.breach > 0);
  });
  accounts.resize(std::min(accounts.size(), report.rows_each()));
  Table table{{{"Id"},
               prose_column("Rule"),
               number_column("This plan"),
               {"Limit"},
               {"State"},
               report.money_column("Cost")}};
  Bullets penalties;
  for (const RuleAccount& account : accounts) {
    const Rule& rule = scenario.rules[account.rule];
    const char* kept = rule.penalty ? "kept (soft)" : "kept";
    table.rows.push_back(
        {rule.id, rule.title.empty() ? rule_text(scenario, rule) : rule.title,
         with_grouping(figure_text(rule, account)),
         with_grouping(limits_text(rule)) + span_text(scenario, rule, account.span),
         account.breach > 0 ? "missed" : kept, money_unless_zero(scenario, account.cost)});
    if (account.breach > 0) {
      penalties.items.push_back(penalty_sentence(scenario, account));
    }
  }
  Document document = table_part(Heading{"Rules"}, std::move(table), report.figures().rules.size());
  document.add(std::move(penalties));
  return document;
}

}  // namespace relplan::reporting

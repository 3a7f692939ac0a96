#include "runners/analysis/inquiry/wording.hpp"

#include <algorithm>
#include <span>

#include "generator/text/text.hpp"
#include "runners/plan/check/rules.hpp"
#include "runners/plan/statements/statement.hpp"

namespace relplan {
namespace {

/// In the order in which its text names them.
Requirements requirements_named_by(const Scenario& scenario, Statement statement) {
  switch (statement.kind) {
    case Statement::Kind::fixed:
      return {statement.index};
    case Statement::Kind::promise:
      return {scenario.promises[statement.index].requirement};
    case Statement::Kind::dependency:
      return {scenario.dependencies[statement.index].from,
              scenario.dependencies[statement.index].to};
    case Statement::Kind::any_of:
      return {scenario.requires_any[statement.index].from};
    default:
      return {};
  }
}

Text ends_cell(const Scenario& scenario, const ProvedRange& proved) {
  return proved.text([&](Decimal end, Rounding outward) {
    const bool closed = proved.at_least && proved.at_most;
    return Currency{scenario.currency}.estimate(
        end, closed ? *proved.at_most - *proved.at_least : end, outward);
  });
}

Text found_cell(const Scenario& scenario, Decimal found) {
  return Currency{scenario.currency}.estimate(found, found);
}

}  // namespace

std::string release_or(const Scenario& scenario, ReleaseIndex release, const char* otherwise,
                       const char* before) {
  return scenario.is_roadmap() ? scenario.releases[release].named(before) : otherwise;
}

Text range_cell(const Scenario& scenario, const ProvedRange& proved) {
  if (proved.exact()) {
    return money_cell(scenario, *proved.at_least);
  }
  const Text range = ends_cell(scenario, proved);
  return proved.is_narrow() ? phrase("~{} ({})", found_cell(scenario, *proved.found), range)
                            : range;
}

Text range_text(const Scenario& scenario, const ProvedRange& proved) {
  const Currency currency{scenario.currency};
  if (proved.is_narrow() && !proved.exact()) {
    return phrase("about {} ({})", currency.after(found_cell(scenario, *proved.found)),
                  ends_cell(scenario, proved));
  }
  return !proved.at_least.value_or(0).is_zero() || proved.at_most
             ? currency.after(range_cell(scenario, proved))
             : "an unknown amount";
}

Text mentions(const Scenario& scenario, const Requirements& requirements, std::size_t most) {
  std::vector<Text> names(requirements.size());
  for (std::size_t k = 0; k < std::min(most, names.size()); ++k) {
    names[k] = mention(scenario, requirements[k]);
  }
  return names.empty() ? "none" : listed_briefly(names, most);
}

Text change_cell(const Scenario& scenario, const PlanChange& change, std::size_t most) {
  std::vector<Text> items;
  const auto add_all = [&](const auto& list, const auto& text_of) {
    for (const auto& entry : std::span(list).first(std::min(most, list.size()))) {
      items.push_back(text_of(entry));
    }
    if (list.size() > most) {
      items.push_back(phrase("(and {} more)", list.size() - most));
    }
  };
  add_all(change.enters, [&](RequirementIndex j) { return "+" + mention(scenario, j); });
  add_all(change.leaves, [&](RequirementIndex j) { return "-" + mention(scenario, j); });
  add_all(change.moves, [&](const PlanChange::Move& move) {
    return mention(scenario, move.requirement) + symbol(":", " ") +
           scenario.releases[move.from].id + symbol(">", "→") + scenario.releases[move.to].id;
  });
  return join(items, item_separator());
}

Text statement_text(const Scenario& scenario, Statement statement) {
  if (statement.kind == Statement::Kind::any_of) {
    const AnyOf& condition = scenario.requires_any[statement.index];
    return mention(scenario, condition.from) + " requires " +
           reporting::options_text(scenario, condition);
  }
  std::string words = cite(scenario, statement).text;
  const Requirements named = requirements_named_by(scenario, statement);
  Text first;
  Text last;
  if (named.size() > 1 && words.ends_with(scenario.requirements[named.back()].id)) {
    words.resize(words.size() - scenario.requirements[named.back()].id.size());
    last = mention(scenario, named.back());
  }
  if (!named.empty() && words.starts_with(scenario.requirements[named.front()].id)) {
    words.erase(0, scenario.requirements[named.front()].id.size());
    first = mention(scenario, named.front());
  }
  return first + words + last;
}

Text violation_text(const Scenario& scenario, const Violation& violation) {
  Text text;
  std::string rest = violation.message;
  for (const RequirementIndex j : violation.statement
                                      ? requirements_named_by(scenario, *violation.statement)
                                      : Requirements()) {
    const Requirement& requirement = scenario.requirements[j];
    const std::string quoted = in_quotes(requirement.id);
    if (const std::size_t at = rest.find(quoted);
        at != std::string::npos && !requirement.title.empty()) {
      text += rest.substr(0, at) + mention(requirement);
      rest.erase(0, at + quoted.size());
    }
  }
  return text + rest;
}

std::vector<Text> penalty_texts(const Scenario& scenario, const Assessment& assessment) {
  std::vector<Text> texts;
  for (const RuleAccount& account : assessment.rules) {
    if (const Rule& rule = scenario.rules[account.rule]; account.cost > 0) {
      texts.push_back(
          phrase("rule {} asks for {}{}, but the plan has {}, which costs {}", in_quotes(rule.id),
                 with_grouping(limits_text(rule)), span_text(scenario, rule, account.span),
                 with_grouping(figure_text(rule, account)), money(scenario, account.cost)));
    }
  }
  return texts;
}

}  // namespace relplan

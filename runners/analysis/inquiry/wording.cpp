#include "runners/analysis/inquiry/wording.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <span>

#include "generator/text/text.hpp"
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

std::string ends_cell(const Scenario& scenario, const ProvedRange& proved) {
  const auto end = [&](Decimal figure, Rounding outward) {
    const bool closed = proved.at_least && proved.at_most;
    return Currency{scenario.currency}.estimate(
        figure, closed ? *proved.at_most - *proved.at_least : figure, outward);
  };
  if (proved.at_least) {
    const std::string least = end(*proved.at_least, Rounding::down);
    return proved.at_most ? least + " to " + end(*proved.at_most, Rounding::up)
                          : "at least " + least;
  }
  return proved.at_most ? "at most " + end(*proved.at_most, Rounding::up) : "unknown";
}

std::string found_cell(const Scenario& scenario, Decimal found) {
  return Currency{scenario.currency}.estimate(found, found);
}

}  // namespace

std::string range_cell(const Scenario& scenario, const ProvedRange& proved) {
  if (proved.exact()) {
    return money_cell(scenario, *proved.at_least);
  }
  const std::string range = ends_cell(scenario, proved);
  return proved.found ? fmt::format("~{} ({})", found_cell(scenario, *proved.found), range) : range;
}

std::string range_text(const Scenario& scenario, const ProvedRange& proved) {
  const Currency currency{scenario.currency};
  if (proved.found && !proved.exact()) {
    return fmt::format("about {} ({})", currency.after(found_cell(scenario, *proved.found)),
                       ends_cell(scenario, proved));
  }
  return !proved.at_least.value_or(0).is_zero() || proved.at_most
             ? currency.after(range_cell(scenario, proved))
             : "an unknown amount";
}

std::string mentions(const Scenario& scenario, const Requirements& requirements, std::size_t most) {
  std::vector<std::string> names(requirements.size());
  for (std::size_t k = 0; k < std::min(most, names.size()); ++k) {
    names[k] = mention(scenario, requirements[k]);
  }
  return names.empty() ? "none" : listed_briefly(names, most);
}

std::string change_cell(const Scenario& scenario, const SelectionChange& change, std::size_t most) {
  std::vector<std::string> items;
  const auto add_all = [&](const auto& list, const auto& text_of) {
    for (const auto& entry : std::span(list).first(std::min(most, list.size()))) {
      items.push_back(text_of(entry));
    }
    if (list.size() > most) {
      items.push_back(fmt::format("(and {} more)", list.size() - most));
    }
  };
  add_all(change.enters, [&](RequirementIndex j) { return "+" + mention(scenario, j); });
  add_all(change.leaves, [&](RequirementIndex j) { return "-" + mention(scenario, j); });
  add_all(change.moves, [&](const SelectionChange::Move& move) {
    return mention(scenario, move.requirement) + figure_span(":", " ") +
           scenario.releases[move.from].id + figure_span(">", "→") + scenario.releases[move.to].id;
  });
  return fmt::to_string(fmt::join(items, item_break));
}

std::string statement_text(const Scenario& scenario, Statement statement) {
  if (statement.kind == Statement::Kind::any_of) {
    const AnyOf& condition = scenario.requires_any[statement.index];
    return mention(scenario, condition.from) + " requires " +
           reporting::options_text(scenario, condition);
  }
  std::string text = cite(scenario, statement).text;
  const Requirements named = requirements_named_by(scenario, statement);
  if (named.size() > 1 && text.ends_with(scenario.requirements[named.back()].id)) {
    text.resize(text.size() - scenario.requirements[named.back()].id.size());
    text += mention(scenario, named.back());
  }
  if (!named.empty() && text.starts_with(scenario.requirements[named.front()].id)) {
    text.replace(0, scenario.requirements[named.front()].id.size(),
                 mention(scenario, named.front()));
  }
  return text;
}

std::string violation_text(const Scenario& scenario, const Violation& violation) {
  std::string text = violation.message;
  std::size_t from = 0;
  for (const RequirementIndex j : violation.statement
                                      ? requirements_named_by(scenario, *violation.statement)
                                      : Requirements()) {
    const Requirement& requirement = scenario.requirements[j];
    const std::string quoted = in_quotes(requirement.id);
    if (const std::size_t at = text.find(quoted, from);
        at != std::string::npos && !requirement.title.empty()) {
      const std::string name = mention(requirement);
      text.replace(at, quoted.size(), name);
      from = at + name.size();
    }
  }
  return text;
}

}  // namespace relplan

#include <fmt/ranges.h>

#include <algorithm>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "generator/text/format.hpp"
#include "runners/analysis/explain/explanation.hpp"
#include "runners/analysis/explain/wording.hpp"

namespace relplan {
namespace {

/// What else changes with the flip.
SelectionChange side_effects(const Flip& flip) {
  SelectionChange change = flip.change.value_or(SelectionChange{});
  std::erase(flip.selected ? change.leaves : change.enters, flip.requirement);
  return change;
}

/// The reason for leaving out a requirement that nothing blocks, if the figures bear it out.
bool fits_but_adds_nothing(const Flip& flip) {
  return !flip.selected && flip.obstacles && flip.obstacles->empty() && flip.cost &&
         (flip.cost->exact() || flip.cost->at_least > Decimal(0));
}

/// A dependency of the requirement, as seen from it: "required by sso".
std::string brief_statement(const Scenario& scenario, const Flip& flip, Statement statement) {
  if (statement.kind != Statement::Kind::dependency) {
    return cite(scenario, statement).text;
  }
  const Dependency& dependency = scenario.dependencies[statement.index];
  const bool own = dependency.from == flip.requirement;
  if (!own && dependency.to != flip.requirement) {
    return cite(scenario, statement).text;
  }
  const std::string& other = scenario.requirements[own ? dependency.to : dependency.from].id;
  if (dependency.kind == Dependency::Kind::needs) {
    return (own ? "requires " : "required by ") + other;
  }
  return (dependency.kind == Dependency::Kind::excludes ? "excludes " : "goes with ") + other;
}

/// Short enough for a cell: "excludes bi, web (34 days)".
std::string brief_obstacles(const Scenario& scenario, const Flip& flip) {
  if (!flip.obstacles || flip.obstacles->empty()) {
    return fits_but_adds_nothing(flip) ? "fits, but adds no value" : "";
  }
  std::vector<std::string> items;
  for (const Statement statement : flip.obstacles->statements) {
    items.push_back(brief_statement(scenario, flip, statement));
  }
  for (const Shortage& shortage : flip.obstacles->shortages) {
    items.push_back(
        fmt::format("{} ({})", crew_name(scenario, shortage), counted_days(shortage.days)));
  }
  constexpr std::size_t most = 6;
  if (items.size() > most) {
    items[most - 1] = fmt::format("{} more", items.size() - most + 1);
    items.resize(most);
  }
  return fmt::format("{}", fmt::join(items, ", "));
}

/// The closest calls first, and what cannot change last.
std::vector<const Flip*> flips_by_cost(const Explanation& explanation, bool selected) {
  std::vector<const Flip*> flips;
  for (const Flip& flip : explanation.flips) {
    if (flip.selected == selected) {
      flips.push_back(&flip);
    }
  }
  const auto rank = [](const Flip* flip) {
    const Estimate cost = flip->cost.value_or(Estimate{});
    return std::tuple(!flip->cost, !cost.at_most, cost.at_most, cost.at_least);
  };
  std::stable_sort(flips.begin(), flips.end(),
                   [&](const Flip* left, const Flip* right) { return rank(left) < rank(right); });
  return flips;
}

Table flip_table(const Scenario& scenario, const std::vector<const Flip*>& flips, bool selected) {
  Table table{{{"Id"},
               {"Revenue", Table::Content::number},
               {"Cost", Table::Content::number},
               {"Break-even", Table::Content::number},
               {selected ? "Held by" : "Blocked by", Table::Content::prose},
               {"Other changes", Table::Content::prose}}};
  for (const Flip* flip : flips) {
    const Requirement& requirement = scenario.requirements[flip->requirement];
    table.rows.push_back({requirement.id, requirement.revenue.to_string(),
                          flip->cost ? flip->cost->text() : "impossible",
                          flip->break_even_revenue ? flip->break_even_revenue->text() : "",
                          brief_obstacles(scenario, *flip), side_effects(*flip).text(scenario)});
  }
  remove_blank_columns(table);
  return table;
}

void add_flip_tables(const Scenario& scenario, const Explanation& explanation, Document& document) {
  if (const auto flips = flips_by_cost(explanation, false); !flips.empty()) {
    document.add(Heading{"Why these are left out"});
    document.add(
        Paragraph{"Cost is the value lost by forcing the requirement in and planning the rest "
                  "again. With a revenue above break-even, it gets in by itself. A team that "
                  "blocks it is shown with the days that it would lack."});
    document.add(flip_table(scenario, flips, false));
  }
  if (const auto flips = flips_by_cost(explanation, true); !flips.empty()) {
    document.add(Heading{"Why these are selected"});
    document.add(
        Paragraph{"Cost is the value lost by forcing the requirement out and planning the rest "
                  "again. With a revenue below break-even, it drops out by itself."});
    document.add(flip_table(scenario, flips, true));
  }
}

void add_change_sentences(const Scenario& scenario, const Flip& flip, Bullets& facts) {
  constexpr std::size_t most = 30;
  const SelectionChange change = side_effects(flip);
  std::vector<std::string> clauses;
  if (!change.leaves.empty()) {
    clauses.push_back(listed_briefly(ids_of(scenario, change.leaves), most) + " would leave");
  }
  if (!change.enters.empty()) {
    clauses.push_back(listed_briefly(ids_of(scenario, change.enters), most) + " would enter");
  }
  if (!clauses.empty()) {
    facts.items.push_back(fmt::format("{} {}.",
                                      flip.cost->exact() ? "Then" : "In the best such plan found,",
                                      fmt::join(clauses, "; ")));
  }
}

void add_flip_sentences(const Scenario& scenario, const Flip& flip, Document& document) {
  const Requirement& requirement = scenario.requirements[flip.requirement];
  const std::string title = requirement.title.empty() ? "" : " (" + requirement.title + ")";
  document.add(Heading{
      fmt::format("{}{} is {}", requirement.id, title, flip.selected ? "selected" : "left out")});

  Bullets facts;
  const std::string obstacles =
      flip.obstacles ? listed_briefly(flip.obstacles->clauses(scenario), 30) : "";
  if (!flip.cost) {
    facts.items.push_back(fmt::format("No plan can {}{}{}.",
                                      flip.selected ? "leave it out" : "select it",
                                      obstacles.empty() ? "" : ": ", obstacles));
    document.add(std::move(facts));
    return;
  }
  if (!obstacles.empty()) {
    facts.items.push_back(
        fmt::format("What {} it: {}.", flip.selected ? "holds" : "blocks", obstacles));
  } else if (fits_but_adds_nothing(flip)) {
    facts.items.emplace_back("It fits, but adds no value.");
  }
  facts.items.push_back(
      fmt::format("Forcing it {} costs {}.", flip.selected ? "out" : "in", flip.cost->text()));
  add_change_sentences(scenario, flip, facts);
  facts.items.push_back(fmt::format("Its revenue is {}. The revenue above which it {} is {}.",
                                    requirement.revenue, flip.selected ? "stays in" : "gets in",
                                    flip.break_even_revenue->text()));
  document.add(std::move(facts));
}

std::string what_if_text(const Scenario& scenario, const WhatIf& what_if) {
  switch (what_if.kind) {
    case WhatIf::Kind::person:
      return fmt::format("One more person in {} ({})", scenario.teams[what_if.index].id,
                         counted_days(what_if.days));
    case WhatIf::Kind::days:
      return fmt::format("A period {} longer", counted_days(what_if.days));
    case WhatIf::Kind::unfixed:
      break;
  }
  const Requirement& requirement = scenario.requirements[what_if.index];
  return fmt::format("{} no longer fixed {}", requirement.id,
                     requirement.fixed == Fixed::in ? "in" : "out");
}

void add_what_ifs(const Scenario& scenario, const Explanation& explanation, Document& document) {
  if (explanation.what_ifs.empty()) {
    return;
  }
  Table table{{{"Change"}, {"Gain", Table::Content::number}, {"Selection", Table::Content::prose}}};
  for (const WhatIf& what_if : explanation.what_ifs) {
    table.rows.push_back({what_if_text(scenario, what_if), what_if.gain(explanation.best).text(),
                          what_if.change(explanation.best).text(scenario)});
  }
  remove_blank_columns(table);
  document.add(Heading{"What more room would buy"});
  document.add(Paragraph{"Each change is made alone. Its own cost is not counted."});
  document.add(std::move(table));
}

}  // namespace

Document explanation_document(const Scenario& scenario, const Explanation& explanation,
                              bool in_sentences) {
  Document document;
  if (in_sentences) {
    for (const Flip& flip : explanation.flips) {
      add_flip_sentences(scenario, flip, document);
    }
  } else {
    add_flip_tables(scenario, explanation, document);
  }
  add_what_ifs(scenario, explanation, document);
  if (!explanation.exact()) {
    document.add(Paragraph{std::string(range_note)});
  }
  return document;
}

}  // namespace relplan

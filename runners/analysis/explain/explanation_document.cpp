#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "generator/text/format.hpp"
#include "runners/analysis/explain/explanation.hpp"
#include "runners/analysis/explain/explanation_parts.hpp"
#include "runners/analysis/inquiry/resource_columns.hpp"
#include "runners/analysis/inquiry/wording.hpp"
#include "runners/plan/change/resource_change.hpp"

namespace relplan {
namespace {

/// A statement as seen from the requirement: "required by sso".
std::string brief_statement(const Scenario& scenario, RequirementIndex requirement,
                            Statement statement) {
  if (statement.kind == Statement::Kind::rule) {
    const Rule& rule = scenario.rules[statement.index];
    return (rule.penalty ? "penalty of " : "rule ") + mention(rule);
  }
  if (statement.kind != Statement::Kind::dependency) {
    return statement_text(scenario, statement);
  }
  const Dependency& dependency = scenario.dependencies[statement.index];
  const bool own = dependency.from == requirement;
  if (!own && dependency.to != requirement) {
    return statement_text(scenario, statement);
  }
  // By `Dependency::Kind`: as seen from its object, then from its subject.
  constexpr std::array<std::array<const char*, 2>, 4> verbs{{{"required by ", "requires "},
                                                             {"excludes ", "excludes "},
                                                             {"goes with ", "goes with "},
                                                             {"before ", "after "}}};
  return verbs.at(static_cast<std::size_t>(dependency.kind)).at(own ? 1 : 0) +
         mention(scenario, own ? dependency.to : dependency.from);
}

constexpr std::size_t changes_in_a_row = 4;

std::string cost_cell(const Scenario& scenario, const OtherChoice& choice) {
  return choice.cost ? range_cell(scenario, *choice.cost) : "impossible";
}

/// Empty for `never`, and without a roadmap.
std::string release_cell(const Scenario& scenario, ReleaseIndex release) {
  return release < scenario.release_count() ? scenario.releases[release].id : "";
}

Table flip_table(const Scenario& scenario, const Plan& plan, const std::vector<const Flip*>& flips,
                 bool selected) {
  Table table{{{"Id"},
               {"Title", Table::Content::prose},
               {selected ? "Release" : "Best in"},
               {money_title(scenario, "Revenue"), Table::Content::number},
               {money_title(scenario, "Cost"), Table::Content::number},
               {"Break-even", Table::Content::number},
               {selected ? "Held by" : "Blocked by", Table::Content::prose},
               {"Other changes", Table::Content::prose}}};
  std::vector<ResourceChange> resources;
  resources.reserve(flips.size());
  for (const Flip* flip : flips) {
    const Requirement& requirement = scenario.requirements[flip->requirement];
    table.rows.push_back(
        {requirement.id, requirement.title,
         release_cell(scenario, selected ? plan.selected.release_of(flip->requirement)
                                         : flip->placement.release),
         requirement.revenue_by_release.empty() ? money_cell(scenario, requirement.revenue)
                                                : "by release",
         cost_cell(scenario, *flip),
         flip->break_even_revenue ? range_cell(scenario, *flip->break_even_revenue) : "",
         brief_obstacles(scenario, *flip),
         change_cell(scenario, side_effects(*flip), changes_in_a_row)});
    resources.push_back(flip->resources);
  }
  finish_with_resources(table, scenario, resources);
  return table;
}

void add_flip_tables(const Scenario& scenario, const Explanation& explanation, Document& document) {
  if (const auto flips = flips_by_cost(explanation, false); !flips.empty()) {
    document.add(Heading{"Why these are left out"});
    document.add(
        Paragraph{"Cost is the value lost by forcing the requirement in and planning the rest "
                  "again. With a revenue above break-even, it gets in by itself. A team that "
                  "blocks it is shown with the days that it would lack."});
    document.add(flip_table(scenario, *explanation.best.plan, flips, false));
  }
  if (const auto flips = flips_by_cost(explanation, true); !flips.empty()) {
    document.add(Heading{"Why these are selected"});
    document.add(
        Paragraph{"Cost is the value lost by forcing the requirement out and planning the rest "
                  "again. With a revenue below break-even, it drops out by itself."});
    document.add(flip_table(scenario, *explanation.best.plan, flips, true));
  }
  if (std::ranges::any_of(explanation.flips, [&](const Flip& flip) {
        return flip.cost && !flip.break_even_revenue;
      })) {
    document.add(
        Paragraph{"A requirement has no break-even if a rule measures its revenue, if its revenue "
                  "differs by release, or if it may ship in a release of weight 0."});
  }
}

/// Each selected requirement one release earlier, for a `step` of -1, or one later, for 1.
Table neighbour_table(const Scenario& scenario, const Explanation& explanation, int step) {
  Table table{{{"Id"},
               {"Title", Table::Content::prose},
               {"From"},
               {"To"},
               {money_title(scenario, "Cost"), Table::Content::number},
               {step < 0 ? "Blocked by" : "Held by", Table::Content::prose},
               {"Other changes", Table::Content::prose}}};
  std::vector<ResourceChange> resources;
  for (const Flip& flip : explanation.flips) {
    const ReleaseIndex planned = explanation.best.plan->selected.release_of(flip.requirement);
    for (const OtherChoice& choice : flip.other_releases) {
      if (choice.placement.release == planned + step) {
        table.rows.push_back({scenario.requirements[flip.requirement].id,
                              scenario.requirements[flip.requirement].title,
                              release_cell(scenario, planned),
                              release_cell(scenario, choice.placement.release),
                              cost_cell(scenario, choice), brief_obstacles(scenario, choice),
                              change_cell(scenario, side_effects(choice), changes_in_a_row)});
        resources.push_back(choice.resources);
      }
    }
  }
  finish_with_resources(table, scenario, resources);
  return table;
}

Table cost_by_release_table(const Scenario& scenario, const Explanation& explanation) {
  Table table{{{"Id"}, {"Title", Table::Content::prose}}};
  for (const Release& release : scenario.releases) {
    table.columns.push_back({release.id, Table::Content::number});
  }
  table.columns.push_back({"Left out", Table::Content::number});
  const auto column = [&](ReleaseIndex release) {
    return 2 + std::min(release, scenario.release_count());
  };
  const auto cell = [&](const OtherChoice& choice) {
    return (choice.resources.empty() ? "" : "* ") + cost_cell(scenario, choice);
  };
  for (const Flip& flip : explanation.flips) {
    if (scenario.is_done(flip.requirement)) {
      continue;
    }
    std::vector<std::string>& row = table.rows.emplace_back(table.columns.size());
    row.front() = scenario.requirements[flip.requirement].id;
    row[1] = scenario.requirements[flip.requirement].title;
    row.back() = cell(flip);
    row[column(explanation.best.plan->selected.release_of(flip.requirement))] = "planned";
    for (const OtherChoice& choice : flip.other_releases) {
      row[column(choice.placement.release)] = cell(choice);
    }
  }
  remove_blank_columns(table);
  return table;
}

void add_release_tables(const Scenario& scenario, const Explanation& explanation,
                        Document& document) {
  const auto add = [&](const char* heading, const char* text, Table table) {
    if (!table.rows.empty()) {
      document.add(Heading{heading});
      document.add(Paragraph{text});
      document.add(std::move(table));
    }
  };
  add("Why not sooner",
      "Cost is the value lost by shipping the requirement one release earlier and planning the "
      "rest again.",
      neighbour_table(scenario, explanation, -1));
  add("What if it slips",
      "Cost is the value lost by shipping the requirement one release later and planning the rest "
      "again.",
      neighbour_table(scenario, explanation, 1));
  add("The cost of each release",
      "The value lost by each other choice. With a *, extra days, hires or transfers change too; "
      "name the requirement to see how.",
      cost_by_release_table(scenario, explanation));
}

void add_what_ifs_and_notes(const Scenario& scenario, const Explanation& explanation,
                            Document& document) {
  add_what_if_tables(scenario, explanation, document);
  add_resource_legend(document);
  if (!explanation.exact()) {
    const bool proved = explanation.best.status == Status::optimal;
    document.add(
        Paragraph{proved ? std::string(range_note) : fmt::format("{} {}", found_note, range_note)});
  }
}

}  // namespace

std::string brief_obstacles(const Scenario& scenario, const OtherChoice& flip) {
  if (!flip.obstacles || flip.obstacles->empty()) {
    return fits_but_adds_nothing(flip) ? "fits, but adds no value" : "";
  }
  std::vector<std::string> items;
  for (const Statement statement : flip.obstacles->statements) {
    items.push_back(brief_statement(scenario, flip.placement.requirement, statement));
  }
  for (const Shortage& shortage : flip.obstacles->shortages) {
    items.push_back(fmt::format(
        "{} ({}{})", crew_name(scenario, shortage), days_text(shortage.days),
        shortage.release == flip.placement.release ? ""
                                                   : in_release_text(scenario, shortage.release)));
  }
  constexpr std::size_t most = 6;
  if (items.size() > most) {
    items[most - 1] = fmt::format("{} more", items.size() - most + 1);
    items.resize(most);
  }
  return fmt::format("{}", fmt::join(items, ", "));
}

std::vector<const Flip*> flips_by_cost(const Explanation& explanation, bool selected) {
  std::vector<const Flip*> flips;
  for (const Flip& flip : explanation.flips) {
    if (flip.selected == selected) {
      flips.push_back(&flip);
    }
  }
  const auto rank = [](const Flip* flip) {
    const ProvedRange cost = flip->cost.value_or(ProvedRange{});
    return std::tuple(!flip->cost, !cost.at_most, cost.at_most, cost.at_least);
  };
  std::stable_sort(flips.begin(), flips.end(),
                   [&](const Flip* left, const Flip* right) { return rank(left) < rank(right); });
  return flips;
}

SelectionChange side_effects(const OtherChoice& choice) {
  const RequirementIndex own = choice.placement.requirement;
  SelectionChange change = choice.change.value_or(SelectionChange{});
  std::erase(change.leaves, own);
  std::erase(change.enters, own);
  std::erase_if(change.moves,
                [&](const SelectionChange::Move& move) { return move.requirement == own; });
  return change;
}

bool fits_but_adds_nothing(const OtherChoice& choice) {
  return choice.placement.release != never && choice.obstacles && choice.obstacles->empty() &&
         choice.cost && (choice.cost->exact() || choice.cost->at_least > Decimal(0)) &&
         (!choice.change ||
          std::ranges::count(choice.change->enters, choice.placement.requirement) > 0);
}

Document explanation_document(const Scenario& scenario, const Explanation& explanation,
                              bool in_sentences) {
  Document document{{Heading{"Reasons"},
                     Paragraph{explanation_answer(scenario, explanation, in_sentences), true}}};
  if (in_sentences) {
    for (const Flip& flip : explanation.flips) {
      add_flip_sentences(scenario, flip, *explanation.best.plan, document);
    }
  } else {
    add_flip_tables(scenario, explanation, document);
    if (scenario.release_count() > 1) {
      add_release_tables(scenario, explanation, document);
    }
  }

  add_what_ifs_and_notes(scenario, explanation, document);
  return document;
}

Document explanation_summary(const Scenario& scenario, const Explanation& explanation) {
  Document document{
      {Heading{"Close calls"}, Paragraph{explanation_answer(scenario, explanation, false), true}}};
  add_what_ifs_and_notes(scenario, explanation, document);
  return document;
}

}  // namespace relplan

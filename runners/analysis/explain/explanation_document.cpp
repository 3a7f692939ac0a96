#include <algorithm>
#include <array>
#include <tuple>
#include <utility>
#include <vector>

#include "runners/analysis/explain/explanation.hpp"
#include "runners/analysis/explain/explanation_parts.hpp"
#include "runners/analysis/inquiry/wording.hpp"
#include "runners/analysis/inquiry/writeup.hpp"
#include "runners/plan/change/plan_change.hpp"

namespace relplan {
namespace {

/// A statement as seen from the requirement: "required by sso".
Text brief_statement(const Scenario& scenario, RequirementIndex requirement, Statement statement) {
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

Text cost_cell(const Scenario& scenario, const OtherChoice& choice) {
  return choice.cost ? range_cell(scenario, *choice.cost) : "impossible";
}

/// Empty for `never`, and without a roadmap.
Text release_cell(const Scenario& scenario, ReleaseIndex release) {
  return release < scenario.release_count() ? scenario.releases[release].id : "";
}

/// A row about one requirement: its id and title, `cells`, and what the choice would take.
void add_choice_row(const Scenario& scenario, const OtherChoice& choice, std::vector<Text> cells,
                    ChangeTable& table) {
  const Requirement& requirement = scenario.requirements[choice.placement.requirement];
  const PlanChange change = side_effects(choice);
  cells.insert(cells.begin(), {requirement.id, requirement.title});
  cells.push_back(brief_obstacles(scenario, choice));
  cells.push_back(change_cell(scenario, change, changes_in_a_row));
  table.add(std::move(cells), change);
}

Table flip_table(const Scenario& scenario, const Explanation& explanation, bool selected) {
  ChangeTable table(scenario, {{"Id"},
                               prose_column("Title"),
                               {selected ? "Release" : "Best in"},
                               number_column(money_title(scenario, "Revenue")),
                               number_column(money_title(scenario, "Cost")),
                               number_column("Break-even"),
                               prose_column(selected ? "Held by" : "Blocked by"),
                               prose_column("Other changes")});
  for (const Flip* flip : flips_by_cost(explanation, selected)) {
    const Requirement& requirement = scenario.requirements[flip->requirement];
    add_choice_row(
        scenario, *flip,
        {release_cell(scenario, selected ? flip->planned : flip->placement.release),
         requirement.revenue_by_release.empty() ? money_cell(scenario, requirement.revenue)
                                                : "by release",
         cost_cell(scenario, *flip),
         flip->break_even_revenue ? range_cell(scenario, *flip->break_even_revenue) : ""},
        table);
  }
  return table.finish();
}

void add_flip_tables(const Scenario& scenario, const Explanation& explanation, Writeup& document) {
  document.section({"Why these are left out"},
                   "Cost is the value lost by forcing the requirement in and planning the rest "
                   "again. With a revenue above break-even, it gets in by itself. A team that "
                   "blocks it is shown with the days that it would lack.",
                   flip_table(scenario, explanation, false));
  document.section({"Why these are selected"},
                   "Cost is the value lost by forcing the requirement out and planning the rest "
                   "again. With a revenue below break-even, it drops out by itself.",
                   flip_table(scenario, explanation, true));
  if (std::ranges::any_of(explanation.flips, [&](const Flip& flip) {
        return flip.cost && !flip.break_even_revenue;
      })) {
    document.say(
        "A requirement has no break-even if a rule measures its revenue, if its revenue "
        "differs by release, or if it may ship in a release of weight 0.");
  }
}

/// Each selected requirement one release earlier, for a `step` of -1, or one later, for 1.
Table neighbour_table(const Scenario& scenario, const Explanation& explanation, int step) {
  ChangeTable table(scenario, {{"Id"},
                               prose_column("Title"),
                               {"From"},
                               {"To"},
                               number_column(money_title(scenario, "Cost")),
                               prose_column(step < 0 ? "Blocked by" : "Held by"),
                               prose_column("Other changes")});
  for (const Flip& flip : explanation.flips) {
    for (const OtherChoice& choice : flip.other_releases) {
      if (choice.placement.release == flip.planned + step) {
        add_choice_row(
            scenario, choice,
            {release_cell(scenario, flip.planned), release_cell(scenario, choice.placement.release),
             cost_cell(scenario, choice)},
            table);
      }
    }
  }
  return table.finish();
}

Table cost_by_release_table(const Scenario& scenario, const Explanation& explanation) {
  Table table{{{"Id"}, prose_column("Title")}};
  for (const Release& release : scenario.releases) {
    table.columns.push_back(number_column(release.id));
  }
  table.columns.push_back(number_column("Left out"));
  const auto column = [&](ReleaseIndex release) {
    return 2 + std::min(release, scenario.release_count());
  };
  const auto cell = [&](const OtherChoice& choice) {
    return (choice.change && !choice.change->releases.empty() ? "* " : "") +
           cost_cell(scenario, choice);
  };
  for (const Flip& flip : explanation.flips) {
    if (scenario.is_done(flip.requirement)) {
      continue;
    }
    std::vector<Text>& row = table.rows.emplace_back(table.columns.size());
    row.front() = scenario.requirements[flip.requirement].id;
    row[1] = scenario.requirements[flip.requirement].title;
    row.back() = cell(flip);
    row[column(flip.planned)] = "planned";
    for (const OtherChoice& choice : flip.other_releases) {
      row[column(choice.placement.release)] = cell(choice);
    }
  }
  remove_blank_columns(table);
  return table;
}

void add_release_tables(const Scenario& scenario, const Explanation& explanation,
                        Writeup& document) {
  document.section(
      {"Why not sooner"},
      "Cost is the value lost by shipping the requirement one release earlier and planning the "
      "rest again.",
      neighbour_table(scenario, explanation, -1));
  document.section(
      {"What if it slips"},
      "Cost is the value lost by shipping the requirement one release later and planning the rest "
      "again.",
      neighbour_table(scenario, explanation, 1));
  document.section(
      {"The cost of each release"},
      "The value lost by each other choice. With a *, extra days, hires or transfers change too; "
      "name the requirement to see how.",
      cost_by_release_table(scenario, explanation));
}

void add_what_ifs_and_notes(const Scenario& scenario, const Explanation& explanation,
                            Writeup& document) {
  using Kind = WhatIf::Kind;
  const auto table_of = [&](Kind first, Kind last, const char* subject, const char* figure) {
    ChangeTable table(
        scenario,
        {{subject}, number_column(money_title(scenario, figure)), prose_column("Selection")});
    for (const WhatIf& what_if : explanation.what_ifs) {
      if (first <= what_if.kind && what_if.kind <= last) {
        const PlanChange change = what_if.change(scenario, explanation.best);
        table.add(
            {what_if_text(scenario, what_if), range_cell(scenario, what_if.gain(explanation.best)),
             change_cell(scenario, change, changes_in_a_row)},
            change);
      }
    }
    return table.finish();
  };
  document.section({"What more room would buy"},
                   "Each change is made alone. Its own cost is not counted.",
                   table_of(Kind::person, Kind::unfixed, "Change", "Gain"));
  document.list("", {explanation.assumptions.begin(), explanation.assumptions.end()});
  document.section({"What each promise costs"},
                   "The price is the gain from dropping that promise alone.",
                   table_of(Kind::promise, Kind::promise, "Promise", "Price"));
  document.section(
      {"What each rule costs"},
      "The price is the gain from dropping that rule alone, with any penalty that it takes.",
      table_of(Kind::rule, Kind::rule, "Rule", "Price"));
  document.explain_decision_columns();
  if (!explanation.exact()) {
    document.say("{}{}",
                 explanation.best.status == Status::optimal
                     ? ""
                     : "The plan itself is not proved optimal, so a figure after ~ only compares "
                       "the best plans found. ",
                 range_note);
  }
}

}  // namespace

Text brief_obstacles(const Scenario& scenario, const OtherChoice& flip) {
  if (!flip.obstacles || flip.obstacles->empty()) {
    return fits_but_adds_nothing(flip) ? "fits, but adds no value" : "";
  }
  std::vector<Text> items;
  for (const Statement statement : flip.obstacles->statements) {
    items.push_back(brief_statement(scenario, flip.placement.requirement, statement));
  }
  for (const Shortage& shortage : flip.obstacles->shortages) {
    items.push_back(phrase("{} ({}{})", crew_name(scenario, shortage), days_text(shortage.days),
                           shortage.release == flip.placement.release
                               ? ""
                               : scenario.releases[shortage.release].named(" in ")));
  }
  constexpr std::size_t most = 6;
  if (items.size() > most) {
    items[most - 1] = phrase("{} more", items.size() - most + 1);
    items.resize(most);
  }
  return join(items, ", ");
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
  std::ranges::stable_sort(flips, {}, rank);
  return flips;
}

PlanChange side_effects(const OtherChoice& choice) {
  const RequirementIndex own = choice.placement.requirement;
  PlanChange change = choice.change.value_or(PlanChange{});
  std::erase(change.leaves, own);
  std::erase(change.enters, own);
  std::erase_if(change.moves,
                [&](const PlanChange::Move& move) { return move.requirement == own; });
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
  Writeup document({"Reasons"}, explanation_answer(scenario, explanation, in_sentences));
  if (in_sentences) {
    for (const Flip& flip : explanation.flips) {
      document.add(Heading{flip_state(scenario, flip)});
      document.list("", flip_facts(scenario, flip));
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
  Writeup document({"Close calls"}, explanation_answer(scenario, explanation, false));
  add_what_ifs_and_notes(scenario, explanation, document);
  return document;
}

}  // namespace relplan

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "runners/analysis/explain/explanation_parts.hpp"
#include "runners/analysis/inquiry/wording.hpp"
#include "runners/plan/change/plan_change.hpp"

namespace relplan {
namespace {

constexpr std::size_t most_in_a_sentence = 30;

Text obstacles_clause(const Scenario& scenario, const OtherChoice& choice) {
  return choice.obstacles ? listed_briefly(choice.obstacles->clauses(scenario), most_in_a_sentence)
                          : "";
}

/// Adds "Then sso would leave.", and what that does to days, hires and transfers.
void say_consequences(const Scenario& scenario, const OtherChoice& choice,
                      std::vector<Text>& sentences) {
  const PlanChange change = side_effects(choice);
  std::vector<Text> clauses;
  if (!change.leaves.empty()) {
    clauses.push_back(mentions(scenario, change.leaves, most_in_a_sentence) + " would leave");
  }
  if (!change.enters.empty()) {
    clauses.push_back(mentions(scenario, change.enters, most_in_a_sentence) + " would enter");
  }
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    Requirements arriving;
    for (const PlanChange::Move& move : change.moves) {
      if (move.to == t) {
        arriving.push_back(move.requirement);
      }
    }
    if (!arriving.empty()) {
      clauses.push_back(mentions(scenario, arriving, most_in_a_sentence) + " would move to " +
                        scenario.releases[t].id);
    }
  }
  if (!clauses.empty()) {
    sentences.push_back(phrase("{} {}.",
                               choice.cost->exact() ? "Then" : "In the best such plan found,",
                               join(clauses, "; ")));
  }
  if (!change.releases.empty()) {
    sentences.push_back(phrase("In {}: {}.", choice.cost->exact() ? "that plan" : "the plan found",
                               change.decisions_text(scenario)));
  }
}

Text break_even_sentence(const Scenario& scenario, const Flip& flip) {
  if (flip.break_even_revenue) {
    return phrase("Its revenue is {}. The revenue above which it {} is {}.",
                  money(scenario, scenario.requirements[flip.requirement].revenue),
                  flip.selected ? "stays in" : "gets in",
                  range_text(scenario, *flip.break_even_revenue));
  }
  const std::string_view reason = flip.why_no_break_even;
  return phrase("It has no break-even revenue, since {}.",
                reason.empty() ? "it may ship in a release of weight 0" : reason);
}

std::vector<Text> opposite_choice_facts(const Scenario& scenario, const Flip& flip) {
  const Text obstacles = obstacles_clause(scenario, flip);
  if (!flip.cost) {
    return {phrase("No plan can {}{}{}.", flip.selected ? "leave it out" : "select it",
                   obstacles.empty() ? "" : ": ", obstacles)};
  }
  std::vector<Text> facts;
  if (!obstacles.empty()) {
    facts.push_back(phrase("What {} it: {}.", flip.selected ? "holds" : "blocks", obstacles));
  } else if (fits_but_adds_nothing(flip)) {
    facts.emplace_back("It fits, but adds no value.");
  }
  const ReleaseIndex release = flip.placement.release;
  facts.push_back(phrase(
      "Forcing it {} costs {}{}.", flip.selected ? "out" : "in", range_text(scenario, *flip.cost),
      release < sometime ? scenario.releases[release].named(", at best in ") : ""));
  say_consequences(scenario, flip, facts);
  facts.push_back(break_even_sentence(scenario, flip));
  return facts;
}

Text other_release_fact(const Scenario& scenario, const OtherChoice& choice, ReleaseIndex planned) {
  const ReleaseIndex release = choice.placement.release;
  const std::string& id = scenario.releases[release].id;
  const Text obstacles = obstacles_clause(scenario, choice);
  if (!choice.cost) {
    return phrase("No plan can ship it in {}{}{}.", id, obstacles.empty() ? "" : ": ", obstacles);
  }
  const bool sooner = release < planned && planned != never;
  const char* const way = planned == never ? "Shipping it in" : "Letting it slip to";
  std::vector<Text> sentences{phrase("{} {}{} costs {}.", sooner ? "Shipping it sooner, in" : way,
                                     id, sooner ? "," : "", range_text(scenario, *choice.cost))};
  if (!obstacles.empty()) {
    sentences.push_back(phrase("In the way: {}.", obstacles));
  }
  say_consequences(scenario, choice, sentences);
  return join(sentences, " ");
}

/// "forcing it in costs 18.6"
Text flip_summary(const Scenario& scenario, const Flip& flip) {
  if (!flip.cost) {
    return flip.selected ? "no plan can leave it out" : "no plan can select it";
  }
  const char* const way = flip.selected ? "out" : "in";
  if (!flip.cost->at_most && flip.cost->at_least.value_or(0).is_zero()) {
    return phrase("the cost of forcing it {} was not worked out in time", way);
  }
  return phrase("forcing it {} costs {}", way, range_text(scenario, *flip.cost));
}

Text named_answer(const Scenario& scenario, const std::vector<Flip>& flips) {
  if (flips.size() == 1) {
    return phrase("{}: {}.", flip_state(scenario, flips[0]), flip_summary(scenario, flips[0]));
  }
  const std::size_t selected = std::ranges::count(flips, true, &Flip::selected);
  return phrase("Of these {} requirements, the plan selects {} and leaves out {}.", flips.size(),
                selected, flips.size() - selected);
}

/// Among those left out if any of them has a price, and else among the selected. Empty if none has.
Text closest_call(const Scenario& scenario, const Explanation& explanation) {
  for (const bool selected : {false, true}) {
    const std::vector<const Flip*> flips = flips_by_cost(explanation, selected);
    if (flips.empty() || !flips.front()->cost || !flips.front()->cost->at_most) {
      continue;
    }
    const ProvedRange& least = *flips.front()->cost;
    const bool proved = std::ranges::all_of(flips, [&](const Flip* flip) {
      return !flip->cost || flip->cost->at_least >= least.at_most;
    });
    return phrase("Of those {}, the closest call{} is {}: {}.", selected ? "selected" : "left out",
                  proved ? "" : " found", mention(scenario, flips.front()->requirement),
                  flip_summary(scenario, *flips.front()));
  }
  return "";
}

Text largest_gain(const Scenario& scenario, const Explanation& explanation) {
  const auto known_gain = [&](const WhatIf& what_if) {
    const ProvedRange gain = what_if.gain(explanation.best);
    return gain.found.value_or(gain.at_least.value_or(0));
  };
  const WhatIf& best = *std::ranges::max_element(explanation.what_ifs, {}, known_gain);
  const char* const found = explanation.exact() ? "" : " found";
  if (known_gain(best).is_zero()) {
    return explanation.exact() ? "None of these changes would add value."
                               : "No gain was found from any of these changes.";
  }
  const Text gain = range_text(scenario, best.gain(explanation.best));
  if (best.kind == WhatIf::Kind::rule) {
    return phrase("The dearest rule{} is {}: it costs {}.", found, what_if_text(scenario, best),
                  gain);
  }
  return phrase("{}: the largest gain{}, {}.", what_if_text(scenario, best), found, gain);
}

}  // namespace

Text flip_state(const Scenario& scenario, const Flip& flip) {
  return mention(scenario, flip.requirement) +
         (flip.selected ? " is selected" + scenario.releases[flip.planned].named(" in ")
                        : " is left out");
}

std::vector<Text> flip_facts(const Scenario& scenario, const Flip& flip) {
  std::vector<Text> facts = opposite_choice_facts(scenario, flip);
  // What no plan selects has one reason for all releases.
  if (scenario.release_count() > 1 && (flip.selected || flip.cost)) {
    for (const OtherChoice& choice : flip.other_releases) {
      facts.push_back(other_release_fact(scenario, choice, flip.planned));
    }
  }
  return facts;
}

std::vector<ForcedChoice> forced_choices(const Scenario& scenario, const Explanation& explanation) {
  std::vector<ForcedChoice> choices;
  choices.reserve(explanation.flips.size());
  for (const Flip& flip : explanation.flips) {
    if (scenario.is_done(flip.requirement)) {
      continue;
    }
    const PlanChange change = side_effects(flip);
    Text changes = change_cell(scenario, change);
    append_item(changes, item_separator(), change.decisions_text(scenario));
    choices.push_back({flip.requirement, brief_obstacles(scenario, flip),
                       flip_summary(scenario, flip),
                       flip.cost ? range_cell(scenario, *flip.cost) : "impossible",
                       std::move(changes), flip_facts(scenario, flip)});
  }
  return choices;
}

Text explanation_answer(const Scenario& scenario, const Explanation& explanation, bool named) {
  if (explanation.flips.empty()) {
    return explanation.what_ifs.empty() ? "The scenario has nothing of this kind to explain."
                                        : largest_gain(scenario, explanation);
  }
  if (named) {
    return named_answer(scenario, explanation.flips);
  }
  if (Text call = closest_call(scenario, explanation); !call.empty()) {
    return call;
  }
  const bool any_free = std::ranges::any_of(explanation.flips,
                                            [](const Flip& flip) { return flip.cost.has_value(); });
  return any_free ? "No other choice was priced in time."
                  : "The scenario leaves no choice of what is in or out.";
}

Text what_if_text(const Scenario& scenario, const WhatIf& what_if) {
  switch (what_if.kind) {
    case WhatIf::Kind::person:
      return phrase("One more person in {} ({}{})", scenario.teams[what_if.index].id,
                    days_text(what_if.days), scenario.releases[what_if.release].named(" in "));
    case WhatIf::Kind::days: {
      const auto end = scenario.release_date(what_if.release, what_if.days);
      return phrase("{} {} longer{}", release_or(scenario, what_if.release, "A period"),
                    days_text(what_if.days), end ? ", to " + date_text(*end) : "");
    }
    case WhatIf::Kind::promise:
      return statement_text(scenario, {Statement::Kind::promise, what_if.index});
    case WhatIf::Kind::rule: {
      const Rule& rule = scenario.rules[what_if.index];
      return mention(rule) + (rule.penalty ? " (soft)" : "");
    }
    case WhatIf::Kind::unfixed:
      break;
  }
  const Requirement& requirement = scenario.requirements[what_if.index];
  return phrase("{} no longer fixed {}", mention(requirement),
                requirement.fixed == Fixed::in ? "in" : "out");
}

}  // namespace relplan

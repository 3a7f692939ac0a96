#include <fmt/ranges.h>

#include <string>
#include <utility>
#include <vector>

#include "generator/text/format.hpp"
#include "runners/analysis/explain/break_even.hpp"
#include "runners/analysis/explain/explanation_parts.hpp"
#include "runners/analysis/inquiry/wording.hpp"
#include "runners/plan/change/resource_change.hpp"

namespace relplan {
namespace {

constexpr std::size_t most_in_a_sentence = 30;

std::string obstacles_clause(const Scenario& scenario, const OtherChoice& choice) {
  return choice.obstacles ? listed_briefly(choice.obstacles->clauses(scenario), most_in_a_sentence)
                          : "";
}

/// "Then sso would leave.", and what that does to days, hires and transfers.
std::vector<std::string> consequence_sentences(const Scenario& scenario,
                                               const OtherChoice& choice) {
  const SelectionChange change = side_effects(choice);
  std::vector<std::string> clauses;
  if (!change.leaves.empty()) {
    clauses.push_back(mentions(scenario, change.leaves, most_in_a_sentence) + " would leave");
  }
  if (!change.enters.empty()) {
    clauses.push_back(mentions(scenario, change.enters, most_in_a_sentence) + " would enter");
  }
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    Requirements arriving;
    for (const SelectionChange::Move& move : change.moves) {
      if (move.to == t) {
        arriving.push_back(move.requirement);
      }
    }
    if (!arriving.empty()) {
      clauses.push_back(mentions(scenario, arriving, most_in_a_sentence) + " would move to " +
                        scenario.releases[t].id);
    }
  }
  std::vector<std::string> sentences;
  if (!clauses.empty()) {
    sentences.push_back(fmt::format("{} {}.",
                                    choice.cost->exact() ? "Then" : "In the best such plan found,",
                                    fmt::join(clauses, "; ")));
  }
  if (!choice.resources.empty()) {
    sentences.push_back(fmt::format("In {}: {}.",
                                    choice.cost->exact() ? "that plan" : "the plan found",
                                    choice.resources.text(scenario)));
  }
  return sentences;
}

std::string break_even_sentence(const Scenario& scenario, const Flip& flip) {
  if (flip.break_even_revenue) {
    return fmt::format("Its revenue is {}. The revenue above which it {} is {}.",
                       money(scenario, scenario.requirements[flip.requirement].revenue),
                       flip.selected ? "stays in" : "gets in",
                       range_text(scenario, *flip.break_even_revenue));
  }
  const std::string_view reason = why_no_break_even(scenario, flip.requirement);
  return fmt::format("It has no break-even revenue, since {}.",
                     reason.empty() ? "it may ship in a release of weight 0" : reason);
}

std::vector<std::string> flip_facts(const Scenario& scenario, const Flip& flip) {
  const std::string obstacles = obstacles_clause(scenario, flip);
  if (!flip.cost) {
    return {fmt::format("No plan can {}{}{}.", flip.selected ? "leave it out" : "select it",
                        obstacles.empty() ? "" : ": ", obstacles)};
  }
  std::vector<std::string> facts;
  if (!obstacles.empty()) {
    facts.push_back(fmt::format("What {} it: {}.", flip.selected ? "holds" : "blocks", obstacles));
  } else if (fits_but_adds_nothing(flip)) {
    facts.emplace_back("It fits, but adds no value.");
  }
  const ReleaseIndex release = flip.placement.release;
  facts.push_back(fmt::format(
      "Forcing it {} costs {}{}.", flip.selected ? "out" : "in", range_text(scenario, *flip.cost),
      scenario.is_roadmap() && release < sometime ? ", at best" + in_release_text(scenario, release)
                                                  : ""));
  for (std::string& sentence : consequence_sentences(scenario, flip)) {
    facts.push_back(std::move(sentence));
  }
  facts.push_back(break_even_sentence(scenario, flip));
  return facts;
}

std::string other_release_fact(const Scenario& scenario, const OtherChoice& choice,
                               ReleaseIndex planned) {
  const ReleaseIndex release = choice.placement.release;
  const std::string& id = scenario.releases[release].id;
  const std::string obstacles = obstacles_clause(scenario, choice);
  if (!choice.cost) {
    return fmt::format("No plan can ship it in {}{}{}.", id, obstacles.empty() ? "" : ": ",
                       obstacles);
  }
  std::string fact = fmt::format("{} {} costs {}.",
                                 planned == never    ? "Shipping it in"
                                 : release < planned ? "Shipping it sooner, in"
                                                     : "Letting it slip to",
                                 id + (release < planned && planned != never ? "," : ""),
                                 range_text(scenario, *choice.cost));
  if (!obstacles.empty()) {
    fact += fmt::format(" In the way: {}.", obstacles);
  }
  for (const std::string& sentence : consequence_sentences(scenario, choice)) {
    fact += " " + sentence;
  }
  return fact;
}

std::vector<std::string> all_facts(const Scenario& scenario, const Flip& flip,
                                   ReleaseIndex planned) {
  std::vector<std::string> facts = flip_facts(scenario, flip);
  // What no plan selects has one reason for all releases.
  if (scenario.release_count() > 1 && (flip.selected || flip.cost)) {
    for (const OtherChoice& choice : flip.other_releases) {
      facts.push_back(other_release_fact(scenario, choice, planned));
    }
  }
  return facts;
}

}  // namespace

std::string flip_summary(const Scenario& scenario, const Flip& flip) {
  if (!flip.cost) {
    return flip.selected ? "no plan can leave it out" : "no plan can select it";
  }
  const char* const way = flip.selected ? "out" : "in";
  if (!flip.cost->at_most && !flip.cost->found && flip.cost->at_least.value_or(0).is_zero()) {
    return fmt::format("the cost of forcing it {} was not worked out in time", way);
  }
  return fmt::format("forcing it {} costs {}", way, range_text(scenario, *flip.cost));
}

void add_flip_sentences(const Scenario& scenario, const Flip& flip, const Plan& plan,
                        Document& document) {
  const ReleaseIndex planned = plan.selected.release_of(flip.requirement);
  document.add(Heading{
      fmt::format("{} is {}", mention(scenario, flip.requirement),
                  flip.selected ? "selected" + in_release_text(scenario, planned) : "left out")});
  document.add(Bullets{all_facts(scenario, flip, planned)});
}

std::vector<ForcedChoice> forced_choices(const Scenario& scenario, const Explanation& explanation) {
  std::vector<ForcedChoice> choices;
  choices.reserve(explanation.flips.size());
  for (const Flip& flip : explanation.flips) {
    if (scenario.is_done(flip.requirement)) {
      continue;
    }
    std::string changes = change_cell(scenario, side_effects(flip));
    if (!flip.resources.empty()) {
      changes.append(changes.empty() ? "" : item_break).append(flip.resources.text(scenario));
    }
    choices.push_back(
        {flip.requirement, brief_obstacles(scenario, flip), flip_summary(scenario, flip),
         flip.cost ? range_cell(scenario, *flip.cost) : "impossible", std::move(changes),
         all_facts(scenario, flip, explanation.best.plan->selected.release_of(flip.requirement))});
  }
  return choices;
}

}  // namespace relplan

#include <fmt/format.h>

#include <algorithm>

#include "generator/text/text.hpp"
#include "runners/analysis/explain/explanation_parts.hpp"
#include "runners/analysis/inquiry/wording.hpp"

namespace relplan {
namespace {

std::string named_answer(const Scenario& scenario, const Explanation& explanation) {
  const Flip& flip = explanation.flips.front();
  if (explanation.flips.size() > 1) {
    const auto selected =
        static_cast<std::size_t>(std::ranges::count(explanation.flips, true, &Flip::selected));
    return fmt::format("Of these {} requirements, the plan selects {} and leaves out {}.",
                       explanation.flips.size(), selected, explanation.flips.size() - selected);
  }
  const ReleaseIndex planned = explanation.best.plan->selected.release_of(flip.requirement);
  return fmt::format("{} is {}: {}.", mention(scenario, flip.requirement),
                     flip.selected ? "selected" + in_release_text(scenario, planned) : "left out",
                     flip_summary(scenario, flip));
}

/// Among those left out if any of them has a price, and else among the selected. Empty if none has.
std::string closest_call(const Scenario& scenario, const Explanation& explanation) {
  for (const bool selected : {false, true}) {
    const std::vector<const Flip*> flips = flips_by_cost(explanation, selected);
    if (flips.empty() || !flips.front()->cost || !flips.front()->cost->at_most) {
      continue;
    }
    const ProvedRange& least = *flips.front()->cost;
    const bool proved = std::ranges::all_of(flips, [&](const Flip* flip) {
      return !flip->cost || flip->cost->at_least >= least.at_most;
    });
    return fmt::format("Of those {}, the closest call{} is {}: {}.",
                       selected ? "selected" : "left out", proved ? "" : " found",
                       mention(scenario, flips.front()->requirement),
                       flip_summary(scenario, *flips.front()));
  }
  return "";
}

std::string largest_gain(const Scenario& scenario, const Explanation& explanation) {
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
  const std::string gain = range_text(scenario, best.gain(explanation.best));
  if (best.kind == WhatIf::Kind::rule) {
    return fmt::format("The dearest rule{} is {}: it costs {}.", found,
                       what_if_text(scenario, best), gain);
  }
  return fmt::format("{}: the largest gain{}, {}.", what_if_text(scenario, best), found, gain);
}

}  // namespace

std::string explanation_answer(const Scenario& scenario, const Explanation& explanation,
                               bool named) {
  if (explanation.flips.empty()) {
    return explanation.what_ifs.empty() ? "The scenario has nothing of this kind to explain."
                                        : largest_gain(scenario, explanation);
  }
  if (named) {
    return named_answer(scenario, explanation);
  }
  if (std::string call = closest_call(scenario, explanation); !call.empty()) {
    return call;
  }
  const bool any_free = std::ranges::any_of(explanation.flips,
                                            [](const Flip& flip) { return flip.cost.has_value(); });
  return any_free ? "No other choice was priced in time."
                  : "The scenario leaves no choice of what is in or out.";
}

}  // namespace relplan

#pragma once

#include <vector>

#include "runners/analysis/explain/explanation.hpp"

namespace relplan {

// The parts of `explanation_document`.

/// What else changes with the choice.
PlanChange side_effects(const OtherChoice& choice);
/// The reason for leaving out a requirement that nothing blocks, if the figures bear it out.
bool fits_but_adds_nothing(const OtherChoice& choice);

/// Short enough for a cell: "excludes bi, web (34 days)".
Text brief_obstacles(const Scenario& scenario, const OtherChoice& flip);
/// The closest calls first, and what cannot change last.
std::vector<const Flip*> flips_by_cost(const Explanation& explanation, bool selected);
/// "One more person in api (60 days)"
Text what_if_text(const Scenario& scenario, const WhatIf& what_if);
/// The sentence that an explanation opens with. With `named`, the user asked about these flips.
Text explanation_answer(const Scenario& scenario, const Explanation& explanation, bool named);

/// "sso is selected in Q1"
Text flip_state(const Scenario& scenario, const Flip& flip);

/// All that is known of a flip, in sentences.
std::vector<Text> flip_facts(const Scenario& scenario, const Flip& flip);

}  // namespace relplan

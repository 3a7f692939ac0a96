#pragma once

#include "runners/analysis/explain/explanation.hpp"

namespace relplan {

// The parts of `explanation_document`.

/// What else changes with the choice.
SelectionChange side_effects(const OtherChoice& choice);
/// The reason for leaving out a requirement that nothing blocks, if the figures bear it out.
bool fits_but_adds_nothing(const OtherChoice& choice);

void add_flip_sentences(const Scenario& scenario, const Flip& flip, const Plan& plan,
                        Document& document);
void add_what_if_tables(const Scenario& scenario, const Explanation& explanation,
                        Document& document);

}  // namespace relplan

#pragma once

#include "generator/formulations/model_builder.hpp"

namespace relplan {

// What the paper's form of transfers and the tight one share.

/// u
Traced transfer_unit(const ModelBuilder& model);
/// alpha_ik
Traced transfer_efficiency(const ModelBuilder& model, TeamIndex from, TeamIndex to);
/// The most transfer units that the team's own days can hold.
Traced lendable_units(ModelBuilder& model, TeamIndex team, ReleaseIndex t);

void add_net_transfers(ModelBuilder& model);

}  // namespace relplan

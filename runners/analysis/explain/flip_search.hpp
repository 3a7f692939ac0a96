#pragma once

#include "runners/analysis/explain/flip_ledger.hpp"
#include "runners/analysis/inquiry/inquiry.hpp"
#include "runners/plan/change/plan_change.hpp"

namespace relplan {

/// Settles every other choice, a release or none, for the `wanted` requirements, as far as time
/// allows. The questions asked, and so the plans found, do not depend on the number of threads.
FlipLedger search_flips(const Inquiry& inquiry, const Result& best, const Requirements& wanted);

}  // namespace relplan

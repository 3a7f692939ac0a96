#pragma once

#include <optional>

#include "runners/plan/plan.hpp"

namespace relplan {

/// A plan that has passed the check.
struct KnownPlan {
  Plan plan;
  Decimal objective;
};

/// `plan` with another selection, if that fits as it is or once the transfers are made afresh.
/// It uses no solver, so a failure does not prove that the selection cannot fit. What it gives has
/// passed the check, so it is right for any extension.
std::optional<KnownPlan> refitted(const Scenario& scenario, Plan plan, Selection selected);

}  // namespace relplan

#pragma once

#include <optional>

#include "runners/analysis/inquiry/inquiry.hpp"
#include "runners/render/document/document.hpp"
#include "runners/render/json/json.hpp"

namespace relplan {

/// Why a scenario has no plan, for people and for programs.
struct Infeasibility {
  Document document;
  Json json;  ///< An object whose keys, `conflict` among them, join those of the result.
};

/// A conflict and the smallest repairs, for an inquiry whose scenario is proved infeasible.
/// What time did not allow it to prove is marked as such.
Infeasibility explain_infeasibility(const Inquiry& inquiry);

/// For a scenario proved infeasible under `options`. Gives nothing if it takes over `seconds`.
std::optional<Infeasibility> explain_infeasibility_quickly(const Scenario& scenario,
                                                           const SolveOptions& options,
                                                           const Solver& solver, double seconds);

}  // namespace relplan

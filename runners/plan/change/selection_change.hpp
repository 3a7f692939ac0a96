#pragma once

#include <string>
#include <vector>

#include "runners/plan/plan.hpp"
#include "runners/render/json/json.hpp"

namespace relplan {

using Requirements = std::vector<RequirementIndex>;

/// How one selection differs from another, in the order of the scenario.
struct SelectionChange {
  struct Move {
    RequirementIndex requirement = 0;
    ReleaseIndex from = 0;
    ReleaseIndex to = 0;
  };

  Requirements enters{};
  Requirements leaves{};
  std::vector<Move> moves{};  ///< From one release of a roadmap to another.

  static SelectionChange between(const Selection& before, const Selection& after);

  std::size_t size() const { return enters.size() + leaves.size() + moves.size(); }

  /// Sets `enters` and `leaves` in a JSON object, and for a roadmap `moves`.
  void add_to(Json& object, const Scenario& scenario) const;
};

}  // namespace relplan

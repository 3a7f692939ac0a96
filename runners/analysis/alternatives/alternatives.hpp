#pragma once

#include <cstddef>
#include <vector>

#include "runners/analysis/inquiry/inquiry.hpp"
#include "runners/plan/change/plan_change.hpp"
#include "runners/render/document/document.hpp"

namespace relplan {

struct Alternatives {
  /// Best first, each with another selection, or in a roadmap, assignment to releases. `status` and
  /// `bound` are those of the scenario, so only a plan that ties with a proved optimum is
  /// `optimal`.
  std::vector<Result> plans;
  /// For this many of the first plans, it is proved that no selection outside the list is better.
  std::size_t ranked = 0;
  /// Proved: the scenario allows no other selection.
  bool exhausted = false;

  /// The requirements that every plan selects, and those that only some do.
  Requirements shared() const;
  Requirements contested() const;
  /// Those that every plan ships in the same release.
  Requirements unmoved() const;
};

/// Up to `count` plans. `best` is the result, with a plan, of the inquiry's scenario.
Alternatives find_alternatives(const Inquiry& inquiry, const Result& best, std::size_t count);

Json alternatives_json(const Scenario& scenario, const Alternatives& alternatives);
Document alternatives_document(const Scenario& scenario, const Alternatives& alternatives,
                               std::size_t wanted);

}  // namespace relplan

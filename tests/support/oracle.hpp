#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "runners/solve/solve.hpp"

namespace relplan::testing {

struct RandomShape {
  int max_requirements = 7;
  int max_teams = 3;
  /// Efforts that miss a capacity by a hair, and revenues of very different sizes.
  bool awkward_numbers = false;
  /// Attributes, hard and soft rules, and `requires_any`.
  bool rules = false;
  /// `robust` and `baseline`, by chance.
  bool outlook = false;
  /// Above 0, a roadmap with promises, revenue by release and, by chance, `carry_over`.
  int max_releases = 0;
};

/// A small scenario with fixed requirements, transfers and, by chance, each of the paper's
/// extensions. The same seed gives the same text. Requirements are r0, r1, ...; teams t0, t1, ...
std::string random_scenario_yaml(std::uint32_t seed, const RandomShape& shape = {});

/// A selection for one release.
inline Selection selection_of(const std::vector<bool>& marks) {
  Selection selected(marks.size());
  for (std::size_t j = 0; j < marks.size(); ++j) {
    selected.set(j, marks[j] ? 0 : never);
  }
  return selected;
}

/// The best objective for one selection, by trying every hire, delay and transfer; nothing if it
/// cannot be made valid. Shares no code with the formulations or the check.
std::optional<Decimal> brute_force_value(const Scenario& scenario, const Variant& variant,
                                         const Selection& selected);
/// Every way to put each requirement in a release, or in none.
std::vector<Selection> all_selections(const Scenario& scenario);
/// The best of all selections.
std::optional<Decimal> brute_force_optimum(const Scenario& scenario, const Variant& variant);

/// The built-in solver, with this build's program as its worker.
const Solver& glpk_solver();
Result solve_with_glpk(const Scenario& scenario, const Variant& variant, Form form = Form::tight);

}  // namespace relplan::testing

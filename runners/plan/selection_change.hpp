#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "generator/scenario/scenario.hpp"
#include "runners/render/json/json.hpp"

namespace relplan {

using Requirements = std::vector<RequirementIndex>;

/// How one selection differs from another, in the order of the scenario.
struct SelectionChange {
  Requirements enters;
  Requirements leaves;

  static SelectionChange between(const std::vector<bool>& before, const std::vector<bool>& after);

  std::size_t size() const { return enters.size() + leaves.size(); }
  /// "+sso +audit -legacy", with at most `most` ids on each side.
  std::string text(const Scenario& scenario, std::size_t most = 8) const;
  /// Sets `enters` and `leaves` in a JSON object.
  void add_to(Json& object, const Scenario& scenario) const;
};

Requirements members_of(const std::vector<bool>& selected);
std::vector<std::string> ids_of(const Scenario& scenario, const Requirements& requirements);

}  // namespace relplan

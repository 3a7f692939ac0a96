#pragma once

#include <string>

#include "runners/plan/result/stored_plan.hpp"
#include "runners/render/document/text.hpp"
#include "runners/render/json/json.hpp"

namespace relplan {

/// How the plan that was judged, or the terms that it was judged on, differ from the scenario as it
/// stands.
struct Caveats {
  ExtensionSet extensions_off{};  ///< Left out of this judgement.
  ExtensionSet made_without{};    ///< Left out of the stored result, but applied now.

  bool scenario_changed = false;
  std::string taken_as{};  ///< The first release, if a result of one release stands for it.

  static Caveats of(const Scenario& scenario, const Variant& judged);
  static Caveats of(const Scenario& scenario, const Variant& judged, const StoredPlan& stored);

  /// Whole sentences; empty if there is nothing to say.
  Text text() const;
  /// Sets `extensions_off`, `scenario_changed` and `first_release_only`.
  void add_to(Json& object) const;
};

}  // namespace relplan

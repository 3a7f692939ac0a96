#include "runners/analysis/inquiry/caveats.hpp"

#include "generator/input/sections/write.hpp"
#include "generator/text/text.hpp"

namespace relplan {

Caveats Caveats::of(const Scenario& scenario, const Variant& judged) {
  return {.extensions_off = scenario.extensions().without(judged.extensions)};
}

Caveats Caveats::of(const Scenario& scenario, const Variant& judged, const StoredPlan& stored) {
  Caveats caveats = of(scenario, judged);
  caveats.made_without = judged.extensions.without(stored.variant.extensions);

  caveats.scenario_changed = !stored.scenario_fingerprint.empty() &&
                             stored.scenario_fingerprint != scenario_fingerprint(scenario);
  caveats.taken_as = stored.first_release_only ? scenario.releases.front().id : "";
  return caveats;
}

Text Caveats::text() const {
  Text text;
  const auto say = [&](bool applies, const Text& sentence) {
    append_item(text, " ", applies ? sentence : "");
  };
  say(!extensions_off.empty(),
      phrase("What the scenario says of {} was left out.", listed(extensions_off.names())));
  say(!made_without.empty(), phrase("The result was made without what the scenario says of {}.",
                                    listed(made_without.names())));
  say(scenario_changed, "The scenario has changed since the result was made.");
  say(!taken_as.empty(),
      phrase("The result is of one release, so all of it is taken to ship in {}.",
             in_quotes(taken_as)));
  return text;
}

void Caveats::add_to(Json& object) const {
  object["extensions_off"] = extensions_off.names();
  object["scenario_changed"] = scenario_changed;
  object["first_release_only"] = !taken_as.empty();
  if (!made_without.empty()) {
    object["result_extensions_off"] = made_without.names();
  }
}

}  // namespace relplan

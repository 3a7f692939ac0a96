#include "runners/analysis/inquiry/caveats.hpp"

#include <fmt/ranges.h>

#include <vector>

#include "generator/input/sections/write.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/plan/check/rules.hpp"
#include "runners/report/text/wording.hpp"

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

std::string Caveats::text() const {
  std::vector<std::string> sentences;
  if (!extensions_off.empty()) {
    sentences.push_back(
        fmt::format("What the scenario says of {} was left out.", listed(extensions_off.names())));
  }
  if (!made_without.empty()) {
    sentences.push_back(fmt::format("The result was made without what the scenario says of {}.",
                                    listed(made_without.names())));
  }
  if (scenario_changed) {
    sentences.emplace_back("The scenario has changed since the result was made.");
  }
  if (!taken_as.empty()) {
    sentences.push_back(fmt::format(
        "The result is of one release, so all of it is taken to ship in {}.", in_quotes(taken_as)));
  }
  return fmt::format("{}", fmt::join(sentences, " "));
}

void Caveats::add_to(Json& object) const {
  object["extensions_off"] = extensions_off.names();
  object["scenario_changed"] = scenario_changed;
  object["first_release_only"] = !taken_as.empty();
  if (!made_without.empty()) {
    object["result_extensions_off"] = made_without.names();
  }
}

std::string penalty_text(const Scenario& scenario, const RuleAccount& account) {
  const Rule& rule = scenario.rules[account.rule];
  return fmt::format(
      "rule {} asks for {}{}, but the plan has {}, which costs {}", in_quotes(rule.id),
      with_grouping(limits_text(rule)), span_text(scenario, rule, account.span),
      with_grouping(figure_text(rule, account)), reporting::money(scenario, account.cost));
}

}  // namespace relplan

#include <utility>

#include "runners/analysis/explain/explanation.hpp"

namespace relplan {
namespace {

Json estimate_or_null(const std::optional<Estimate>& estimate) {
  return estimate ? estimate->json() : Json();
}

Json flip_json(const Scenario& scenario, const Flip& flip) {
  const Requirement& requirement = scenario.requirements[flip.requirement];
  Json json{{"id", requirement.id},
            {"selected", flip.selected},
            {"flip_cost", estimate_or_null(flip.cost)},
            {"revenue", requirement.revenue},
            {"break_even_revenue", estimate_or_null(flip.break_even_revenue)},
            {"enters", nullptr},
            {"leaves", nullptr},
            {"blocked_by", flip.obstacles ? flip.obstacles->json(scenario) : Json()}};
  if (flip.change) {
    flip.change->add_to(json, scenario);
  }
  return json;
}

}  // namespace

Json explanation_json(const Scenario& scenario, const Explanation& explanation) {
  Json requirements = Json::array();
  for (const Flip& flip : explanation.flips) {
    requirements.push_back(flip_json(scenario, flip));
  }
  Json json{{"exact", explanation.exact()},
            {"requirements", std::move(requirements)},
            {"one_more_person", Json::array()},
            {"more_days", Json::array()},
            {"unfixed", Json::array()}};
  for (const WhatIf& what_if : explanation.what_ifs) {
    const auto add = [&](const char* list, Json entry) {
      entry["gain"] = what_if.gain(explanation.best).json();
      what_if.change(explanation.best).add_to(entry, scenario);
      json[list].push_back(std::move(entry));
    };
    switch (what_if.kind) {
      case WhatIf::Kind::person:
        add("one_more_person",
            {{"team", scenario.teams[what_if.index].id}, {"days", what_if.days}});
        break;
      case WhatIf::Kind::days:
        add("more_days", {{"days", what_if.days}});
        break;
      case WhatIf::Kind::unfixed:
        add("unfixed", {{"id", scenario.requirements[what_if.index].id}});
        break;
    }
  }
  return json;
}

}  // namespace relplan

#include <utility>

#include "runners/analysis/explain/explanation.hpp"
#include "runners/analysis/inquiry/writeup.hpp"

namespace relplan {
namespace {

Json range_or_null(const std::optional<ProvedRange>& range) {
  return range ? range->json() : Json();
}

void add_consequences(Json& json, const Scenario& scenario, const OtherChoice& choice) {
  if (choice.change) {
    choice.change->add_to(json, scenario);
  } else {
    json.update({{"enters", nullptr}, {"leaves", nullptr}});
    add_roadmap_keys(json, scenario, {{"moves", nullptr}});
    json["resource_changes"] = nullptr;
  }
  json["blocked_by"] = choice.obstacles ? choice.obstacles->json(scenario) : Json();
}

Json release_id_or_null(const Scenario& scenario, ReleaseIndex release) {
  return release < scenario.release_count() ? Json(scenario.releases[release].id) : Json();
}

Json flip_json(const Scenario& scenario, const Flip& flip) {
  const Requirement& requirement = scenario.requirements[flip.requirement];
  Json json{{"id", requirement.id},
            {"selected", flip.selected},
            {"flip_cost", range_or_null(flip.cost)},
            {"revenue", requirement.revenue},
            {"break_even_revenue", range_or_null(flip.break_even_revenue)}};
  add_consequences(json, scenario, flip);
  add_roadmap_keys(json, scenario,
                   {{"release", release_id_or_null(scenario, flip.planned)},
                    {"flip_release", release_id_or_null(scenario, flip.placement.release)},
                    {"other_releases", Json::array()}});
  for (const OtherChoice& choice : flip.other_releases) {
    Json entry{{"release", scenario.releases[choice.placement.release].id},
               {"cost", range_or_null(choice.cost)}};
    add_consequences(entry, scenario, choice);
    json["other_releases"].push_back(std::move(entry));
  }
  return json;
}

/// The list that a what-if belongs in, and the keys that say which it is.
std::pair<const char*, Json> what_if_entry(const Scenario& scenario, const WhatIf& what_if) {
  Json entry = Json::object();
  switch (what_if.kind) {
    case WhatIf::Kind::unfixed:
      return {"unfixed", {{"id", scenario.requirements[what_if.index].id}}};
    case WhatIf::Kind::rule:
      return {"rule_prices", {{"id", scenario.rules[what_if.index].id}}};
    case WhatIf::Kind::promise: {
      const Promise& promise = scenario.promises[what_if.index];
      return {"promise_prices",
              {{"id", scenario.requirements[promise.requirement].id},
               {"kind", promise_keys.at(static_cast<std::size_t>(promise.kind))},
               {"release", scenario.releases[promise.release].id}}};
    }
    case WhatIf::Kind::person:
      entry["team"] = scenario.teams[what_if.index].id;
      break;
    case WhatIf::Kind::days:
      if (const auto end = scenario.release_date(what_if.release, what_if.days)) {
        entry["end"] = date_text(*end);
      }
      break;
  }
  entry["days"] = what_if.days;
  add_roadmap_keys(entry, scenario, {{"release", scenario.releases[what_if.release].id}});
  return {what_if.kind == WhatIf::Kind::person ? "one_more_person" : "more_days", std::move(entry)};
}

}  // namespace

Json explanation_json(const Scenario& scenario, const Explanation& explanation) {
  Json requirements = Json::array();
  for (const Flip& flip : explanation.flips) {
    requirements.push_back(flip_json(scenario, flip));
  }
  Json json{{"exact", explanation.exact()},     {"requirements", std::move(requirements)},
            {"one_more_person", Json::array()}, {"more_days", Json::array()},
            {"unfixed", Json::array()},         {"promise_prices", Json::array()},
            {"rule_prices", Json::array()},     {"assumptions", explanation.assumptions}};
  for (const WhatIf& what_if : explanation.what_ifs) {
    auto [list, entry] = what_if_entry(scenario, what_if);
    entry["gain"] = what_if.gain(explanation.best).json();
    what_if.change(scenario, explanation.best).add_to(entry, scenario);
    json[list].push_back(std::move(entry));
  }
  return json;
}

}  // namespace relplan

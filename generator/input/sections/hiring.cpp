#include <algorithm>

#include "generator/input/sections/sections.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

void read_offer(const Node& node, Draft& draft) {
  const Fields fields(node, "an offer", {"team", "cost_per_day", "max_days", "efficiency"},
                      draft.diagnostics);
  const auto team = draft.teams.resolve(fields, "team", draft.diagnostics);
  const HiringOffer offer{
      .team = team.value_or(0),
      .cost_per_day = draft.required_figure(fields, "cost_per_day", non_negative).value(),
      .max_days = draft.required_figure(fields, "max_days", whole_count).value().to_int64(),
      .efficiency = draft.figure(fields, "efficiency", fraction, 1).value(),
      .where = node.where};
  std::vector<HiringOffer>& offers = draft.scenario.hiring.offers;
  if (team && std::ranges::count(offers, *team, &HiringOffer::team) > 0) {
    draft.diagnostics.error(node.where, "a second offer for team {}; a team takes one",
                            in_quotes(draft.scenario.teams[*team].id));
  } else if (team) {
    offers.push_back(offer);
  }
}

void read_hiring(const Node& section, Draft& draft) {
  const Fields fields(section, "'hiring'", {"offers", "budget"}, draft.diagnostics);
  if (const Node* budget = fields.find("budget")) {
    draft.scenario.hiring.budget = draft.figure(fields, "budget", non_negative).value();
    draft.scenario.hiring.budget_where = budget->key_where;
  }
  fields.require("offers");
  for (const Node& offer : fields.list("offers")) {
    read_offer(offer, draft);
  }
}

void write_hiring(ScenarioText& out) {
  const Scenario& scenario = out.scenario;
  if (scenario.hiring.offers.empty()) {
    return;
  }
  out.yaml += "hiring:\n";
  if (scenario.hiring.budget) {
    out.yaml += fmt::format("  budget: {}\n", *scenario.hiring.budget);
  }
  out.yaml += "  offers:\n";
  for (const HiringOffer& offer : scenario.hiring.offers) {
    out.yaml +=
        fmt::format("    - {{team: {}, cost_per_day: {}, max_days: {}, efficiency: {}}}\n",
                    out.team_ids[offer.team], offer.cost_per_day, offer.max_days, offer.efficiency);
  }
}

}  // namespace

const Section hiring_section{"hiring", read_hiring, write_hiring};

}  // namespace relplan

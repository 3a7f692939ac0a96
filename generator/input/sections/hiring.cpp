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
  const Decimal cost = draft.required_figure(fields, "cost_per_day", non_negative).value();
  const DayOffer offer{
      .team = team.value_or(0),
      .limit = draft.required_figure(fields, "max_days", whole_count).value().to_int64(),
      .unit_cost = cost,
      .efficiency = draft.figure(fields, "efficiency", fraction, 1).value(),
      .where = node.where};
  std::vector<DayOffer>& offers = draft.scenario.offers[DecisionKind::hire].list;
  if (team && std::ranges::count(offers, *team, &DayOffer::team) > 0) {
    draft.diagnostics.error(node.where, "a second offer for team {}; a team takes one",
                            in_quotes(draft.scenario.teams[*team].id));
  } else if (team) {
    offers.push_back(offer);
  }
}

void read_hiring(const Node& section, Draft& draft) {
  const Fields fields(section, "'hiring'", {"offers", "budget"}, draft.diagnostics);
  if (const Node* budget = fields.find("budget")) {
    draft.scenario.offers[DecisionKind::hire].budget =
        draft.figure(fields, "budget", non_negative).value();
    draft.scenario.offers[DecisionKind::hire].budget_where = budget->key_where;
  }
  fields.require("offers");
  for (const Node& offer : fields.list("offers")) {
    read_offer(offer, draft);
  }
}

void write_hiring(ScenarioText& out) {
  const DayOffers& hiring = out.scenario.offers[DecisionKind::hire];
  if (hiring.list.empty()) {
    return;
  }
  out.yaml += "hiring:\n";
  if (hiring.budget) {
    out.yaml += fmt::format("  budget: {}\n", *hiring.budget);
  }
  out.yaml += "  offers:\n";
  for (const DayOffer& offer : hiring.list) {
    out.yaml +=
        fmt::format("    - {{team: {}, cost_per_day: {}, max_days: {}, efficiency: {}}}\n",
                    out.team_ids[offer.team], offer.unit_cost, offer.limit, offer.efficiency);
  }
}

}  // namespace

const Section hiring_section{"hiring", read_hiring, write_hiring};

}  // namespace relplan

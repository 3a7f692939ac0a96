// The ways to more days: transfers, hiring and a later deadline.

#include <algorithm>

#include "generator/input/draft/draft.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

std::optional<TeamIndex> required_team(const Fields& fields, std::string_view key, Draft& draft) {
  const Node* id = fields.require(key);
  return id != nullptr ? draft.teams.resolve(*id, draft.diagnostics) : std::nullopt;
}

void read_pair(const Node& node, Draft& draft) {
  const Fields fields(node, "a pair", {"from", "to", "efficiency"}, draft.diagnostics);
  const auto from = required_team(fields, "from", draft);
  const auto to = required_team(fields, "to", draft);
  const Decimal efficiency = fields.required_number("efficiency", fraction).value_or(0);
  if (!from || !to) {
    return;
  }
  if (*from == *to) {
    draft.diagnostics.error(node.where, "a pair needs two different teams");
  } else if (!draft.scenario.transfers.pairs.emplace(std::pair(*from, *to), efficiency).second) {
    draft.diagnostics.error(node.where, fmt::format("repeated pair from {} to {}",
                                                    in_quotes(draft.scenario.teams[*from].id),
                                                    in_quotes(draft.scenario.teams[*to].id)));
  }
}

void read_offer(const Node& node, Draft& draft) {
  const Fields fields(node, "an offer", {"team", "cost_per_day", "max_days", "efficiency"},
                      draft.diagnostics);
  const auto team = required_team(fields, "team", draft);
  const HiringOffer offer{
      .team = team.value_or(0),
      .cost_per_day = fields.required_number("cost_per_day", non_negative).value_or(0),
      .max_days = fields.required_number("max_days", whole_count).value_or(0).to_int64(),
      .efficiency = fields.number("efficiency", fraction).value_or(1),
      .where = node.where};
  if (!team) {
    return;
  }
  std::vector<HiringOffer>& offers = draft.scenario.hiring.offers;
  if (std::any_of(offers.begin(), offers.end(),
                  [&](const HiringOffer& other) { return other.team == offer.team; })) {
    draft.diagnostics.error(node.where, fmt::format("a second offer for team {}; a team takes one",
                                                    in_quotes(draft.scenario.teams[*team].id)));
    return;
  }
  offers.push_back(offer);
}

}  // namespace

void read_transfers(const Node& section, Draft& draft) {
  const Fields fields(section, "'transfers'", {"efficiency", "pairs", "unit"}, draft.diagnostics);
  TransferRules& rules = draft.scenario.transfers;
  rules.stated = true;
  rules.where = section.key_where;
  rules.efficiency = fields.number("efficiency", fraction).value_or(rules.efficiency);
  rules.unit = fields.number("unit", positive).value_or(1);
  for (const Node& pair : fields.list("pairs")) {
    read_pair(pair, draft);
  }
  int places = rules.efficiency.places();
  for (const auto& pair : rules.pairs) {
    places = std::max(places, pair.second.places());
  }
  if (places + rules.unit.places() > Decimal::max_places) {
    draft.diagnostics.error(rules.where,
                            "unit and efficiency have more than 18 decimal places between them");
  }
}

void read_hiring(const Node& section, Draft& draft) {
  const Fields fields(section, "'hiring'", {"offers", "budget"}, draft.diagnostics);
  draft.scenario.hiring.budget = fields.number("budget", non_negative);
  if (const Node* budget = fields.find("budget")) {
    draft.scenario.hiring.budget_where = budget->key_where;
  }
  fields.require("offers");
  for (const Node& offer : fields.list("offers")) {
    read_offer(offer, draft);
  }
}

void read_deadline(const Node& section, Draft& draft) {
  const Fields fields(section, "'deadline'", {"max_extra_days", "cost_per_day"}, draft.diagnostics);
  draft.scenario.deadline =
      Deadline{.max_extra_days =
                   fields.required_number("max_extra_days", whole_count).value_or(0).to_int64(),
               .cost_per_day = fields.required_number("cost_per_day", non_negative).value_or(0),
               .where = section.key_where};
  for (const Team& team : draft.scenario.teams) {
    if (!team.people) {
      draft.diagnostics.error(
          team.where, fmt::format("team {} needs 'people' or 'members', because the deadline "
                                  "adds a day for each person",
                                  in_quotes(team.id)));
    }
  }
}

}  // namespace relplan

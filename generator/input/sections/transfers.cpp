#include <algorithm>

#include "generator/input/sections/sections.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

void read_pair(const Node& node, Draft& draft) {
  const Fields fields(node, "a pair", {"from", "to", "efficiency"}, draft.diagnostics);
  const auto from = draft.teams.resolve(fields, "from", draft.diagnostics);
  const auto to = draft.teams.resolve(fields, "to", draft.diagnostics);
  const Decimal efficiency = draft.required_figure(fields, "efficiency", fraction).value();
  if (!from || !to) {
    return;
  }
  if (*from == *to) {
    draft.diagnostics.error(node.where, "a pair needs two different teams");
  } else if (!draft.scenario.transfers.pairs.emplace(std::pair(*from, *to), efficiency).second) {
    draft.diagnostics.error(node.where, "repeated pair from {} to {}",
                            in_quotes(draft.scenario.teams[*from].id),
                            in_quotes(draft.scenario.teams[*to].id));
  }
}

void read_transfers(const Node& section, Draft& draft) {
  const Fields fields(section, "'transfers'", {"efficiency", "pairs", "unit"}, draft.diagnostics);
  TransferRules& rules = draft.scenario.transfers;
  rules.stated = true;
  rules.where = section.key_where;
  rules.efficiency = draft.figure(fields, "efficiency", fraction, rules.efficiency).value();
  rules.unit = draft.figure(fields, "unit", positive, 1).value();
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

void write_transfers(ScenarioText& out) {
  const TransferRules& rules = out.scenario.transfers;
  if (!rules.stated) {
    return;
  }
  out.yaml +=
      fmt::format("transfers:\n  efficiency: {}\n  unit: {}\n", rules.efficiency, rules.unit);
  out.yaml += rules.pairs.empty() ? "" : "  pairs:\n";
  for (const auto& [pair, efficiency] : rules.pairs) {
    out.yaml += fmt::format("    - {{from: {}, to: {}, efficiency: {}}}\n",
                            out.team_ids[pair.first], out.team_ids[pair.second], efficiency);
  }
}

}  // namespace

const Section transfers_section{"transfers", read_transfers, write_transfers};

}  // namespace relplan

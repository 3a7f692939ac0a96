#include <algorithm>

#include "generator/input/sections/sections.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

void read_deadline(const Node& section, Draft& draft) {
  const Fields fields(section, "'deadline'", {"max_extra_days", "cost_per_day"}, draft.diagnostics);
  draft.scenario.offers[DecisionKind::extra_days].list = {
      {.kind = DecisionKind::extra_days,
       .limit = draft.required_figure(fields, "max_extra_days", whole_count).value().to_int64(),
       .unit_cost = draft.required_figure(fields, "cost_per_day", non_negative).value(),
       .where = section.key_where}};
  for (const Team& team : draft.scenario.teams) {
    if (std::ranges::any_of(team.staff, [](const Staff& staff) { return !staff.per_day; })) {
      draft.diagnostics.error(
          team.where,
          "team {} needs 'people' or 'members', because the deadline adds a day for each person",
          in_quotes(team.id));
    }
  }
}

void write_deadline(ScenarioText& out) {
  if (const DayOffer* deadline = out.scenario.deadline()) {
    out.yaml += fmt::format("deadline: {{max_extra_days: {}, cost_per_day: {}}}\n", deadline->limit,
                            deadline->unit_cost);
  }
}

}  // namespace

const Section deadline_section{"deadline", read_deadline, write_deadline};

}  // namespace relplan

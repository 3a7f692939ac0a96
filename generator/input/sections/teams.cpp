#include "generator/input/draft/entries.hpp"
#include "generator/input/sections/sections.hpp"
#include "generator/input/tables/scenario_tables.hpp"
#include "generator/text/format.hpp"

namespace relplan {
namespace {

constexpr Range head_count{.least = 0, .most = 1'000'000};

/// Reports a period that is needed and not given.
Decimal period_for(std::string_view need, const Location& where, Draft& draft) {
  if (!draft.scenario.period_days) {
    draft.diagnostics.error(where,
                            fmt::format("{}, so the scenario needs 'period: {{days: ...}}'", need));
  }
  return draft.scenario.period_days.value_or(0);
}

Decimal days_of_members(std::span<const Node> members, bool needed, Draft& draft) {
  Decimal total;
  for (const Node& member : members) {
    if (!member.is_scalar()) {
      const Fields fields(member, "a member", {"name", "days"}, draft.diagnostics);
      fields.text("name");
      if (fields.find("days") != nullptr) {
        total += fields.number("days", non_negative).value_or(0);
        continue;
      }
    }
    total += needed ? period_for("this member has no 'days'", member.where, draft) : 0;
  }
  return total;
}

void read_team(const Node& node, Draft& draft) {
  const Fields fields(node, "a team", {"id", "people", "capacity", "members"}, draft.diagnostics);
  const auto id = fields.required_text("id");
  Team team{id.value_or(""), 0, std::nullopt, node.where};
  const bool outright = fields.find("capacity") != nullptr;

  if (fields.find("people") != nullptr) {
    team.people = fields.number("people", head_count).value_or(0);
  }
  if (const Node* members_node = fields.find("members")) {
    const auto members = fields.list("members");
    if (team.people && *team.people != members.size()) {
      draft.diagnostics.error(members_node->where,
                              fmt::format("'people' is {}, but the team lists {}", *team.people,
                                          counted(members.size(), "member")));
    }
    team.people = members.size();
    team.capacity = days_of_members(members, !outright, draft);
  } else if (team.people && !outright) {
    team.capacity = *team.people * period_for("this team has no 'capacity'", node.where, draft);
  } else if (!outright && id && node.children().size() == 1) {
    draft.diagnostics.error(node.where, "a team needs 'people', 'members' or 'capacity'");
  } else if (!outright && id) {
    fields.require("people");
  }
  if (outright) {
    team.capacity = fields.number("capacity", non_negative).value_or(0);
  }
  if (id) {
    draft.scenario.teams.push_back(std::move(team));
  }
}

void read_teams(const Node& section, Draft& draft) {
  const Node list = entries_of(section, read_team_table, draft);
  if (list.is_list() && list.children().empty()) {
    draft.diagnostics.error(section.where, "a scenario needs at least one team");
  }
  for (const Node& node : items_of(list, "team", max_teams, draft.diagnostics)) {
    read_team(node, draft);
  }
  draft.teams = index_unique("team", draft.scenario.teams, draft.diagnostics);
}

void write_teams(ScenarioText& out) {
  const Scenario& scenario = out.scenario;
  out.yaml += "teams:\n";
  for (const Team& team : scenario.teams) {
    out.start_entry(team.id, "");
    if (team.people) {
      out.number(", people: ", *team.people);
    }
    // Left out where it follows, so that a changed period or head count still takes effect.
    if (!team.people || !scenario.period_days ||
        *team.people * *scenario.period_days != team.capacity) {
      out.number(", capacity: ", team.capacity);
    }
    out.yaml += "}\n";
  }
}

}  // namespace

const Section teams_section{"teams", read_teams, write_teams, true};

}  // namespace relplan

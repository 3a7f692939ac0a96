#include <algorithm>

#include "generator/input/draft/dates.hpp"
#include "generator/input/draft/entries.hpp"
#include "generator/input/sections/sections.hpp"
#include "generator/input/tables/scenario_tables.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

constexpr Range head_count{.least = 0, .most = 1'000'000};

/// Reads one team's staff in one release. A fault that all releases share is reported once.
class StaffReader {
 public:
  StaffReader(const Node& node, const Release& release, Diagnostics& diagnostics)
      : node_(node),
        release_(release),
        diagnostics_(diagnostics),
        fields_(node, "a team",
                {"id", "people", "capacity", "members", "availability", "days_off", "per_day"},
                diagnostics),
        outright_(fields_.find("capacity") != nullptr) {}

  std::optional<std::string> id() const { return fields_.required_text("id"); }

  Staff read() && {
    staff_.where = node_.where;
    staff_.availability = share_of(fields_).value_or(1);
    staff_.days_off = fields_.number("days_off", non_negative).value_or(0);
    if (fields_.find("people") != nullptr) {
      staff_.people = fields_.number("people", head_count).value_or(0);
      staff_.per_day = *staff_.people * staff_.availability;
    }
    if (fields_.find("members") != nullptr) {
      read_members();
    } else if (staff_.people && !outright_) {
      staff_.basis = Staff::Basis::people;
      staff_.capacity = *staff_.per_day * period_for("this team has no 'capacity'", node_.where);
    } else if (!outright_ && node_.children().size() == 1) {
      diagnostics_.error(node_.where, "a team needs 'people', 'members' or 'capacity'");
    } else if (!outright_) {
      fields_.require("people");
    }
    if (outright_) {
      staff_.basis = Staff::Basis::outright;
      staff_.capacity = fields_.number("capacity", non_negative).value_or(0);
      staff_.days_off = 0;
      staff_.absences.clear();
    }
    deduct(staff_.days_off * staff_.availability, staff_.capacity, fields_.find("days_off"));
    if (const auto per_day = fields_.number("per_day", head_count)) {
      staff_.per_day = per_day;
    }
    return std::move(staff_);
  }

 private:
  /// Reports a period that is needed and not given.
  Decimal period_for(std::string_view need, const Location& where) const {
    if (!release_.days) {
      diagnostics_.error(
          where, release_.id.empty()
                     ? fmt::format("{}, so the scenario needs 'period: {{days: ...}}'", need)
                     : fmt::format("{}, so release {} needs 'days', or 'start' and 'end'", need,
                                   in_quotes(release_.id)));
    }
    return release_.days.value_or(0);
  }

  std::optional<Decimal> share_of(const Fields& fields) const {
    const Node* node = fields.find("availability");
    const auto share = node != nullptr ? parse_number_or_share(node->text) : std::nullopt;
    return share && *share >= 0 && *share <= 1 ? share : fields.number("availability", fraction);
  }

  void deduct(Decimal days, Decimal& from, const Node* cause) const {
    if (days > from && !diagnostics_.has_errors()) {
      diagnostics_.error(
          cause->where,
          fmt::format("'{}' takes {} person-days, but there are only {}{}", cause->key, days, from,
                      release_.id.empty() ? "" : " in release " + in_quotes(release_.id)));
    }
    from -= std::min(days, from);
  }

  void read_members() {
    const auto members = fields_.list("members");
    if (staff_.people && *staff_.people != members.size()) {
      diagnostics_.error(
          fields_.find("members")->where,
          fmt::format(
              "'people' is {}, but the team lists {}; change the members, or set 'members' to null",
              *staff_.people, counted(members.size(), "member")));
    }
    staff_.basis = Staff::Basis::members;
    staff_.people = members.size();
    staff_.per_day = 0;
    for (const Node& member : members) {
      read_member(member.is_scalar() ? Node::map({}, member.where) : member);
    }
  }

  void read_member(const Node& member) {
    const Fields fields(member, "a member", {"name", "days", "availability", "away"}, diagnostics_);
    fields.text("name");
    const Decimal availability = share_of(fields).value_or(staff_.availability);
    Decimal days = fields.number("days", non_negative).value_or(0);
    if (fields.find("days") == nullptr && !outright_) {
      days = period_for("this member has no 'days'", member.where);
    }
    const int away = days_away(fields, availability);
    deduct(outright_ ? 0 : away, days, fields.find("away"));
    staff_.capacity += days * availability;
    *staff_.per_day += availability;
  }

  /// Ranges may overlap, and count only on the release's working days.
  int days_away(const Fields& member, Decimal availability) {
    std::vector<DateRange> ranges;
    for (const Node& entry : member.list("away")) {
      if (const auto dates = read_dates(entry, diagnostics_)) {
        ranges.push_back(*dates);
      }
    }
    if (!ranges.empty() && !release_.calendar) {
      if (!diagnostics_.has_errors()) {
        diagnostics_.error(
            member.find("away")->key_where,
            "'away' needs a period with 'start' and 'end'; without dates, give the member 'days'");
      }
      return 0;
    }
    std::ranges::sort(ranges, {}, &DateRange::from);
    int days = 0;
    Date next = ranges.empty() ? 0 : ranges.front().from;
    for (const DateRange& range : ranges) {
      const DateRange fresh{std::max(range.from, next), range.to};
      staff_.absences.push_back({fresh, availability});
      days += release_.calendar->working_days(fresh);
      next = std::max(next, range.to + 1);
    }
    return days;
  }

  const Node& node_;
  const Release& release_;
  Diagnostics& diagnostics_;
  Fields fields_;
  bool outright_;
  Staff staff_{};
};

/// What `teams` of a release lays over this team, or nullptr.
const Node* change_in_release(const Draft& draft, std::size_t release, std::string_view id) {
  const Node* teams =
      draft.scenario.is_roadmap() ? draft.release_nodes[release].find("teams") : nullptr;
  return teams != nullptr && teams->is_map() ? teams->find(id) : nullptr;
}

/// A what-if must not look as if it had been tried.
void warn_of_overruled_keys(const Node& team, const Node* change, Draft& draft) {
  const Node* capacity = team.find("capacity");
  for (const std::string_view key : {"people", "members", "availability", "days_off"}) {
    const Node* node = team.find(key);
    const bool by_release =
        change != nullptr && change->find(key) != nullptr && change->find("capacity") == nullptr;
    if (capacity != nullptr && node != nullptr && !capacity->is_setting &&
        (node->is_setting || by_release || key == "days_off")) {
      draft.diagnostics.warning(
          node->where,
          fmt::format("'{}' does not change the days of team {}, since its capacity is given "
                      "outright ({}:{}); change 'capacity', or set it to null",
                      key, in_quotes(team.entry("id")->text), capacity->where.file(),
                      capacity->where.line));
    }
  }
}

void read_team(const Node& node, Draft& draft) {
  const std::vector<Release>& releases = draft.scenario.releases;
  const auto id = StaffReader(node, releases.front(), draft.diagnostics).id();
  if (!id) {
    return;
  }
  Team team{*id, {}, node.where};
  for (std::size_t k = 0; k < releases.size(); ++k) {
    const Node* change = change_in_release(draft, k, *id);
    const Node whole = change != nullptr && change->is_map() ? overlay(node, *change) : node;
    team.staff.push_back(StaffReader(whole, releases[k], draft.diagnostics).read());
    team.staff.back().where = change != nullptr ? change->where : node.where;
    warn_of_overruled_keys(whole, change, draft);
  }
  draft.scenario.teams.push_back(std::move(team));
}

void check_teams_of_release(const Node& release, Draft& draft) {
  const Node* teams = draft.scenario.is_roadmap() ? release.find("teams") : nullptr;
  if (teams == nullptr) {
    return;
  }
  const auto is_change = [](const Node& change) {
    return change.is_null() || (change.is_map() && change.entry("id") == nullptr);
  };
  if (!teams->is_map() || !std::ranges::all_of(teams->children(), is_change)) {
    draft.diagnostics.error(teams->where,
                            "a release's 'teams' must be a map by id, such as {api: {people: 4}}");
    return;
  }
  for (const Node& change : teams->children()) {
    draft.teams.resolve(change.key, change.key_where, draft.diagnostics);
  }
}

void warn_of_idle_length(const Node& release, std::size_t index, Draft& draft) {
  std::vector<std::string> fixed;
  for (const Team& team : draft.scenario.teams) {
    if (team.staff[index].basis == Staff::Basis::outright) {
      fixed.push_back(in_quotes(team.id));
    }
  }
  for (const std::string_view key : {"days", "start", "end", "holidays", "weekend"}) {
    if (const Node* node = release.find(key);
        node != nullptr && node->is_setting && !fixed.empty()) {
      draft.diagnostics.warning(
          node->where,
          fmt::format(
              "'{}' does not change the days of {}, whose capacity is given outright; set "
              "'capacity' to null where it should follow the period",
              key,
              shortened(listed(std::vector<std::string_view>(fixed.begin(), fixed.end())), 200)));
    }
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
  for (std::size_t k = 0; k < draft.release_nodes.size(); ++k) {
    check_teams_of_release(draft.release_nodes[k], draft);
    warn_of_idle_length(draft.release_nodes[k], k, draft);
  }
}

void write_teams(ScenarioText& out) {
  out.yaml += "teams:\n";
  for (const Team& team : out.scenario.teams) {
    out.start_entry(team.id, "");
    out.yaml += staff_keys(team.staff.front(), out.scenario.releases.front()) + "}\n";
  }
}

}  // namespace

std::string staff_keys(const Staff& staff, const Release& release, bool over_another) {
  std::string keys;
  const auto add = [&](std::string_view key, bool present, Decimal value) {
    if (present || over_another) {
      keys += fmt::format(", {}: {}", key, present ? value.to_string() : "null");
    }
  };
  const Decimal people = staff.people.value_or(0);
  // The capacity is left out where it follows, so that a changed period or head count still takes
  // effect.
  const bool follows =
      staff.people && release.days &&
      (people * *release.days - staff.days_off) * staff.availability == staff.capacity;
  add("people", staff.people.has_value(), people);
  add("availability", staff.availability != 1, staff.availability);
  add("days_off", follows && staff.days_off > 0, staff.days_off);
  add("capacity", !follows, staff.capacity);
  add("per_day", staff.per_day && (!staff.people || staff.per_day != people * staff.availability),
      staff.per_day.value_or(0));
  return keys;
}

const Section teams_section{"teams", read_teams, write_teams, true};

}  // namespace relplan

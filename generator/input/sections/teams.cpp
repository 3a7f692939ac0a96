#include <algorithm>

#include "generator/input/draft/dates.hpp"
#include "generator/input/draft/entries.hpp"
#include "generator/input/draft/recorder.hpp"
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
  StaffReader(const Node& node, const Release& release, Draft& draft)
      : node_(node),
        release_(release),
        draft_(draft),
        diagnostics_(draft.diagnostics),
        fields_(node, "a team",
                {"id", "people", "capacity", "members", "availability", "days_off", "per_day"},
                diagnostics_),
        outright_(fields_.find("capacity") != nullptr) {}

  std::optional<std::string> id() const { return fields_.required_text("id"); }

  Staff read(std::string_view id) && {
    staff_.where = node_.where;
    availability_ = share_of(fields_, 1);
    staff_.availability = availability_.value();
    const Traced days_off = draft_.figure(fields_, "days_off", non_negative);
    staff_.days_off = outright_ ? 0 : days_off.value();
    const Traced people = draft_.figure(fields_, "people", head_count);
    if (fields_.find("people") != nullptr) {
      staff_.people = people.value();
      per_day_ = people * availability_;
    }
    Traced period;
    if (fields_.find("members") != nullptr) {
      read_members();
    } else if (staff_.people && !outright_) {
      staff_.basis = Staff::Basis::people;
      period = period_for("this team has no 'capacity'", node_.where);
      capacity_ = *per_day_ * period;
    } else if (!outright_ && node_.children().size() == 1) {
      diagnostics_.error(node_.where, "a team needs 'people', 'members' or 'capacity'");
    } else if (!outright_) {
      fields_.require("people");
    }
    if (outright_) {
      staff_.basis = Staff::Basis::outright;
      capacity_ = draft_.figure(fields_, "capacity", non_negative);
      staff_.absences.clear();
    } else {
      deduct(days_off * availability_, capacity_, fields_.find("days_off"));
    }
    staff_.capacity = capacity_.value();
    if (!period.is_constant()) {
      // People know it in this order of factors.
      capacity_ = (people * period - days_off) * availability_;
    }
    const std::string in_release = release_.named(" in ");
    if (const auto per_day = fields_.number("per_day", head_count)) {
      per_day_ = draft_.figure(fields_.find("per_day"), *per_day);
    }
    if (per_day_) {
      staff_.per_day = draft_.record({"teams", id, "per_day", release_.id},
                                     per_day_->named({"one day of ", id, in_release}));
    }
    draft_.record({"teams", id, "capacity", release_.id},
                  capacity_.named({"capacity of ", id, in_release}));
    return std::move(staff_);
  }

 private:
  /// Reports a period that is needed and not given.
  Traced period_for(std::string_view need, const Location& where) const {
    if (!release_.days) {
      diagnostics_.error(
          where, release_.id.empty()
                     ? fmt::format("{}, so the scenario needs 'period: {{days: ...}}'", need)
                     : fmt::format("{}, so release {} needs 'days', or 'start' and 'end'", need,
                                   in_quotes(release_.id)));
    }
    return draft_.recall(release_.days.value_or(0), {"releases", release_.id, "days"});
  }

  Traced share_of(const Fields& fields, Decimal otherwise) const {
    const Node* node = fields.find("availability");
    const auto share = node != nullptr ? parse_number_or_share(node->text) : std::nullopt;
    return share && *share >= 0 && *share <= 1
               ? draft_.figure(node, *share)
               : draft_.figure(fields, "availability", fraction, otherwise);
  }

  void deduct(const Traced& days, Traced& from, const Node* cause) const {
    const bool too_many = days.value() > from.value();
    if (too_many && !diagnostics_.has_errors()) {
      diagnostics_.error(cause->where, "'{}' takes {} person-days, but there are only {}{}",
                         cause->key, days.value(), from.value(),
                         release_.id.empty() ? "" : " in release " + in_quotes(release_.id));
    }
    from = too_many ? Traced() : from - days;
  }

  void read_members() {
    const auto members = fields_.list("members");
    if (staff_.people && *staff_.people != members.size()) {
      diagnostics_.error(
          fields_.find("members")->where,
          "'people' is {}, but the team lists {}; change the members, or set 'members' to null",
          *staff_.people, counted(members.size(), "member"));
    }
    staff_.basis = Staff::Basis::members;
    staff_.people = members.size();
    std::vector<Traced> days;
    std::vector<Traced> per_day;
    for (const Node& member : members) {
      const auto [own_days, availability] =
          read_member(member.is_scalar() ? Node::map({}, member.where) : member);
      const Traced name = mention_member(member);
      const Traced worked = own_days * availability;
      days.push_back(Traced::phrase(worked.value(), "{}: {}", {name, worked}));
      per_day.push_back(Traced::phrase(availability.value(), "{}: {}", {name, availability}));
    }
    capacity_ = Traced::sum(std::move(days));
    per_day_ = Traced::sum(std::move(per_day));
  }

  Traced mention_member(const Node& member) const {
    if (draft_.recorder == nullptr) {
      return {};
    }
    const Node* name = member.is_map() ? member.find("name") : &member;
    return Traced::stated({draft_.recorder->key_of(*fields_.find("members")),
                           (name != nullptr ? *name : member).where,
                           name != nullptr ? name->text : "a member"});
  }

  /// Gives the member's days and availability.
  std::pair<Traced, Traced> read_member(const Node& member) {
    const Fields fields(member, "a member", {"name", "days", "availability", "away"}, diagnostics_);
    fields.text("name");
    const Traced availability = fields.find("availability") != nullptr
                                    ? share_of(fields, staff_.availability)
                                    : availability_;
    Traced days = fields.find("days") == nullptr && !outright_
                      ? period_for("this member has no 'days'", member.where)
                      : draft_.figure(fields, "days", non_negative);
    const Traced away = days_away(fields, availability.value());
    deduct(outright_ ? Traced() : away, days, fields.find("away"));
    return {days, availability};
  }

  /// Ranges may overlap, and count only on the release's working days.
  Traced days_away(const Fields& member, Decimal availability) {
    const std::span<const Node> entries = member.list("away");
    std::vector<DateRange> ranges;
    for (const Node& entry : entries) {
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
    PhraseBuilder dates;
    draft_.mention_all(entries, "the working days of ", dates);
    return dates.with_value(days);
  }

  const Node& node_;
  const Release& release_;
  Draft& draft_;
  Diagnostics& diagnostics_;
  Fields fields_;
  bool outright_;
  Staff staff_{};
  Traced availability_{};
  Traced capacity_{};
  std::optional<Traced> per_day_{};
};

/// A period has no `teams`.
const Node* teams_of_release(const Draft& draft, std::size_t release) {
  return draft.scenario.is_roadmap() ? draft.release_nodes[release].find("teams") : nullptr;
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
      draft.diagnostics.warning(node->where,
                                "'{}' does not change the days of team {}, since its capacity is "
                                "given outright ({}:{}); change 'capacity', or set it to null",
                                key, in_quotes(team.entry("id")->text), capacity->where.file(),
                                capacity->where.line);
    }
  }
}

void read_team(const Node& node, Draft& draft) {
  const std::vector<Release>& releases = draft.scenario.releases;
  const auto id = StaffReader(node, releases.front(), draft).id();
  if (!id) {
    return;
  }
  Team team{*id, {}, node.where};
  for (std::size_t k = 0; k < releases.size(); ++k) {
    const Node* changes = teams_of_release(draft, k);
    const Node* change = changes != nullptr ? changes->find(*id) : nullptr;
    const Node merged = change != nullptr && change->is_map() ? overlay(node, *change) : node;
    team.staff.push_back(StaffReader(merged, releases[k], draft).read(*id));
    team.staff.back().where = change != nullptr ? change->where : node.where;
    warn_of_overruled_keys(merged, change, draft);
  }
  draft.scenario.teams.push_back(std::move(team));
}

void check_teams_of_release(std::size_t release, Draft& draft) {
  const Node* teams = teams_of_release(draft, release);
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
          "'{}' does not change the days of {}, whose capacity is given outright; set 'capacity' "
          "to null where it should follow the period",
          key, shortened(listed(fixed), 200));
    }
  }
}

void read_teams(const Node& section, Draft& draft) {
  const Node list = entries_of(section, tables::read_team_table, draft);
  if (list.is_list() && list.children().empty()) {
    draft.diagnostics.error(section.where, "a scenario needs at least one team");
  }
  for (const Node& node : items_of(list, "team", max_teams, draft.diagnostics)) {
    read_team(node, draft);
  }
  draft.teams = index_unique("team", draft.scenario.teams, draft.diagnostics);
  for (std::size_t k = 0; k < draft.release_nodes.size(); ++k) {
    check_teams_of_release(k, draft);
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

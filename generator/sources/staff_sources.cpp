// The part of `ScenarioSources` for the days of releases and teams.

#include <algorithm>
#include <set>

#include "generator/input/draft/dates.hpp"
#include "generator/input/draft/layers.hpp"
#include "generator/sources/scenario_sources.hpp"
#include "generator/text/format.hpp"

namespace relplan {
namespace {

/// Of two keys that say the same: a setting wins, and else the later layer, whose key comes last.
bool key_wins(const Node* key, const Node* rival) {
  if (key == nullptr || key->is_null() || rival == nullptr || rival->is_null()) {
    return key != nullptr && !key->is_null();
  }
  return key->is_setting != rival->is_setting ? key->is_setting : key > rival;
}

/// A phrase that lists dates, ranges of dates or weekdays.
struct DatesPhrase {
  std::string pattern;
  std::vector<Traced> operands{};

  void add(std::string_view lead, const std::string& key, const Node& item) {
    pattern += lead;
    pattern += item.is_map() ? "{} to {}" : "{}";
    if (item.is_map()) {
      operands.push_back(Traced::stated(key, *item.find("from")));
    }
    operands.push_back(Traced::stated(key, item.is_map() ? *item.find("to") : item));
  }
};

}  // namespace

ScenarioSources::Keyed ScenarioSources::release(ReleaseIndex t) const {
  return scenario_.is_roadmap() ? entry(root_["releases"], scenario_.releases[t].id)
                                : root_["period"];
}

std::string ScenarioSources::in_release(ReleaseIndex t) const {
  return scenario_.is_roadmap() ? " in " + scenario_.releases[t].id : "";
}

ScenarioSources::Keyed ScenarioSources::staff_key(TeamIndex i, ReleaseIndex t,
                                                  std::string_view key) const {
  const std::string& id = scenario_.teams[i].id;
  const Keyed changed = entry(release(t)["teams"], id)[key];
  return changed.node != nullptr ? changed : entry(list("teams"), id)[key];
}

Traced ScenarioSources::release_days(ReleaseIndex t) const {
  const Keyed own = release(t);
  if (!key_wins(own["end"].node, own["days"].node)) {
    return figure(own["days"]) - figure(own["days_deducted"]);
  }
  DatesPhrase dates{"the working days from {} to {}", {mention(own["start"]), mention(own["end"])}};
  for (const std::string_view key : {"weekend", "holidays"}) {
    const std::string lead = fmt::format(", less the {} ", key);
    const std::vector<Keyed> items = own[key].items();
    for (const Keyed& item : items) {
      dates.add(&item == items.data() ? lead : ", ", item.key, *item.node);
    }
  }
  const Calendar& calendar = scenario_.releases[t].calendar.value();
  return Traced::phrase(calendar.working_days(calendar.span), dates.pattern, dates.operands) -
         figure(own["days_deducted"]);
}

Traced ScenarioSources::days_elapsed() const {
  const Keyed progress = root_["progress"];
  const Traced deducted = figure(progress["days_deducted"]);
  if (key_wins(progress["date"].node, progress["days_elapsed"].node)) {
    return Traced::phrase(scenario_.progress->days_elapsed, "the working days before {}",
                          {mention(progress["date"])}) -
           deducted;
  }
  return progress["days_elapsed"] ? figure(progress["days_elapsed"]) - deducted : Traced();
}

Traced ScenarioSources::closure(ReleaseIndex t) const {
  const Keyed closed = release(t)["closed"];
  return closed && closed.node->text == "true" ? mention(closed) : days_elapsed();
}

Traced ScenarioSources::days_away(const Keyed& away, ReleaseIndex t) const {
  Diagnostics none;
  DatesPhrase dates{"the working days of "};
  std::set<Date> working;
  for (const Keyed& item : away.items()) {
    dates.add(dates.operands.empty() ? "" : ", ", item.key, *item.node);
    const Calendar& calendar = scenario_.releases[t].calendar.value();
    const DateRange range = read_dates(*item.node, none).value();
    for (Date date = std::max(range.from, calendar.span.from);
         date <= std::min(range.to, calendar.span.to); ++date) {
      if (calendar.is_working(date)) {
        working.insert(date);
      }
    }
  }
  return dates.operands.empty() ? Traced()
                                : Traced::phrase(working.size(), dates.pattern, dates.operands);
}

/// With no `days`, what one more day adds.
Traced ScenarioSources::members_days(TeamIndex i, ReleaseIndex t,
                                     const std::optional<Traced>& days) const {
  const Traced usual = figure(staff_key(i, t, "availability"), 1);
  std::vector<Traced> terms;
  for (const Keyed& item : staff_key(i, t, "members").items()) {
    const Node* name = item.node->is_map() ? item.node->find("name") : item.node;
    const std::string text = name != nullptr ? name->text : fmt::format("{}", terms.size() + 1);
    const Keyed member{item.node, item.key + "." + text};
    Traced own(1);
    // A table's days off are already taken from the days of its node.
    if (const Traced* off = tables_.tables.contains(item.node->where.source)
                                ? tables_.find(member["days_off"].key, item.node->where.line)
                                : nullptr;
        days && off != nullptr) {
      const Traced* stated = tables_.find(member["days"].key, item.node->where.line);
      own = (stated != nullptr ? *stated : *days) - *off;
    } else if (days) {
      own = (member["days"] ? figure(member["days"]) : *days) - days_away(member["away"], t);
    }
    own = own * (member["availability"] ? figure(member["availability"]) : usual);
    terms.push_back(
        Traced::phrase(own.value(), "{}: {}",
                       {Traced::stated({item.key, (name != nullptr ? name : item.node)->where,
                                        name != nullptr ? text : "a member"}),
                        own}));
  }
  return Traced::sum(std::move(terms));
}

Traced ScenarioSources::per_day(TeamIndex i, ReleaseIndex t) const {
  if (const Keyed stated = staff_key(i, t, "per_day")) {
    return figure(stated);
  }
  const Traced days = staff_key(i, t, "members") ? members_days(i, t, std::nullopt)
                                                 : figure(staff_key(i, t, "people")) *
                                                       figure(staff_key(i, t, "availability"), 1);
  return days.named("one day of " + scenario_.teams[i].id + in_release(t));
}

Traced ScenarioSources::full_capacity(TeamIndex i, ReleaseIndex t, const Traced& days) const {
  if (const Keyed outright = staff_key(i, t, "capacity")) {
    return figure(outright);
  }
  const Traced off = figure(staff_key(i, t, "days_off"));
  const Traced availability = figure(staff_key(i, t, "availability"), 1);
  return staff_key(i, t, "members")
             ? members_days(i, t, days) - off * availability
             : (figure(staff_key(i, t, "people")) * days - off) * availability;
}

void ScenarioSources::trace_capacities() {
  Traced elapsed = days_elapsed().named("days elapsed");
  for (ReleaseIndex t = 0; t < scenario_.release_count(); ++t) {
    const Traced days = release_days(t).named("working days" + in_release(t));
    const Traced left = (days - elapsed).named("days left" + in_release(t));
    std::vector<Traced>& capacities = capacities_.emplace_back();
    for (TeamIndex i = 0; i < scenario_.teams.size(); ++i) {
      const std::string name = "of " + scenario_.teams[i].id + in_release(t);
      const Staff& staff = scenario_.teams[i].staff[t];
      Traced capacity = full_capacity(i, t, days).named("capacity " + name);
      if (const Keyed stated = entry(root_["progress"]["capacity"], scenario_.teams[i].id);
          stated && t == scenario_.current_release()) {
        capacity = figure(stated);
      } else if (elapsed.value() > 0 && left.value() <= 0) {
        capacity = Traced::phrase(0, "0, as {} days have passed of {}", {elapsed, days});
      } else if (elapsed.value() > 0) {
        const bool exact = staff.capacity * days.value() == capacity.value() * left.value();
        const char* remark = exact                    ? ""
                             : staff.absences.empty() ? ", rounded down"
                                                      : ", but with absences on their dates";
        capacity = Traced::phrase(staff.capacity, std::string("{} x {} / {}") + remark,
                                  {capacity, left, days});
      }
      capacities.push_back(capacity.named("capacity left " + name));
    }
    elapsed = elapsed.value() > days.value()
                  ? (elapsed - days).named("days elapsed after " + scenario_.releases[t].id)
                  : Traced();
  }
}

}  // namespace relplan

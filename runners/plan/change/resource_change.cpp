#include "runners/plan/change/resource_change.hpp"

#include <fmt/ranges.h>

#include <map>
#include <utility>

#include "generator/text/format.hpp"
#include "runners/render/document/document.hpp"

namespace relplan {
namespace {

using ShiftOfDays = ResourceChange::Shift<Decimal>;

std::vector<ResourceChange::Route> changed_routes(const Resources& before, const Resources& after) {
  std::map<std::pair<TeamIndex, TeamIndex>, ShiftOfDays> days;
  for (const Transfer& transfer : before.transfers) {
    days[{transfer.from, transfer.to}].from += transfer.days;
  }
  for (const Transfer& transfer : after.transfers) {
    days[{transfer.from, transfer.to}].to += transfer.days;
  }
  std::vector<ResourceChange::Route> routes;
  for (const auto& [teams, shift] : days) {
    if (shift.changes()) {
      routes.push_back({teams.first, teams.second, shift});
    }
  }
  return routes;
}

/// "5 more days", "1 fewer extra day"
std::string more_or_fewer(ShiftOfDays days, std::string_view kind = "day") {
  return counted_days((days.to - days.from).abs(),
                      fmt::format("{} {}", days.to > days.from ? "more" : "fewer", kind));
}

std::string routes_in_brief(const std::vector<ResourceChange::Route>& routes) {
  ShiftOfDays sum;
  for (const ResourceChange::Route& route : routes) {
    sum.from += route.days.from;
    sum.to += route.days.to;
  }
  return fmt::format("{} transfers change ({} lent)", routes.size(),
                     sum.changes() ? more_or_fewer(sum) : "as many days");
}

/// Empty if the release ends as before.
std::string delay_clause(const Scenario& scenario, const ResourceChange::InRelease& change) {
  const auto& date = change.date;
  std::string dates;
  if (date.changes() && date.from && date.to) {
    dates = fmt::format("{} on {}, not {}",
                        scenario.is_roadmap() ? scenario.releases[change.release].id : "release",
                        date_text(*date.to), date_text(*date.from));
  }
  if (!change.extra_days.changes()) {
    return dates;
  }
  return more_or_fewer(change.extra_days, "extra day") +
         (dates.empty() ? in_release_text(scenario, change.release) : " (" + dates + ")");
}

}  // namespace

ResourceChange ResourceChange::between(const Scenario& old_scenario, const Plan& before,
                                       const Scenario& new_scenario, const Plan& after) {
  ResourceChange whole;
  for (ReleaseIndex t = 0; t < new_scenario.release_count(); ++t) {
    const Resources& was = before.releases[t];
    const Resources& now = after.releases[t];
    InRelease change{.release = t,
                     .extra_days = {was.extra_days, now.extra_days},
                     .date = {old_scenario.release_date(t, was.extra_days),
                              new_scenario.release_date(t, now.extra_days)},
                     .transfers = changed_routes(was, now)};
    for (TeamIndex team = 0; team < now.hired.size(); ++team) {
      if (was.hired[team] != now.hired[team]) {
        change.hires.push_back({team, {was.hired[team], now.hired[team]}});
      }
    }
    if (change.extra_days.changes() ||
        (change.date.changes() && change.date.from && change.date.to) || !change.hires.empty() ||
        !change.transfers.empty()) {
      whole.releases.push_back(std::move(change));
    }
  }
  return whole;
}

std::vector<std::string> ResourceChange::clauses(const Scenario& scenario,
                                                 std::size_t most_routes) const {
  std::vector<std::string> found;
  for (const InRelease& change : releases) {
    if (std::string delay = delay_clause(scenario, change); !delay.empty()) {
      found.push_back(std::move(delay));
    }
  }
  for (const InRelease& change : releases) {
    const std::string suffix = in_release_text(scenario, change.release);
    for (const Hire& hire : change.hires) {
      found.push_back(fmt::format("{} hires {}{}", scenario.teams[hire.team].id,
                                  more_or_fewer(hire.days), suffix));
    }
    if (change.transfers.size() > most_routes) {
      found.push_back(routes_in_brief(change.transfers) + suffix);
      continue;
    }
    for (const Route& route : change.transfers) {
      found.push_back(fmt::format("{} lends {} {}{}", scenario.teams[route.from].id,
                                  scenario.teams[route.to].id, more_or_fewer(route.days), suffix));
    }
  }
  return found;
}

std::string ResourceChange::text(const Scenario& scenario, std::size_t most_routes) const {
  return fmt::format("{}", fmt::join(clauses(scenario, most_routes), ", "));
}

void ResourceChange::add_to(Json& object, const Scenario& scenario) const {
  Json list = Json::array();
  for (const InRelease& change : releases) {
    const auto add = [&](Json entry, Json before, Json after) {
      if (scenario.is_roadmap()) {
        entry["release"] = scenario.releases[change.release].id;
      }
      entry["before"] = std::move(before);
      entry["after"] = std::move(after);
      list.push_back(std::move(entry));
    };
    if (change.extra_days.changes()) {
      add({{"kind", "extra_days"}}, change.extra_days.from, change.extra_days.to);
    }
    if (change.date.changes() && change.date.from && change.date.to) {
      add({{"kind", "release_date"}}, date_text(*change.date.from), date_text(*change.date.to));
    }
    for (const Hire& hire : change.hires) {
      add({{"kind", "hired"}, {"team", scenario.teams[hire.team].id}}, hire.days.from,
          hire.days.to);
    }
    for (const Route& route : change.transfers) {
      add({{"kind", "transfer"},
           {"from", scenario.teams[route.from].id},
           {"to", scenario.teams[route.to].id}},
          route.days.from, route.days.to);
    }
  }
  object["resource_changes"] = std::move(list);
}

std::string in_release_text(const Scenario& scenario, ReleaseIndex release) {
  return scenario.is_roadmap() ? " in " + scenario.releases[release].id : "";
}

}  // namespace relplan

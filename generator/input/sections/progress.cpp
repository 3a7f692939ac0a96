// Turns a release into what remains of it, so that every later stage sees an ordinary scenario.

#include <algorithm>

#include "generator/input/sections/sections.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan {
namespace {

/// Calls `read(index, value)` for each entry of a map from ids to values.
template <typename Read>
void read_map_by_id(const Fields& fields, std::string_view key, std::string_view example,
                    const IdIndex& ids, Diagnostics& diagnostics, const Read& read) {
  const Node* map = fields.find(key);
  if (map == nullptr) {
    return;
  }
  if (!map->is_map()) {
    diagnostics.error(map->where,
                      fmt::format("'{}' must be a map by id, such as {}", key, example));
    return;
  }
  for (const Node& entry : map->children()) {
    const auto index = ids.resolve(entry.key, entry.key_where, diagnostics);
    if (index && !entry.is_null()) {
      read(*index, entry);
    }
  }
}

Decimal capacity_left(const Team& team, Decimal period, Decimal days_left) {
  if (team.people && *team.people * period == team.capacity) {
    return *team.people * days_left;
  }
  // Capacity given outright or by member is taken as spread evenly over the period.
  const int places = std::max(2, team.capacity.places());
  return (team.capacity * days_left).divided_by(period, places, Rounding::down);
}

void deduct_elapsed_days(const Fields& fields, Draft& draft) {
  Scenario& scenario = draft.scenario;
  const auto elapsed = fields.number("days_elapsed", non_negative);
  const Decimal deducted = fields.number("days_deducted", non_negative).value_or(0);
  scenario.progress->days_elapsed = elapsed.value_or(deducted);
  if (!elapsed || *elapsed == deducted) {
    return;
  }
  const Location& where = fields.find("days_elapsed")->where;
  if (*elapsed < deducted) {
    draft.diagnostics.error(where, fmt::format("'days_elapsed' is {}, but {} days are already "
                                               "deducted from this scenario",
                                               *elapsed, deducted));
    return;
  }
  if (!scenario.period_days) {
    draft.diagnostics.error(where, "'days_elapsed' needs the length of the release: 'period.days'");
    return;
  }
  const Decimal period = *scenario.period_days;
  const Decimal days_left = period + deducted - *elapsed;
  if (days_left < 0) {
    draft.diagnostics.error(
        where, fmt::format("'days_elapsed' is {}, but the period has only {} days", *elapsed,
                           period + deducted));
    return;
  }
  for (Team& team : scenario.teams) {
    team.capacity = capacity_left(team, period, days_left);
  }
  scenario.period_days = days_left;
}

void read_capacity_left(const Fields& fields, Draft& draft) {
  const Node* elapsed = fields.find("days_elapsed");
  const auto read = [&](TeamIndex team, const Node& days) {
    draft.scenario.teams[team].capacity =
        read_number(days, "the capacity left", non_negative, draft.diagnostics).value_or(0);
    // Inherited from an earlier replan, it would count days that have since gone by.
    if (elapsed != nullptr && elapsed->where.source != days.where.source &&
        days.where.file() != "--set") {
      draft.diagnostics.warning(
          days.where,
          fmt::format("this capacity is taken as what is left on day {} ({}); restate "
                      "it there if it is older",
                      draft.scenario.progress->days_elapsed, elapsed->where.to_string()));
    }
  };
  read_map_by_id(fields, "capacity", "{api: 40}", draft.teams, draft.diagnostics, read);
}

void mark_done(const Fields& fields, Draft& draft) {
  for (const Node& id : fields.list("done")) {
    const auto index = draft.requirements.resolve(id, draft.diagnostics);
    if (!index) {
      continue;
    }
    Requirement& requirement = draft.scenario.requirements[*index];
    if (requirement.fixed == Fixed::out) {
      draft.diagnostics.error(id.where,
                              fmt::format("{} is done, so it ships, but it is fixed out at {}",
                                          in_quotes(id.text), requirement.fixed_where.to_string()));
      continue;
    }
    draft.scenario.progress->done[*index] = true;
    requirement.effort.clear();
    requirement.fixed = Fixed::in;
    requirement.fixed_where = id.where;
  }
}

/// Like `read_effort`, but a bare number also serves where its meaning is plain: for work in one
/// team, and for nothing left in any.
void read_effort_left(const Node& node, const Range& range, Draft& draft,
                      std::vector<Effort>& effort) {
  const auto bare = node.is_scalar() ? Decimal::parse(node.text) : std::nullopt;
  if (bare && bare->is_zero()) {
    effort.clear();
  } else if (node.is_scalar() && effort.size() == 1) {
    Decimal& days = effort.front().days;
    days = read_number(node, "the effort left", range, draft.diagnostics).value_or(days);
  } else {
    read_effort(node, range, draft, effort);
  }
}

/// A finished package has no effort left, and one under way cannot save more than is left to do.
void sink_package_effort(const Scenario& scenario, const std::vector<bool>& started,
                         Package& package) {
  const auto& members = package.requirements;
  const auto& done = scenario.progress->done;
  if (std::none_of(members.begin(), members.end(), [&](auto j) { return started[j]; })) {
    return;
  }
  if (std::all_of(members.begin(), members.end(), [&](auto j) { return done[j]; })) {
    package.effort.clear();
  }
  for (Effort& own : package.effort) {
    Decimal left;
    for (const RequirementIndex member : members) {
      for (const Effort& effort : scenario.requirements[member].effort) {
        left += effort.team == own.team ? effort.days : 0;
      }
    }
    own.days = std::max(own.days, -left);
  }
  std::erase_if(package.effort, [](const Effort& effort) { return effort.days.is_zero(); });
}

void warn_of_forced_work(Draft& draft) {
  const Scenario& scenario = draft.scenario;
  const auto warn = [&](RequirementIndex finished, RequirementIndex needed) {
    const Requirement& other = scenario.requirements[needed];
    if (scenario.progress->done[finished] && other.fixed != Fixed::in) {
      draft.diagnostics.warning(
          scenario.requirements[finished].fixed_where,
          fmt::format("{} is done but cannot ship without {}, so every plan must finish that too",
                      in_quotes(scenario.requirements[finished].id), in_quotes(other.id)));
    }
  };
  for (const Dependency& dependency : scenario.dependencies) {
    if (dependency.kind != Dependency::Kind::excludes) {
      warn(dependency.from, dependency.to);
    }
    if (dependency.kind == Dependency::Kind::together) {
      warn(dependency.to, dependency.from);
    }
  }
}

void read_progress(const Node& section, Draft& draft) {
  Scenario& scenario = draft.scenario;
  Diagnostics& diagnostics = draft.diagnostics;
  const Fields fields(
      section, "'progress'",
      {"days_elapsed", "done", "remaining", "capacity", "packages", "days_deducted"}, diagnostics);
  scenario.progress.emplace().done.resize(scenario.requirements.size());

  deduct_elapsed_days(fields, draft);
  read_capacity_left(fields, draft);
  mark_done(fields, draft);
  std::vector<bool> started = scenario.progress->done;
  read_map_by_id(fields, "remaining", "{sso: {api: 12}}", draft.requirements, diagnostics,
                 [&](RequirementIndex j, const Node& effort) {
                   // A later replan inherits the entries of work that it has since finished.
                   if (!scenario.progress->done[j]) {
                     started[j] = true;
                     read_effort_left(effort, non_negative, draft, scenario.requirements[j].effort);
                   }
                 });

  for (Package& package : scenario.packages) {
    sink_package_effort(scenario, started, package);
  }
  read_map_by_id(fields, "packages", "{enterprise: {api: 5}}",
                 IdIndex("package", scenario.packages), diagnostics,
                 [&](PackageIndex package, const Node& effort) {
                   read_effort_left(effort, any_number, draft, scenario.packages[package].effort);
                 });
  warn_of_forced_work(draft);
}

void write_progress(ScenarioText& out) {
  const Scenario& scenario = out.scenario;
  if (!scenario.progress) {
    return;
  }
  const Progress& progress = *scenario.progress;
  out.yaml += fmt::format("progress:\n  days_elapsed: {0}\n  days_deducted: {0}\n  done: {1}\n",
                          progress.days_elapsed, out.marked_ids(progress.done));
  // Stated outright, since a reader would take the effort of these packages as spent.
  std::string packages;
  for (const Package& package : scenario.packages) {
    const auto& members = package.requirements;
    if (package.effort.empty() ||
        std::none_of(members.begin(), members.end(), [&](auto j) { return progress.done[j]; })) {
      continue;
    }
    std::string days;
    for (const Effort& effort : package.effort) {
      days += fmt::format("{}{}: {}", days.empty() ? "" : ", ",
                          yaml_text(scenario.teams[effort.team].id), effort.days);
    }
    packages += fmt::format("    {}: {{{}}}\n", yaml_text(package.id), days);
  }
  out.block("packages", packages);
}

}  // namespace

const Section progress_section{"progress", read_progress, write_progress};

}  // namespace relplan

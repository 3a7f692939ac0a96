// Turns a release into what remains of it, so that every later stage sees an ordinary scenario.

#include <algorithm>

#include "generator/input/draft/entries.hpp"
#include "generator/input/sections/elapsed_days.hpp"
#include "generator/input/sections/promises.hpp"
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

void read_capacity_left(const Fields& fields, Draft& draft) {
  const Node* elapsed = fields.find(fields.find("date") != nullptr ? "date" : "days_elapsed");
  const auto read = [&](TeamIndex team, const Node& days) {
    draft.scenario.teams[team].staff[draft.scenario.current_release()].capacity =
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

void mark_done(std::span<const Node> ids, std::optional<ReleaseIndex> release, Draft& draft) {
  for (const Node& id : ids) {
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
    if (release) {
      // What has happened overrules what was promised.
      std::erase_if(draft.scenario.promises,
                    [&](const Promise& old) { return old.requirement == *index; });
      draft.scenario.promises.push_back({Promise::Kind::in, *index, *release, id.where});
    }
  }
}

/// A list, or in a roadmap lists by the release in which they shipped.
void read_done(const Fields& fields, Draft& draft) {
  const Node* done = fields.find("done");
  if (done == nullptr || !done->is_map() || !draft.scenario.is_roadmap()) {
    mark_done(fields.list("done"), std::nullopt, draft);
    return;
  }
  for (const Node& list : done->children()) {
    if (const auto release = draft.releases.resolve(list.key, list.key_where, draft.diagnostics)) {
      mark_done(list.is_scalar() ? std::span(&list, 1) : list.children(),
                static_cast<ReleaseIndex>(*release), draft);
    }
  }
  check_promises(draft);
}

/// Like `read_effort`, but a bare number also serves where its meaning is plain: for work in one
/// team, and for nothing left in any. A percentage is of the estimate.
void read_effort_left(const Node& node, const Range& range, Draft& draft,
                      std::vector<Effort>& effort) {
  const auto bare = node.is_scalar() ? Decimal::parse(node.text) : std::nullopt;
  if (const auto share =
          trimmed(node.text).ends_with('%') ? parse_number_or_share(node.text) : std::nullopt;
      share && *share >= 0 && *share <= max_estimate_factor) {
    for (Effort& part : effort) {
      part.days = part.days * *share;
    }
    std::erase_if(effort, [](const Effort& part) { return part.days.is_zero(); });
  } else if (bare && bare->is_zero()) {
    effort.clear();
  } else if (node.is_scalar() && effort.size() == 1) {
    Decimal& days = effort.front().days;
    days = read_number(node, "the effort left", range, draft.diagnostics).value_or(days);
  } else {
    read_effort(node, range, draft, effort);
  }
}

/// What is gone of each estimate has been spent, on top of what `spent` gives for earlier replans.
void read_spent(const Fields& fields, const std::vector<std::vector<Effort>>& estimates,
                const std::vector<bool>& started, Draft& draft) {
  auto& spent = draft.scenario.progress->spent;
  read_map_by_id(fields, "spent", "{sso: {api: 18}}", draft.requirements, draft.diagnostics,
                 [&](RequirementIndex j, const Node& effort) {
                   read_effort(effort, non_negative, draft, spent[j]);
                 });
  for (RequirementIndex j = 0; j < started.size(); ++j) {
    for (Effort gone : started[j] ? estimates[j] : std::vector<Effort>()) {
      for (const Effort& left : draft.scenario.requirements[j].effort) {
        gone.days -= left.team == gone.team ? left.days : 0;
      }
      if (gone.days <= 0) {
        continue;
      }
      std::vector<Effort>& parts = spent[j];
      const auto place = std::ranges::lower_bound(parts, gone.team, {}, &Effort::team);
      if (place != parts.end() && place->team == gone.team) {
        place->days += gone.days;
      } else {
        parts.insert(place, gone);
      }
    }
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
  const Fields fields(section, "'progress'",
                      {"days_elapsed", "done", "remaining", "capacity", "packages", "days_deducted",
                       "date", "spent"},
                      diagnostics);
  scenario.progress.emplace().done.resize(scenario.requirements.size());

  deduct_elapsed_days(fields, draft);
  read_capacity_left(fields, draft);
  std::vector<std::vector<Effort>> estimates(scenario.requirements.size());
  std::ranges::transform(scenario.requirements, estimates.begin(), &Requirement::effort);
  read_done(fields, draft);
  std::vector<bool> started = scenario.progress->done;
  read_map_by_id(fields, "remaining", "{sso: {api: 12}}", draft.requirements, diagnostics,
                 [&](RequirementIndex j, const Node& effort) {
                   // A later replan inherits the entries of work that it has since finished.
                   if (!scenario.progress->done[j]) {
                     started[j] = true;
                     read_effort_left(effort, non_negative, draft, scenario.requirements[j].effort);
                   }
                 });

  read_spent(fields, estimates, started, draft);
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
  std::vector<RequirementIndex> done;
  for (RequirementIndex j = 0; j < progress.done.size(); ++j) {
    if (progress.done[j]) {
      done.push_back(j);
    }
  }
  out.yaml += fmt::format("progress:\n  days_elapsed: {0}\n  days_deducted: {0}\n  done: {1}\n",
                          progress.days_elapsed, out.id_list(done));
  const auto effort_line = [&out](const std::string& id, const std::vector<Effort>& effort) {
    std::string days;
    for (const Effort& part : effort) {
      days += fmt::format("{}{}: {}", days.empty() ? "" : ", ", out.team_ids[part.team], part.days);
    }
    return fmt::format("    {}: {{{}}}\n", yaml_text(id), days);
  };
  // Stated outright, since a reader would take the effort of these packages as spent.
  std::string packages;
  for (const Package& package : scenario.packages) {
    const auto& members = package.requirements;
    if (package.effort.empty() ||
        std::none_of(members.begin(), members.end(), [&](auto j) { return progress.done[j]; })) {
      continue;
    }
    packages += effort_line(package.id, package.effort);
  }
  out.block("packages", packages);
  std::string spent;
  for (const auto& [requirement, effort] : progress.spent) {
    spent += effort.empty() ? "" : effort_line(scenario.requirements[requirement].id, effort);
  }
  out.block("spent", scenario.rules.empty() ? "" : spent);
}

}  // namespace

const Section progress_section{"progress", read_progress, write_progress};

}  // namespace relplan

// Turns a release into what remains of it, so that every later stage sees an ordinary scenario.

#include <algorithm>

#include "generator/input/draft/entries.hpp"
#include "generator/input/draft/recorder.hpp"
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
  for (const Node& entry : fields.map(key, fmt::format("a map by id, such as {}", example))) {
    const auto index = ids.resolve(entry.key, entry.key_where, diagnostics);
    if (index && !entry.is_null()) {
      read(*index, entry);
    }
  }
}

void read_capacity_left(const Fields& fields, Draft& draft) {
  const Node* elapsed = fields.find(fields.find("date") != nullptr ? "date" : "days_elapsed");
  const auto read = [&](TeamIndex team, const Node& days) {
    const ReleaseIndex now = draft.scenario.current_release();
    const Decimal left = draft.number(days, "the capacity left", non_negative);
    Team& own = draft.scenario.teams[team];
    own.staff[now].capacity = draft.record(
        {"teams", own.id, "capacity", draft.scenario.releases[now].id}, draft.figure(&days, left));
    // Inherited from an earlier replan, it would count days that have since gone by.
    if (elapsed != nullptr && elapsed->where.source != days.where.source &&
        days.where.file() != "--set") {
      draft.diagnostics.warning(
          days.where,
          "this capacity is taken as what is left on day {} ({}); restate it there if it is older",
          draft.scenario.progress->days_elapsed, elapsed->where.to_string());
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
      draft.diagnostics.error(id.where, "{} is done, so it ships, but it is fixed out at {}",
                              in_quotes(id.text), requirement.fixed_where.to_string());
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
  const auto lists = lists_by_release(fields.find("done"), draft);
  if (!lists) {
    mark_done(fields.list("done"), std::nullopt, draft);
    return;
  }
  for (const auto& [release, ids] : *lists) {
    if (release) {
      mark_done(ids, static_cast<ReleaseIndex>(*release), draft);
    }
  }
  check_promises(draft);
}

Traced recall_effort(const std::vector<Effort>& effort, const EffortOwner& owner, TeamIndex team,
                     const Draft& draft) {
  return draft.recall(days_in(effort, team),
                      {owner.section, owner.id, "effort", draft.scenario.teams[team].id});
}

void set_effort_left(const Traced& days, const EffortOwner& owner, TeamIndex team, Draft& draft,
                     std::vector<Effort>& effort) {
  const std::string& id = draft.scenario.teams[team].id;
  set_days(effort, team,
           draft.record({owner.section, owner.id, "effort", id},
                        days.named({"effort left of ", owner.noun(), owner.id, " in ", id})));
}

/// Like `read_effort`, but a bare number also serves where its meaning is plain: for work in one
/// team, and for nothing left in any. A percentage is of the estimate.
void read_effort_left(const Node& node, const Range& range, const EffortOwner& owner, Draft& draft,
                      std::vector<Effort>& effort) {
  const auto share =
      trimmed(node.text).ends_with('%') ? parse_number_or_share(node.text) : std::nullopt;
  const bool is_share = share && *share >= 0 && *share <= max_estimate_factor;
  if (!is_share &&
      !(node.is_scalar() && (Decimal::parse(node.text) == Decimal(0) || effort.size() == 1))) {
    read_effort(node, range, owner, draft, effort);
    return;
  }
  const Traced stated =
      draft.figure(&node, is_share ? *share : draft.number(node, "the effort left", range));
  const std::size_t teams = draft.scenario.teams.size();
  for (TeamIndex team = 0; team < teams; ++team) {
    if (const Traced before = recall_effort(effort, owner, team, draft);
        is_share || teams == 1 || before.value() != 0) {
      set_effort_left(is_share ? before * stated : stated, owner, team, draft, effort);
    }
  }
}

/// The efforts as they stood before any progress, by requirement, and their derivations.
struct OriginalEfforts {
  std::vector<std::vector<Effort>> days;
  FigureRecord figures;
};

Traced effort_left(RequirementIndex j, TeamIndex team, const Draft& draft) {
  const Requirement& requirement = draft.scenario.requirements[j];
  if (!draft.scenario.is_done(j)) {
    return recall_effort(requirement.effort, {"requirements", requirement.id}, team, draft);
  }
  return draft.recorder != nullptr
             ? Traced::stated({"progress.done", requirement.fixed_where, requirement.id})
             : Traced();
}

/// What is gone of an estimate has been spent, on top of what `spent` gives for earlier replans. So
/// all that the requirement takes is the larger of its estimate and what is left, plus `spent`.
void add_effort_gone(RequirementIndex j, const OriginalEfforts& original, Draft& draft) {
  const Requirement& requirement = draft.scenario.requirements[j];
  std::vector<Effort>& spent = draft.scenario.progress->spent[j];
  const std::vector<Effort> stated = spent;
  for (const std::vector<Effort>* parts : {&original.days[j], &requirement.effort, &stated}) {
    for (const Effort& part : *parts) {
      const std::string& team = draft.scenario.teams[part.team].id;
      const Decimal days = days_in(original.days[j], part.team);
      const Traced estimate = draft.recorder != nullptr
                                  ? original.figures.derivation_of(
                                        days, {"requirements", requirement.id, "effort", team})
                                  : days;
      const Traced left = effort_left(j, part.team, draft);
      const Traced total =
          (days >= left.value() ? estimate : left) +
          recall_effort(stated, {"progress.spent", requirement.id}, part.team, draft);
      set_days(spent, part.team,
               draft.record({"requirements", requirement.id, "total_effort", team}, total) -
                   left.value());
    }
  }
}

/// A finished package has no effort left, and one under way cannot save more than is left to do.
void sink_package_effort(const std::vector<bool>& started, Package& package, Draft& draft) {
  const auto& members = package.requirements;
  if (std::ranges::none_of(members, [&](auto j) { return started[j]; })) {
    return;
  }
  if (std::ranges::all_of(members, [&](auto j) { return draft.scenario.is_done(j); })) {
    package.effort.clear();
  }
  for (Effort& own : package.effort) {
    std::vector<Traced> terms;
    terms.reserve(members.size());
    for (const RequirementIndex member : members) {
      terms.push_back(effort_left(member, own.team, draft));
    }
    if (const Traced left = Traced::sum(std::move(terms)); own.days < -left.value()) {
      const FigureKey key{"packages", package.id, "effort", draft.scenario.teams[own.team].id};
      own.days = draft.record(
          key, Traced::phrase(-left.value(), "{}, but saving no more than the {} left to do",
                              {draft.recall(own.days, key), left}));
    }
  }
  std::erase_if(package.effort, [](const Effort& effort) { return effort.days.is_zero(); });
}

void read_package_progress(const Fields& fields, const std::vector<bool>& started, Draft& draft) {
  std::vector<Package>& packages = draft.scenario.packages;
  for (Package& package : packages) {
    sink_package_effort(started, package, draft);
  }
  read_map_by_id(fields, "packages", "{enterprise: {api: 5}}", IdIndex("package", packages),
                 draft.diagnostics, [&](PackageIndex p, const Node& effort) {
                   read_effort_left(effort, any_number, {"packages", packages[p].id}, draft,
                                    packages[p].effort);
                 });
  // A saving that was limited gets its name only now, since a share of it spells it out.
  for (PackageIndex p = 0; draft.recorder != nullptr && p < packages.size(); ++p) {
    const EffortOwner owner{"packages", packages[p].id};
    for (const Effort& part : std::vector(packages[p].effort)) {
      set_effort_left(recall_effort(packages[p].effort, owner, part.team, draft), owner, part.team,
                      draft, packages[p].effort);
    }
  }
}

void warn_of_forced_work(Draft& draft) {
  const Scenario& scenario = draft.scenario;
  const auto warn = [&](RequirementIndex finished, RequirementIndex needed) {
    const Requirement& other = scenario.requirements[needed];
    if (scenario.progress->done[finished] && other.fixed != Fixed::in) {
      draft.diagnostics.warning(
          scenario.requirements[finished].fixed_where,
          "{} is done but cannot ship without {}, so every plan must finish that too",
          in_quotes(scenario.requirements[finished].id), in_quotes(other.id));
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
  OriginalEfforts original{std::vector<std::vector<Effort>>(scenario.requirements.size()),
                           draft.recorder != nullptr ? draft.recorder->figures : FigureRecord()};
  std::ranges::transform(scenario.requirements, original.days.begin(), &Requirement::effort);
  read_done(fields, draft);
  std::vector<bool> started = scenario.progress->done;
  read_map_by_id(fields, "remaining", "{sso: {api: 12}}", draft.requirements, diagnostics,
                 [&](RequirementIndex j, const Node& effort) {
                   // A later replan inherits the entries of work that it has since finished.
                   if (!scenario.progress->done[j]) {
                     started[j] = true;
                     read_effort_left(effort, non_negative, {"requirements", effort.key}, draft,
                                      scenario.requirements[j].effort);
                   }
                 });
  read_map_by_id(fields, "spent", "{sso: {api: 18}}", draft.requirements, diagnostics,
                 [&](RequirementIndex j, const Node& effort) {
                   read_effort(effort, non_negative, {"progress.spent", effort.key}, draft,
                               scenario.progress->spent[j]);
                 });
  for (RequirementIndex j = 0; j < started.size(); ++j) {
    if (started[j] || scenario.progress->spent.contains(j)) {
      add_effort_gone(j, original, draft);
    }
  }
  read_package_progress(fields, started, draft);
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
    if (!package.effort.empty() &&
        std::ranges::any_of(members, [&](auto j) { return progress.done[j]; })) {
      packages += effort_line(package.id, package.effort);
    }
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

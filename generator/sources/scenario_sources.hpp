#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "generator/derivation/traced.hpp"
#include "generator/input/draft/table_trace.hpp"
#include "generator/scenario/scenario.hpp"

namespace relplan {

/// Where each figure of a scenario comes from. It works every figure out again from the layered
/// document, so the readers that `solve` runs record nothing. Its users compare the values with
/// their own, and so a figure that it gets wrong shows as untraced, never with a wrong place.
/// Thread-safe.
class ScenarioSources {
 public:
  /// Reads the document's tables again. Throws `InputError` if that fails.
  explicit ScenarioSources(const ScenarioDocument& document);

  /// As it was read, whatever an analysis has since changed in its copy.
  const Scenario& scenario() const { return scenario_; }

  Traced revenue(RequirementIndex j, ReleaseIndex t) const;
  /// What is left of it after `progress`.
  Traced effort(RequirementIndex j, TeamIndex i) const;
  Traced overrun(RequirementIndex j) const;
  Traced overrun_budget() const { return figure(root_["robust"]["budget"]); }
  Traced bonus(PackageIndex p) const { return figure(package(p)["bonus"]); }
  Traced package_effort(PackageIndex p, TeamIndex i) const;
  Traced package_size(PackageIndex p) const;
  /// With the baseline, if it plans the requirement.
  Traced change_cost(RequirementIndex j) const;

  Traced weight(ReleaseIndex t) const { return figure(release(t)["weight"], 1); }
  const Traced& capacity(TeamIndex i, ReleaseIndex t) const { return capacities_[t][i]; }
  /// The person-days that an extra day adds.
  Traced per_day(TeamIndex i, ReleaseIndex t) const;
  /// Why a release is in the past.
  Traced closure(ReleaseIndex t) const;
  Traced efficiency(TeamIndex from, TeamIndex to) const;
  Traced transfer_unit() const { return figure(root_["transfers"]["unit"], 1); }
  /// A key of the team's offer.
  Traced offer(TeamIndex i, std::string_view key) const;
  Traced hiring_budget() const { return figure(root_["hiring"]["budget"]); }
  Traced deadline(std::string_view key) const { return figure(root_["deadline"][key]); }

  /// A share is a fraction.
  Traced limit(const Rule& rule, bool lower) const;
  Traced penalty(const Rule& rule) const { return figure(rule_entry(rule)["penalty"]); }
  Traced measure(const Rule& rule, RequirementIndex j, ReleaseIndex t) const;
  /// `amount`, with the reason why the rule concerns the requirement.
  Traced as_concerned(const Rule& rule, RequirementIndex j, const Traced& amount) const;

 private:
  /// A dotted key, with its node if the document has one, be it null.
  struct Keyed {
    const Node* node = nullptr;
    std::string key{};

    Keyed operator[](std::string_view name) const;
    explicit operator bool() const { return node != nullptr && !node->is_null(); }
    /// A lone value counts as a list of one.
    std::vector<Keyed> items() const;
  };

  /// Like `[]` on a long map, and on a list by the names of its entries.
  Keyed entry(const Keyed& parent, const std::string& name) const;
  /// A number or a share.
  Traced figure(const Keyed& keyed, Decimal otherwise = 0) const;
  /// Something that is no number.
  static Traced mention(const Keyed& keyed);
  Keyed list(const std::string& section) const;
  Keyed requirement(RequirementIndex j) const;
  Keyed package(PackageIndex p) const { return entry(list("packages"), scenario_.packages[p].id); }
  Keyed rule_entry(const Rule& rule) const { return entry(root_["rules"], rule.id); }
  Keyed release(ReleaseIndex t) const;

  Traced table_figure(const std::string& key) const;
  Traced attribute(RequirementIndex j, AttributeIndex name) const;
  Traced score(RequirementIndex j) const;
  /// `effort` laid over `before`; it is a map by team, or bare.
  Traced effort_over(const Keyed& effort, TeamIndex i, const Traced& before) const;
  Traced effort_left(const Keyed& left, TeamIndex i, const Traced& before) const;
  Traced estimate(RequirementIndex j, TeamIndex i) const;
  Traced effort_with_spent(RequirementIndex j, TeamIndex i) const;
  bool is_started(RequirementIndex j) const;

  /// The key of the team, or of the release's change to it if that has the key.
  Keyed staff_key(TeamIndex i, ReleaseIndex t, std::string_view key) const;
  /// Before `progress`.
  Traced release_days(ReleaseIndex t) const;
  Traced days_elapsed() const;
  Traced days_away(const Keyed& away, ReleaseIndex t) const;
  Traced members_days(TeamIndex i, ReleaseIndex t, const std::optional<Traced>& days) const;
  Traced full_capacity(TeamIndex i, ReleaseIndex t, const Traced& days) const;
  void trace_capacities();
  std::string in_release(ReleaseIndex t) const;

  Node document_;
  TableTrace tables_;
  Scenario scenario_;
  Keyed root_;
  std::vector<std::vector<Traced>> capacities_;  ///< By release, then team.
  mutable std::mutex mutex_;
  mutable std::map<const Node*, std::unordered_map<std::string, const Node*>> indexes_;
};

/// Made at the first call, and kept with the scenario. Null if the scenario was not read from a
/// document, or if a table of it cannot be read again as it was: it has changed, or was a pipe.
const ScenarioSources* sources_of(const Scenario& scenario);

}  // namespace relplan

#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "generator/files/input_log.hpp"
#include "generator/scenario/baseline.hpp"
#include "generator/scenario/dependencies.hpp"
#include "generator/scenario/offers.hpp"
#include "generator/scenario/packages.hpp"
#include "generator/scenario/robust.hpp"
#include "generator/scenario/rules.hpp"
#include "generator/scenario/teams.hpp"
#include "generator/scenario/uncertainty.hpp"
#include "generator/scenario/variant.hpp"

namespace relplan {

enum class Fixed : std::uint8_t { no, in, out };

struct Requirement {
  std::string id;
  std::string title;           ///< May be empty.
  Decimal revenue;             ///< The highest, if it is by release.
  std::vector<Effort> effort;  ///< Never negative.
  Fixed fixed = Fixed::no;
  Location where;
  Location fixed_where;
  std::vector<Decimal> revenue_by_release{};  ///< In place of `revenue`, unless it is empty.
  bool states_revenue = false;                ///< Otherwise `Scenario::value` gives it.
  std::vector<Attribute> attributes{};

  Decimal revenue_in(ReleaseIndex release) const {
    return revenue_by_release.empty() ? revenue : revenue_by_release[release];
  }
  /// Null if it has none of that name.
  const Attribute* attribute(AttributeIndex name) const;
};

/// How far the release has come. The rest of the scenario already reflects it: days and efforts
/// are those that remain, and a finished requirement is fixed in with no effort.
struct Progress {
  Decimal days_elapsed;
  std::vector<bool> done;  ///< By requirement.
  /// Effort that is no longer left, and that rules still count.
  std::map<RequirementIndex, std::vector<Effort>> spent;
};

struct SolverSettings {
  std::string name = "glpk";
  std::optional<Decimal> time_limit = Decimal(60);  ///< Seconds; nothing is no limit.
  Decimal gap;                                      ///< A fraction of the objective.
  bool limit_is_given = false;  ///< By the scenario or a flag, and not by default.
};

/// The layered document, which `recorded_figures` reads again.
struct ScenarioDocument;

/// What a scenario was made from. It is no part of the content, and so of no fingerprint.
struct Origin {
  std::vector<HashedFile> files{};      ///< The scenario's own file first, if it has one.
  std::vector<std::string> settings{};  ///< `KEY=VALUE`, in order.
  std::vector<std::pair<std::string, std::string>> axes{};  ///< A grid cell's keys and values.
  std::map<std::string, std::vector<std::string>> flags{};
  std::shared_ptr<const ScenarioDocument> document{};
};

struct TableAccount;

/// A valid scenario with every reference resolved. Plain data: analyses copy and change it.
struct Scenario {
  std::string name;
  std::string currency;  ///< For showing figures only. May be empty.
  std::vector<Release> releases = std::vector<Release>(1);  ///< At least one.
  bool carry_over = false;
  std::vector<Team> teams;
  std::vector<Requirement> requirements;
  std::vector<std::string> attribute_names;
  std::optional<ValueFormula> value;
  std::vector<Promise> promises;
  std::vector<Dependency> dependencies;
  std::vector<AnyOf> requires_any;
  std::vector<Package> packages;
  TransferRules transfers;
  ByKind<DayOffers> offers;
  std::optional<Uncertainty> uncertainty;
  std::optional<Robust> robust;
  std::optional<Baseline> baseline;
  std::optional<Progress> progress;
  std::vector<Rule> rules;
  Formulation formulation = Formulation::teams;
  SolverSettings solver;
  bool has_grid = false;  ///< The section itself is read by generator/grid.

  Location where;
  Origin origin;
  std::vector<std::string> table_files;  ///< Tables and results that were read for it.
  std::vector<std::string> table_notes;  ///< How each table was understood, for `check`.
  /// What became of each row of the requirements' table; nullptr without one.
  std::shared_ptr<const TableAccount> table_account;
  std::vector<std::string> warnings;  ///< Ready to print.

  /// Whether it has `releases`, be it only one.
  bool is_roadmap() const { return !releases.front().id.empty(); }
  ReleaseIndex release_count() const { return static_cast<ReleaseIndex>(releases.size()); }
  ReleaseIndex last_release() const { return release_count() - 1; }
  /// The first release that is not closed.
  ReleaseIndex current_release() const;
  /// The release's last working day after `extra_days`, if it has dates. Every release's holidays
  /// count.
  std::optional<Date> release_date(ReleaseIndex release, Decimal extra_days = 0) const;

  /// The offers of every kind: the hires in the scenario's order, then the extra days.
  std::vector<DayOffer> all_offers() const;
  /// The offer of extra days, or nullptr.
  const DayOffer* deadline() const;

  /// The extensions that it has data for.
  ExtensionSet extensions() const;
  Variant default_variant() const { return {formulation, extensions()}; }

  /// Whether `progress` lists the requirement as finished, which fixes it in for good.
  bool is_done(RequirementIndex requirement) const {
    return progress && requirement < progress->done.size() && progress->done[requirement];
  }
};

/// With the variant's formulation, and without the data of the extensions that are off.
Scenario as_applied(Scenario scenario, const Variant& variant);

/// With the same plans and an objective of zero, but for hiring under a budget that binds.
Scenario without_objective(Scenario scenario);

/// As a rule's `measure` names it: "effort", or an attribute.
std::string measure_name(const Scenario& scenario, const Rule& rule);

}  // namespace relplan

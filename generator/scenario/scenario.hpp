#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "generator/scenario/baseline.hpp"
#include "generator/scenario/deadline.hpp"
#include "generator/scenario/dependencies.hpp"
#include "generator/scenario/hiring.hpp"
#include "generator/scenario/packages.hpp"
#include "generator/scenario/robust.hpp"
#include "generator/scenario/transfers.hpp"
#include "generator/scenario/uncertainty.hpp"
#include "generator/scenario/variant.hpp"

namespace relplan {

struct Team {
  std::string id;
  Decimal capacity;               ///< m_i, in person-days.
  std::optional<Decimal> people;  ///< Given, or the number of members.
  Location where;
};

enum class Fixed : std::uint8_t { no, in, out };

struct Requirement {
  std::string id;
  std::string title;  ///< May be empty.
  Decimal revenue;
  std::vector<Effort> effort;  ///< Never negative.
  Fixed fixed = Fixed::no;
  Location where;
  Location fixed_where;
};

/// How far the release has come. The rest of the scenario already reflects it: days and efforts
/// are those that remain, and a finished requirement is fixed in with no effort.
struct Progress {
  Decimal days_elapsed;
  std::vector<bool> done;  ///< By requirement.
};

struct SolverSettings {
  std::string name = "glpk";
  std::optional<Decimal> time_limit = Decimal(60);  ///< Seconds; nothing is no limit.
  Decimal gap;                                      ///< A fraction of the objective.
};

/// A valid scenario with every reference resolved. Plain data: analyses copy and change it.
struct Scenario {
  std::string name;
  std::optional<Decimal> period_days;
  std::vector<Team> teams;
  std::vector<Requirement> requirements;
  std::vector<Dependency> dependencies;
  std::vector<Package> packages;
  TransferRules transfers;
  Hiring hiring;
  std::optional<Deadline> deadline;
  std::optional<Uncertainty> uncertainty;
  std::optional<Robust> robust;
  std::optional<Baseline> baseline;
  std::optional<Progress> progress;
  Formulation formulation = Formulation::teams;
  SolverSettings solver;
  bool has_grid = false;  ///< The section itself is read by generator/grid.

  Location where;
  std::vector<std::string> table_files;  ///< Tables and results that were read for it.
  std::vector<std::string> table_notes;  ///< How each table was understood, for `check`.
  std::vector<std::string> warnings;     ///< Ready to print.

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
Scenario without_worth(Scenario scenario);

}  // namespace relplan

#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runners/report/text/wording.hpp"

// The rows of a report's tables. The text, the page and the spreadsheets all show these; they
// differ only in the columns that they choose.

namespace relplan::reporting {

/// A result while it is being reported.
struct Reported {
  const Scenario& scenario;
  const Result& result;
  std::size_t max_rows = 0;  ///< Longer lists are cut, and say so. 0 is no limit.

  const Plan& plan() const { return result.plan.value(); }
  const Assessment& figures() const { return result.assessment; }
  bool is_pooled() const { return result.variant.formulation == Formulation::pool; }
  /// Empty for `never`, and for a period.
  std::string_view release_id(ReleaseIndex t) const;
  Text money_cell(Decimal amount) const { return reporting::money_cell(scenario, amount); }
  Table::Column money_column(std::string_view title) const;

  /// The rows that each of so many `lists` may take when they share the limit.
  std::size_t rows_each(std::size_t lists = 1) const;
};

struct RequirementRow {
  RequirementRow(const Reported& report, RequirementIndex index);
  bool ships() const { return release != never; }

  const Requirement& requirement;
  ReleaseIndex release;  ///< `never` without a plan.
  Decimal revenue;       ///< In that release, before its weight. If it does not ship, the highest.
  Decimal days;
};

/// The requirements by release, then those left out; within each, the highest revenue first.
std::vector<RequirementIndex> ranked_requirements(const Reported& report);

struct PackageRow {
  const Package& package;
  ReleaseIndex release = never;  ///< That completes it.

  bool is_complete() const { return release != never; }
};

/// In the scenario's order.
std::vector<PackageRow> package_rows(const Reported& report);

struct ReleaseRow {
  const Release& release;
  const ReleaseAccount& account;
  std::string date;
  std::size_t shipped = 0;
  Decimal delay;
  Decimal weighted;  ///< What it adds to the objective.
  Decimal so_far;    ///< With all that come before it.
};

std::vector<ReleaseRow> release_rows(const Reported& report);

struct LoadRow {
  std::string_view name;
  Load load;
  bool binds = true;  ///< In a pool, only the total does.
  bool is_total = false;

  /// The share of the available days that the work and the reserve take, if there are any.
  std::optional<double> used() const;
};

/// A row for each team, then one for their total.
std::vector<LoadRow> load_rows(const Reported& report, const Account& account,
                               std::string_view total_name);

/// Days that add to a team's own days, or take from them.
struct DaySource {
  Decimal Load::*days;
  int sign;
  std::string_view title;
  std::string_view sheet_title;
};

inline constexpr std::array day_sources{DaySource{&Load::carried, 1, "Carried", "Carried"},
                                        DaySource{&Load::sent, -1, "Lent", "Sent"},
                                        DaySource{&Load::received, 1, "Borrowed", "Received"},
                                        DaySource{&Load::bought, 1, "Hired", "Hired"}};

}  // namespace relplan::reporting

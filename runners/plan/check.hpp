#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "runners/plan/plan.hpp"

namespace relplan {

/// A team's account in person-days, or the sum of all.
struct Load {
  Decimal work;
  Decimal reserve;   ///< Held for overruns by the `robust` extension.
  Decimal own_days;  ///< m_i, with the extra days.
  Decimal sent;
  Decimal received;  ///< After the loss of efficiency.
  Decimal hired;     ///< Likewise.

  Decimal available() const { return own_days - sent + received + hired; }
  Decimal spare() const { return available() - work - reserve; }
};

struct Violation {
  enum class Kind : std::uint8_t { fixed, dependency, capacity, transfer, hiring, deadline };
  Kind kind = Kind::capacity;
  Location where;  ///< Of the statement that is broken.
  std::string message;
};

/// Every figure of a plan, and every rule that it breaks.
struct Assessment {
  Decimal revenue;
  Decimal bonuses;
  Decimal hiring_cost;
  Decimal deadline_cost;
  Decimal change_cost;
  std::vector<PackageIndex> complete_packages;
  std::vector<Load> teams;
  Load total;  ///< What counts under `pool`.
  std::vector<Violation> violations;

  Decimal objective() const {
    return revenue + bonuses - hiring_cost - deadline_cost - change_cost;
  }
  bool valid() const { return violations.empty(); }
};

/// A part of the objective beside revenue, with its names in a report's table, on its page and in
/// JSON.
struct ObjectivePart {
  Decimal Assessment::*figure;
  int sign;
  std::string_view label;
  std::string_view phrase;
  std::string_view key;
};

inline constexpr std::array objective_parts{
    ObjectivePart{&Assessment::bonuses, 1, "Package bonuses", "from packages", "bonuses"},
    ObjectivePart{&Assessment::hiring_cost, -1, "Hiring", "for hiring", "hiring_cost"},
    ObjectivePart{&Assessment::deadline_cost, -1, "Later deadline", "for extra days",
                  "deadline_cost"},
    ObjectivePart{&Assessment::change_cost, -1, "Changes to the baseline", "for changes",
                  "change_cost"}};

/// Checks a plan against the scenario in exact arithmetic. Shares no code with the formulations.
Assessment check_plan(const Scenario& scenario, const Variant& variant, const Plan& plan);

}  // namespace relplan

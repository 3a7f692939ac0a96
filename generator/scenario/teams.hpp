#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "generator/scenario/calendar.hpp"
#include "generator/scenario/effort.hpp"

namespace relplan {

/// Dates on which a member is away, and the person-days that each working day of them costs.
struct Absence {
  DateRange dates;
  Decimal per_day;
};

/// A team in one release.
struct Staff {
  /// What `capacity` was worked out from.
  enum class Basis : std::uint8_t { outright, people, members };

  Decimal capacity;                  ///< m_i, in person-days.
  std::optional<Decimal> people{};   ///< Given, or the number of members.
  std::optional<Decimal> per_day{};  ///< Person-days that a day adds; there with `people`.
  Decimal availability = 1;          ///< Of a person who states none.
  Decimal days_off{};
  std::vector<Absence> absences{};
  Basis basis = Basis::outright;
  Decimal granted{};  ///< Days that an analysis adds, and that cannot be lent.
  Location where{};
};

struct Team {
  std::string id;
  std::vector<Staff> staff;  ///< By release.
  Location where;

  /// Of all releases together.
  Decimal capacity() const {
    Decimal days;
    for (const Staff& release : staff) {
      days += release.capacity;
    }
    return days;
  }
};

struct TransferRules {
  Decimal efficiency = Decimal(7).divided_by(10, 1);         ///< alpha; the paper's by default.
  std::map<std::pair<TeamIndex, TeamIndex>, Decimal> pairs;  ///< Overrides, by (from, to).
  Decimal unit = 1;
  bool stated = false;  ///< Whether the scenario has the section.
  Location where;

  /// Zero forbids the move.
  Decimal efficiency_of(TeamIndex from, TeamIndex to) const;
  /// The efficiency that all pairs of that many teams share, if they do.
  std::optional<Decimal> uniform_efficiency(std::size_t teams) const;
};

}  // namespace relplan

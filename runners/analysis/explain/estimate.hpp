#pragma once

#include <optional>
#include <string>

#include "generator/number/decimal.hpp"
#include "runners/plan/result_json.hpp"

namespace relplan {

/// What is proved about a figure: it lies in this range. A missing end is not known.
struct Estimate {
  std::optional<Decimal> at_least;
  std::optional<Decimal> at_most;

  bool exact() const { return at_least && at_least == at_most; }
  /// With the knowledge that the figure is not negative.
  Estimate non_negative() const;
  /// "35", "20 to 35", "at least 20", "at most 35" or "unknown".
  std::string text() const;
  /// A number when exact, else `{"at_least", "at_most"}` with null for a missing end.
  Json json() const;

  static Estimate exactly(Decimal value) { return {value, value}; }
};

Estimate operator-(const Estimate& left, const Estimate& right);

/// The optimum of the scenario that was solved.
Estimate optimum_of(const Result& result);

}  // namespace relplan

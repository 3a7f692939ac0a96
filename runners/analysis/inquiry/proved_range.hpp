#pragma once

#include <functional>
#include <optional>
#include <string>

#include "generator/number/decimal.hpp"
#include "runners/plan/result/result.hpp"
#include "runners/render/document/text.hpp"
#include "runners/render/json/json.hpp"

namespace relplan {

/// What is proved about a figure: it lies in this range. A missing end is not known.
struct ProvedRange {
  std::optional<Decimal> at_least;
  std::optional<Decimal> at_most;
  /// For a difference from an optimum that is not proved: that between the best plans found.
  std::optional<Decimal> found{};

  bool exact() const { return at_least && at_least == at_most; }
  /// Whether `found` may stand for the figure: the range is within a tenth of it on either side.
  bool is_narrow() const;
  /// With the knowledge that the figure is not negative.
  ProvedRange non_negative() const;
  /// "35", "20 to 35", "at least 20", "at most 35", "unknown" or "~30 (28 to 32)".
  std::string text() const;
  /// The ends alone, each as `figure` writes it, which is told the direction to round in.
  Text text(const std::function<Text(Decimal, Rounding)>& figure) const;
  /// A number when exact, else `{"at_least", "at_most"}` with null for a missing end, and any
  /// `found`.
  Json json() const;

  static ProvedRange exactly(Decimal value) { return {value, value}; }
};

ProvedRange operator-(const ProvedRange& left, const ProvedRange& right);

/// The optimum of the scenario that was solved.
ProvedRange optimum_of(const Result& result);

/// By how much the optimum of a scenario exceeds that of a narrower one. `unproved` asks for the
/// figure `found` too.
ProvedRange lead_over(const ProvedRange& wider, const ProvedRange& narrower, bool unproved);

/// The lower of two upper bounds, either of which may be unknown.
std::optional<Decimal> tighter(std::optional<Decimal> left, std::optional<Decimal> right);

}  // namespace relplan

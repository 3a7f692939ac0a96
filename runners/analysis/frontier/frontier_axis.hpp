#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "generator/scenario/scenario.hpp"

namespace relplan {

struct AxisRequest {
  enum class Kind : std::uint8_t { period, capacity };
  /// By default the period, if the scenario has one and no `team` is named.
  std::optional<Kind> over{};
  std::optional<TeamIndex> team{};  ///< For one team's capacity, and not the total.
  std::optional<Decimal> from{};    ///< By default half of the present value.
  std::optional<Decimal> to{};      ///< By default one and a half times it.
  std::optional<Decimal> step{};    ///< By default a day of the period, or the `day_grain`.
  /// Needed when more than one release is open.
  std::optional<ReleaseIndex> release{};
  /// The period's last day, in place of `from` and `to`.
  std::optional<Date> from_date{};
  std::optional<Date> to_date{};
  /// Where the default step would give over a hundred values, about twenty round steps from the
  /// present one.
  bool outline = false;
};

/// The values of a period or capacity that a frontier covers: both ends, and each multiple of the
/// step between them. A plan that is valid at one value is valid, with the same objective, at any
/// later.
class FrontierAxis {
 public:
  using Position = std::int64_t;  ///< From 0 to `last()`.

  /// The scenario must outlive the axis. Throws `Error` (bad input) for a request that it rules
  /// out.
  FrontierAxis(const Scenario& scenario, const AxisRequest& request);

  AxisRequest::Kind kind() const { return kind_; }
  std::optional<TeamIndex> team() const { return team_; }
  ReleaseIndex release() const { return release_; }
  Decimal present() const { return present_; }
  Decimal step() const { return step_; }
  /// Whether the step was widened for an outline.
  bool is_outline() const { return anchor_.has_value(); }
  Position last() const { return last_; }
  Decimal value_at(Position position) const;
  Scenario scenario_at(Position position) const;
  const std::string& currency() const { return scenario_->currency; }
  /// "Period (days)"
  std::string label() const;
  /// For a period with a calendar: its last day at that value, after `extra_days`.
  std::optional<Date> date_at(Decimal value, Decimal extra_days = 0) const;
  /// Sentences on what the axis takes for granted.
  std::vector<std::string> assumptions() const;

 private:
  Scenario with_total_capacity(Decimal total) const;
  Decimal days_until(Date date, std::string_view flag) const;

  const Scenario* scenario_;
  ReleaseIndex release_;
  AxisRequest::Kind kind_;
  std::optional<TeamIndex> team_;
  Decimal grain_;
  Decimal present_;
  Decimal step_;
  std::optional<Decimal> anchor_;  ///< The steps count from here, or else from 0.

  Decimal from_;
  Decimal to_;
  Position last_ = 0;
};

/// The first position from 0 to `end` at which `holds`, which it does at every later one.
std::int64_t first_position(std::int64_t end, const std::function<bool(std::int64_t)>& holds);

}  // namespace relplan

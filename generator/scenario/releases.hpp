#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "generator/scenario/calendar.hpp"
#include "generator/scenario/effort.hpp"

namespace relplan {

inline constexpr std::size_t max_releases = 60;
/// The release of a requirement that is not selected. It is later than every other.
inline constexpr ReleaseIndex never = 255;

/// A scenario with a `period` has one, of weight 1 and with no id.
struct Release {
  std::string id{};
  std::optional<Decimal> days{};  ///< The working days that are left.
  Decimal weight = 1;
  std::optional<Calendar> calendar{};
  /// It is in the past: only what is done ships in it, and it takes no hire or extra day.
  bool closed = false;
  Location where{};

  /// The id between these words, as in `named(" in ")`; nothing for a period, which has no id.
  std::string named(std::string_view before, std::string_view after = "") const {
    return id.empty() ? "" : std::string(before).append(id).append(after);
  }
};

/// A requirement's `by`, `release` or `not_before`. Only the first two make it ship.
struct Promise {
  enum class Kind : std::uint8_t { by, in, not_before };

  Kind kind = Kind::by;
  RequirementIndex requirement = 0;
  ReleaseIndex release = 0;
  Location where{};

  ReleaseIndex earliest() const { return kind == Kind::by ? 0 : release; }
  ReleaseIndex latest() const { return kind == Kind::not_before ? never : release; }
};

/// The scenario's key for each `Promise::Kind`.
inline constexpr std::array<std::string_view, 3> promise_keys{"by", "release", "not_before"};

}  // namespace relplan

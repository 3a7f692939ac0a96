#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "generator/number/decimal.hpp"
#include "generator/scenario/variant.hpp"

namespace relplan {

// The two tables that describe a plan: the terms of its objective, and the kinds of its decisions.
// Whatever reads, writes or compares plans loops over their rows.

enum class ObjectiveTerm : std::uint8_t { revenue, bonuses, hiring, deadline, changes, penalties };

struct TermTraits {
  ObjectiveTerm term;
  int sign;                 ///< With which it enters the objective.
  bool by_release;          ///< Each release has its own figure, which its weight multiplies.
  std::string_view key;     ///< In a result.
  std::string_view label;   ///< In a report's account of the value.
  std::string_view phrase;  ///< After the amount, in a sentence.
  std::string_view title;   ///< In a comparison of results.
  std::string_view sheet_title;
  std::optional<Extension> only_with{};  ///< Without it, a result does not have the key.
};

/// In the order of the enumerators, so revenue comes first.
extern const std::array<TermTraits, 6> term_traits;

/// What a plan decides in each release, beside the requirements that ship in it.
enum class DecisionKind : std::uint8_t { transfer, hire, extra_days };

struct DecisionTraits {
  /// What one decision of the kind is about. It sets the JSON: a number, an object by team, or a
  /// list of `{from, to, days}`.
  enum class About : std::uint8_t { release, team, pair };

  DecisionKind kind;
  About about;
  std::string_view key;         ///< In a result.
  std::string_view change_key;  ///< Its `kind` in `resource_changes`.
  std::string_view total_key;   ///< Of the sum of all, in a grid's records.
  std::string_view title;       ///< Of a column of such sums.
  std::string_view change_title;
  std::string_view verb;
  std::string_view unit;
  std::optional<ObjectiveTerm> cost{};   ///< The term that pays for it.
  std::optional<Extension> extension{};  ///< That offers it.
};

/// In the order of the enumerators, which is that of results and reports.
extern const std::array<DecisionTraits, 3> decision_kinds;

/// The order in which a change is told, so that the date comes first.
inline auto decision_kinds_last_first() {
  auto kinds = decision_kinds;
  std::ranges::reverse(kinds);
  return kinds;
}

inline const TermTraits& traits_of(ObjectiveTerm term) {
  return term_traits[static_cast<std::size_t>(term)];
}
inline const DecisionTraits& traits_of(DecisionKind kind) {
  return decision_kinds[static_cast<std::size_t>(kind)];
}

/// A value for each enumerator.
template <typename Enum, typename Value, std::size_t count>
struct EnumArray {
  std::array<Value, count> values{};

  Value& operator[](Enum index) { return values[static_cast<std::size_t>(index)]; }
  const Value& operator[](Enum index) const { return values[static_cast<std::size_t>(index)]; }
  friend bool operator==(const EnumArray&, const EnumArray&) = default;
};

template <typename Value>
using ByTerm = EnumArray<ObjectiveTerm, Value, std::tuple_size_v<decltype(term_traits)>>;
template <typename Value>
using ByKind = EnumArray<DecisionKind, Value, std::tuple_size_v<decltype(decision_kinds)>>;

/// The sum of the terms, each with its sign.
Decimal signed_sum(const ByTerm<Decimal>& terms);

}  // namespace relplan

#pragma once

#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/number/decimal.hpp"
#include "generator/yaml/node.hpp"

namespace relplan {

inline constexpr std::int64_t max_magnitude = 1'000'000'000'000'000;

/// What a number may be.
struct Range {
  Decimal least = -max_magnitude;
  Decimal most = max_magnitude;
  bool whole = false;
  bool excludes_least = false;
  bool is_share = false;
};
inline constexpr Range any_number{};
inline constexpr Range non_negative{.least = 0};
inline constexpr Range positive{.least = 0, .excludes_least = true};
inline constexpr Range fraction{.least = 0, .most = 1, .is_share = true};
inline constexpr Range whole_count{.least = 0, .most = 1'000'000'000, .whole = true};

// Each reader reports a wrong value to `diagnostics` and returns nothing, so that reading goes on.
// `what` names the value in the message.
std::optional<Decimal> read_number(const Node& node, std::string_view what, const Range& range,
                                   Diagnostics& diagnostics);
std::optional<std::string> read_text(const Node& node, std::string_view what,
                                     Diagnostics& diagnostics);
/// The position of the node's text in `choices`.
std::optional<std::size_t> read_choice(const Node& node, std::string_view what,
                                       std::span<const std::string_view> choices,
                                       Diagnostics& diagnostics);
/// The entries of a map; none for nullptr. Anything else is reported as not being `shape`.
std::span<const Node> read_entries(const Node* map, Diagnostics& diagnostics,
                                   std::string_view shape = "a map");

/// Typed access to a map with known keys. An unknown key is reported with its nearest known one.
/// A key whose value is null counts as absent.
class Fields {
 public:
  /// `what` names the map in messages: "a team", "'hiring'". `node` must outlive this.
  Fields(const Node& node, std::string_view what, std::span<const std::string_view> keys,
         Diagnostics& diagnostics);
  Fields(const Node& node, std::string_view what, std::initializer_list<std::string_view> keys,
         Diagnostics& diagnostics)
      : Fields(node, what, std::span(keys.begin(), keys.size()), diagnostics) {}

  const Node* find(std::string_view key) const { return node_.find(key); }
  /// Like `find`, but it also gives a null.
  const Node* entry(std::string_view key) const { return node_.entry(key); }
  /// Reports the key's absence.
  const Node* require(std::string_view key) const;

  std::optional<Decimal> number(std::string_view key, const Range& range) const;
  std::optional<Decimal> required_number(std::string_view key, const Range& range) const;
  std::optional<std::string> text(std::string_view key) const;
  std::optional<std::string> required_text(std::string_view key) const;
  /// The `Value` whose number is the position of the key's word among `choices`.
  template <typename Value = std::size_t>
  std::optional<Value> choice(std::string_view key,
                              std::span<const std::string_view> choices) const {
    const Node* word = find(key);
    const auto position =
        word != nullptr ? read_choice(*word, key, choices, diagnostics_) : std::nullopt;
    return position ? std::optional(static_cast<Value>(*position)) : std::nullopt;
  }
  /// `true` or `false`.
  std::optional<bool> flag(std::string_view key) const;
  /// The items of a list; a lone scalar counts as a list of one.
  std::span<const Node> list(std::string_view key) const;
  /// The entries of a map. Anything else is reported as not being `shape`: "a map such as ...".
  std::span<const Node> map(std::string_view key, std::string_view shape) const;

 private:
  const Node& node_;
  std::string_view what_;
  Diagnostics& diagnostics_;
  bool has_unknown_key_ = false;
};

}  // namespace relplan

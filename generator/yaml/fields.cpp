#include "generator/yaml/fields.hpp"

#include <algorithm>
#include <array>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

std::string described(const Node& node) {
  if (node.has_text()) {
    return in_quotes(node.text);
  }
  return node.is_list() ? "a list" : node.is_map() ? "a map" : "empty";
}

std::string number_hint(std::string_view text, const Range& range) {
  const std::string lower = ascii_lower(text);
  if (lower.ends_with("inf") || lower.ends_with("nan") || lower.ends_with("infinity")) {
    return "; it must be finite";
  }
  if (text.find_first_not_of("0123456789,._ '-") == std::string_view::npos &&
      text.find_first_of(",_ '") != std::string_view::npos) {
    return "; write it like 1234.5, with a point for decimals and no other separator";
  }
  if (!text.ends_with('%')) {
    return "";
  }
  return range.is_share ? "; write a share as a fraction, such as 0.7 for 70%"
                        : "; it is an amount, and cannot be a share of something";
}

/// The rule that `value` breaks, or "".
std::string broken_rule(Decimal value, const Range& range) {
  const bool too_low = value < range.least || (range.excludes_least && value == range.least);
  if (too_low || value > range.most) {
    if (!range.excludes_least && range.least > -max_magnitude && range.most < max_magnitude) {
      return fmt::format("between {} and {}", range.least, range.most);
    }
    return too_low ? fmt::format("{} {}", range.excludes_least ? "above" : "at least", range.least)
                   : fmt::format("at most {}", range.most);
  }
  return range.whole && !value.is_whole() ? "a whole number" : "";
}

}  // namespace

std::optional<Decimal> read_number(const Node& node, std::string_view what, const Range& range,
                                   Diagnostics& diagnostics) {
  if (!node.is_scalar()) {
    diagnostics.error(node.where, "{} must be a number, not {}", what, described(node));
    return std::nullopt;
  }
  const std::string_view text = trimmed(node.text);
  std::string_view problem;
  const auto value = Decimal::parse(text, &problem);
  if (!value) {
    diagnostics.error(node.where, "{}: {} {}{}", what, in_quotes(text), problem,
                      number_hint(text, range));
    return std::nullopt;
  }
  if (const std::string rule = broken_rule(*value, range); !rule.empty()) {
    diagnostics.error(node.where, "{} must be {}, not {}", what, rule, *value);
    return std::nullopt;
  }
  return value;
}

std::optional<std::string> read_text(const Node& node, std::string_view what,
                                     Diagnostics& diagnostics) {
  if (!node.has_text()) {
    diagnostics.error(node.where, "{} must be a text, not {}{}", what, described(node),
                      node.is_null() ? "" : "; put it in quotes if it is one");
    return std::nullopt;
  }
  return node.text;
}

std::optional<std::size_t> read_choice(const Node& node, std::string_view what,
                                       std::span<const std::string_view> choices,
                                       Diagnostics& diagnostics) {
  constexpr std::array<std::string_view, 4> other_booleans{"True", "TRUE", "False", "FALSE"};
  const bool is_boolean = std::ranges::count(other_booleans, node.text) > 0;
  const auto found = std::ranges::find(choices, is_boolean ? ascii_lower(node.text) : node.text);
  if (node.is_scalar() && found != choices.end()) {
    return found - choices.begin();
  }
  diagnostics.error(node.where, "{} cannot be {}{}", what, described(node),
                    choices_hint(node.text, choices));
  return std::nullopt;
}

std::span<const Node> read_entries(const Node* map, Diagnostics& diagnostics,
                                   std::string_view shape) {
  if (map != nullptr && !map->is_map()) {
    diagnostics.error(map->where, "{} must be {}", in_quotes(map->key), shape);
  }
  return map != nullptr && map->is_map() ? map->children() : std::span<const Node>();
}

Fields::Fields(const Node& node, std::string_view what, std::span<const std::string_view> keys,
               Diagnostics& diagnostics)
    : node_(node), what_(what), diagnostics_(diagnostics) {
  if (!node.is_map()) {
    diagnostics.error(node.where, "{} must be a map such as {{{}: ...}}, not {}", what,
                      *keys.begin(), described(node));
    return;
  }
  for (const Node& entry : node.children()) {
    if (std::ranges::find(keys, entry.key) != keys.end()) {
      continue;
    }
    has_unknown_key_ = true;
    std::string hint = choices_hint(entry.key, keys);
    if (entry.key.find(':') != std::string::npos) {
      hint = "; put a space after the colon";
    } else if (entry.is_null() && hint.starts_with("; use")) {
      hint = "; inside braces, a text with a comma needs quotes, and decimals take a point";
    }
    diagnostics.error(entry.key_where, "unknown key {} in {}{}", in_quotes(entry.key), what, hint);
  }
}

const Node* Fields::require(std::string_view key) const {
  const Node* value = node_.entry(key);
  if (value != nullptr && (!value->is_null() || value->has_text())) {
    return value;
  }
  // A misspelt key is one fault, not two.
  if (node_.is_map() && !has_unknown_key_) {
    diagnostics_.error(value != nullptr ? value->where : node_.where, "{} needs '{}'", what_, key);
  }
  return nullptr;
}

std::optional<Decimal> Fields::number(std::string_view key, const Range& range) const {
  const Node* value = find(key);
  return value != nullptr ? read_number(*value, key, range, diagnostics_) : std::nullopt;
}

std::optional<Decimal> Fields::required_number(std::string_view key, const Range& range) const {
  const Node* value = require(key);
  return value != nullptr ? read_number(*value, key, range, diagnostics_) : std::nullopt;
}

std::optional<std::string> Fields::text(std::string_view key) const {
  const Node* value = find(key);
  return value != nullptr ? read_text(*value, key, diagnostics_) : std::nullopt;
}

std::optional<std::string> Fields::required_text(std::string_view key) const {
  const Node* value = require(key);
  if (value != nullptr && value->is_scalar() && value->text.empty()) {
    diagnostics_.error(value->where, "{} must not be empty", key);
    return std::nullopt;
  }
  return value != nullptr ? read_text(*value, key, diagnostics_) : std::nullopt;
}

std::optional<bool> Fields::flag(std::string_view key) const {
  constexpr std::array<std::string_view, 2> words{"false", "true"};
  return choice<bool>(key, words);
}

std::span<const Node> Fields::list(std::string_view key) const {
  const Node* value = find(key);
  if (value != nullptr && value->is_map()) {
    diagnostics_.error(value->where, "{} must be a list, not a map", key);
  }
  return value != nullptr && !value->is_map() ? value->items() : std::span<const Node>();
}

std::span<const Node> Fields::map(std::string_view key, std::string_view shape) const {
  return read_entries(find(key), diagnostics_, shape);
}

}  // namespace relplan

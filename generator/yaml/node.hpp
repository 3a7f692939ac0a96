#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "generator/diagnostics/location.hpp"

namespace relplan {

/// A YAML value with its place. Scalars stay text as typed. Children are immutable and shared,
/// so a copy is cheap and an alias costs no memory.
struct Node {
  enum class Kind : std::uint8_t { null, scalar, list, map };

  Kind kind = Kind::null;
  bool is_json_text = false;  ///< A string in JSON, where "9" is no number.
  bool is_setting = false;    ///< It comes from `--set` or a grid axis.
  bool must_exist = false;    ///< On a change to a table: it amends a row, and never adds one.
  std::uint32_t stamp = 0;    ///< While derivations are recorded, it stands for the dotted key.
  std::string text;           ///< Of a scalar; of a null, its spelling (`~`, `null`) if it had one.
  Location where;
  std::string key;  ///< Set on the children of a map.
  Location key_where;
  std::shared_ptr<const std::vector<Node>> shared_children;

  static Node null(const Location& where);
  static Node scalar(std::string text, const Location& where);
  static Node list(std::vector<Node> items, const Location& where);
  /// Each of `entries` has its `key` set; see `keyed`.
  static Node map(std::vector<Node> entries, const Location& where);
  /// A copy to be put in a map.
  Node keyed(std::string new_key, const Location& new_key_where) const;
  /// A copy that holds these children in place of its own.
  Node with_children(std::vector<Node> nodes) const;

  bool is_null() const { return kind == Kind::null; }
  bool is_scalar() const { return kind == Kind::scalar; }
  bool is_list() const { return kind == Kind::list; }
  bool is_map() const { return kind == Kind::map; }
  std::span<const Node> children() const;
  /// The items of a list. Any other value counts as a list of one.
  std::span<const Node> items() const { return is_list() ? children() : std::span(this, 1); }
  /// A map without the keys that `dropped` accepts.
  Node without(bool (*dropped)(const std::string& key)) const;
  /// A scalar, or a word such as `null` that YAML takes for no value but that may be an id.
  bool has_text() const { return is_scalar() || (is_null() && !text.empty()); }
  /// The value of a map's key, null or not; nullptr if the key is absent.
  const Node* entry(std::string_view wanted) const;
  /// The value of a map's key, or nullptr if the key is absent or its value is null.
  const Node* find(std::string_view wanted) const;
};

}  // namespace relplan

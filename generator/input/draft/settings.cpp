// Dotted keys, as `--set` and grid axes write them.

#include <algorithm>
#include <array>

#include "generator/input/draft/layers.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/limits.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan {
namespace {

/// Whether `path` is `name`, or goes on below it.
bool leads_to(std::string_view path, std::string_view name) {
  return !name.empty() && path.starts_with(name) &&
         (path.size() == name.size() || path[name.size()] == '.');
}

std::string_view below(std::string_view path, std::size_t name_length) {
  return path.substr(std::min(path.size(), name_length + 1));
}

/// The id in `<id>.<field>`. It may hold dots, so it ends at a field's name, or at what is nearly
/// one.
std::string_view id_in(std::string_view path) {
  constexpr std::array<std::string_view, 24> fields{
      "title",        "revenue",      "effort",   "fixed",   "requires", "excludes",
      "together",     "people",       "capacity", "members", "bonus",    "requirements",
      "attributes",   "requires_any", "after",    "by",      "release",  "not_before",
      "availability", "days_off",     "per_day",  "where",   "weights",  "teams"};
  for (const bool exact : {true, false}) {
    for (std::size_t dot = path.find('.'); dot != std::string_view::npos;
         dot = path.find('.', dot + 1)) {
      const std::string_view rest = below(path, dot);
      const std::string_view part = rest.substr(0, rest.find('.'));
      if (exact ? std::ranges::count(fields, part) > 0 : !suggestion(part, fields).empty()) {
        return path.substr(0, dot);
      }
    }
  }
  return path.substr(0, path.rfind('.'));
}

struct Setting {
  Location where;
  const Node& value;

  Node applied(const Node& node, std::string_view path) const {
    if (path.empty()) {
      Node set = value.keyed(node.key, where);
      set.is_setting = true;
      return set;
    }
    if (node.is_scalar() && node.key == "solver") {
      return applied(Node::map({node.keyed("name", node.where)}, node.where).keyed(node.key, where),
                     path);
    }
    std::vector<Node> children(node.children().begin(), node.children().end());
    if (const auto [child, length] = longest_match(node, path); length > 0) {
      children[child] = applied(children[child], below(path, length));
      if (node.is_list() && children[child].is_null()) {
        children.erase(children.begin() + static_cast<std::ptrdiff_t>(child));
      } else if (node.is_list() && length == path.size()) {
        children[child] = overlay(node.children()[child], children[child]);
      }
    } else if (node.is_list()) {
      children.push_back(new_entry(node, path));
    } else if (const std::size_t id_length = is_table(node) ? row_id_length(path) : 0) {
      return overlay(node, Node::list({row_change(path, id_length)}, where));
    } else {
      // Below these comes an id or a name, which may hold dots.
      constexpr std::array<std::string_view, 5> by_name{"effort", "revenue", "weights",
                                                        "attributes", "sum"};
      const bool named = std::ranges::count(by_name, node.key) > 0;
      const std::size_t key_length = named ? path.size() : path.find('.');
      const std::string key(path.substr(0, key_length));
      children.push_back(applied(Node().keyed(key, where), below(path, key.size())));
    }
    return (node.is_list() || node.is_map() ? node : Node::map({}, where))
        .with_children(std::move(children))
        .keyed(node.key, node.key_where);
  }

  static std::pair<std::size_t, std::size_t> longest_match(const Node& node,
                                                           std::string_view path) {
    std::pair<std::size_t, std::size_t> best;
    for (std::size_t i = 0; i < node.children().size(); ++i) {
      const Node& child = node.children()[i];
      const std::string name = node.is_map() ? child.key : entry_name(child);
      if (leads_to(path, name) && name.size() > best.second) {
        best = {i, name.size()};
      }
    }
    return best;
  }

  /// The length of the id in `<id>.<field>`, or 0 if `path` is one of the table's own options.
  static std::size_t row_id_length(std::string_view path) {
    constexpr std::array<std::string_view, 6> options_by_field{"attributes", "columns", "labels",
                                                               "include",    "exclude", "changes"};
    const bool is_option = path.find('.') == std::string_view::npos ||
                           std::ranges::any_of(options_by_field, [&](std::string_view option) {
                             return leads_to(path, option);
                           });
    return is_option ? 0 : id_in(path).size();
  }

  Node entry_with_id(std::string_view id, std::string_view key = "id") const {
    return Node::map({Node::scalar(std::string(id), where).keyed(std::string(key), where)}, where);
  }

  Node row_change(std::string_view path, std::size_t id_length) const {
    Node change = applied(entry_with_id(path.substr(0, id_length)), below(path, id_length));
    change.must_exist = true;
    return change;
  }

  /// Only a whole map adds an entry, so that a mistyped id is an error and not a new entry.
  Node new_entry(const Node& list, std::string_view path) const {
    const std::string_view id = id_in(path);
    if (id == path && value.is_map()) {
      return overlay(entry_with_id(id, list.key == "offers" ? "team" : "id"), value);
    }
    std::vector<std::string> names;
    for (const Node& entry : list.children()) {
      names.push_back(entry_name(entry));
    }
    fail_at(where, "'{}' has no entry {}{}", one_line(list.key), in_quotes(id),
            suggestion(id, names));
  }
};

/// Only brackets and quotes call for YAML, so that `name=Spring: part #2` stays text.
Node setting_value(std::string_view text, const Location& where, Diagnostics& diagnostics) {
  if (text.empty() || text == "null" || text == "~") {
    return Node::null(where);
  }
  if (std::string_view("[{\"'").find(text.front()) != std::string_view::npos) {
    return parse_yaml(std::string(text), where.source, diagnostics);
  }
  if (find_invalid_utf8(text)) {
    fail_at(where, "the value is not UTF-8");
  }
  return Node::scalar(std::string(text), where);
}

}  // namespace

Node with_setting(const Node& document, std::string_view key, const Location& key_where,
                  const Node& value) {
  const auto dots = static_cast<std::size_t>(std::ranges::count(key, '.'));
  if (key.empty() || key.front() == '.' || dots > max_yaml_depth) {
    fail_at(key_where, in_quotes(key) + " is not a key such as teams.api.people");
  }
  return Setting{key_where, value}.applied(document, key);
}

Node with_settings(Node document, const std::vector<std::string>& settings,
                   Diagnostics& diagnostics) {
  for (const std::string_view setting : settings) {
    const std::size_t equals = setting.find('=');
    const std::string_view key = trimmed(setting.substr(0, equals));
    const Location where{source_named("--set " + one_line(key), "")};
    if (equals == std::string_view::npos) {
      fail_at(where, "write KEY=VALUE, such as teams.api.people=4");
    }
    document = with_setting(document, key, where,
                            setting_value(trimmed(setting.substr(equals + 1)), where, diagnostics));
  }
  return document;
}

}  // namespace relplan

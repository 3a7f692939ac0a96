#include "generator/input/draft/recorder.hpp"

#include "generator/input/draft/layers.hpp"

namespace relplan {
namespace {

/// What a child adds to its parent's key. Plain values in a list and the ends of a range of dates
/// add nothing, and neither does the list of changes to a section's table.
std::string key_part(const Node& parent, const Node& child, bool parent_is_section) {
  if (parent.is_map()) {
    const bool is_change = parent_is_section && is_table(parent) && child.key == "changes";
    const bool is_date = parent.key.empty() && (child.key == "from" || child.key == "to");
    return is_change || is_date ? "" : "." + child.key;
  }
  if (!child.is_map() || parent.key == "holidays" || parent.key == "away") {
    return "";
  }
  const bool is_nameless = parent.key == "members" && child.find("name") == nullptr;
  return "." +
         (is_nameless ? std::to_string(&child - parent.children().data() + 1) : entry_name(child));
}

}  // namespace

Node Recorder::stamped(const Node& node, const std::string& key) {
  Node copy = node;
  copy.stamp = static_cast<std::uint32_t>(keys_.size());
  keys_.push_back(key);
  if (!node.children().empty()) {
    std::vector<Node> children;
    children.reserve(node.children().size());
    for (const Node& child : node.children()) {
      children.push_back(
          stamped(child, key.empty() ? child.key : key + key_part(node, child, key == node.key)));
    }
    copy.shared_children = std::make_shared<const std::vector<Node>>(std::move(children));
  }
  return copy;
}

Traced Recorder::cite(const Node& node, Decimal value) const {
  const std::string& key = key_of(node);
  if (node.is_null()) {
    return Traced::stated({key, node.key_where, "null"}, value);
  }
  const Traced* cell =
      tables.tables.contains(node.where.source) ? tables.find(key, node.where.line) : nullptr;
  return cell != nullptr ? *cell : Traced::stated({key, node.where, node.text}, value);
}

}  // namespace relplan

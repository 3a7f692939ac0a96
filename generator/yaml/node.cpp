#include "generator/yaml/node.hpp"

namespace relplan {

Node Node::null(const Location& where) {
  Node node;
  node.where = where;
  return node;
}

Node Node::scalar(std::string text, const Location& where) {
  Node node = null(where);
  node.kind = Kind::scalar;
  node.text = std::move(text);
  return node;
}

Node Node::list(std::vector<Node> items, const Location& where) {
  Node node = null(where);
  node.kind = Kind::list;
  node.shared_children = std::make_shared<const std::vector<Node>>(std::move(items));
  return node;
}

Node Node::map(std::vector<Node> entries, const Location& where) {
  Node node = list(std::move(entries), where);
  node.kind = Kind::map;
  return node;
}

Node Node::keyed(std::string new_key, const Location& new_key_where) const {
  Node node = *this;
  node.key = std::move(new_key);
  node.key_where = new_key_where;
  return node;
}

Node Node::with_children(std::vector<Node> nodes) const {
  Node node = *this;
  node.shared_children = std::make_shared<const std::vector<Node>>(std::move(nodes));
  return node;
}

std::span<const Node> Node::children() const {
  return shared_children ? std::span(*shared_children) : std::span<const Node>();
}

Node Node::without(bool (*dropped)(const std::string& key)) const {
  std::vector<Node> entries(children().begin(), children().end());
  std::erase_if(entries, [dropped](const Node& child) { return dropped(child.key); });
  return map(std::move(entries), where);
}

const Node* Node::entry(std::string_view wanted) const {
  if (is_map()) {
    for (const Node& child : children()) {
      if (child.key == wanted) {
        return &child;
      }
    }
  }
  return nullptr;
}

const Node* Node::find(std::string_view wanted) const {
  const Node* value = entry(wanted);
  return value != nullptr && !value->is_null() ? value : nullptr;
}

}  // namespace relplan

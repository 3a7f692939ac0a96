#include "cli/scenario_output.hpp"

#include <algorithm>
#include <array>

#include "cli/terminal.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan::cli {
namespace {

/// Ids stay text even where they look like numbers.
bool is_json_number(const Node& scalar, std::string_view key) {
  constexpr std::array<std::string_view, 7> text_keys{"id",           "name",     "title",   "team",
                                                      "requirements", "requires", "excludes"};
  const auto number = Decimal::parse(scalar.text);
  return number && number->to_string() == scalar.text && std::ranges::count(text_keys, key) == 0;
}

/// Each section, and each entry of a section that is a list, starts a line.
void append_as_json(const Node& node, std::string_view key, std::size_t depth, std::string& json) {
  if (!node.is_map() && !node.is_list()) {
    json += is_json_number(node, key) ? node.text : Json(node.text).dump();
    return;
  }
  const bool breaks = depth == 0 || (depth == 1 && node.is_list());
  json += node.is_map() ? '{' : '[';
  for (const Node& child : node.children()) {
    const bool first = &child == node.children().data();
    json += first ? "" : ",";
    json += breaks ? "\n" + std::string(2 * depth + 2, ' ') : std::string(first ? 0 : 1, ' ');
    json += node.is_map() ? Json(child.key).dump() + ": " : "";
    append_as_json(child, node.is_map() ? child.key : key, depth + 1, json);
  }
  json += node.is_map() ? '}' : ']';
}

}  // namespace

void print_scenario(const Arguments& arguments, std::string yaml) {
  if (!arguments.has("json")) {
    print_text(yaml);
    return;
  }
  Diagnostics diagnostics;
  std::string json;
  append_as_json(parse_yaml(std::move(yaml), source_named("scenario", ""), diagnostics), "", 0,
                 json);
  print_text(json + "\n");
}

}  // namespace relplan::cli

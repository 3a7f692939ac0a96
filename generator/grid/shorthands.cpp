#include <glob.h>

#include <algorithm>
#include <filesystem>
#include <span>
#include <vector>

#include "generator/grid/axis_values.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/fields.hpp"

namespace relplan {
namespace {

/// The matches of `pattern` in `folder`, whose own name is no pattern, relative to that folder.
std::vector<std::string> files_matching(const std::string& pattern, const std::string& folder) {
  const std::string prefix =
      pattern.starts_with('/') ? "" : (std::filesystem::path(folder) / "").string();
  std::string escaped;
  for (const char c : prefix) {
    escaped += std::string_view("*?[\\").find(c) != std::string_view::npos ? "\\" : "";
    escaped += c;
  }
  glob_t found{};
  std::vector<std::string> names;
  if (::glob((escaped + pattern).c_str(), GLOB_NOSORT | GLOB_MARK, nullptr, &found) == 0) {
    for (const std::string_view path : std::span(found.gl_pathv, found.gl_pathc)) {
      if (!path.ends_with('/')) {
        names.emplace_back(path.substr(prefix.size()));
      }
    }
  }
  ::globfree(&found);
  std::ranges::sort(names);
  return names;
}

void add_base_files(const Node& value, const Location& study, std::vector<Node>& files,
                    Diagnostics& diagnostics) {
  std::error_code absent;
  if (!value.is_scalar() || value.text.find_first_of("*?[") == std::string::npos ||
      std::filesystem::exists(value.where.resolve(value.text), absent)) {
    files.push_back(value);
    return;
  }
  const std::size_t before = files.size();
  for (const std::string& name : files_matching(value.text, value.where.resolve(""))) {
    if (!std::filesystem::equivalent(value.where.resolve(name), study.file(), absent)) {
      files.push_back(Node::scalar(name, value.where));
    }
  }
  if (files.size() == before) {
    diagnostics.error(value.where, "no file matches " + in_quotes(value.where.resolve(value.text)));
  }
}

}  // namespace

Node with_shorthands_expanded(const Node& entry, const Location& study, Diagnostics& diagnostics) {
  if (!entry.is_scalar() && !entry.is_list()) {
    return entry;
  }
  const std::span<const Node> values = entry.items();
  if (entry.key == "repeat" && values.size() == 1) {
    const auto count = read_number(values[0], "'repeat'", {.least = 1, .whole = true}, diagnostics);
    const Node from = Node::scalar("1", entry.where).keyed("from", entry.where);
    const Node to =
        Node::scalar(count.value_or(1).to_string(), entry.where).keyed("to", entry.where);
    return Node::map({from, to}, entry.where).keyed(entry.key, entry.key_where);
  }
  if (entry.key != "extends") {
    return entry;
  }
  std::vector<Node> files;
  for (const Node& value : values) {
    add_base_files(value, study, files, diagnostics);
  }
  return Node::list(std::move(files), entry.where).keyed(entry.key, entry.key_where);
}

}  // namespace relplan

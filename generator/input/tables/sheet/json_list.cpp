#include <algorithm>
#include <unordered_map>
#include <utility>

#include "generator/input/tables/sheet/text_sheets.hpp"
#include "generator/number/decimal.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan::tables {
namespace {

std::string json_cell_text(const Node& value) {
  if (value.is_map()) {
    for (const std::string_view key :
         {"key", "name", "title", "login", "value", "number", "nodes", "url"}) {
      if (const Node* name = value.find(key)) {
        return json_cell_text(*name);
      }
    }
    return {};
  }
  std::string text(value.is_scalar() ? trimmed(value.text) : "");
  for (const Node& item : value.children()) {
    const std::string more = json_cell_text(item);
    text.append(text.empty() || more.empty() ? "" : ", ").append(more);
  }
  return text;
}

std::span<const Node> json_entries(const Node& document) {
  if (document.is_list()) {
    return document.children();
  }
  const Node* found = nullptr;
  for (const Node& list : document.children()) {
    if (!list.is_list() || list.children().empty() || !list.children()[0].is_map()) {
      continue;
    }
    if (found != nullptr) {
      fail_at(list.key_where,
              "both {} and {} are lists of objects; keep only the list of requirements",
              in_quotes(found->key), in_quotes(list.key));
    }
    found = &list;
  }
  if (found == nullptr) {
    fail_at(document.where, "a table in JSON must be a list of objects");
  }
  return found->children();
}

class JsonSheet : public Sheet {
 public:
  JsonSheet(const Node& document, const Source* source) : Sheet(source), rows_(1) {
    for (const Node& entry : json_entries(document)) {
      if (!entry.is_map()) {
        fail_at(entry.where, "each entry of a table in JSON must be an object");
      }
      rows_.emplace_back();
      add_cells(entry);
    }
  }

  bool read_next(Row& row) const override {
    if (row.end.offset >= rows_.size()) {
      return false;
    }
    row.begin = row.end;
    ++row.end.row;
    row.cells.assign(columns_.size(), {});
    for (const JsonCell& cell : rows_[row.end.offset++]) {
      Cell& shown = row.cells[cell.column];
      shown = shown.blank() ? Cell{cell.text, cell.kind} : shown;
    }
    return true;
  }
  std::size_t expected_rows() const override { return rows_.size(); }
  std::string description() const override {
    return "a JSON list whose first entry counts as row 2";
  }

 private:
  struct JsonCell {
    std::size_t column = 0;
    std::string text;
    Cell::Kind kind = Cell::Kind::text;
  };

  void add_cells(const Node& entry) {
    for (const Node& value : entry.children()) {
      // Trackers' APIs keep most of an issue one level down.
      if (value.is_map() && (value.key == "fields" || value.key == "content")) {
        add_cells(value);
        continue;
      }
      const auto [known, added] = columns_.try_emplace(value.key, columns_.size());
      if (columns_.size() > max_columns) {
        fail_at(value.key_where, "the list is over the limit of {} keys", max_columns);
      }
      if (added) {
        rows_[0].push_back({known->second, std::string(trimmed(value.key))});
      }
      const bool number = value.is_scalar() && !value.is_json_text && Decimal::parse(value.text);
      rows_.back().push_back(
          {known->second, json_cell_text(value), number ? Cell::Kind::number : Cell::Kind::text});
    }
  }

  std::unordered_map<std::string, std::size_t> columns_;
  std::vector<std::vector<JsonCell>> rows_;
};

}  // namespace

bool is_json_list(std::string_view text) {
  text = trimmed(text);
  const std::string_view rest = trimmed(text.substr(text.empty() ? 0 : 1));
  return text.starts_with('[') ? rest.starts_with('{') || rest == "]"
                               : text.starts_with('{') && rest.starts_with('"');
}

std::unique_ptr<Sheet> open_json_list(std::string text, const Source* source) {
  return std::make_unique<JsonSheet>(parse_json(std::move(text), source), source);
}

}  // namespace relplan::tables

#include <algorithm>

#include "generator/input/tables/backlog.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {

AttributeColumns::AttributeColumns(TableFile& table, Figures& figures)
    : table_(table), figures_(figures) {
  for (const auto& [name, headers] : table.spec().attributes) {
    fields_.push_back(table.take(name, table.named_columns(headers)));
    figures.add_aside(fields_.back());
  }
}

void AttributeColumns::read(const Row& row, std::uint32_t entry, Backlog& backlog) {
  if (fields_.empty()) {
    return;
  }
  std::vector<AttributeValues>& all = backlog.attributes[entry];
  all.resize(fields_.size());
  for (std::size_t i = 0; i < fields_.size(); ++i) {
    AttributeValues& known = all[i];
    for (const std::uint32_t column : fields_[i].columns) {
      for (std::string& value : values_in(row, column, fields_[i])) {
        if (TableTrace* trace = table_.trace()) {
          const std::string key =
              table_.key_of(backlog.entries[entry].id, "attributes." + fields_[i].role);
          trace->add(key, figures_.traced_cell(row, column, fields_[i], key,
                                               parse_number_or_share(value).value_or(0)));
        }
        known.where = known.texts.empty() ? table_.at(row, column) : known.where;
        if (std::ranges::find(known.texts, value) == known.texts.end()) {
          known.texts.push_back(std::move(value));
        }
      }
    }
  }
}

std::vector<std::string> AttributeColumns::values_in(const Row& row, std::uint32_t column,
                                                     const Field& field) {
  std::string_view text = row[column].text;
  if (!table_.has_value(row, column)) {
    return {};
  }
  const Node* label = find_label(field, text);
  if (const auto number =
          label == nullptr ? figures_.read_number_or_share(row, column) : std::nullopt) {
    // A version such as 2.10 stays as it is typed.
    return {parse_number_or_share(text) == number ? std::string(text) : number->to_string()};
  }
  label = label != nullptr ? label : field.other_label();
  if (label != nullptr) {
    return label->text == no_figure ? std::vector<std::string>() : std::vector{label->text};
  }
  // ClickUp puts its lists in brackets.
  if (text.starts_with('[') && text.find(']') == text.size() - 1) {
    text = text.substr(1, text.size() - 2);
  }
  const std::vector<std::string_view> items = list_items(text);
  return {items.begin(), items.end()};
}

}  // namespace relplan::tables

#include <algorithm>
#include <span>

#include "generator/input/tables/backlog.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

/// Whether `node` has the key `name`, lists it or is it.
bool names_attribute(const Node* node, std::string_view name) {
  if (node == nullptr || node->is_map()) {
    return node != nullptr && node->find(name) != nullptr;
  }
  return std::ranges::any_of(node->items(), [&](const Node& item) { return item.text == name; });
}

/// Each item by its label. `*` is for a cell that has none, and leaves out the items without one.
std::vector<std::string> labelled_items(std::string_view text, const Field& field) {
  // ClickUp puts its lists in brackets.
  if (text.starts_with('[') && text.find(']') == text.size() - 1) {
    text = text.substr(1, text.size() - 2);
  }
  std::vector<std::string> values;
  bool labelled = false;
  for (const std::string_view item : list_items(text)) {
    const Node* label = field.label_of(item);
    labelled |= label != nullptr;
    if (label != nullptr ? label->text != no_figure : field.other_label() == nullptr) {
      values.emplace_back(label != nullptr ? label->text : item);
    }
  }
  if (const Node* other = labelled ? nullptr : field.other_label_for(text);
      other != nullptr && other->text != no_figure) {
    values.push_back(other->text);
  }
  return values;
}

}  // namespace

AttributeColumns::Use AttributeColumns::use_of(std::string_view name, const Node* document) {
  const auto under = [](const Node* map, std::string_view key) {
    return map != nullptr ? map->find(key) : nullptr;
  };
  const Node* value = under(document, "value");
  if (names_attribute(under(value, "sum"), name) ||
      names_attribute(under(value, "product"), name)) {
    return Use::measured;
  }
  Use use = Use::shown;
  const Node* rules = under(document, "rules");
  for (const Node& rule : rules != nullptr ? rules->items() : std::span<const Node>()) {
    if (names_attribute(rule.find("measure"), name)) {
      return Use::measured;
    }
    use = names_attribute(rule.find("where"), name) ? Use::matched : use;
  }
  return use;
}

AttributeColumns::AttributeColumns(TableFile& table, Figures& figures, const Draft& draft)
    : table_(table), figures_(figures) {
  for (const auto& [name, headers] : table.spec().attributes) {
    sources_.push_back(
        {table.take(name, table.named_columns(headers)), use_of(name, draft.document)});
    if (sources_.back().use == Use::measured) {
      figures.add_aside(sources_.back().field);
    } else {
      figures.add_possible(sources_.back().field);
    }
  }
}

void AttributeColumns::read(const Row& row, std::uint32_t entry, Backlog& backlog) {
  if (sources_.empty()) {
    return;
  }
  std::vector<AttributeValues>& all = backlog.attributes[entry];
  all.resize(sources_.size());
  for (std::size_t i = 0; i < sources_.size(); ++i) {
    AttributeValues& known = all[i];
    for (const std::uint32_t column : sources_[i].field.columns) {
      for (std::string& value : values_in(row, column, sources_[i])) {
        if (TableTrace* trace = table_.trace()) {
          const std::string key =
              table_.key_of(backlog.entries[entry].id, "attributes." + sources_[i].field.role);
          trace->add(key, figures_.traced_cell(row, column, sources_[i].field, key,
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
                                                     Source& source) {
  const std::string_view text = row[column].text;
  if (!table_.has_value(row, column)) {
    return {};
  }
  const Field& field = source.field;
  const Node* label = field.label_of(text);
  // A measure needs one number, so there the first label stands for a whole list.
  if (label != nullptr &&
      (source.use == Use::measured || field.labels->find_whole(text) != nullptr)) {
    return label->text == no_figure ? std::vector<std::string>() : std::vector{label->text};
  }
  // An attribute that is only shown may yet be measured from the command line.
  const auto number = label == nullptr && source.use != Use::matched
                          ? figures_.read_number_or_share(row, column)
                          : std::nullopt;
  if (!number) {
    // `*` is for words.
    const bool is_figure = label == nullptr && parse_number_or_share(text);
    return is_figure ? std::vector{std::string(text)} : labelled_items(text, field);
  }
  if (source.use == Use::measured && text.ends_with('%')) {
    source.first_share = source.first_share.empty() ? text : source.first_share;
  } else if (source.use == Use::measured && *number > 1) {
    source.above_one.add_row(table_.at(row, column));
  }
  // A version such as 2.10 stays as it is typed.
  return {parse_number_or_share(text) == number ? std::string(text) : number->to_string()};
}

void AttributeColumns::close() const {
  for (const Source& source : sources_) {
    if (!source.first_share.empty() && source.above_one) {
      table_.diagnostics().warning(
          source.above_one.where(),
          "{} has percentages such as {}, and a bare number above 1 in {}, which counts as more "
          "than 100%; write them all one way",
          table_.name_of(source.field.columns[0]), in_quotes(source.first_share),
          source.above_one.names());
    }
  }
}

}  // namespace relplan::tables

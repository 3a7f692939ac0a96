// The parts of `Figures` and `EffortColumns` that say where a figure comes from.

#include <algorithm>

#include "generator/input/tables/reading/effort_columns.hpp"

namespace relplan::tables {

std::size_t Figures::column_with_figure(const Row& row, const Field& field) {
  const auto found = std::ranges::find_if(field.columns, [&](std::uint32_t column) {
    return !row[column].blank() &&
           (field.labels == nullptr || !stands_for_blank(row, column, field));
  });
  return found != field.columns.end() ? *found : field.columns.at(0);
}

Traced Figures::traced_cell(const Row& row, std::size_t column, const Field& field,
                            const std::string& key, Decimal value) const {
  const std::string_view text = row[column].text;
  const Node* label = field.label_of(text);
  if (label == nullptr && !read_numeral(text.substr(0, text.find('%'))).is_number()) {
    label = field.other_label();
  }
  const InputPlace cell{key, table_.at(row, column), std::string(text), true};
  if (label == nullptr) {
    return Traced::stated(cell, value);
  }
  const std::string label_key = table_.key_of("labels", field.role + "." + label->key);
  return Traced::phrase(value, "{} for {}",
                        {Traced::stated(label_key, *label), Traced::stated(cell)});
}

void Figures::trace(const Row& row, const Field& field, std::string_view id, std::string_view name,
                    std::optional<Decimal> value, std::uint32_t under_row) {
  if (TableTrace* sources = value ? table_.trace() : nullptr) {
    const std::string key = table_.key_of(id, name);
    sources->add(key, traced(row, field, key, *value), under_row);
  }
}

Traced Figures::traced_days(const Row& row, const Field& field, const std::string& key,
                            Decimal value, const EffortScale& scale,
                            std::optional<std::size_t> fallback) {
  const Node& section = table_.spec().section;
  const auto option = [&](const std::string& name) {
    const Node* node = section.find(name);
    return node != nullptr
               ? Traced::stated(section.key + "." + name, *node)
               : Traced::by_default(section.key + "." + name, table_.spec().hours_per_day);
  };
  const auto scale_option = [&](const std::string& name) -> std::optional<Traced> {
    const std::string stated_under = fallback ? "effort_fallbacks" : "effort_" + name;
    const Node* node = section.find(stated_under);
    node = fallback ? node->items()[*fallback].find(name) : node;
    return node != nullptr ? std::optional(Traced::stated(section.key + "." + stated_under, *node))
                           : std::nullopt;
  };

  const std::size_t column = column_with_figure(row, field);
  const auto estimate = estimate_in(row[column], field);
  const bool is_estimate = estimate && days_of(*estimate, column, scale);
  const bool own_unit = is_estimate && estimate->has_unit();
  PhraseBuilder phrase;
  phrase.add_after("", is_estimate
                           ? traced_cell(row, column, {}, key, value)
                           : traced_cell(row, column, field, key, read_cell(row, column, field)));
  if (!own_unit && scale.unit != EffortUnit::days) {
    const std::string name(unit_name(scale.unit));
    phrase.add_after(
        " ", scale_option("unit").value_or(Traced::stated({"the column's unit", {}, name})));
    phrase.add(scale.unit == EffortUnit::weeks    ? " of 5 days"
               : scale.unit == EffortUnit::months ? " of 20 days"
                                                  : "");
  }
  if (is_estimate && estimate->is_range()) {
    phrase.add_after(", taken at its ", option("effort_ranges"));
  }
  if (const auto factor = scale_option("factor")) {
    phrase.add_after(" x ", *factor);
  }
  if (own_unit || is_within_day(scale.unit)) {
    phrase.add(", at {} hours a day", {option("hours_per_day")});
  }
  return phrase.with_value(value);
}

void EffortColumns::trace(const Row& row, std::string_view id, const std::vector<Effort>& effort,
                          std::uint32_t under_row) {
  if (table_.trace() == nullptr) {
    return;
  }
  for (const Effort& part : effort) {
    const Field* field = &field_of(part.team);
    EffortScale scale = scale_;
    std::optional<std::size_t> fallback;
    for (std::size_t next = 0;
         next < fallbacks_.size() && figures_.read(row, *field, range_, &scale) != part.days;
         ++next) {
      field = &fallbacks_[next].field;
      scale = fallbacks_[next].scale;
      fallback = next;
    }
    const std::string key = table_.effort_key(id, part.team);
    table_.trace()->add(key, figures_.traced_days(row, *field, key, part.days, scale, fallback),
                        under_row);
  }
}

}  // namespace relplan::tables

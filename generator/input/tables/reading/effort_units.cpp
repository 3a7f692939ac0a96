// The part of `EffortColumns` that settles the unit of each column, fallbacks included.

#include <utility>

#include "generator/input/tables/reading/effort_columns.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan::tables {

void EffortColumns::take_fallbacks() {
  for (const EffortFallback& stated : table_.spec().effort_fallbacks) {
    if (!effort_) {
      table_.diagnostics().error(stated.header.where,
                                 "'effort_fallbacks' needs one column of effort to fall back from");
      return;
    }
    Field field =
        table_.take("effort", table_.named_columns(stated.header.text, stated.header.where), {});
    if (!field) {
      continue;
    }
    figures_.add(field);
    const auto unit = stated.unit ? stated.unit : unit_of(field, true);
    if (!unit && !stated.factor && has_bare_numbers(field)) {
      table_.diagnostics().warning(
          stated.header.where,
          "{} is read as days; confirm or change that with '{{column: {}, factor: 1}}'",
          table_.name_of(field.columns[0]), one_line(yaml_text(stated.header.text)));
    }
    fallbacks_.push_back({std::move(field), {unit.value_or(EffortUnit::days), stated.factor}});
  }
}

/// By the preset, or else by the header's words.
std::optional<EffortUnit> EffortColumns::unit_of(const Field& field, bool by_header) const {
  const TableSpec& spec = table_.spec();
  const auto unit = spec.preset != nullptr ? spec.preset->unit_of(table_.header(), field.columns[0])
                                           : std::nullopt;
  return unit || !by_header ? unit
                            : spec.words().unit_in(table_.header().names()[field.columns[0]]);
}

bool EffortColumns::has_bare_numbers(const Field& field) const {
  for (Row row(table_.header().end()); table_.sheet().next(row);) {
    const std::string_view text = row[field.columns[0]].text;
    if (text.find_first_of("123456789") != std::string_view::npos &&
        read_numeral(text).is_number()) {
      return true;
    }
  }
  return false;
}

void EffortColumns::settle_unit() {
  const TableSpec& spec = table_.spec();
  scale_ = {spec.effort_unit.value_or(EffortUnit::days), spec.effort_factor};
  if (spec.effort_unit || !(*this)) {
    return;
  }
  const Field& first = by_team() ? team_fields_[0].field : effort_;
  // A scenario that names a column of hours may count its capacities in hours too.
  const bool named = by_team() || spec.columns.contains("effort");
  const auto unit = unit_of(first, !named);
  scale_.unit = by_team() ? EffortUnit::days : unit.value_or(EffortUnit::days);
  if (unit || spec.effort_factor || first.labels != nullptr) {
    return;
  }
  const auto by_header = unit_of(first, true);
  std::string advice;
  if (by_header && by_header != EffortUnit::days) {
    advice = fmt::format("set 'effort_unit' to {}, or to days to confirm that",
                         effort_unit_names.at(static_cast<std::size_t>(*by_header)));
  } else if (!by_header && spec.preset != nullptr && !by_team()) {
    advice = "set 'effort_factor' to the days that one point takes";
  }
  if (!advice.empty() && has_bare_numbers(first)) {
    table_.diagnostics().warning(table_.header().where(first.columns[0]), "{} is read as days; {}",
                                 table_.name_of(first.columns[0]), advice);
  }
}

void EffortColumns::note_unit() const {
  const TableSpec& spec = table_.spec();
  if (scale_.unit == EffortUnit::weeks || scale_.unit == EffortUnit::months) {
    table_.note(scale_.unit == EffortUnit::weeks ? "effort is in weeks of 5 days"
                                                 : "effort is in months of 20 days");
  } else if (scale_.unit != EffortUnit::days) {
    table_.note(fmt::format("effort is in {}, at {} hours a day",
                            effort_unit_names.at(static_cast<std::size_t>(scale_.unit)),
                            spec.hours_per_day));
  }
  if (spec.effort_factor) {
    table_.note(fmt::format("effort is multiplied by {}", *spec.effort_factor));
  }
  if (by_team()) {
    Mentions columns;
    for (const auto& [team, field] : team_fields_) {
      const std::string name = table_.name_of(field.columns[0]);
      const std::string id = in_quotes(draft_.scenario.teams[team].id);
      columns.add(name == id ? name : fmt::format("{} for {}", name, id), {});
    }
    table_.note("effort from a column for each team: " + columns.names());
  }
}

void EffortColumns::close() const {
  for (const auto& [field, scale, rows] : fallbacks_) {
    table_.note(fmt::format("effort of {} from {}, in {}{}", counted(rows, "row"),
                            table_.name_of(field.columns[0]),
                            effort_unit_names.at(static_cast<std::size_t>(scale.unit)),
                            scale.factor ? fmt::format(" times {}", *scale.factor) : ""));
  }
}

}  // namespace relplan::tables

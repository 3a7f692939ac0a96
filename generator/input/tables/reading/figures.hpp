#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "generator/input/tables/reading/estimate.hpp"
#include "generator/input/tables/reading/table_file.hpp"
#include "generator/input/tables/sheet/numeral.hpp"
#include "generator/yaml/fields.hpp"

namespace relplan::tables {

/// How a column's figures become days.
struct EffortScale {
  EffortUnit unit = EffortUnit::days;
  std::optional<Decimal> factor{};
};

/// Reads a table's numbers. `1,234` is settled by the table's other numbers, or reported.
/// Each reader gives nothing for a blank cell, and reports a wrong one and gives 0.
class Figures {
 public:
  explicit Figures(TableFile& table) : table_(table) {}

  /// Declares a field of numbers. Call it for all before reading any.
  void add(const Field& field);
  /// The same for numbers that have no totals, and do not make a row an entry.
  void add_aside(const Field& field);
  /// The same for a field that may hold anything. It has no say in the table's decimal mark.
  void add_possible(const Field& field);
  const Columns& columns() const { return columns_; }

  /// The field's number, or the one that its label stands for. Repeated columns must agree.
  /// With a `scale` it is in days, and an `Estimate` is read.
  std::optional<Decimal> read(const Row& row, const Field& field, const Range& range,
                              const EffortScale* scale = nullptr);
  /// A cell's number, or its percentage as a fraction. Nothing for any other text. Unless the
  /// column is numeric, `3,4` is a number only in a table of decimal commas.
  std::optional<Decimal> read_number_or_share(const Row& row, std::size_t column);
  /// A cell's number, if it plainly has one. Reports nothing.
  std::optional<Decimal> peek(const Row& row, std::size_t column);

  // For a `TableTrace`: how the row gave `value`, which `key` names.
  Traced traced(const Row& row, const Field& field, const std::string& key, Decimal value) {
    return traced_cell(row, column_with_figure(row, field), field, key, value);
  }
  /// `fallback` is the position in `effort_fallbacks`, if the field is one of those.
  Traced traced_days(const Row& row, const Field& field, const std::string& key, Decimal value,
                     const EffortScale& scale, std::optional<std::size_t> fallback);
  /// A cell, and the label that stands for it if there is one.
  Traced traced_cell(const Row& row, std::size_t column, const Field& field, const std::string& key,
                     Decimal value) const;
  /// Adds `traced` to the table's trace, if there is one, as the figure `name` of the entry `id`.
  void trace(const Row& row, const Field& field, std::string_view id, std::string_view name,
             std::optional<Decimal> value, std::uint32_t under_row = 0);

  /// Notes how separators were read.
  void close();

 private:
  /// Whether some number can only be read with that mark.
  struct Clues {
    bool point = false;
    bool comma = false;
  };
  Decimal read_days(const Row& row, std::size_t column, const Field& field,
                    const EffortScale& scale);
  Decimal read_cell(const Row& row, std::size_t column, const Field& field);
  std::size_t column_with_figure(const Row& row, const Field& field);
  bool stands_for_blank(const Row& row, std::size_t column, const Field& field);
  /// Nothing for a plain number, or for a label of `field`.
  std::optional<Estimate> estimate_in(Cell cell, const Field& field = {}) const;
  std::optional<Decimal> days_of(const Estimate& estimate, std::size_t column,
                                 const EffortScale& scale);
  std::optional<Decimal> sum_in_days(const std::vector<Estimate::Amount>& amounts,
                                     std::size_t column, const EffortScale& scale);
  std::optional<Decimal> settled(const Numeral& numeral, std::string_view text, std::size_t column);
  bool is_numeric(std::size_t column) const;
  bool has_decimal_commas();
  std::optional<char> mark_of(std::size_t column);
  void gather_clues();
  void report_unreadable(const Row& row, std::size_t column, const Field& field,
                         const Numeral& numeral) const;
  Decimal in_days(Decimal amount, const EffortScale& scale) const;

  TableFile& table_;
  Columns columns_;
  Columns numeric_columns_;                            ///< With those aside.
  Columns clue_columns_;                               ///< With the possible ones too.
  std::optional<std::map<std::size_t, Clues>> clues_;  ///< By column; gathered when first needed.
  Clues table_clues_;
  std::map<std::size_t, std::string> currencies_;  ///< By column.
  std::string first_with_comma_;                   ///< Examples for the notes.
  std::string first_ambiguous_;
};

}  // namespace relplan::tables

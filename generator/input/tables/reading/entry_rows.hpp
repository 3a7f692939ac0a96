#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "generator/input/tables/reading/figures.hpp"
#include "generator/input/tables/reading/row_filter.hpp"
#include "generator/scenario/table_account.hpp"

namespace relplan::tables {

/// A row that is filled, yet belongs to no entry.
struct SkippedRow {
  RowFate fate = RowFate::remark;
  std::string_view reason;
  std::string first_cell;
  Location where;
};

/// Walks the rows that have an id. Accounts for every other row with a note, a warning or an error.
class EntryRows {
 public:
  /// `figures` has all its fields.
  EntryRows(TableFile& table, Figures& figures, RowFilter& filter);

  bool next();
  const Row& row() const { return row_; }
  const TableFile::PlacedText& id() const { return id_; }
  std::vector<SkippedRow> take_skipped() { return std::move(skipped_); }

 private:
  bool is_entry();
  bool is_totals_with_id();
  void account_for_row_without_id();
  void skip(RowFate fate, std::string_view reason);
  void add_remark();
  void add_totals();
  std::size_t figures_that_are_sums();
  void sum_rows_above();
  bool has_figures() const;
  void check_width();
  void report_strays(bool before_entry);
  void close();

  TableFile& table_;
  Figures& figures_;
  RowFilter& filter_;
  Row row_;
  TableFile::PlacedText id_;
  std::string made_id_;
  std::uint32_t last_entry_row_ = 0;
  std::size_t first_width_ = 0;

  /// By figure column. They lag behind `row_`, and catch up when a row may hold totals.
  struct Sums {
    std::vector<double> values;
    std::size_t rows = 0;
  };
  Position summed_;
  Sums all_;
  Sums since_totals_;

  std::vector<SkippedRow> skipped_;
  Mentions totals_;
  Mentions remarks_;
  Mentions filtered_;
  Mentions uneven_;
  Mentions strays_;  ///< Rows with figures and no id, since the last entry.
  bool strays_adjoin_ = false;
};

/// "Total", "Summe:" and the like.
bool is_totals_label(std::string_view text);
/// Whether a row holds nothing but prose where its `id` should be, as a heading does.
bool is_lone_sentence(std::string_view id, const Row& row, const Header& header);

}  // namespace relplan::tables

#pragma once

#include <cstdint>
#include <numeric>
#include <optional>
#include <string_view>
#include <vector>

#include "generator/writers/contents.hpp"

namespace relplan::writers {

/// Walks a model's matrix column after column, at four bytes a nonzero.
class ColumnWalk {
 public:
  explicit ColumnWalk(const LinearModel& model)
      : model_(model), ends_(model.columns.size()), next_term_(model.rows.size()) {
    for (const Row& row : model.rows) {
      for (const Term& term : row.terms) {
        ++ends_[term.column];
      }
    }
    std::exclusive_scan(ends_.begin(), ends_.end(), ends_.begin(), std::size_t{0});
    rows_.resize(count_nonzeros(model));
    for (std::uint32_t row = 0; row < model.rows.size(); ++row) {
      for (const Term& term : model.rows[row].terms) {
        rows_[ends_[term.column]++] = row;
      }
    }
  }

  bool is_empty(std::uint32_t column) const { return next_entry_ == ends_[column]; }

  /// Calls `visit(row, coefficient)`. Each column must be visited once, in order.
  template <typename Visit>
  void visit(std::uint32_t column, Visit visit) {
    for (; next_entry_ < ends_[column]; ++next_entry_) {
      const std::uint32_t row = rows_[next_entry_];
      visit(row, model_.rows[row].terms[next_term_[row]++].coefficient);
    }
  }

 private:
  const LinearModel& model_;
  std::vector<std::size_t> ends_;
  std::vector<std::uint32_t> rows_;
  std::vector<std::uint32_t> next_term_;
  std::size_t next_entry_ = 0;
};

// The sections that free and fixed MPS share. `Cards` spells single lines, and knows the
// objective as the row after the last.

template <typename Cards>
void write_mps_rows(const LinearModel& model, Cards& cards) {
  cards.line("ROWS");
  cards.row('N', model.rows.size());
  for (std::size_t row = 0; row < model.rows.size(); ++row) {
    cards.row(model.rows[row].sense == Sense::equal ? 'E' : 'L', row);
  }
}

template <typename Cards>
void write_mps_columns(const LinearModel& model, Cards& cards) {
  // The quotes matter: without them HiGHS drops integrality. These positions suit both layouts.
  constexpr std::string_view begin_integers = "    MARKER    'MARKER'                 'INTORG'";
  constexpr std::string_view end_integers = "    MARKER    'MARKER'                 'INTEND'";
  cards.line("COLUMNS");
  ColumnWalk walk(model);
  bool in_integers = false;
  for (std::uint32_t index = 0; index < model.columns.size(); ++index) {
    const Column& column = model.columns[index];
    if (in_integers != (column.domain != Domain::continuous)) {
      in_integers = !in_integers;
      cards.line(in_integers ? begin_integers : end_integers);
    }
    // No spelling of "maximise" works everywhere, so costs are negated. A column must appear.
    if (!column.objective.is_zero() || walk.is_empty(index)) {
      cards.entry(index, model.rows.size(), -column.objective);
    }
    walk.visit(index, [&](std::size_t row, Decimal value) { cards.entry(index, row, value); });
  }
  if (in_integers) {
    cards.line(end_integers);
  }
}

/// cbc needs the header even with nothing under it. The objective has no entry, as solvers
/// disagree on its sign.
template <typename Cards>
void write_mps_right_sides(const LinearModel& model, Cards& cards) {
  cards.line("RHS");
  for (std::size_t row = 0; row < model.rows.size(); ++row) {
    if (!model.rows[row].bound.is_zero()) {
      cards.right_side(row, model.rows[row].bound);
    }
  }
}

/// Solvers disagree on the default bounds of an integer column, so each has a line.
template <typename Cards>
void write_mps_bounds(const LinearModel& model, Cards& cards) {
  cards.line("BOUNDS");
  for (std::uint32_t index = 0; index < model.columns.size(); ++index) {
    if (const std::optional<Decimal>& upper = model.columns[index].upper) {
      cards.bound(upper->is_zero() ? "FX" : "UP", index, *upper);
    }
  }
}

template <typename Cards>
void write_mps_sections(const LinearModel& model, Cards& cards) {
  write_mps_rows(model, cards);
  write_mps_columns(model, cards);
  write_mps_right_sides(model, cards);
  write_mps_bounds(model, cards);
  cards.line("ENDATA");
}

}  // namespace relplan::writers

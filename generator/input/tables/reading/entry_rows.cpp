#include "generator/input/tables/reading/entry_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

bool has_digit(std::string_view text) {
  return std::ranges::any_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

}  // namespace

bool is_totals_label(std::string_view text) {
  constexpr auto labels = std::to_array<std::string_view>(
      {"total",  "totals",      "grand total",    "subtotal", "sum",    "summe",
       "gesamt", "gesamtsumme", "gesamtergebnis", "ergebnis", "totaal", "totale",
       "totalt", "somme",       "suma",           "summa",    "razem",  "celkem",
       "итого",  "всего",       "合計",           "合计",     "σ"});
  constexpr std::size_t longest = 20;
  text.remove_suffix(text.ends_with(':') ? 1 : 0);
  return text.size() <= longest && std::ranges::find(labels, folded(text)) != labels.end();
}

bool is_lone_sentence(std::string_view id, const Row& row, const Header& header) {
  return (id.find(' ') != std::string_view::npos || id.starts_with('#') || id.starts_with('`')) &&
         header.names().size() > 2 && row.filled_cells() == 1;
}

EntryRows::EntryRows(TableFile& table, Figures& figures, RowFilter& filter)
    : table_(table),
      figures_(figures),
      filter_(filter),
      row_(table.header().end()),
      last_entry_row_(row_.number()),
      summed_(row_.end),
      all_{std::vector<double>(figures.columns().size())},
      since_totals_(all_) {
  // A wrong column would be reported once for each row.
  table.stop_if_faulty();
}

bool EntryRows::next() {
  while (table_.sheet().next(row_)) {
    if (!is_entry()) {
      continue;
    }
    report_strays(true);
    check_width();
    last_entry_row_ = row_.number();
    if (table_.spec().lacks_ids()) {
      made_id_ = fmt::format("row-{}", row_.number());
      id_.text = made_id_;
    }
    return true;
  }
  close();
  return false;
}

bool EntryRows::is_entry() {
  const std::uint32_t column = table_.id().columns[0];
  id_ = table_.text(row_, table_.id());
  if (id_.text.empty()) {
    if (row_[column].blank() && row_.filled_cells() > 0) {
      account_for_row_without_id();
    }
    return false;
  }
  const std::vector<std::string>& names = table_.header().names();
  const bool repeats_header =
      id_.text == names[column] &&
      std::equal(names.begin(), names.end(), row_.cells.begin(), row_.cells.end(),
                 [](const std::string& name, Cell cell) { return name == cell.text; });
  const bool is_sentence = is_lone_sentence(id_.text, row_, table_.header()) &&
                           table_.columns_of("title") != table_.id().columns;
  if (repeats_header || is_sentence || table_.header().is_repeated_by(row_)) {
    add_remark();
    return false;
  }
  return !is_totals_with_id();
}

bool EntryRows::is_totals_with_id() {
  const std::string_view first_word = id_.text.substr(0, id_.text.find(' '));
  if (has_digit(first_word)) {
    return false;
  }
  const Columns title = table_.columns_of("title");
  const bool titled = !title.empty() && title != table_.id().columns && !row_[title[0]].blank();
  const bool bare_label = is_totals_label(id_.text) && !titled;
  if (!is_totals_label(id_.text) && !is_totals_label(first_word)) {
    if (!titled && figures_that_are_sums() >= 2 && all_.rows >= 3) {
      table_.diagnostics().warning(id_.where,
                                   "{} is read like any other row, though its figures are the sums "
                                   "of those above; if it holds totals, add it to 'exclude.id'",
                                   in_quotes(id_.text));
    }
    return false;
  }
  if (figures_that_are_sums() > 0 && (bare_label || all_.rows >= 2)) {
    add_totals();
    return true;
  }
  if (bare_label && filter_.keeps(row_)) {
    table_.diagnostics().warning(id_.where,
                                 "{} is left out as a row of totals, though its figures are not "
                                 "the sums of those above; if it is none, give it another id",
                                 in_quotes(id_.text));
    skip(RowFate::summary, "labelled as a row of totals");
    return true;
  }
  return false;
}

void EntryRows::account_for_row_without_id() {
  const bool labelled =
      std::ranges::any_of(row_.cells, [](Cell cell) { return is_totals_label(cell.text); });
  if (!has_figures() || table_.header().is_repeated_by(row_)) {
    add_remark();
  } else if (labelled || (figures_that_are_sums() > 0 && since_totals_.rows != 1)) {
    add_totals();
  } else if (!filter_.keeps(row_)) {
    filtered_.add_row(id_.where);
    skip(RowFate::filtered, "left out by a filter, and without an id");
  } else {
    strays_adjoin_ |= row_.number() == last_entry_row_ + 1;
    strays_.add_row(id_.where);
    skip(RowFate::remark, "below the table, with figures but no id");
  }
}

void EntryRows::skip(RowFate fate, std::string_view reason) {
  const auto first = std::ranges::find_if_not(row_.cells, &Cell::blank);
  skipped_.push_back({fate, reason, std::string(first->text), id_.where});
}

void EntryRows::add_remark() {
  remarks_.add_row(id_.where);
  skip(RowFate::remark, "a heading or a remark");
}

void EntryRows::add_totals() {
  sum_rows_above();
  summed_ = row_.end;
  since_totals_ = {std::vector<double>(all_.values.size())};
  totals_.add_row(id_.where);
  skip(RowFate::summary, "a row of totals");
}

/// A line of units below the header has none. With labels, any word may be a figure.
bool EntryRows::has_figures() const {
  const bool words_count = !table_.spec().labels.empty();
  return std::ranges::any_of(figures_.columns(), [&](std::uint32_t column) {
    return words_count ? !row_[column].blank() : has_digit(row_[column].text);
  });
}

/// How many of the row's figures are not zero, if all are the sums of the rows above; else 0.
std::size_t EntryRows::figures_that_are_sums() {
  sum_rows_above();
  for (const Sums* sums : {&all_, &since_totals_}) {
    std::size_t matches = 0;
    bool differs = false;
    for (std::size_t i = 0; i < sums->values.size() && !differs; ++i) {
      if (const auto figure = figures_.peek(row_, figures_.columns()[i])) {
        // A sum is often shown with fewer places than its parts.
        const double slack = 0.5 * std::pow(10, -figure->places());
        const double value = figure->to_double();
        differs = std::abs(value - sums->values[i]) > slack + std::abs(value) * 1e-12;
        matches += figure->is_zero() ? 0 : 1;
      }
    }
    if (!differs && matches > 0) {
      return matches;
    }
  }
  return 0;
}

void EntryRows::sum_rows_above() {
  for (Row above(summed_); table_.sheet().next(above) && above.number() < row_.number();) {
    summed_ = above.end;
    if (above[table_.id().columns[0]].blank()) {
      continue;
    }
    for (std::size_t i = 0; i < all_.values.size(); ++i) {
      if (const auto figure = figures_.peek(above, figures_.columns()[i])) {
        all_.values[i] += figure->to_double();
        since_totals_.values[i] += figure->to_double();
      }
    }
    ++all_.rows;
    ++since_totals_.rows;
  }
}

/// In a text file, a separator that should have been quoted shifts the cells after it.
void EntryRows::check_width() {
  const std::size_t width = table_.header().names().size();
  first_width_ = first_width_ == 0 ? row_.cells.size() : first_width_;
  const Preset* preset = table_.spec().preset;
  const bool short_by_design =
      preset != nullptr && preset->short_rows && row_.cells.size() + 1 == width;
  if (row_.cells.size() == width || short_by_design || !table_.sheet().separator()) {
    return;
  }
  for (std::size_t column = width; column < row_.cells.size(); ++column) {
    if (!row_[column].blank()) {
      table_.error(
          row_, column,
          "{} stands past the header's {}; put quotes round a cell that holds the separator",
          in_quotes(row_[column].text), counted(width, "column"));
      return;
    }
  }
  if (row_.cells.size() < width || row_.cells.size() != first_width_) {
    uneven_.add_row(id_.where);
  }
}

/// Within the table they are a fault; set apart below it, they are a footer.
void EntryRows::report_strays(bool before_entry) {
  if (!strays_) {
    return;
  }
  const std::string fact =
      fmt::format("{} {} figures but no {}", strays_.names(), strays_.count() == 1 ? "has" : "have",
                  table_.spec().lacks_ids() ? "title" : "id");
  constexpr std::string_view remedy = "'exclude: {id: \"\"}'";
  if (before_entry || strays_adjoin_) {
    table_.diagnostics().error(strays_.where(), "{}; fill it in, or leave out such rows with {}",
                               fact, remedy);
  } else {
    table_.diagnostics().warning(
        strays_.where(), "below the table, {}: left out; confirm that with {}", fact, remedy);
  }
  strays_ = {};
  strays_adjoin_ = false;
}

void EntryRows::close() {
  report_strays(false);
  if (uneven_) {
    table_.diagnostics().warning(uneven_.where(),
                                 "the header has {}, unlike {}; see that no cell is shifted",
                                 counted(table_.header().names().size(), "cell"), uneven_.names());
  }
  table_.note("left out as totals: ", totals_);
  table_.note("left out as headings or remarks: ", remarks_);
  table_.note("left out by a filter, and without an id: ", filtered_);
  figures_.close();
  filter_.warn_of_unused_values(table_.diagnostics());
  table_.report_labels();
}

}  // namespace relplan::tables

#include "generator/input/tables/reading/figures.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

/// Most cells of a large table are short and plain, such as `12` or `0.5`.
std::optional<Decimal> plain_number(std::string_view text, bool allow_point) {
  constexpr std::size_t most_digits = 15;
  if (text.size() > most_digits || text == ".") {
    return std::nullopt;
  }
  std::int64_t digits = 0;
  std::int64_t unit = Decimal::units_per_one;
  bool after_point = false;
  for (const char letter : text) {
    if (letter >= '0' && letter <= '9') {
      digits = digits * 10 + (letter - '0');
      unit /= after_point ? 10 : 1;
    } else if (letter != '.' || !allow_point || std::exchange(after_point, true)) {
      return std::nullopt;
    }
  }
  const bool might_group = unit == Decimal::units_per_one / 1000;
  return might_group ? std::nullopt : std::optional(Decimal::from_units(Int128{digits} * unit));
}

constexpr int days_per_week = 5;
constexpr int days_per_month = 20;
constexpr int day_places = 6;

Decimal seconds_in(EffortUnit unit, Decimal hours_per_day) {
  const Decimal day = hours_per_day * 3600;
  return std::array<Decimal, 7>{day,
                                day * days_per_week,
                                3600,
                                60,
                                1,
                                day * days_per_month,
                                Decimal::from_units(Decimal::units_per_one / 1000)}
      .at(static_cast<std::size_t>(unit));
}

}  // namespace

void Figures::add(const Field& field) {
  columns_.insert(columns_.end(), field.columns.begin(), field.columns.end());
  add_aside(field);
}

void Figures::add_aside(const Field& field) {
  add_columns(numeric_columns_, field.columns);
  add_possible(field);
}

void Figures::add_possible(const Field& field) { add_columns(clue_columns_, field.columns); }

bool Figures::is_numeric(std::size_t column) const {
  return std::ranges::binary_search(numeric_columns_, column);
}

std::optional<Decimal> Figures::read(const Row& row, const Field& field, const Range& range,
                                     const EffortScale* scale) {
  std::optional<Decimal> value;
  std::size_t first = 0;
  for (const std::uint32_t column : field.columns) {
    if (row[column].blank() || (field.labels != nullptr && stands_for_blank(row, column, field))) {
      continue;
    }
    const Decimal number =
        scale != nullptr ? read_days(row, column, field, *scale) : read_cell(row, column, field);
    if (number < range.least || number > range.most) {
      table_.error(row, column, "{} must {}, but is {}", table_.name_of(column),
                   number.abs() > max_magnitude ? "be within 1e15" : "not be negative", number);
      return 0;
    }
    if (value && *value != number) {
      const std::string& name = table_.header().names()[column];
      const std::string advice =
          name == table_.header().names()[first]
              ? "read them apart: a second column of that name is " + in_quotes(name + " (2)")
          : field.role == "effort" && table_.spec().kind == TableKind::requirements &&
                  table_.spec().team_columns.empty()
              ? "name only one, and the other under 'effort_fallbacks'"
              : "name only one";
      table_.error(row, column, "{} is {} here but {} in column {}; clear one, or {}",
                   table_.name_of(column), number, *value, first + 1, advice);
    } else if (!value) {
      value = number;
      first = column;
    }
  }
  return value;
}

bool Figures::stands_for_blank(const Row& row, std::size_t column, const Field& field) {
  if (const Node* label = field.label_of(row[column].text)) {
    return label->text == no_figure;
  }
  // Repeated columns of labels hold all sorts, of which one may be ours.
  if (field.columns.size() > 1) {
    return !peek(row, column);
  }
  return field.other_label() != nullptr && field.other_label()->text == no_figure &&
         !read_numeral(row[column].text).is_number() && !estimate_in(row[column]) &&
         field.other_label_for(row[column].text) != nullptr;
}

std::optional<Estimate> Figures::estimate_in(Cell cell, const Field& field) const {
  if (cell.kind != Cell::Kind::text || plain_number(cell.text, true) ||
      read_numeral(cell.text).is_number() || field.label_of(cell.text) != nullptr) {
    return std::nullopt;
  }
  return read_estimate(cell.text, table_.spec().words(), table_.spec().preset != nullptr);
}

Decimal Figures::read_days(const Row& row, std::size_t column, const Field& field,
                           const EffortScale& scale) {
  const auto estimate = estimate_in(row[column], field);
  const auto days = estimate ? days_of(*estimate, column, scale) : std::nullopt;
  return days ? *days : in_days(read_cell(row, column, field), scale);
}

/// Rounds down, so that three times 5 h 20 min still fit in two days.
Decimal Figures::in_days(Decimal amount, const EffortScale& scale) const {
  if (amount.abs() > max_magnitude) {
    return amount;
  }
  amount = scale.factor ? amount * *scale.factor : amount;
  if (!is_within_day(scale.unit)) {
    return scale.unit == EffortUnit::days
               ? amount
               : amount * (scale.unit == EffortUnit::weeks ? days_per_week : days_per_month);
  }
  const Decimal per_day = seconds_in(EffortUnit::days, table_.spec().hours_per_day)
                              .divided_by(seconds_in(scale.unit, 1), Decimal::max_places);
  return amount.divided_by(per_day, day_places, Rounding::down);
}

std::optional<Decimal> Figures::days_of(const Estimate& estimate, std::size_t column,
                                        const EffortScale& scale) {
  const auto low = sum_in_days(estimate.low, column, scale);
  if (!estimate.is_range()) {
    return low;
  }
  const auto high = sum_in_days(estimate.high, column, scale);
  const auto end = table_.spec().effort_ranges;
  if (!low || !high || !end || *low > *high) {
    return std::nullopt;
  }
  return end == RangeEnd::low    ? *low
         : end == RangeEnd::high ? *high
                                 : (*low + *high).divided_by(2, day_places, Rounding::down);
}

std::optional<Decimal> Figures::sum_in_days(const std::vector<Estimate::Amount>& amounts,
                                            std::size_t column, const EffortScale& scale) {
  Decimal seconds;
  for (const auto& [digits, unit] : amounts) {
    const auto amount = settled(read_numeral(digits), digits, column);
    if (!amount || amount->abs() > 1'000'000'000) {
      return std::nullopt;
    }
    if (!unit) {
      return in_days(*amount, scale);
    }
    seconds += *amount * seconds_in(*unit, table_.spec().hours_per_day);
  }
  return in_days(seconds, {EffortUnit::seconds, scale.factor});
}

Decimal Figures::read_cell(const Row& row, std::size_t column, const Field& field) {
  const Cell cell = row[column];
  if (const Node* label = field.label_of(cell.text)) {
    return Decimal::parse(label->text).value_or(0);
  }
  if (cell.kind == Cell::Kind::text || cell.kind == Cell::Kind::number) {
    if (const auto number = plain_number(cell.text, table_.spec().decimal_mark != ',')) {
      return *number;
    }
  }
  if (!table_.is_sound(row, column)) {
    return 0;
  }
  const Numeral numeral = read_numeral(cell.text);
  const auto number = cell.kind == Cell::Kind::number ? numeral.with_point
                      : cell.kind == Cell::Kind::text ? settled(numeral, cell.text, column)
                                                      : std::nullopt;
  if (const Node* other = field.other_label();
      !number && !numeral.is_number() && other != nullptr && other->text != no_figure) {
    return Decimal::parse(field.other_label_for(cell.text)->text).value_or(0);
  }
  if (!number) {
    report_unreadable(row, column, field, numeral);
    return 0;
  }
  if (!numeral.currency.empty()) {
    const std::string& known = currencies_.try_emplace(column, numeral.currency).first->second;
    if (known != numeral.currency) {
      table_.error(row, column, "{} is in {} here but in {} above; use one currency",
                   table_.name_of(column), numeral.currency, known);
    }
  }
  return *number;
}

std::optional<Decimal> Figures::read_number_or_share(const Row& row, std::size_t column) {
  const Cell cell = row[column];
  const bool share = cell.text.ends_with('%');
  const std::string_view digits = trimmed(cell.text.substr(0, cell.text.size() - (share ? 1 : 0)));
  const Numeral numeral = read_numeral(digits);
  if (cell.kind == Cell::Kind::date || !numeral.is_number()) {
    return std::nullopt;
  }
  if (cell.kind != Cell::Kind::number && !is_numeric(column) && !numeral.is_ambiguous() &&
      !numeral.with_point && !has_decimal_commas()) {
    return std::nullopt;
  }
  const bool plain = !is_numeric(column) && numeral.with_point && !numeral.is_ambiguous();
  const auto number = cell.kind == Cell::Kind::number || plain ? numeral.with_point
                                                               : settled(numeral, digits, column);
  if (!number) {
    report_unreadable(row, column, {}, numeral);
  }
  return share ? number.value_or(0).divided_by(100, Decimal::max_places) : number.value_or(0);
}

/// Where the numeric columns give no clue, semicolons between the cells do.
bool Figures::has_decimal_commas() {
  if (const auto mark = table_.spec().decimal_mark) {
    return mark == ',';
  }
  if (!clues_) {
    gather_clues();
  }
  return !table_clues_.point && (table_clues_.comma || table_.sheet().separator() == ';');
}

std::optional<Decimal> Figures::peek(const Row& row, std::size_t column) {
  const Cell cell = row[column];
  if (cell.blank() || (cell.kind != Cell::Kind::text && cell.kind != Cell::Kind::number)) {
    return std::nullopt;
  }
  std::optional<Decimal> number = plain_number(cell.text, true);
  if (!number) {
    const Numeral numeral = read_numeral(cell.text);
    number = cell.kind == Cell::Kind::number ? numeral.with_point : settled(numeral, {}, column);
  }
  return number && number->abs() <= max_magnitude ? number : std::nullopt;
}

/// `text`, unless empty, may serve as an example in the notes.
std::optional<Decimal> Figures::settled(const Numeral& numeral, std::string_view text,
                                        std::size_t column) {
  std::optional<char> mark = table_.spec().decimal_mark;
  if (!mark && numeral.is_ambiguous()) {
    mark = mark_of(column);
    // Where commas separate the cells, a bare point is no thousands separator.
    if (!mark && !table_clues_.comma && table_.sheet().separator() == ',' &&
        numeral.with_point->abs() < numeral.with_comma->abs()) {
      mark = '.';
    }
    if (!mark) {
      return std::nullopt;
    }
  }
  const auto number =
      mark == ',' || (!mark && !numeral.with_point) ? numeral.with_comma : numeral.with_point;
  std::string& example = numeral.is_ambiguous() ? first_ambiguous_ : first_with_comma_;
  if (number && !text.empty() && example.empty() &&
      (numeral.is_ambiguous() || !numeral.with_point)) {
    example = fmt::format("{} is {}", in_quotes(text), *number);
  }
  return number;
}

/// By the column's other numbers, or else by the table's, if they agree.
std::optional<char> Figures::mark_of(std::size_t column) {
  if (!clues_) {
    gather_clues();
  }
  const Clues own = (*clues_)[column];
  const Clues clues = own.point || own.comma ? own : table_clues_;
  return clues.point == clues.comma ? std::nullopt : std::optional(clues.point ? '.' : ',');
}

void Figures::gather_clues() {
  clues_.emplace();
  for (Row row(table_.header().end()); table_.sheet().next(row);) {
    for (const std::uint32_t column : clue_columns_) {
      const Cell cell = row[column];
      if (cell.kind != Cell::Kind::text ||
          cell.text.find_first_of(".,") == std::string_view::npos) {
        continue;
      }
      const Numeral numeral = read_numeral(cell.text);
      Clues& own = (*clues_)[column];
      for (Clues* clues : {&own, is_numeric(column) ? &table_clues_ : &own}) {
        clues->point |= numeral.with_point && !numeral.with_comma;
        clues->comma |= numeral.with_comma && !numeral.with_point;
      }
    }
  }
}

void Figures::report_unreadable(const Row& row, std::size_t column, const Field& field,
                                const Numeral& numeral) const {
  const Cell cell = row[column];
  const std::string subject =
      fmt::format("{} under {}", in_quotes(cell.text), table_.name_of(column));
  std::string message = fmt::format("{} {}", subject, numeral.problem);
  if (cell.kind == Cell::Kind::date) {
    message = fmt::format(
        "the cell under {} is a date or a time; format it as a number and type "
        "the figure again",
        table_.name_of(column));
  } else if (numeral.is_ambiguous()) {
    message = fmt::format("{} is {} with 'decimal: point' and {} with 'decimal: comma'; set one",
                          subject, *numeral.with_point, *numeral.with_comma);
  } else if (numeral.is_number()) {
    message = fmt::format("{} is not a number with 'decimal: {}'", subject,
                          numeral.with_point ? "comma" : "point");
  } else if (const auto estimate = estimate_in(cell); estimate && estimate->is_range() &&
                                                      field.role == "effort" &&
                                                      !table_.spec().effort_ranges) {
    message = subject + " is a range; set 'effort_ranges' to low, middle or high";
  } else if (numeral.problem == Numeral().problem &&
             (field.role == "revenue" || field.role == "effort" || field.role == "bonus")) {
    message += fmt::format("; to give it one, add it to 'labels.{}'", field.role);
  }
  table_.error(row, column, "{}", message);
}

void Figures::close() {
  if (!first_with_comma_.empty()) {
    table_.note("decimal commas: " + first_with_comma_);
  }
  if (!first_ambiguous_.empty()) {
    table_.note(first_ambiguous_ + ", and numbers like it are read the same way");
  }
}

}  // namespace relplan::tables

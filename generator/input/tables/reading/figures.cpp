#include "generator/input/tables/reading/figures.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

constexpr int days_per_week = 5;
constexpr int day_places = 6;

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

/// A lone "m" could be months, so it counts as minutes only after another unit.
std::optional<EffortUnit> unit_named(const std::string& word, bool first) {
  static const std::map<std::string, EffortUnit> units{
      {"w", EffortUnit::weeks},     {"week", EffortUnit::weeks},     {"weeks", EffortUnit::weeks},
      {"d", EffortUnit::days},      {"day", EffortUnit::days},       {"days", EffortUnit::days},
      {"h", EffortUnit::hours},     {"hr", EffortUnit::hours},       {"hrs", EffortUnit::hours},
      {"hour", EffortUnit::hours},  {"hours", EffortUnit::hours},    {"m", EffortUnit::minutes},
      {"min", EffortUnit::minutes}, {"minutes", EffortUnit::minutes}};
  const auto unit = units.find(word);
  return unit == units.end() || (first && word == "m") ? std::nullopt : std::optional(unit->second);
}

Decimal seconds_in(EffortUnit unit, Decimal hours_per_day) {
  const Decimal day = hours_per_day * 3600;
  return std::array<Decimal, 5>{day, day * days_per_week, 3600, 60, 1}.at(
      static_cast<std::size_t>(unit));
}

}  // namespace

void Figures::add(const Field& field) {
  columns_.insert(columns_.end(), field.columns.begin(), field.columns.end());
}

template <typename ReadCell>
std::optional<Decimal> Figures::agreed(const Row& row, const Field& field, const Range& range,
                                       ReadCell read_cell) {
  std::optional<Decimal> value;
  std::size_t first = 0;
  for (const std::uint32_t column : field.columns) {
    // Repeated columns of labels hold all sorts, of which one may be ours.
    if (row[column].blank() ||
        (field.labels != nullptr && field.columns.size() > 1 &&
         find_label(field, row[column].text) == nullptr && !peek(row, column))) {
      continue;
    }
    const Decimal number = read_cell(column);
    if (number < range.least || number > range.most) {
      table_.diagnostics().error(
          table_.at(row, column),
          fmt::format("{} must {}, but is {}", table_.name_of(column),
                      number.abs() > max_magnitude ? "be within 1e15" : "not be negative", number));
      return 0;
    }
    if (value && *value != number) {
      table_.diagnostics().error(
          table_.at(row, column),
          fmt::format("{} is {} here but {} in column {}; clear one, or read them apart: a "
                      "second column of that name is {}",
                      table_.name_of(column), number, *value, first + 1,
                      in_quotes(table_.header().names()[column] + " (2)")));
    } else if (!value) {
      value = number;
      first = column;
    }
  }
  return value;
}

std::optional<Decimal> Figures::read(const Row& row, const Field& field, const Range& range) {
  return agreed(row, field, range,
                [&](std::size_t column) { return read_cell(row, column, field); });
}

std::optional<Decimal> Figures::read_days(const Row& row, const Field& field, const Range& range,
                                          EffortUnit unit) {
  return agreed(row, field, range, [&](std::size_t column) {
    const std::string_view text = row[column].text;
    if (text.back() > '9' && find_label(field, text) == nullptr) {
      if (const auto seconds = read_duration(row, column)) {
        return in_days(*seconds, EffortUnit::seconds);
      }
    }
    return in_days(read_cell(row, column, field), unit);
  });
}

/// Rounds down, so that three times 5 h 20 min still fit in two days.
Decimal Figures::in_days(Decimal amount, EffortUnit unit) const {
  const TableSpec& spec = table_.spec();
  if (amount.abs() > max_magnitude) {
    return amount;
  }
  amount = spec.effort_factor ? amount * *spec.effort_factor : amount;
  if (unit == EffortUnit::days || unit == EffortUnit::weeks) {
    return unit == EffortUnit::days ? amount : amount * days_per_week;
  }
  const Decimal per_day = seconds_in(EffortUnit::days, spec.hours_per_day)
                              .divided_by(seconds_in(unit, 1), Decimal::max_places);
  return amount.divided_by(per_day, day_places, Rounding::down);
}

std::optional<Decimal> Figures::read_duration(const Row& row, std::size_t column) {
  const std::string lower = ascii_lower(row[column].text);
  constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyz";
  Decimal seconds;
  for (std::string_view rest = lower; !rest.empty();) {
    const std::size_t word = std::min(rest.find_first_of(letters), rest.size());
    const std::size_t end = std::min(rest.find_first_not_of(letters, word), rest.size());
    const std::string_view digits = trimmed(rest.substr(0, word));
    const auto amount = settled(read_numeral(digits), digits, column);
    const auto unit =
        unit_named(std::string(rest.substr(word, end - word)), rest.size() == lower.size());
    if (!amount || !unit || amount->abs() > 1'000'000'000) {
      return std::nullopt;
    }
    seconds += *amount * seconds_in(*unit, table_.spec().hours_per_day);
    rest.remove_prefix(end);
  }
  return seconds;
}

Decimal Figures::read_cell(const Row& row, std::size_t column, const Field& field) {
  const Cell cell = row[column];
  if (const Node* label = find_label(field, cell.text)) {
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
  if (!number && !numeral.is_number() && field.labels != nullptr && field.labels->contains("*")) {
    return Decimal::parse(field.labels->at("*").text).value_or(0);
  }
  if (!number) {
    report_unreadable(row, column, field, numeral);
    return 0;
  }
  if (!numeral.currency.empty()) {
    const std::string& known = currencies_.try_emplace(column, numeral.currency).first->second;
    if (known != numeral.currency) {
      table_.diagnostics().error(table_.at(row, column),
                                 fmt::format("{} is in {} here but in {} above; use one currency",
                                             table_.name_of(column), numeral.currency, known));
    }
  }
  return *number;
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
    for (const std::uint32_t column : columns_) {
      const Cell cell = row[column];
      if (cell.kind != Cell::Kind::text ||
          cell.text.find_first_of(".,") == std::string_view::npos) {
        continue;
      }
      const Numeral numeral = read_numeral(cell.text);
      for (Clues* clues : {&(*clues_)[column], &table_clues_}) {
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
  } else if (cell.text.find_first_of("0123456789") == std::string_view::npos &&
             (field.role == "revenue" || field.role == "effort" || field.role == "bonus")) {
    message += fmt::format("; to give it one, add it to 'labels.{}'", field.role);
  }
  table_.diagnostics().error(table_.at(row, column), std::move(message));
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

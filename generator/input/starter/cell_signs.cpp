#include "generator/input/starter/cell_signs.hpp"

#include <algorithm>
#include <functional>
#include <map>

#include "generator/input/tables/reading/cell_lists.hpp"
#include "generator/input/tables/sheet/numeral.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

/// Whether most of the tallied cells pass the test.
bool holds_for_most(const ColumnProfile& column,
                    const std::function<bool(const std::string&)>& test) {
  std::size_t all = 0;
  std::size_t passed = 0;
  for (const ValueCount& value : column.values) {
    all += value.count;
    passed += test(value.text) ? value.count : 0;
  }
  return passed * 2 > all;
}

/// The rows that a cell names: as a list, or within prose such as "after A-2" or "#12".
std::vector<std::string_view> rows_named_in(std::string_view text, const Survey& survey) {
  const auto is_row = [&](std::string_view name) { return survey.names_row(name); };
  std::vector<std::string_view> names = id_list(text, is_row);
  for (const std::string_view word : list_items(text, " ,;|\n/()[]:.+")) {
    // A schedule writes "3FS" for finish-to-start.
    if (word.ends_with("FS")) {
      names.push_back(word.substr(0, word.size() - 2));
    } else if (!is_digits(word) && word.find_first_of("0123456789") != std::string_view::npos) {
      names.push_back(word);
    }
  }
  std::erase_if(names, std::not_fn(is_row));
  return names;
}

bool holds_links(const ColumnProfile& column, const Survey& survey) {
  const auto names_rows = [&](const ValueCount& value) {
    return !rows_named_in(value.text, survey).empty();
  };
  if (std::ranges::none_of(column.values, names_rows)) {
    return false;
  }
  const ColumnProfile* title = survey.column_of("title");
  const std::uint32_t id = survey.column_of("id")->column;
  std::size_t links = 0;
  std::size_t others = 0;
  survey.for_each_open_row([&](const Row& row) {
    const Cell cell = row[column.column];
    if (cell.is_nil() || survey.words().means_nothing(cell.text)) {
      return;
    }
    const bool names_other =
        std::ranges::any_of(rows_named_in(cell.text, survey), [&](std::string_view name) {
          return name != row[id].text && (title == nullptr || name != row[title->column].text);
        });
    ++(names_other ? links : others);
  });
  // Any small number is an id where rows are numbered, but some row must come first.
  return column.is_numeric() ? links > others * 4 && links + others < survey.rows() &&
                                   !survey.mentions(column, "other")
                             : links > 0 && links >= others;
}

bool holds_statuses(const ColumnProfile& column, const Survey& survey) {
  const std::size_t finished = column.cells_among(survey.words().finished);
  return finished > 0 && column.is_most(finished + column.cells_among(survey.words().open));
}

/// Yes and no, or shares of which some have reached the whole.
bool holds_progress(const ColumnProfile& column, const Survey& survey) {
  constexpr std::size_t most_answers = 4;
  const auto share = [](const ValueCount& value) {
    return rough_number(value.text.substr(0, value.text.find('%')));
  };
  Decimal most;
  for (const ValueCount& value : column.values) {
    most = std::max(most, share(value));
  }
  if (!most.is_zero()) {
    return (most == 1 || most == 100) && !survey.is_named(column, "other") &&
           !survey.mentions(column, "priority") && !survey.mentions(column, "revenue");
  }
  return column.values.size() <= most_answers && column.count(ValueKind::date) == 0 &&
         !finishing_marks(column, survey.words()).empty();
}

/// Numbers such as 1.1 and 1.2 count if they are few, and no halves or quarters.
bool holds_releases(const ColumnProfile& column, const Survey& survey) {
  constexpr std::size_t most_versions = 12;
  const auto has_minor = [](const std::string& text) {
    return text.size() <= 4 && text.find('.') == 1;
  };
  const auto is_odd = [](const ValueCount& value) {
    return !(rough_number(value.text) * 4).is_whole();
  };
  if (column.is_numeric()) {
    return column.values.size() <= most_versions && holds_for_most(column, has_minor) &&
           std::ranges::any_of(column.values, is_odd) && !survey.mentions(column, "other");
  }
  return holds_for_most(
      column, [&](const std::string& text) { return is_release_name(text, survey.words()); });
}

bool holds_estimates(const ColumnProfile& column, const Survey& survey) {
  const std::size_t with_unit = column.count(ValueKind::duration) + column.count(ValueKind::points);
  const std::size_t sizes = column.cells_among(survey.words().sizes);
  // "High" and "Low" are sizes too, but more often priorities.
  return (with_unit > 0 && column.is_most(with_unit + column.count(ValueKind::range))) ||
         (column.is_most(sizes) && sizes > column.cells_among(survey.words().priorities));
}

bool holds_priorities(const ColumnProfile& column, const Survey& survey) {
  return holds_for_most(column, [&](const std::string& text) {
    const std::string words = bare_words(text);
    return std::ranges::count(words, ' ') < 3 && !survey.words().means_nothing(text) &&
           survey.words().priorities.find_within(words);
  });
}

bool holds_money(const ColumnProfile& column, const Survey& /*survey*/) {
  return holds_for_most(column, [](const std::string& text) {
    const Numeral numeral = read_numeral(text);
    return numeral.is_number() && !numeral.currency.empty();
  });
}

bool holds_teams(const ColumnProfile& column, const Survey& survey) {
  return holds_for_most(column, [&](const std::string& text) {
    const std::string words = bare_words(text);
    return survey.words().headers_of("team_name").has(words) ||
           (std::ranges::count(words, ' ') < 3 &&
            survey.words().headers_of("team").find_within(words));
  });
}

/// Short keys, each in one row only. A few slips, as a broken line leaves them, do not count.
bool holds_keys(const ColumnProfile& column, const Survey& survey) {
  constexpr std::size_t longest_key = 15;
  std::size_t cells = 0;
  std::size_t keys = 0;
  std::size_t letters = 0;
  for (const ValueCount& value : column.values) {
    cells += value.count;
    if (is_key(value)) {
      if (value.count > 1) {
        return false;
      }
      ++keys;
      letters += value.text.size();
    }
  }
  return keys * 10 >= cells * 9 && letters <= keys * longest_key &&
         column.filled * 2 > survey.rows();
}

/// A few words, of which one such as "Epic" marks the lesser part of the rows, and no sizes.
bool holds_types(const ColumnProfile& column, const Survey& survey) {
  const std::size_t epics = column.cells_among(survey.words().epics);
  return epics > 0 && !column.is_named(survey.words().epics) && !column.is_most(epics) &&
         !column.is_varied() && column.is_mostly(ValueKind::word) &&
         column.cells_among(survey.words().sizes) == 0;
}

/// Mostly words, mostly different, and no releases, priorities or statuses.
bool holds_titles(const ColumnProfile& column, const Survey& survey) {
  const Vocabulary& words = survey.words();
  return column.is_mostly(ValueKind::word) && column.is_varied() &&
         !holds_releases(column, survey) &&
         !column.is_most(column.cells_among(words.priorities) + column.cells_among(words.finished) +
                         column.cells_among(words.open));
}

}  // namespace

bool cells_suggest(std::string_view role, const ColumnProfile& column, const Survey& survey) {
  static const std::map<std::string_view, bool (*)(const ColumnProfile&, const Survey&)> signs{
      {"requires", holds_links},   {"status", holds_statuses},  {"finished", holds_progress},
      {"release", holds_releases}, {"effort", holds_estimates}, {"priority", holds_priorities},
      {"revenue", holds_money},    {"team", holds_teams},       {"id", holds_keys},
      {"title", holds_titles},     {"type", holds_types}};
  const auto sign = signs.find(role);
  return sign != signs.end() && column.filled > 0 && sign->second(column, survey);
}

Candidates suggested_by_cells(std::string_view role, const Survey& survey) {
  Candidates columns;
  for (const ColumnProfile& column : survey.profiles()) {
    if (survey.is_free(column) && cells_suggest(role, column, survey)) {
      columns.push_back({&column, Evidence::content});
    }
  }
  return columns;
}

std::vector<std::string> finishing_marks(const ColumnProfile& column, const Vocabulary& words) {
  if (column.count(ValueKind::date) == column.filled) {
    return {"*"};
  }
  const bool is_share = std::ranges::any_of(
      column.values, [](const ValueCount& value) { return rough_number(value.text) > 1; });
  std::vector<std::string> marks;
  for (const ValueCount& value : column.values) {
    const std::string word = bare_words(value.text);
    const bool tick = value.text.starts_with("✓") || value.text.starts_with("✔") ||
                      value.text.starts_with("✅") || value.text.starts_with("☑");
    if (tick || value.kind == ValueKind::date || words.finished.has(word) ||
        (words.yes.has(word) && !(is_share && word == "1"))) {
      marks.push_back(value.text);
    }
  }
  return marks;
}

bool is_key(const ValueCount& value) {
  return value.kind == ValueKind::word && value.text.back() <= '9' &&
         value.text.find(' ') == std::string::npos;
}

bool holds_sort_keys(const ColumnProfile& column) {
  return column.count(ValueKind::word) > 0 && column.values[0].text.find('|') != std::string::npos;
}

bool is_release_name(std::string_view text, const Vocabulary& words) {
  const std::vector<std::string> parts = split(bare_words(text), ' ');
  if (parts.empty() || parts.size() > 4) {
    return false;
  }
  const auto is_period = [](std::string_view part) {
    const std::size_t mark = part.find_first_of("qh");
    return mark != std::string_view::npos && (mark == 0 || mark == 4) && mark + 2 == part.size() &&
           part.back() >= '1' && part.back() <= '4' && is_digits(part.substr(0, mark));
  };
  const std::string& first = parts[0];
  const bool coded =
      first.size() > 1 && (first[0] == 'v' || first[0] == 'r') && is_digits(first.substr(1));
  // A date has two digits at its start.
  const bool dotted = first.size() == 1 && is_digits(first) && std::ranges::count(text, '.') == 2;
  const bool named =
      parts.size() > 1 && is_digits(parts[1]) && words.headers_of("release").has(first);
  return coded || dotted || named || std::ranges::any_of(parts, is_period);
}

}  // namespace relplan::tables

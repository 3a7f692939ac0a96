#include "generator/input/starter/summary_rows.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "generator/input/tables/reading/cell_lists.hpp"
#include "generator/input/tables/reading/entry_rows.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

struct EstimatedRow {
  std::uint32_t number = 0;
  Decimal effort;
  std::string id;
  bool has_summary_title = false;
};
using RowNumbers = std::set<std::uint32_t>;

/// "Phase 2: roll-out" or "Subtotal web", but not "Section headers".
bool is_summary_title(std::string_view title, const Vocabulary& words) {
  const std::string_view first = title.substr(0, title.find(' '));
  const std::string_view rest = trimmed(title.substr(first.size()));
  const bool numbered = first.ends_with(':') || (!rest.empty() && is_digits(rest.substr(0, 1)));
  return is_totals_label(first) || (numbered && words.epics.has(bare_words(first)));
}

std::vector<EstimatedRow> estimated_rows(const Survey& survey, const Columns& efforts) {
  const std::uint32_t id = survey.column_of("id")->column;
  const ColumnProfile* title = survey.column_of("title");
  std::vector<EstimatedRow> rows;
  RowFilter filter(survey.spec(), survey.sheet(), survey.header());
  for (Row row(survey.header().end()); survey.sheet().next(row);) {
    Decimal effort;
    for (const std::uint32_t column : efforts) {
      const std::string_view text = row[column].text;
      effort += rough_number(text.substr(0, text.find_first_not_of("0123456789.,"))).rounded(4);
    }
    // Where nothing is estimated, each row is planned with an assumed effort.
    if ((effort > 0 || efforts.empty()) && survey.is_entry(row) &&
        filter.verdict(filter.match(row)) != Verdict::filtered) {
      rows.push_back(
          {row.number(), effort, std::string(row[id].text),
           is_summary_title(row[title != nullptr ? title->column : id].text, survey.words())});
    }
  }
  return rows;
}

/// Rows that hold the sum of the next few. One such row may be chance, so together they must cover
/// nearly the whole table, with two parts each on average.
RowNumbers heads_of_groups(const std::vector<EstimatedRow>& rows) {
  constexpr std::size_t most_parts = 200;
  RowNumbers heads;
  std::size_t parts = 0;
  for (std::size_t head = 0; head < rows.size();) {
    Decimal rest = rows[head].effort;
    std::size_t end = head + 1;
    for (; end < std::min(rows.size(), head + most_parts) && rest > 0; ++end) {
      rest -= rows[end].effort;
    }
    if (rest.is_zero()) {
      heads.insert(rows[head].number);
      parts += end - head - 1;
    }
    head = rest.is_zero() ? end : head + 1;
  }
  const bool covers = (heads.size() + parts) * 10 >= rows.size() * 9;
  return covers && parts >= heads.size() * 2 ? heads : RowNumbers();
}

/// Sets the marker to a column that tells `heads` from all other rows. For a single head, only a
/// column of types is evidence enough.
void find_marker(const Survey& survey, const RowNumbers& heads, SummaryRows& summary) {
  const std::size_t width = survey.profiles().size();
  std::vector<std::set<std::string>> marks(width);
  for (Row row(survey.header().end()); survey.sheet().next(row);) {
    for (std::size_t column = 0; column < width && heads.contains(row.number()); ++column) {
      marks[column].emplace(row[column].text);
    }
  }
  for (Row row(survey.header().end()); survey.sheet().next(row);) {
    const bool is_other = survey.is_entry(row) && !heads.contains(row.number());
    for (std::size_t column = 0; column < width && is_other; ++column) {
      if (marks[column].size() == 1 && folded(*marks[column].begin()) == folded(row[column].text)) {
        marks[column].clear();
      }
    }
  }
  for (const ColumnProfile& column : survey.profiles()) {
    const bool is_type = survey.is_named(column, "type");
    const bool is_free = summary.marker == nullptr && heads.size() > 1 && survey.is_free(column) &&
                         !survey.mentions(column, "effort") && !survey.mentions(column, "points");
    if (marks[column.column].size() == 1 && (is_type || is_free)) {
      summary.marker = &column;
      summary.mark = *marks[column.column].begin();
    }
  }
}

}  // namespace

SummaryRows find_summary_rows(const Survey& survey, const Columns& efforts) {
  std::vector<EstimatedRow> rows = estimated_rows(survey, efforts);
  RowNumbers heads = heads_of_groups(rows);
  if (heads.empty()) {
    // Subtotals stand below their parts.
    std::ranges::reverse(rows);
    heads = heads_of_groups(rows);
    std::ranges::reverse(rows);
  }
  SummaryRows summary;
  if (!heads.empty()) {
    find_marker(survey, heads, summary);
  }
  // Of three rows, one is often the sum of the others.
  if (summary.marker == nullptr && rows.size() <= 3) {
    heads.clear();
  }
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const bool is_outlined = i + 1 < rows.size() && rows[i + 1].id.starts_with(rows[i].id + ".");
    if (heads.contains(rows[i].number) ||
        (summary.marker == nullptr && (is_outlined || rows[i].has_summary_title))) {
      summary.names.push_back(std::move(rows[i].id));
    }
  }
  return summary;
}

}  // namespace relplan::tables

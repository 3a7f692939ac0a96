#include "generator/input/starter/find_backlog.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <optional>
#include <utility>

#include "generator/files/file_io.hpp"
#include "generator/input/starter/column_profile.hpp"
#include "generator/input/tables/sheet/workbook.hpp"

namespace relplan::tables {
namespace {

constexpr auto telling_roles =
    std::to_array<std::pair<std::string_view, int>>({{"id", 2},
                                                     {"title", 2},
                                                     {"effort", 3},
                                                     {"points", 3},
                                                     {"revenue", 3},
                                                     {"priority", 2},
                                                     {"maybe_effort", 1},
                                                     {"maybe_revenue", 1},
                                                     {"status", 1},
                                                     {"team", 1},
                                                     {"type", 1},
                                                     {"requires", 1},
                                                     {"reach", 1},
                                                     {"attribute", 1}});
/// More than any one word gives, as a row of data may hold a word such as "Task".
constexpr int least_header_merit = 4;
/// A sheet with names and figures to plan by.
constexpr int backlog_merit = 8;

/// Each role counts once: twice as much for its very name as for a mention.
int merit_as_header(const std::vector<Cell>& cells, const Vocabulary& words) {
  constexpr std::size_t longest_name = 60;
  std::array<int, telling_roles.size()> merits{};
  int named = 0;
  int numbers = 0;
  for (const Cell cell : cells) {
    if (cell.blank() || cell.text.size() > longest_name) {
      continue;
    }
    const ColumnProfile column{0, {}, {}, header_words(cell.text)};
    const bool is_short = std::count(column.words[0].begin(), column.words[0].end(), ' ') < 4;
    numbers += rough_number(cell.text).is_zero() ? 0 : 1;
    for (std::size_t i = 0; i < merits.size(); ++i) {
      const auto& [role, weight] = telling_roles.at(i);
      const bool exact = column.is_named(words.headers_of(role));
      named += exact ? 1 : 0;
      merits.at(i) =
          std::max(merits.at(i), exact                                                 ? 2 * weight
                                 : is_short && column.mentions(words.headers_of(role)) ? weight
                                                                                       : 0);
    }
  }
  const int merit = std::accumulate(merits.begin(), merits.end(), 0);
  const auto filled = std::ranges::count_if(cells, [](Cell cell) { return !cell.blank(); });
  return filled < 2 || merit < least_header_merit || named < (numbers > 0 ? 2 : 1) ? 0 : merit;
}

FoundBacklog open_backlog(const std::string& bytes, const Source* source,
                          const SheetOptions& options, const Vocabulary& words) {
  Diagnostics diagnostics;  // Its warnings come again when the scenario is read.
  const HeaderScore score = [&](const Row& row) { return merit_as_header(row.cells, words); };
  std::unique_ptr<Sheet> sheet = open_sheet(bytes, source, options, score, diagnostics);
  Header header(*sheet, score);
  std::vector<Cell> names;
  names.reserve(header.names().size());
  for (const std::string& name : header.names()) {
    names.push_back({name});
  }
  Row below(header.end());
  int merit = sheet->next(below) ? merit_as_header(names, words) : 0;
  merit += merit > 0 && bare_words(sheet->name()).find("backlog") != std::string::npos ? 2 : 0;
  return {std::move(sheet), std::move(header), merit};
}

}  // namespace

FoundBacklog find_backlog(const std::string& path, const SheetOptions& options,
                          const Catalogue& catalogue) {
  constexpr std::size_t most_sheets = 50;
  const std::string bytes = read_input_file(path, max_table_bytes);
  const Source* source = source_of_file(path);
  std::vector<std::string> others;
  if (options.sheet.empty() && is_workbook(bytes)) {
    others = open_workbook(bytes, source, {})->other_sheets();
    others.resize(std::min(others.size(), most_sheets));
  }
  others.insert(others.begin(), options.sheet);
  std::optional<FoundBacklog> best;
  for (const std::string& name : others) {
    try {
      FoundBacklog found =
          open_backlog(bytes, source, {name, options.encoding, options.separator}, catalogue.words);
      found.is_first_sheet = &name == &others.front();
      if (found.is_first_sheet && found.merit >= backlog_merit) {
        return found;
      }
      if (!best || found.merit > best->merit) {
        best = std::move(found);
      }
    } catch (const InputError&) {
      // An empty sheet matters only if there is no other.
      if (!best && &name == &others.back()) {
        throw;
      }
    }
  }
  return std::move(best.value());
}

}  // namespace relplan::tables

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "generator/files/file_io.hpp"
#include "generator/input/starter/survey.hpp"
#include "generator/input/tables/sheet/workbook.hpp"

namespace relplan::tables {
namespace {

/// More than any one word gives, as a row of data may hold a word such as "Task".
constexpr int least_header_merit = 4;
/// A sheet with names and figures to plan by.
constexpr int backlog_merit = 8;

/// Each role counts once: twice as much for its very name as for a mention.
int merit_as_header(const std::vector<Cell>& cells, const Vocabulary& words) {
  constexpr std::size_t longest_name = 60;
  static const std::map<int, std::vector<std::string_view>> roles_by_merit{
      {3, {"effort", "points", "revenue"}},
      {2, {"id", "title", "priority"}},
      {1,
       {"maybe_effort", "maybe_revenue", "status", "team", "type", "requires", "reach",
        "attribute"}}};
  std::vector<ColumnProfile> columns;
  bool has_number = false;
  for (const Cell cell : cells) {
    if (!cell.blank() && cell.text.size() <= longest_name) {
      columns.push_back({0, {}, {}, header_words(cell.text)});
      has_number |= !rough_number(cell.text).is_zero();
    }
  }
  int merit = 0;
  int named = 0;
  for (const auto& [weight, roles] : roles_by_merit) {
    for (const std::string_view role : roles) {
      const Phrases& names = words.headers_of(role);
      int best = 0;
      for (const ColumnProfile& column : columns) {
        if (column.is_named(names)) {
          ++named;
          best = 2 * weight;
        } else if (std::ranges::count(column.words[0], ' ') < 4 && column.mentions(names)) {
          best = std::max(best, weight);
        }
      }
      merit += best;
    }
  }
  const auto filled = std::ranges::count_if(cells, [](Cell cell) { return !cell.blank(); });
  return filled < 2 || merit < least_header_merit || named < (has_number ? 2 : 1) ? 0 : merit;
}

FoundBacklog open_backlog(const std::string& bytes, const Source* source,
                          const SheetOptions& options, const Vocabulary& words) {
  Diagnostics diagnostics;  // Its warnings come again when the scenario is read.
  const HeaderScore score = [&](const Row& row) { return merit_as_header(row.cells, words); };
  std::unique_ptr<Sheet> sheet = open_sheet(bytes, source, options, score, diagnostics);
  Header header(*sheet, score);
  std::vector<Cell> names(header.names().size());
  std::ranges::transform(header.names(), names.begin(),
                         [](const auto& name) { return Cell{name}; });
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

#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <iomanip>
#include <random>
#include <sstream>
#include <string>
#include <vector>

#include "generator/files/file_io.hpp"
#include "generator/input/starter/starter.hpp"
#include "generator/input/tables/sheet/sheet.hpp"
#include "generator/scenario/table_account.hpp"
#include "tests/generator/input/tables/table_reading.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

/// The rows of an export that are not blank, whatever its format.
struct ExportedRows {
  std::vector<std::vector<std::string>> rows;
  char separator = ',';

  explicit ExportedRows(const std::filesystem::path& path) {
    Diagnostics diagnostics;
    const auto sheet = tables::open_sheet(
        try_read_file(path).value_or(""), source_of_file("t"), {},
        [](const tables::Row&) { return std::size_t{0}; }, diagnostics);
    separator = sheet->separator().value_or(',');
    for (tables::Row row; sheet->next(row);) {
      if (row.filled_cells() > 0) {
        std::vector<std::string>& cells = rows.emplace_back();
        for (const tables::Cell cell : row.cells) {
          cells.emplace_back(cell.text);
        }
        cells.resize(rows[0].size());
      }
    }
  }

  /// Each cell is blank, a new number or that of another row; the first is never blank.
  void add_random_row(std::mt19937& random) {
    std::vector<std::string> cells;
    for (std::size_t column = 0; column < rows[0].size(); ++column) {
      const auto draw = random() % 4;
      const std::string& other = rows[1 + random() % (rows.size() - 1)][column];
      cells.push_back(draw == 0 ? "" : draw == 1 && !other.empty() ? other + "7" : other);
    }
    cells[0] = cells[0].empty() ? "97" : cells[0];
    rows.push_back(cells);
  }

  std::string text() const {
    std::ostringstream out;
    for (const std::vector<std::string>& cells : rows) {
      for (const std::string& cell : cells) {
        out << std::quoted(cell, '"', '"') << (&cell == &cells.back() ? '\n' : separator);
      }
    }
    return out.str();
  }
};

bool is_used_or_listed(std::uint32_t row, const Scenario& scenario, const TableAccount& before) {
  const TableAccount& account = *scenario.table_account;
  const auto is_that_row = [row](const auto& entry) { return entry.where.line == row; };
  // It may also join an earlier row, or take over from one that was left out.
  const auto joined = [](const TableAccount& one) {
    return one.count(RowFate::further_row) + one.count(RowFate::requirement) +
           one.count(RowFate::unestimated) + one.count(RowFate::part);
  };
  return std::ranges::any_of(scenario.requirements, is_that_row) ||
         std::ranges::any_of(account.left_out, is_that_row) || joined(account) > joined(before);
}

TEST(Exports, AnAddedRowIsUsedOrListed) {
  constexpr int rows_an_export = 12;
  int accepted = 0;
  for (const auto& file :
       std::filesystem::directory_iterator(source_path("tests/tables/exports"))) {
    if (file.path().extension() == ".yaml" || file.path().stem() == "expected") {
      continue;
    }
    SCOPED_TRACE(file.path().filename());
    const ExportedRows original(file.path());
    const Workspace workspace;
    const std::string yaml =
        tables::starter_for_table(workspace.write("t", original.text()).string(), "t", {}).yaml;
    const TableReading before = read_with_files(yaml, {{"t", original.text()}});
    ASSERT_EQ(before.errors, "");
    const TableAccount& account = *before.scenario.table_account;
    ASSERT_EQ(account.rows(), original.rows.size() - 1);
    for (int seed = 0; seed < rows_an_export; ++seed) {
      std::mt19937 random(seed);
      ExportedRows longer = original;
      longer.add_random_row(random);
      SCOPED_TRACE(longer.text());
      const TableReading after = read_with_files(yaml, {{"t", longer.text()}});
      if (!after.errors.empty()) {
        EXPECT_TRUE(after.errors.starts_with("t:")) << after.errors;
        continue;
      }
      ++accepted;
      EXPECT_EQ(after.scenario.table_account->rows(), account.rows() + 1);
      EXPECT_TRUE(is_used_or_listed(longer.rows.size(), after.scenario, account));
    }
  }
  EXPECT_GT(accepted, 50);
}

}  // namespace
}  // namespace relplan::testing

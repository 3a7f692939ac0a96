#pragma once

#include <map>
#include <string>

#include "generator/scenario/scenario.hpp"

namespace relplan::testing {

/// What came of reading a table, as text that a test can compare whole.
struct TableReading {
  std::string requirements;  ///< See `outline`.
  std::string notes;
  std::string warnings;
  std::string errors;
  Scenario scenario;
};

/// A line for each requirement: `id|title|revenue|team=days ...|in` and its links.
std::string outline(const Scenario& scenario);

/// Reads `yaml` beside the given files.
TableReading read_with_files(const std::string& yaml,
                             const std::map<std::string, std::string>& files);
/// Reads `bytes` as the requirements of teams with these ids; `keys` are more of the table's.
TableReading read_table(const std::string& bytes, const std::string& keys = {},
                        const std::string& teams = "A,B");

std::string zip_of(const std::map<std::string, std::string>& files);
/// A workbook whose sheet "Backlog" has these `<row>` elements, after a hidden and before a
/// visible sheet. Cell style 1 is a date, 2 a custom date and 3 a custom number.
std::string workbook_of(const std::string& rows, const std::string& shared_strings = {},
                        const std::string& after_rows = {});

}  // namespace relplan::testing

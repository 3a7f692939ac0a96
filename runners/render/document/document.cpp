#include "runners/render/document/document.hpp"

#include <algorithm>

#include "generator/text/format.hpp"

namespace relplan {

void remove_blank_columns(Table& table) {
  for (std::size_t column = table.columns.size(); column-- > 0;) {
    if (std::all_of(table.rows.begin(), table.rows.end(),
                    [&](const auto& row) { return row[column].empty(); })) {
      table.columns.erase(table.columns.begin() + column);
      for (auto& row : table.rows) {
        row.erase(row.begin() + column);
      }
    }
  }
}

std::string counted_days(Decimal days, std::string_view kind) {
  return fmt::format("{} {}{}", days, kind, days == 1 ? "" : "s");
}

}  // namespace relplan

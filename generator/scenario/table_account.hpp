#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <string>
#include <vector>

#include "generator/diagnostics/location.hpp"
#include "generator/number/decimal.hpp"

namespace relplan {

/// What became of a row of a table of requirements.
enum class RowFate : std::uint8_t {
  requirement,  ///< The first row of a requirement.
  further_row,  ///< A later row with the id of one before it.
  part,         ///< Planned within its parent, as a sub-task is.
  finished,
  unestimated,
  parent,  ///< Left out by a filter, and only groups other rows, as an epic does.
  filtered,
  summary,  ///< Totals of other rows.
  remark,   ///< A heading, a footer or the header once more.
};
inline constexpr std::size_t row_fate_count = 9;

/// Gives each row below the header that is not blank exactly one fate. It tells of the table as it
/// was read, before `changes` and upper layers.
struct TableAccount {
  /// A row that is neither a requirement nor a further row.
  struct LeftOutRow {
    RowFate fate = RowFate::filtered;
    std::uint32_t reason = 0;  ///< A position in `reasons`.
    std::string id;            ///< Empty for a summary, a remark and any other row without one.
    std::string title;         ///< Without an id: the row's first cell that is filled.
    Location where;
    std::optional<Decimal> revenue{};  ///< Of a part or an unestimated row that states one.
  };

  /// Something about a requirement that its owner should confirm.
  struct Doubt {
    enum class Kind : std::uint8_t {
      zero_estimate,     ///< It is planned as taking no work.
      assumed_estimate,  ///< It has no estimate, and `unestimated` gave it days.
      outside_link,      ///< It is linked to something that is not planned here.
      counted_twice,     ///< Its estimate equals the sum of its parts, which were added to it.
    };
    Kind kind = Kind::zero_estimate;
    std::string id;
    std::string title;
    std::string detail;  ///< Follows the name: "requires 'X-9', which is taken as met".
    Location where;
  };

  std::string path;
  std::array<std::size_t, row_fate_count> counts{};  ///< By fate.
  std::vector<LeftOutRow> left_out;                  ///< In the order of the table.
  std::vector<std::string> reasons;  ///< Each follows "is": "finished, as 'Status' is Done".
  std::vector<Doubt> doubts;

  std::size_t count(RowFate fate) const { return counts.at(static_cast<std::size_t>(fate)); }
  std::size_t rows() const { return std::accumulate(counts.begin(), counts.end(), std::size_t{0}); }
  const std::string& reason_of(const LeftOutRow& row) const { return reasons[row.reason]; }
};

}  // namespace relplan

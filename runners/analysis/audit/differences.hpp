#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "runners/analysis/audit/model_view.hpp"

namespace relplan {

/// The places of one row or column in two models. At least one is there.
struct Counterparts {
  std::optional<std::size_t> here;
  std::optional<std::size_t> other;

  bool in_both() const { return here && other; }
};

struct CoefficientChange {
  std::string column;
  Decimal here;  ///< Zero where the row lacks the column.
  Decimal other;
  Counterparts term{};  ///< Among the terms of each row.
};

struct RowDifference {
  Counterparts row;
  std::vector<CoefficientChange> coefficients{};  ///< For a row in both.
};

/// Where two models differ. Rows and columns pair up by their family or symbol and the ids that
/// they are about, so order and place in the scenario do not count.
struct Differences {
  ModelView other;
  std::vector<Counterparts> columns{};  ///< In one model only, or with another objective or range.
  std::vector<RowDifference> rows{};
  bool objective_rescaled = false;  ///< Whether its scale or offset differs.

  bool empty() const { return columns.empty() && rows.empty() && !objective_rescaled; }
};

/// Keeps what either view shows.
Differences differences_between(const ModelView& here, ModelView other);

}  // namespace relplan

#pragma once

#include <cstdint>
#include <optional>

namespace relplan {

/// What a solve took, for comparing solvers and forms. Each is missing where it is not known.
/// Bounds are in the scenario's terms, but are the solver's word: nothing checks them.
struct SolveStatistics {
  // Of the model as the solver first got it, before its own presolve.
  std::optional<std::int64_t> rows{};
  std::optional<std::int64_t> columns{};
  std::optional<std::int64_t> nonzeros{};

  std::optional<std::int64_t> nodes{};
  std::optional<double> root_bound{};  ///< After presolve and cuts, before branching.
  std::optional<double> seconds_to_best{};
  std::optional<double> relaxation{};  ///< The optimum of the linear relaxation, if asked for.
};

}  // namespace relplan

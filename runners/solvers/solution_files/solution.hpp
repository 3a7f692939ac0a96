#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "generator/diagnostics/location.hpp"

namespace relplan {

/// Why a solver says that it stopped.
enum class StopClaim : std::uint8_t {
  optimal,
  /// It says "optimal", but says so too when it stops within a gap.
  optimal_or_gap,
  gap,
  time_limit,
  interrupted,
  other_limit,
  /// The file does not say.
  unstated,
  infeasible,
  /// It says "infeasible", but may say so too when it runs out of time.
  infeasible_or_time_limit,
  infeasible_or_unbounded,
  unbounded,
  failed,
};

struct SolutionValue {
  std::string name;                     ///< Empty if the format only numbers its columns,
  std::optional<std::size_t> position;  ///< from 0.
  double value = 0;
  std::uint32_t line = 1;
};

/// What a solution file says, in the terms of the model file that was solved.
struct Solution {
  const Source* source = nullptr;
  StopClaim claim = StopClaim::unstated;
  std::string status{};  ///< In the solver's words.
  bool has_plan = false;
  /// The values may be a point that the solver gave up at. If they are not integral, it has no
  /// plan.
  bool may_be_relaxed = false;
  /// The line that says that no column was taken as integer, if one does.
  std::optional<std::uint32_t> relaxation_line{};
  /// Without a plan they mean nothing. A column that is not listed is zero.
  std::vector<SolutionValue> values{};
  int digits = 15;  ///< The significant digits of a value.
  std::optional<double> objective{};
  std::optional<double> bound{};
  double bound_error = 0;  ///< From printing few digits.
  /// SYMPHONY negates a maximised objective, and prints it so.
  bool always_minimises = false;
  // The size of the model, if the file tells it.
  std::optional<std::size_t> columns{};
  std::optional<std::size_t> rows{};
  // Only the built-in solver tells these; see `SolverAnswer`.
  bool exact = false;
  std::string message{};
};

/// One solver's way to write a solution.
struct SolutionFormat {
  std::string_view name;
  std::string_view solver;  ///< Empty if several write it.
  bool (*recognises)(std::string_view text) = nullptr;
  /// Fills in `solution`, whose `source` is set. Throws `InputError` if it is cut short or garbled.
  void (*parse)(std::string_view text, Solution& solution) = nullptr;
  /// Adds what only the log tells, such as the bound. May be absent.
  void (*read_log)(std::string_view log, Solution& solution) = nullptr;
  /// For a solver that writes no file when it has no plan: whether its log says why. May be absent.
  bool (*explains_absence)(std::string_view log, Solution& solution) = nullptr;
  /// Takes exact values from the file `<solution>.bin`, if they agree. May be absent.
  void (*read_exact_values)(std::string_view bytes, Solution& solution) = nullptr;
};

}  // namespace relplan

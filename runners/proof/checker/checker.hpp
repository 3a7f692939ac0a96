#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <istream>
#include <optional>
#include <string>

#include "generator/model/linear_model.hpp"

namespace relplan::vipr {

/// docs/verifying.md states these.
struct Limits {
  std::size_t bytes = std::size_t{1} << 30U;
  std::size_t memory = std::size_t{1} << 30U;  ///< For the constraints that are kept.
  std::function<bool()> stop{};                ///< Is asked every few milliseconds.
};

struct Verdict {
  enum class Kind : std::uint8_t { proved, other_model, refused, stopped };

  Kind kind = Kind::refused;
  /// If proved, no solution has a higher objective in the scenario's terms; with none, there is no
  /// solution.
  std::optional<mpq_class> bound{};
  std::size_t derivations = 0;
  std::size_t line = 0;  ///< Where it ended otherwise.
  std::string cause{};
};

mpq_class rational(Decimal number);

/// Checks in exact rationals that a certificate in the VIPR format (Cheung, Gleixner and Steffy,
/// 2017) states `model` and proves its claim. Shares no code with the solvers or the prover.
Verdict check_certificate(std::istream& text, const LinearModel& model, const Limits& limits = {});

}  // namespace relplan::vipr

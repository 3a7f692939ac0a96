#pragma once

#include <filesystem>
#include <optional>

#include "runners/analysis/verify/verification.hpp"

namespace relplan {

struct CertificateClaim {
  TestedClaim claim{"certificate"};
  /// If it holds, no plan is worth more; with none, no plan exists.
  std::optional<Decimal> bound{};
};

/// Checks a certificate against either form of the model, first that of `options`.
/// Throws `InputError` if the file cannot be read.
CertificateClaim test_certificate(const std::filesystem::path& file, const Scenario& scenario,
                                  const SolveOptions& options);

}  // namespace relplan

#pragma once

#include <filesystem>
#include <optional>

#include "runners/analysis/verify/verification.hpp"

namespace relplan {

/// Proves the bound of a result, or its infeasibility, within a time limit of its own, and writes
/// the certificate to `file`. Adds a note to the result on what is proved, and gives that as JSON;
/// null, with no file, if the result claims nothing. Should the proof come upon a valid plan that
/// refutes the result, that becomes an `error`.
Json certify(const Scenario& scenario, const SolveOptions& options, Result& result,
             const std::filesystem::path& file);

struct CertificateClaim {
  TestedClaim claim{"certificate"};
  /// If it holds, no plan has a higher objective; with none, no plan exists.
  std::optional<Decimal> bound{};
};

/// Checks a certificate against either form of the model, first that of `options`.
/// Throws `InputError` if the file cannot be read.
CertificateClaim test_certificate(const std::filesystem::path& file, const Scenario& scenario,
                                  const SolveOptions& options);

}  // namespace relplan

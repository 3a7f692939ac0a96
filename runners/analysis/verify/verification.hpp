#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runners/render/json/json.hpp"
#include "runners/solve/solve.hpp"

namespace relplan {

struct VerifyRequest {
  std::filesystem::path result;  ///< A file, or a folder with a `result.json`.
  /// By default, the certificate beside a `result.json`, if there is one.
  std::optional<std::filesystem::path> certificate{};
  // What the result must be for; by default, whatever it says.
  std::optional<Formulation> formulation{};
  std::optional<ExtensionSet> extensions{};
};

/// One claim of a stored result, and what became of it.
struct TestedClaim {
  enum class Outcome : std::uint8_t { holds, refuted, undecided, not_claimed };

  std::string_view name;
  Outcome outcome = Outcome::not_claimed;
  std::string evidence{};
  std::vector<std::string> faults{};  ///< Each starts with its place.
};

struct Verification {
  std::vector<TestedClaim> claims;  ///< scenario, plan, figures, certificate, bound, status
  bool interrupted = false;

  ExitCode exit_code() const;
  /// One line for each claim, then the faults and the conclusion.
  std::string text() const;
  Json json() const;
};

/// Tests all that a stored result claims. What no certificate proves is solved again with
/// `options`. Throws `InputError` for a file that is no result.
Verification verify(const Scenario& scenario, const VerifyRequest& request,
                    const SolveOptions& options, const Solver& solver);

}  // namespace relplan

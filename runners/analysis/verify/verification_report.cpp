#include <algorithm>
#include <array>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/version.hpp"
#include "runners/analysis/verify/verification.hpp"

namespace relplan {
namespace {

using ClaimOutcome = TestedClaim::Outcome;

std::string_view outcome_key(ClaimOutcome outcome) {
  constexpr std::array<std::string_view, 4> keys{"holds", "refuted", "undecided", "not_claimed"};
  return keys.at(static_cast<std::size_t>(outcome));
}

ClaimOutcome overall_outcome(const std::vector<TestedClaim>& claims) {
  for (const ClaimOutcome outcome : {ClaimOutcome::refuted, ClaimOutcome::undecided}) {
    if (std::ranges::count(claims, outcome, &TestedClaim::outcome) > 0) {
      return outcome;
    }
  }
  return ClaimOutcome::holds;
}

}  // namespace

ExitCode Verification::exit_code() const {
  const ClaimOutcome outcome = overall_outcome(claims);
  if (outcome == ClaimOutcome::refuted) {
    const auto plan = std::ranges::find(claims, "plan", &TestedClaim::name);
    return plan->outcome == ClaimOutcome::refuted ? ExitCode::infeasible : ExitCode::solver_failure;
  }
  if (outcome == ClaimOutcome::undecided) {
    return interrupted ? ExitCode::interrupted : ExitCode::no_plan;
  }
  return ExitCode::done;
}

std::string Verification::text() const {
  constexpr std::size_t most_faults = 20;
  constexpr std::array<std::string_view, 4> words{"holds", "REFUTED", "UNDECIDED", "none"};
  constexpr std::array<std::string_view, 3> conclusions{
      "All that the result claims holds.", "The result is refuted.",
      "Nothing is refuted, but not all is proved."};
  std::string lines;
  std::string faults;
  for (const TestedClaim& claim : claims) {
    lines +=
        fmt::format("{:<12} {:<9} {}\n", claim.name,
                    words.at(static_cast<std::size_t>(claim.outcome)), one_line(claim.evidence));
    for (std::size_t k = 0; k < std::min(claim.faults.size(), most_faults); ++k) {
      faults += one_line(claim.faults[k]) + "\n";
    }
    if (claim.faults.size() > most_faults) {
      faults +=
          fmt::format("... and {} more; --json lists all\n", claim.faults.size() - most_faults);
    }
  }
  return fmt::format("{}\n{}{}{}\n", lines, faults, faults.empty() ? "" : "\n",
                     conclusions.at(static_cast<std::size_t>(overall_outcome(claims))));
}

Json Verification::json() const {
  Json tested = Json::array();
  for (const TestedClaim& claim : claims) {
    tested.push_back({{"claim", claim.name},
                      {"outcome", outcome_key(claim.outcome)},
                      {"evidence", claim.evidence},
                      {"faults", claim.faults}});
  }
  return {{"format", format_version},
          {"outcome", outcome_key(overall_outcome(claims))},
          {"claims", tested}};
}

}  // namespace relplan

#include "runners/analysis/verify/certificate_claim.hpp"

#include <fstream>
#include <system_error>
#include <utility>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/formulations/build_model.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/proof/checker/checker.hpp"
#include "runners/system/stopwatch/stopwatch.hpp"

namespace relplan {
namespace {

/// The least `Decimal` that is no smaller, if there is one.
std::optional<Decimal> decimal_above(const mpq_class& number) {
  const mpz_class scaled = number.get_num() * Decimal::units_per_one;
  mpz_class units;
  mpz_cdiv_q(units.get_mpz_t(), scaled.get_mpz_t(), number.get_den_mpz_t());
  return Decimal::parse(units.get_str() + "e-18");
}

}  // namespace

CertificateClaim test_certificate(const std::filesystem::path& file, const Scenario& scenario,
                                  const SolveOptions& options) {
  using Kind = vipr::Verdict::Kind;
  const Stopwatch stopwatch;
  const auto& seconds = options.settings.time_limit;
  const vipr::Limits limits{.stop = [&] {
    return options.stop.stop_requested() || (seconds && stopwatch.seconds() > seconds->to_double());
  }};
  const auto check = [&](Form form) {
    std::ifstream text;
    if (std::error_code ignored; std::filesystem::is_regular_file(file, ignored)) {
      text.open(file, std::ios::binary);
    }
    if (!text.is_open()) {
      fail_at({source_of_file(file.string())}, "the certificate is not a file that can be read");
    }
    return vipr::check_certificate(
        text, build_model(scenario, {options.model.variant, form}).linear, limits);
  };
  Form form = options.model.form;
  vipr::Verdict verdict = check(form);
  if (verdict.kind == Kind::other_model) {
    form = form == Form::tight ? Form::paper : Form::tight;
    if (vipr::Verdict other = check(form);
        other.kind != Kind::other_model || other.line > verdict.line) {
      verdict = std::move(other);
    }
  }

  CertificateClaim tested;
  TestedClaim& claim = tested.claim;
  if (verdict.kind != Kind::proved) {
    const bool stopped = verdict.kind == Kind::stopped;
    claim.outcome = stopped ? TestedClaim::Outcome::undecided : TestedClaim::Outcome::refuted;
    claim.evidence =
        fmt::format("{}:{}: {}{}", file.string(), verdict.line, verdict.cause,
                    stopped && !options.stop.stop_requested() ? " by the time limit" : "");
    return tested;
  }
  tested.bound = verdict.bound ? decimal_above(*verdict.bound) : std::nullopt;
  if (verdict.bound && !tested.bound) {
    claim.outcome = TestedClaim::Outcome::refuted;
    claim.evidence = file.string() + ": its bound is beyond any figure that a scenario can have";
    return tested;
  }
  claim.outcome = TestedClaim::Outcome::holds;
  claim.evidence = fmt::format(
      "{} on the {} form prove that {}", counted(verdict.derivations, "exact step"), name_of(form),
      tested.bound ? fmt::format("no plan has a value above {}", *tested.bound) : "no plan exists");
  return tested;
}

}  // namespace relplan

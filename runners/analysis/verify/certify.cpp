#include "runners/analysis/verify/certify.hpp"

#include <fstream>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/files/file_io.hpp"
#include "generator/formulations/build_model.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/proof/checker/checker.hpp"
#include "runners/proof/prover/prover.hpp"
#include "runners/solve/guard/claim.hpp"
#include "runners/solve/guard/plan_columns.hpp"
#include "runners/system/stopwatch/stopwatch.hpp"

namespace relplan {
namespace {

std::string certified_claim(const std::optional<Decimal>& bound) {
  return bound ? fmt::format("no plan has a value above {}", *bound) : "no plan exists";
}

std::string certificate_heading(const ReleaseModel& model, const Result& result,
                                const prover::Certificate& certificate) {
  std::string text =
      fmt::format("% A proof by relplan that {}.\n% Scenario {}, formulation {}, form {}.\n",
                  certified_claim(certificate.bound), result.scenario_fingerprint,
                  name_of(result.variant.formulation), name_of(model.options.form));
  if (const Decimal offset = model.linear.objective_offset; !offset.is_zero()) {
    text += fmt::format("% Add {} to the objective below for the value of a plan.\n", offset);
  }
  if (!certificate.shortfall.empty()) {
    text += fmt::format("% That is less than was asked for: {}.\n", certificate.shortfall);
  }
  return text;
}

/// The objective of the plan at `point`, if that is valid and contradicts the result.
std::optional<Decimal> refuting_objective(const ReleaseModel& model, const Result& result,
                                          const std::vector<double>& point) {
  if (point.empty() || (!result.bound && result.status != Status::infeasible)) {
    return std::nullopt;
  }
  const auto plan = valid_plan(*model.scenario, model.options, decode_plan(model, point));
  return plan && result.bound < plan->objective() ? std::optional(plan->objective()) : std::nullopt;
}

/// The least `Decimal` that is no smaller, if there is one.
std::optional<Decimal> decimal_above(const mpq_class& number) {
  const mpz_class scaled = number.get_num() * Decimal::units_per_one;
  mpz_class units;
  mpz_cdiv_q(units.get_mpz_t(), scaled.get_mpz_t(), number.get_den_mpz_t());
  return Decimal::parse(units.get_str() + "e-18");
}

}  // namespace

Json certify(const Scenario& scenario, const SolveOptions& options, Result& result,
             const std::filesystem::path& file) {
  if (!result.plan && !result.bound && result.status != Status::infeasible) {
    return nullptr;
  }
  ReleaseModel model = build_model(scenario, options.model);
  if (!prover::can_prove(model.linear)) {
    model = build_model(scenario, {options.model.variant, Form::tight});
  }
  prover::Goal goal{.bound = result.bound, .stop = options.stop};
  if (result.plan) {
    goal.bound = result.bound.value_or(result.objective());
    goal.solution = encode_plan(model, *result.plan);
  }
  if (options.settings.time_limit) {
    goal.seconds = options.settings.time_limit->to_double();
  }
  const prover::Certificate certificate = prover::prove(model.linear, readable_names(model), goal);
  result.interrupted = result.interrupted || options.stop.stop_requested();
  if (const auto better = refuting_objective(model, result, certificate.counterexample)) {
    result.refute(fmt::format("it claims that {}, but the proof found a valid plan of value {}",
                              certified_claim(result.bound), *better));
    return nullptr;
  }

  const std::string heading = certificate_heading(model, result, certificate);
  FileWriter writer(file);
  for (const std::string* part : {&heading, &certificate.problem, &certificate.derivations}) {
    writer.write(*part);
  }
  writer.close();

  const bool complete = certificate.shortfall.empty();
  result.notes.push_back(fmt::format("The certificate proves {}that {}{}.", complete ? "" : "only ",
                                     certified_claim(certificate.bound),
                                     complete ? "" : ", because " + certificate.shortfall));
  if (model.options.form != options.model.form) {
    result.notes.emplace_back(
        "It is for the tight form, which counts the breach of a soft rule in whole steps.");
  }
  return {{"file", file.filename().string()},
          {"form", name_of(model.options.form)},
          {"complete", complete},
          {"bound", json_or_null(certificate.bound)},
          {"bytes", heading.size() + certificate.problem.size() + certificate.derivations.size()}};
}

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

  using enum TestedClaim::Outcome;
  if (verdict.kind != Kind::proved) {
    const bool stopped = verdict.kind == Kind::stopped;
    return {{"certificate", stopped ? undecided : refuted,
             fmt::format("{}:{}: {}{}", file.string(), verdict.line, verdict.cause,
                         stopped && !options.stop.stop_requested() ? " by the time limit" : "")}};
  }
  const std::optional<Decimal> bound = verdict.bound ? decimal_above(*verdict.bound) : std::nullopt;
  if (verdict.bound && !bound) {
    return {{"certificate", refuted,
             file.string() + ": its bound is beyond any figure that a scenario can have"}};
  }
  const std::string evidence =
      fmt::format("{} on the {} form prove that {}", counted(verdict.derivations, "exact step"),
                  name_of(form), certified_claim(bound));
  return {{"certificate", holds, evidence}, bound};
}

}  // namespace relplan

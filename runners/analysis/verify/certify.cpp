#include "runners/analysis/verify/certify.hpp"

#include <optional>
#include <string>
#include <vector>

#include "generator/files/file_io.hpp"
#include "generator/formulations/build_model.hpp"
#include "generator/text/format.hpp"
#include "runners/proof/prover/prover.hpp"
#include "runners/solve/guard/claim.hpp"
#include "runners/solve/guard/plan_columns.hpp"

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

/// The worth of a valid plan at `point` that the result says there is none of.
std::optional<Decimal> refuting_worth(const ReleaseModel& model, const Result& result,
                                      const std::vector<double>& point) {
  if (point.empty() || (!result.bound && result.status != Status::infeasible)) {
    return std::nullopt;
  }
  const auto plan = valid_plan(*model.scenario, model.options, decode_plan(model, point));
  if (!plan || (result.bound && plan->objective() <= *result.bound)) {
    return std::nullopt;
  }
  return plan->objective();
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
  if (const auto worth = refuting_worth(model, result, certificate.counterexample)) {
    result.message = fmt::format("it claims that {}, but the proof found a valid plan of value {}",
                                 certified_claim(result.bound), *worth);
    result.status = Status::error;
    result.plan.reset();
    result.bound.reset();
    result.assessment = {};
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

}  // namespace relplan

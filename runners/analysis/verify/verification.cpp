#include "runners/analysis/verify/verification.hpp"

#include <system_error>
#include <utility>

#include "generator/input/results/stored_result.hpp"
#include "generator/input/sections/write.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/analysis/verify/certify.hpp"
#include "runners/analysis/verify/stored_figures.hpp"
#include "runners/plan/result/stored_plan.hpp"
#include "runners/report/folder/file_sets.hpp"

namespace relplan {
namespace {

std::string variant_words(const Variant& variant, const Scenario& scenario) {
  const ExtensionSet off = scenario.extensions().without(variant.extensions);
  return fmt::format("formulation {}{}", name_of(variant.formulation),
                     off.empty() ? "" : ", without " + listed(off.names()));
}

class Verifier {
 public:
  Verifier(const Scenario& scenario, const VerifyRequest& request, SolveOptions options,
           const Solver& solver)
      : scenario_(scenario),
        request_(request),
        options_(std::move(options)),
        solver_(solver),
        file_(result_file_at(request.result)),
        json_(read_result_json(file_)),
        stored_(stored_result_from(json_)) {
    truth_.variant = stored_variant(stored_, scenario);
    const Node* form = json_.find("form");
    options_.model = {truth_.variant,
                      form != nullptr && form->text == "paper" ? Form::paper : Form::tight};
    options_.settings.gap = 0;
  }

  Verification run() {
    std::vector<TestedClaim> claims{test_scenario(), test_plan()};
    truth_.bound =
        stored_bound(json_, truth_.plan ? std::optional(truth_.objective()) : std::nullopt);
    claims.push_back(test_figures());
    claims.push_back(test_certificate_if_any());
    claims.push_back(test_bound());
    claims.push_back(test_status(claims.back()));
    return {std::move(claims), options_.stop.stop_requested()};
  }

 private:
  using Outcome = TestedClaim::Outcome;

  bool has_valid_plan() const { return truth_.plan && truth_.assessment.valid(); }

  TestedClaim test_scenario() const {
    const std::string ours = scenario_fingerprint(scenario_);
    const std::string& theirs = stored_.scenario_fingerprint;
    const std::string variant = variant_words(truth_.variant, scenario_);
    const Variant asked{request_.formulation.value_or(truth_.variant.formulation),
                        request_.extensions.value_or(truth_.variant.extensions)};
    if (!theirs.empty() && theirs != ours) {
      return {"scenario", Outcome::refuted,
              fmt::format("the result is for another scenario: its fingerprint is {}, not {}; give "
                          "the same files and --set",
                          shortened(theirs, 40), ours)};
    }
    if (asked != truth_.variant) {
      return {"scenario", Outcome::refuted,
              fmt::format("the result is for {}, not for {}", variant,
                          variant_words(asked, scenario_))};
    }
    const std::string usual =
        truth_.variant.formulation == scenario_.formulation
            ? ""
            : fmt::format(" (the scenario itself says {})", name_of(scenario_.formulation));
    return {"scenario", theirs.empty() ? Outcome::not_claimed : Outcome::holds,
            (theirs.empty() ? "the result has no fingerprint" : "the same fingerprint") +
                ("; " + variant) + usual};
  }

  TestedClaim test_plan() {
    if (!stored_.has_plan()) {
      return {"plan", Outcome::not_claimed, "the result has no plan"};
    }
    try {
      truth_.plan = stored_plan_of(stored_, scenario_).plan;
    } catch (const InputError& error) {
      return {"plan", Outcome::refuted, "it names what the scenario does not have",
              split(error.what(), '\n')};
    }
    truth_.assessment = check_plan(scenario_, truth_.variant, *truth_.plan);
    std::vector<std::string> faults;
    for (const Violation& violation : truth_.assessment.violations) {
      faults.push_back(violation.where.to_string() + ": " + violation.message);
    }
    if (faults.empty()) {
      return {"plan", Outcome::holds,
              fmt::format("it keeps the scenario in exact arithmetic, and has a value of {}",
                          truth_.objective())};
    }
    return {"plan", Outcome::refuted,
            "it breaks " + counted(faults.size(), "statement") + " of the scenario", faults};
  }

  TestedClaim test_figures() const {
    if (stored_.has_plan() && !truth_.plan) {
      return {"figures", Outcome::undecided, "there is no plan to work them out from"};
    }
    FigureCheck check = check_figures(json_, scenario_, truth_);
    if (check.contradictions.empty()) {
      return {"figures", Outcome::holds,
              counted(check.compared, "figure") + " worked out again, with the same values"};
    }
    return {"figures", Outcome::refuted,
            "the plan contradicts " + counted(check.contradictions.size(), "figure"),
            std::move(check.contradictions)};
  }

  TestedClaim test_certificate_if_any() {
    const std::filesystem::path file =
        request_.certificate.value_or(file_.parent_path() / certificate_name);
    if (std::error_code ignored;
        !request_.certificate &&
        (file_.filename() != result_file_name || !exists(symlink_status(file, ignored)))) {
      return {"certificate", Outcome::not_claimed, "solve --certify writes one"};
    }
    certificate_ = test_certificate(file, scenario_, options_);
    TestedClaim& claim = certificate_.claim;
    // Only a fault in the model itself could bring this about.
    if (claim.outcome == Outcome::holds && has_valid_plan() &&
        certificate_.bound < truth_.objective()) {
      claim.outcome = Outcome::refuted;
      claim.evidence += ", but the result has a valid plan beyond that";
    }
    return claim;
  }

  /// Tests that no plan has an objective above `limit`; with none, that there is no plan.
  /// An empty `optional` is less than any number, which suits that.
  TestedClaim test_limit(std::string_view name, const std::optional<Decimal>& limit) {
    if (has_valid_plan() && limit < truth_.objective()) {
      return {name, Outcome::refuted,
              fmt::format("the result's own plan has a value of {}", truth_.objective())};
    }
    if (certificate_.claim.outcome == Outcome::holds && certificate_.bound <= limit) {
      return {name, Outcome::holds, "by the certificate"};
    }
    if (!again_) {
      options_.start = has_valid_plan() ? truth_.plan : std::nullopt;
      again_ = solve(scenario_, options_, solver_);
    }
    const Result& again = *again_;
    const std::string solver = "solved again, " + again.solver.name;
    if (again.plan && limit < again.objective()) {
      return {name, Outcome::refuted,
              fmt::format("{} finds a valid plan of value {}", solver, again.objective())};
    }
    if (again.status == Status::infeasible) {
      return {name, Outcome::holds, solver + " finds no plan"};
    }
    if (again.bound && again.bound <= limit) {
      return {name, Outcome::holds,
              fmt::format("{} finds no plan with a value above {}", solver, *again.bound)};
    }
    return {name, Outcome::undecided,
            fmt::format("{} {}: {}", solver,
                        again.bound ? fmt::format("reaches only a bound of {}", *again.bound)
                                    : "gives no bound",
                        again.failure())};
  }

  TestedClaim test_bound() {
    if (!truth_.bound) {
      return {"bound", Outcome::not_claimed, "the result has no bound"};
    }
    TestedClaim claim = test_limit("bound", truth_.bound);
    claim.evidence = fmt::format("{}: {}", *truth_.bound, claim.evidence);
    return claim;
  }

  TestedClaim test_status(const TestedClaim& bound) {
    const std::string& status = stored_.status.text;
    TestedClaim claim{"status", Outcome::not_claimed, "it claims nothing"};
    if (status.empty()) {
      return {"status", Outcome::not_claimed, "the result has no status"};
    }
    if (status == "infeasible") {
      claim = test_limit("status", std::nullopt);
    } else if (stored_.has_plan() && !has_valid_plan()) {
      claim = {"status", Outcome::refuted, "the plan is not valid"};
    } else if (status == "feasible") {
      claim = {"status", Outcome::holds, "the plan is valid"};
    } else if (status == "optimal" && truth_.bound && truth_.bound != truth_.objective()) {
      claim = {
          "status", Outcome::refuted,
          fmt::format("the plan has a value of {}, which is not its bound", truth_.objective())};
    } else if (status == "optimal" && bound.outcome == Outcome::holds) {
      claim = {"status", Outcome::holds, "the plan reaches the bound"};
    } else if (status == "optimal") {
      claim = test_limit("status", truth_.objective());
    }
    claim.evidence = status + ": " + claim.evidence;
    return claim;
  }

  const Scenario& scenario_;
  const VerifyRequest& request_;
  SolveOptions options_;
  const Solver& solver_;
  std::filesystem::path file_;
  Node json_;
  StoredResult stored_;
  Result truth_;  ///< The stored plan, valid or not, with its true figures and the stored bound.
  CertificateClaim certificate_;
  std::optional<Result> again_;
};

}  // namespace

Verification verify(const Scenario& scenario, const VerifyRequest& request,
                    const SolveOptions& options, const Solver& solver) {
  return Verifier(scenario, request, options, solver).run();
}

}  // namespace relplan

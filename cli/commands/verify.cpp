#include "cli/shared_options.hpp"
#include "cli/terminal.hpp"
#include "runners/analysis/verify/verification.hpp"

namespace relplan::cli {
namespace {

ExitCode run_verify(const Arguments& arguments) {
  Problem problem = problem_from(arguments);
  VerifyRequest request{arguments.operands[1], arguments.text("certificate")};
  if (arguments.has("formulation")) {
    request.formulation = problem.options.model.variant.formulation;
  }
  if (arguments.has("extensions")) {
    request.extensions = problem.options.model.variant.extensions;
  }
  ProgressLine line;
  problem.options.on_progress = line.searches();
  const Verification verification =
      verify(problem.scenario, request, problem.options, *problem.solver);
  line.wipe();
  if (arguments.has("json")) {
    print_json(verification.json());
  } else {
    print_text(verification.text());
  }
  return verification.exit_code();
}

}  // namespace

Command verify_command() {
  return {
      .name = "verify",
      .operands = "SCENARIO RESULT",
      .summary = "Test all that a stored result claims",
      .description =
          "Tests that a result.json, or the folder that holds one, belongs to the scenario, that "
          "its plan is valid, that each figure is right, and that its bound and status hold. A "
          "certificate is checked in exact arithmetic; without one, the scenario is solved "
          "again. Exits 3 if the plan breaks the scenario, 5 if anything else is refuted, and 4 "
          "if the time limit leaves a claim undecided.",
      .options = joined({{{"certificate", "FILE",
                           "The proof to check (default: certificate.vipr beside result.json)"}},
                         without(solving_options(), {"form", "gap"})}),
      .examples = {{"relplan verify scenario.yaml plan",
                    "Test the result in plan/, and its certificate"},
                   {"relplan verify scenario.yaml plan/result.json --solver cbc",
                    "Without a certificate, ask another solver"}},
      .run = run_verify};
}

}  // namespace relplan::cli

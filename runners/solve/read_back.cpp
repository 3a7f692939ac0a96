#include "runners/solve/read_back.hpp"

#include "generator/files/file_io.hpp"
#include "generator/text/format.hpp"
#include "runners/solve/model_match.hpp"
#include "runners/solve/solve.hpp"
#include "runners/solvers/solution_files/answer.hpp"
#include "runners/solvers/solution_files/solution_formats.hpp"

namespace relplan {
namespace {

/// Of a solver whose settings are unknown.
constexpr double foreign_resolution = 1e-6;

bool is_proof(Status status) { return status == Status::optimal || status == Status::infeasible; }

/// A stop at a limit or a known gap claims nothing that a second solver could refute.
bool claims_proof(const Solution& solution, const SolverAnswer& answer, const Result& result) {
  return is_proof(result.status) || answer.stop == SolverAnswer::Stop::optimal ||
         solution.claim == StopClaim::infeasible_or_time_limit ||
         (solution.claim == StopClaim::optimal_or_gap && !solution.bound);
}

void refute(Result& result, Decimal better) {
  result.message = fmt::format(
      "the solution {}, but a plan of value {} exists: it belongs to another model, or "
      "the solver erred",
      result.plan ? fmt::format("calls a plan of value {} optimal", result.objective())
                  : "says that there is no plan",
      better);
  result.status = Status::error;
  result.plan.reset();
  result.assessment = {};
  result.bound.reset();
}

/// Returns whether the second solver settled the question.
bool weigh_cross_check(Result& result, const Result& second) {
  result.interrupted = second.interrupted;
  if (second.plan && (!result.plan || second.objective() > result.objective())) {
    if (result.status == Status::feasible) {
      result.message = fmt::format("a plan of value {} exists", second.objective());
      result.bound = second.bound;
    } else {
      refute(result, second.objective());
    }
    return true;
  }
  if (second.status != (result.plan ? Status::optimal : Status::infeasible)) {
    return false;
  }
  result.status = second.status;
  result.bound = second.bound;
  result.message = second.message;
  return true;
}

}  // namespace

ReadBack read_back(const Scenario& scenario, const ReadBackRequest& request, const Solver& second) {
  const TemporaryFolder scratch;
  const std::filesystem::path& folder = request.folder.empty() ? scratch.path() : request.folder;
  const MatchedModel matched = match_model(scenario, request.model, folder, request.templates);

  const Source* source = source_of_file(request.solution.string());
  const std::string text = read_solver_output(request.solution);
  const std::string log = request.log.empty() ? "" : read_solver_output(request.log);
  const SolutionFormat& format = detect_solution_format(text, source);
  Solution solution = parse_solution(format, text, log, source);
  add_exact_values(format, request.solution, solution);
  const SolverAnswer answer = answer_from(solution, matched.model.linear, matched.file, false);

  Result result = judge_answer(matched.model, answer, foreign_resolution);
  result.solver.name = format.solver;
  if (!request.folder.empty()) {
    write_file(folder / "solution.txt", text);
    if (!request.log.empty()) {
      result.log = folder / "solver.log";
      write_file(result.log, log);
    }
  }

  bool settled = false;
  if (result.status != Status::error && claims_proof(solution, answer, result) &&
      request.cross_check_seconds > 0) {
    SolveOptions options{.model = {result.variant, Form::tight},
                         .start = result.plan,
                         .record_fingerprint = false,
                         .on_progress = request.on_progress,
                         .stop = request.stop};
    options.settings.time_limit = request.cross_check_seconds;
    settled = weigh_cross_check(result, solve(scenario, options, second));
  }
  const bool unconfirmed = !settled && is_proof(result.status);
  return {std::move(result), unconfirmed};
}

}  // namespace relplan

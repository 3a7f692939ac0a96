#include "runners/solve/read_back.hpp"

#include <exception>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/files/file_io.hpp"
#include "generator/formulations/build_model.hpp"
#include "generator/input/sections/write.hpp"
#include "generator/text/format.hpp"
#include "generator/text/lines.hpp"
#include "generator/text/text.hpp"
#include "generator/writers/model_file.hpp"
#include "runners/solve/solve.hpp"
#include "runners/solvers/solution_files/answer.hpp"
#include "runners/solvers/solution_files/solution_formats.hpp"

namespace relplan {
namespace {

/// The next line that is no comment, without the comment that `.nl` puts after a tab; "" at the
/// end.
std::string_view next_statement(Lines& lines) {
  while (lines.next()) {
    if (lines.line().find_first_of("*\\#") != 0) {
      return lines.line().substr(0, lines.line().find("\t#"));
    }
  }
  return {};
}

void require_same(const std::filesystem::path& given, const std::filesystem::path& ours) {
  const std::string given_text = read_solver_output(given);
  const std::string our_text = read_solver_output(ours);
  Lines given_lines(given_text, source_of_file(given.string()));
  Lines our_lines(our_text, nullptr);
  std::string_view expected;
  do {
    expected = next_statement(our_lines);
    if (next_statement(given_lines) != expected) {
      given_lines.fail(fmt::format(
          "this is not the model that the scenario gives, which {} here; generate it and solve it "
          "again",
          expected.empty() ? "ends" : "has " + in_quotes(expected)));
    }
  } while (!expected.empty());
}

struct MatchedModel {
  ReleaseModel model;
  ModelFile file;
};

/// Builds again the model that a generated file says it holds, and writes it to `folder` as
/// `model.*`. Throws `InputError` unless the two files agree in all but their comments.
MatchedModel match_model(const Scenario& scenario, const std::filesystem::path& given,
                         const std::filesystem::path& folder, const Templates& templates) {
  const Provenance provenance = read_provenance(given);
  WriteOptions options{.templates = templates,
                       .scenario_fingerprint = scenario_fingerprint(scenario)};
  const std::string& stated = provenance.scenario_fingerprint;
  if (!provenance.variant.extensions.without(scenario.extensions()).empty() ||
      (!stated.empty() && stated != options.scenario_fingerprint)) {
    fail_at({source_of_file(given.string())},
            "this model was generated from another scenario, or {} has changed since; use the same "
            "scenario and --set values, or generate and solve it again",
            one_line(scenario.where.file()));
  }

  ReleaseModel model = build_model(scenario, {provenance.variant, provenance.form});
  const auto write_and_compare = [&] {
    ModelFile file = write_model(model, provenance.format, folder, "model", options);
    require_same(given, folder / file.file);
    return file;
  };
  ModelFile file;
  try {
    file = write_and_compare();
  } catch (const InputError&) {
    // `solve` keeps the model as its solver had it, which may be with the spare row.
    const std::exception_ptr difference = std::current_exception();
    options.spare_row = provenance.format != FileFormat::ampl;
    try {
      file = write_and_compare();
    } catch (const InputError&) {
      std::rethrow_exception(difference);
    }
  }
  // The numbers of a symbolic model are in its data file.
  if (const auto data = std::filesystem::path(given).replace_extension(".dat");
      file.format == FileFormat::ampl && std::filesystem::exists(data)) {
    require_same(data, folder / file.side_files.front());
  }
  return {std::move(model), std::move(file)};
}

/// Of a solver whose settings are unknown.
constexpr double foreign_resolution = 1e-6;

bool is_proof(Status status) { return status == Status::optimal || status == Status::infeasible; }

/// A stop at a limit or a known gap claims nothing that a second solver could refute.
bool claims_proof(const Solution& solution, const SolverAnswer& answer, const Result& result) {
  return is_proof(result.status) || answer.stop == SolverAnswer::Stop::optimal ||
         solution.claim == StopClaim::infeasible_or_time_limit ||
         (solution.claim == StopClaim::optimal_or_gap && !solution.bound);
}

/// Returns whether the second solver settled the question.
bool weigh_cross_check(Result& result, const Result& second) {
  result.interrupted = second.interrupted;
  if (second.plan && (!result.plan || second.objective() > result.objective())) {
    if (result.status == Status::feasible) {
      result.message = fmt::format("a plan of value {} exists", second.objective());
      result.bound = second.bound;
    } else {
      const std::string claim =
          result.plan ? fmt::format("calls a plan of value {} optimal", result.objective())
                      : "says that there is no plan";
      result.refute(
          fmt::format("the solution {}, but a plan of value {} exists: it belongs to another "
                      "model, or the solver erred",
                      claim, second.objective()));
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

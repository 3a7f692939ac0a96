#include "runners/solve/relaxation.hpp"

#include "generator/files/file_io.hpp"
#include "generator/formulations/build_model.hpp"

namespace relplan {

std::optional<double> solve_relaxation(const Scenario& scenario, const SolveOptions& options,
                                       const Result& result, const Solver& solver) {
  if (options.stop.stop_requested()) {
    return std::nullopt;
  }
  ReleaseModel model = build_model(scenario, {result.variant, result.form});
  for (Column& column : model.linear.columns) {
    column.domain = Domain::continuous;
  }
  const TemporaryFolder folder;
  SolverJob job{.model = model, .folder = folder.path(), .stop = options.stop};
  if (const auto& limit = options.settings.time_limit) {
    job.time_limit = limit->to_double();
  }
  const SolverAnswer answer = solver.run(job);
  return answer.stop == SolverAnswer::Stop::optimal ? answer.objective : std::nullopt;
}

}  // namespace relplan

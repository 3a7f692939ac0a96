#include "runners/solve/solve.hpp"

#include <array>
#include <csignal>

#include "runners/analysis/risk/fit_outlook.hpp"
#include "runners/api/boundary.hpp"
#include "runners/plan/result/result_json.hpp"
#include "runners/report/folder/result_folder.hpp"
#include "runners/report/text/report.hpp"
#include "runners/solvers/registry/registry.hpp"

namespace relplan::api {
namespace {

/// Fills in what a `Plan` and a `ReleasePlan` have in common.
template <typename Part>
void publish_decisions(const relplan::Scenario& scenario, const std::vector<PackageIndex>& packages,
                       const Decisions& decisions, Part& part) {
  for (const PackageIndex index : packages) {
    part.packages.push_back(scenario.packages[index].id);
  }
  for (const auto& [kind, days, from, to] : decisions.of(DecisionKind::transfer)) {
    part.transfers.push_back({scenario.teams[from].id, scenario.teams[to].id, days.to_double()});
  }
  for (const Decision& hire : decisions.of(DecisionKind::hire)) {
    part.hired[scenario.teams[hire.team].id] = hire.amount.to_double();
  }
  part.extra_days = decisions.delay().to_double();
}

Plan public_plan(const relplan::Scenario& scenario, const relplan::Result& result) {
  const relplan::Plan& decisions = *result.plan;
  Plan plan{.objective = result.objective().to_double(),
            .selected = ids_of(scenario, decisions.selected.members()),
            .penalties = result.assessment.terms[ObjectiveTerm::penalties].to_double()};
  publish_decisions(scenario, result.assessment.complete_packages, decisions.total(), plan);
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    plan.release_date = planned_date(scenario, decisions, t);
    if (scenario.is_roadmap()) {
      plan.releases.push_back({.id = scenario.releases[t].id,
                               .selected = ids_of(scenario, decisions.selected.members(t, t)),
                               .release_date = plan.release_date});
      publish_decisions(scenario, result.assessment.releases[t].complete_packages,
                        decisions.releases[t], plan.releases.back());
    }
  }
  return plan;
}

/// Otherwise the system discards the solver's exit status, and no answer can be trusted.
void require_waitable_children() {
  struct sigaction action {};
  ::sigaction(SIGCHLD, nullptr, &action);
  if (action.sa_handler == SIG_IGN || (action.sa_flags & SA_NOCLDWAIT) != 0) {
    throw relplan::Error(
        ExitCode::system_failure,
        "a solve needs the exit status of a child process, but this program ignores SIGCHLD");
  }
}

Status public_status(const relplan::Result& result) {
  if (result.status == relplan::Status::error) {
    throw relplan::Error(ExitCode::solver_failure, result.failure());
  }
  // In the order of `relplan::Status`.
  constexpr std::array statuses{Status::optimal, Status::feasible, Status::infeasible,
                                Status::no_solution};
  return statuses.at(static_cast<std::size_t>(result.status));
}

}  // namespace

Result solve(const Scenario& scenario, const SolveOptions& options) {
  return solve(scenario, options, std::stop_token());
}

Result solve(const Scenario& scenario, const SolveOptions& options, const std::stop_token& stop) {
  return at_boundary([&] {
    require_waitable_children();
    const relplan::Scenario& content = scenario.content().scenario;
    relplan::SolveOptions inner{.model = model_options_of(options.model, content, Form::tight),
                                .settings = content.solver,
                                .stop = stop};
    SolverSetup setup;
    if (content.solver.name == "glpk") {
      setup.worker = find_worker(options.worker);
    }
    const auto solver = make_solver(content.solver.name, setup);
    std::optional<ResultFolder> folder;
    if (!options.folder.empty()) {
      const FolderUse use{.solver_files = solver_file_names(content.solver.name, setup),
                          .inputs = input_files_of(content)};
      inner.folder = folder.emplace(options.folder, content, use).staging();
    }
    relplan::Result result = relplan::solve(content, inner, *solver);
    if (folder) {
      folder->save(content, result, {.fit = risk::fit_note(content, result)}, inner.templates);
    }
    Result outcome{.status = public_status(result),
                   .verdict = spelled(verdict(content, result)),
                   .json = json_text(result_json(content, result)),
                   .cancelled = result.interrupted};
    if (result.plan) {
      outcome.plan = public_plan(content, result);
    }
    if (result.bound) {
      outcome.bound = result.bound->to_double();
    }
    return outcome;
  });
}

}  // namespace relplan::api

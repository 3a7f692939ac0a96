#include "runners/solve/solve.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/files/file_io.hpp"
#include "generator/formulations/build_model.hpp"
#include "generator/input/sections/write.hpp"
#include "runners/solve/guard/findings.hpp"
#include "runners/solve/guard/guarded_model.hpp"
#include "runners/solve/guard/plan_columns.hpp"
#include "runners/solve/statistics_log.hpp"
#include "runners/solve/warm_start/fallback.hpp"
#include "runners/solve/warm_start/warm_start.hpp"
#include "runners/system/stopwatch/stopwatch.hpp"

namespace relplan {
namespace {

/// The solves that one result takes: nearly always one.
class Search {
 public:
  Search(const Scenario& scenario, const SolveOptions& options, const Solver& solver)
      : scenario_(scenario),
        options_(options),
        solver_(solver),
        model_options_(options.model),
        findings_(scenario, model_options_, options.tidy_selection),
        folder_(options.folder),
        fingerprint_(options.record_fingerprint ? scenario_fingerprint(scenario) : "") {
    if (options.settings.time_limit) {
      time_limit_ = options.settings.time_limit->to_double();
    }
  }

  Result run() {
    if (options_.start) {
      offer_if_valid(*options_.start);
    }
    if (options_.known_bound) {
      findings_.prove_bound(*options_.known_bound);
    }
    std::optional<Fallback> fallback;
    if (!findings_.best() && !options_.work) {
      if (scenario_.release_count() > 1) {
        fallback.emplace(scenario_, options_, subsolver());
      }
      const Stopwatch stopwatch;
      WarmStart start = warm_start(scenario_, options_, subsolver());
      solver_seconds_ += stopwatch.seconds();
      take(std::move(start));
    }
    if (!findings_.closed()) {
      const Stop stop = find_optimum();
      const bool cut_short = stop == Stop::time_limit || stop == Stop::interrupted;
      // For one release, any plan of the built-in solver is likely to beat the greedy one.
      if (cut_short && !fallback && !findings_.best() && !options_.work && solver_.is_built_in()) {
        fallback.emplace(scenario_, options_, subsolver());
      }
      if (cut_short && fallback) {
        take(fallback->take());
      }
    }
    fallback.reset();
    if (!findings_.closed() && !options_.work) {
      prove_optimum();
    }
    return record(findings_.result());
  }

 private:
  using Stop = SolverAnswer::Stop;

  struct Attempt {
    SolverAnswer answer;
    Claim claim;
  };

  /// Repairs and proofs need rows of integer columns, which only the tight form has.
  void use_tight_form() {
    if (!guarded_ || model_options_.form != Form::tight) {
      model_options_.form = Form::tight;
      guarded_.emplace(build_model(scenario_, model_options_));
    }
  }

  ObjectiveGrid grid() const { return {guarded_->model().linear, solver_.objective_resolution()}; }

  Subsolver subsolver() const {
    return {[&solver = solver_](const Scenario& part, const SolveOptions& step) {
              return solve(part, step, solver);
            },
            solver_.is_built_in()};
  }

  void take(WarmStart start) {
    if (start.plan) {
      offer_if_valid(std::move(*start.plan));
    }
    findings_.report_bound(start.bound);
  }

  void offer_if_valid(Plan plan) {
    if (auto valid = valid_plan(scenario_, model_options_, std::move(plan))) {
      findings_.offer(std::move(*valid));
    }
  }

  Stop find_optimum() {
    if (model_options_.form == Form::paper) {
      if (ReleaseModel paper = build_model(scenario_, model_options_);
          !is_badly_scaled(paper.linear)) {
        guarded_.emplace(std::move(paper));
      }
    }
    if (!guarded_) {
      use_tight_form();
    }
    const Attempt attempt = solve_and_repair(std::nullopt);
    findings_.take(attempt.answer, attempt.claim, grid(), options_.settings);
    return attempt.answer.stop;
  }

  /// For an optimum that the solver could not have been sure of: asks for a better plan, in a row
  /// that tolerances cannot blur, until there is none. The demanded objective grows geometrically,
  /// and is then bisected.
  void prove_optimum() {
    constexpr int plain_demands = 3;
    use_tight_form();
    const Decimal step = grid().step();
    const bool cut_short = limit_the_proof();
    Decimal stride = step;
    std::optional<Decimal> refused;
    for (int demands = 1; !findings_.closed(); ++demands) {
      const Decimal best = findings_.best()->objective();
      if (refused) {
        const Int128 steps_open = (*refused - best).units() / step.units();
        stride = Decimal::from_units(std::max<Int128>(1, steps_open / 2) * step.units());
      } else if (demands > plain_demands) {
        stride = stride * 8;
      }
      const Decimal demand = best + stride;
      const Attempt attempt = solve_and_repair(demand);
      if (attempt.claim.plan) {
        findings_.offer(*attempt.claim.plan);
      }
      if (attempt.answer.stop == Stop::failed) {
        // The plan has passed the check, whatever became of its proof.
        findings_.stop("the solver failed while proving that no plan is slightly better (" +
                       attempt.answer.message + ")");
        return;
      }
      if (cut_short && attempt.answer.stop == Stop::time_limit) {
        findings_.stop(
            fmt::format("the solver calls it optimal, but its proof of the last digits was given "
                        "up after {:.1f} s",
                        solver_seconds_));
        return;
      }
      findings_.take_stop(attempt.answer, options_.settings);
      if (attempt.answer.stop == Stop::infeasible) {
        refused = demand;
        findings_.prove_bound(demand - step);
      } else if (!findings_.closed() && findings_.best()->objective() < demand) {
        findings_.stop("the solver could not prove that no plan is slightly better");
      }
    }
  }

  /// A proof that takes far longer than the search did seldom ends. True if it gets less time than
  /// is left.
  bool limit_the_proof() {
    constexpr double least_seconds = 2;
    const double enough =
        std::max({least_seconds, 10 * solver_seconds_, time_limit_.value_or(0) / 6});
    if (!time_limit_ || enough >= *time_limit_) {
      return false;
    }
    time_limit_ = enough;
    return true;
  }

  Attempt solve_and_repair(std::optional<Decimal> demand) {
    constexpr int max_repairs = 100;
    for (int repairs = 0;; ++repairs) {
      const std::optional<ReleaseModel> demanding =
          demand ? std::optional(guarded_->demanding(*demand)) : std::nullopt;
      const ReleaseModel& model = demanding ? *demanding : guarded_->model();
      Attempt attempt{run_solver(model, !demand && repairs == 0), {}};
      const Stop stop = attempt.answer.stop;
      if (attempt.answer.values && stop != Stop::infeasible && stop != Stop::failed) {
        attempt.claim = examine(model, attempt.answer, grid());
      }
      if (!attempt.claim.repairable || repairs == max_repairs) {
        return attempt;
      }
      if (attempt.claim.plan) {
        findings_.offer(*attempt.claim.plan);
      }
      if (model_options_.form == Form::paper) {
        use_tight_form();
      } else if (!guarded_->repair(*attempt.answer.values)) {
        return attempt;
      }
    }
  }

  SolverAnswer run_solver(const ReleaseModel& model, bool is_first) {
    if (options_.stop.stop_requested()) {
      return {.stop = Stop::interrupted};
    }
    if (folder_.empty()) {
      folder_ = temporary_.emplace().path();
    }
    SolverJob job{.model = model,
                  .folder = folder_,
                  .write_options = {options_.templates, fingerprint_},
                  .gap = options_.settings.gap.to_double(),
                  .work = options_.work,
                  .on_progress = options_.on_progress,
                  .stop = options_.stop};
    if (time_limit_) {
      job.time_limit = *time_limit_ - solver_seconds_;
      if (*job.time_limit <= 0) {
        return {.stop = Stop::time_limit};
      }
    }
    if (is_first && findings_.best()) {
      for (const Decimal value : encode_plan(model, findings_.best()->plan)) {
        job.start.push_back(value.to_double());
      }
    }
    if (options_.known_bound && !grid().too_fine(*options_.known_bound)) {
      job.known_bound = options_.known_bound->to_double();
    }
    const Stopwatch stopwatch;
    SolverAnswer answer = solver_.run(job);
    statistics_.add(model.linear, answer, solver_seconds_,
                    findings_.best() ? std::optional(findings_.best()->objective()) : std::nullopt);
    solver_seconds_ += stopwatch.seconds();
    ++solves_;
    version_ = answer.version.empty() ? version_ : answer.version;
    if (solver_.can_be_misdirected() && answer.stop == Stop::optimal && answer.values &&
        has_easy_gain(model, *answer.values)) {
      return {.message = "it calls a plan optimal that has room for more revenue"};
    }
    return answer;
  }

  Result record(Result result) {
    result.interrupted = result.interrupted || options_.stop.stop_requested();
    result.solver = options_.settings;
    result.solver.name = solver_.name();
    result.solver_version = version_;
    result.solver_options = options_.solver_options;
    result.scenario_fingerprint = fingerprint_;
    result.solves = solves_;
    result.statistics = statistics_.of(result);
    result.solver_seconds = solver_seconds_;
    result.seconds = stopwatch_.seconds();
    const bool failed = result.status == Status::error;
    if (temporary_ && failed && !options_.work) {
      temporary_->keep();
    }
    if (solves_ > 0 && (failed || !temporary_)) {
      result.log = folder_ / "solver.log";
    }
    return result;
  }

  Stopwatch stopwatch_;
  const Scenario& scenario_;
  const SolveOptions& options_;
  const Solver& solver_;
  ModelOptions model_options_;
  Findings findings_;
  std::optional<GuardedModel> guarded_;
  std::optional<TemporaryFolder> temporary_;
  std::filesystem::path folder_;
  std::string fingerprint_;
  std::string version_;
  StatisticsLog statistics_;
  int solves_ = 0;
  double solver_seconds_ = 0;
  std::optional<double> time_limit_;
};

bool takes_more_days(const Plan& given, const Plan& tidied) {
  const Decisions before = given.total();
  const Decisions after = tidied.total();
  Decimal saved;
  for (const DecisionTraits& traits : decision_kinds) {
    saved += before.total(traits.kind) - after.total(traits.kind);
  }
  return saved > 0;
}

}  // namespace

Result solve(const Scenario& scenario, const SolveOptions& options, const Solver& solver) {
  return Search(scenario, options, solver).run();
}

Result judge_answer(const ReleaseModel& model, const SolverAnswer& answer,
                    double objective_resolution) {
  const ObjectiveGrid grid(model.linear, objective_resolution);
  const SolverSettings unknown_settings{.name = "", .time_limit = std::nullopt, .gap = 0};
  const bool has_plan = answer.values && answer.stop != SolverAnswer::Stop::infeasible &&
                        answer.stop != SolverAnswer::Stop::failed;
  Findings findings(*model.scenario, model.options, false);
  findings.take(answer, has_plan ? examine(model, answer, grid) : Claim{}, grid, unknown_settings);
  if (!findings.closed()) {
    findings.stop("the solver calls it optimal, but could have overlooked a better plan");
  }
  Result result = findings.result();
  // Whoever was interrupted, it was not this run.
  result.interrupted = false;
  if (has_plan && result.plan &&
      takes_more_days(decode_plan(model, *answer.values), *result.plan)) {
    result.notes.emplace_back(
        "The solution took transfers, hires or extra days that its selection can do without; those "
        "are left out here.");
  }
  result.solver = unknown_settings;
  result.solver_version = answer.version;
  result.scenario_fingerprint = scenario_fingerprint(*model.scenario);
  return result;
}

}  // namespace relplan

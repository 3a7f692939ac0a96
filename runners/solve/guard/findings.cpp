#include "runners/solve/guard/findings.hpp"

#include <algorithm>

#include "generator/text/format.hpp"

namespace relplan {

std::optional<Decimal> Findings::bound() const {
  // A bound below a checked plan is plainly false.
  if (reported_bound_ && (!best_ || *reported_bound_ >= best_->objective())) {
    return std::min(*reported_bound_, proved_bound_.value_or(*reported_bound_));
  }
  return proved_bound_;
}

void Findings::offer(CheckedPlan plan) {
  plan = tidied(scenario_, options_, std::move(plan), tidy_selection_);
  if (!best_ || plan.objective() > best_->objective()) {
    best_ = std::move(plan);
  }
}

void Findings::prove_bound(Decimal bound) {
  proved_bound_ = std::min(bound, proved_bound_.value_or(bound));
}

void Findings::report_bound(std::optional<Decimal> bound) {
  if (bound) {
    reported_bound_ = std::min(*bound, reported_bound_.value_or(*bound));
  }
}

void Findings::take_stop(const SolverAnswer& answer, const SolverSettings& settings) {
  using Stop = SolverAnswer::Stop;
  if (answer.stop == Stop::failed) {
    fail(answer.message.empty() ? "it gave no answer" : answer.message);
  } else if (answer.stop == Stop::interrupted) {
    interrupted_ = true;
    stop("the search was interrupted");
  } else if ((answer.stop == Stop::gap || answer.stop == Stop::time_limit) &&
             !answer.message.empty()) {
    stop(answer.message);
  } else if (answer.stop == Stop::gap) {
    stop("the search stopped at the gap that was allowed");
  } else if (answer.stop == Stop::time_limit) {
    stop(settings.time_limit
             ? fmt::format("the time limit of {} s was reached", *settings.time_limit)
             : "the solver stopped at a limit");
  }
}

void Findings::take(const SolverAnswer& answer, const Claim& claim, const ObjectiveGrid& grid,
                    const SolverSettings& settings) {
  using Stop = SolverAnswer::Stop;
  take_stop(answer, settings);
  if (answer.stop == Stop::infeasible) {
    infeasible_ = !best_ && !has_obvious_plan(scenario_, options_);
    if (!infeasible_) {
      fail("it calls the scenario infeasible, but there is a valid plan");
    }
    return;
  }
  if (claim.plan) {
    offer(*claim.plan);
  } else if (!claim.fault.empty() && answer.stop != Stop::failed) {
    fail(claim.fault);
  }
  if (answer.stop != Stop::optimal) {
    report_bound(grid.safe_bound(answer.bound));
  } else if (!claim.plan) {
    fail(claim.fault.empty() ? "it calls the model solved, but gave no solution" : claim.fault);
  } else if (!answer.exact && grid.too_fine(claim.model_objective)) {
    report_bound(grid.safe_bound(claim.model_objective.to_double()));
  } else if (best_->objective() == claim.model_objective) {
    prove_bound(claim.model_objective);
  }
}

Result Findings::result() const {
  Result result;
  result.variant = options_.variant;
  result.extensions_off = scenario_.extensions().without(options_.variant.extensions);
  result.form = options_.form;
  result.interrupted = interrupted_;
  if (!failure_.empty()) {
    result.message = failure_;
    return result;
  }
  if (infeasible_) {
    result.status = Status::infeasible;
    return result;
  }
  result.status = proved() ? Status::optimal : best_ ? Status::feasible : Status::no_solution;
  result.bound = proved() ? best_->objective() : bound();
  result.message = proved() ? "" : stop_;
  if (best_) {
    result.plan = best_->plan;
    result.assessment = best_->assessment;
  }
  return result;
}

}  // namespace relplan

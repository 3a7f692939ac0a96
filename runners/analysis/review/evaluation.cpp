#include "runners/analysis/review/evaluation.hpp"

#include <algorithm>
#include <utility>

#include "runners/analysis/review/greedy.hpp"
#include "runners/analysis/risk/exposure.hpp"

namespace relplan::review {
namespace {

constexpr std::int64_t longest_delay_considered = 10'000;

class Evaluator {
 public:
  Evaluator(const Scenario& scenario, const SolveOptions& options, const Solver& solver)
      : scenario_(scenario), variant_(options.model.variant), inner_(options), solver_(solver) {
    inner_.folder.clear();
    inner_.record_fingerprint = false;
    inner_.tidy_selection = false;
  }

  Result run(const Scenario& scenario, const SolveOptions& options) const {
    Result result = solve(scenario, options, solver_);
    if (options.stop.stop_requested()) {
      throw Error(ExitCode::interrupted, "the evaluation was interrupted");
    }
    if (result.status == Status::error) {
      throw Error(ExitCode::solver_failure,
                  options.folder.empty() ? result.failure() : result.message);
    }
    return result;
  }

  Proposal resource(const Selection& selected) const {
    Proposal proposal{Proposal::Fit::yes, Plan::empty(scenario_), {}};
    proposal.plan.selected = selected;
    if (std::ranges::count(check_plan(scenario_, variant_, proposal.plan).violations,
                           Violation::Kind::capacity, &Violation::kind) > 0) {
      const Result result = run(pinned_to(selected), without_dependencies());
      proposal.proved_cheapest = result.status == Status::optimal;
      if (result.plan) {
        proposal.plan = *result.plan;
      } else {
        proposal.fit =
            result.status == Status::infeasible ? Proposal::Fit::no : Proposal::Fit::undecided;
      }
    }
    proposal.assessment = check_plan(scenario_, variant_, proposal.plan);
    return proposal;
  }

  std::optional<Decimal> days_to_fit(const Selection& selected) const {
    Scenario delayed = pinned_to(selected);
    for (Team& team : delayed.teams) {
      team.staff.front().per_day = risk::people_of(team, scenario_);
      if (!team.staff.front().per_day) {
        return std::nullopt;
      }
    }
    delayed.deadline = Deadline{longest_delay_considered, 1, scenario_.where};
    SolveOptions options = without_dependencies();
    options.model.variant.extensions.add(Extension::deadline);
    options.model.variant.extensions.remove(Extension::hiring);
    const Result result = run(delayed, options);
    return result.plan ? std::optional(result.plan->total().extra_days) : std::nullopt;
  }

  Result improve(const Proposal& own, std::int64_t max_changes, const Result& optimum) const {
    if (optimum.status == Status::infeasible) {
      return optimum;
    }
    // sum of x_j outside the plan + sum of (1 - x_j) inside it <= max_changes
    Rule near{.id = "(few changes)",
              .at_most = Rule::Limit{Decimal(max_changes) - own.plan.size()}};
    for (RequirementIndex j = 0; j < own.plan.selected.size(); ++j) {
      near.terms.push_back({j, own.plan.selected[j] ? -1 : 1});
    }
    Scenario nearby = as_applied(scenario_, variant_);
    nearby.rules.push_back(std::move(near));
    SolveOptions options = inner_;
    options.model.variant = nearby.default_variant();
    options.start = own.plan;
    options.known_bound = optimum.bound;
    Result result = run(nearby, options);
    if (result.plan) {
      result.assessment = check_plan(scenario_, variant_, *result.plan);
      undo_idle_changes(own, result);
    }
    return result;
  }

 private:
  /// The scenario in which only transfers, hires and extra days are left to choose.
  Scenario pinned_to(const Selection& selected) const {
    Scenario pinned = scenario_;
    for (RequirementIndex j = 0; j < selected.size(); ++j) {
      pinned.requirements[j].fixed = selected[j] ? Fixed::in : Fixed::out;
      pinned.requirements[j].fixed_where = pinned.requirements[j].where;
    }
    return pinned;
  }

  /// A broken dependency is reported apart, and must not hide whether the work fits.
  SolveOptions without_dependencies() const {
    SolveOptions options = inner_;
    options.model.variant.extensions.remove(Extension::dependencies);
    options.settings.gap = 0;
    return options;
  }

  void undo_idle_changes(const Proposal& own, Result& result) const {
    if (own.valid() && own.objective() >= result.objective()) {
      result.plan = own.plan;
      result.assessment = own.assessment;
      return;
    }
    Selection& selected = result.plan->selected;
    bool changed = false;
    for (bool again = true; std::exchange(again, false);) {
      for (RequirementIndex j = 0; j < selected.size(); ++j) {
        const ReleaseIndex chosen = selected.release_of(j);
        if (chosen == own.plan.selected.release_of(j)) {
          continue;
        }
        selected.set(j, own.plan.selected.release_of(j));
        Assessment undone = check_plan(scenario_, variant_, *result.plan);
        if (undone.valid() && undone.objective() >= result.objective()) {
          result.assessment = std::move(undone);
          changed = again = true;
        } else {
          selected.set(j, chosen);
        }
      }
    }
    // What was dropped again may have been the reason for a transfer.
    if (changed) {
      Proposal leaner = resource(selected);
      if (leaner.valid() && leaner.objective() >= result.objective()) {
        result.plan = std::move(leaner.plan);
        result.assessment = std::move(leaner.assessment);
      }
    }
  }

  const Scenario& scenario_;
  Variant variant_;
  SolveOptions inner_;
  const Solver& solver_;
};

}  // namespace

Evaluation evaluate(const Scenario& scenario, const Selection& selected, std::int64_t max_changes,
                    const SolveOptions& options, const Solver& solver) {
  const Evaluator evaluator(scenario, options, solver);
  Evaluation evaluation;
  evaluation.own = evaluator.resource(selected);
  if (evaluation.own.fit == Proposal::Fit::no) {
    evaluation.days_to_fit = evaluator.days_to_fit(selected);
  }
  evaluation.greedy =
      evaluator.resource(greedy_selection(scenario, options.model.variant, options.stop));

  const Proposal& own = evaluation.own;
  const Proposal& greedy = evaluation.greedy;
  const bool greedy_leads =
      greedy.valid() && (!own.valid() || greedy.objective() > own.objective());
  SolveOptions best = options;
  best.start = greedy_leads ? greedy.plan : own.plan;
  evaluation.optimum = evaluator.run(scenario, best);

  evaluation.max_changes = max_changes;
  evaluation.improvement = evaluator.improve(own, max_changes, evaluation.optimum);

  // A search that stopped early can be beaten by the narrower one.
  const Result& improvement = evaluation.improvement;
  Result& optimum = evaluation.optimum;
  if (improvement.plan && (!optimum.plan || improvement.objective() > optimum.objective())) {
    optimum.status = Status::feasible;
    optimum.plan = improvement.plan;
    optimum.assessment = improvement.assessment;
  }
  return evaluation;
}

Result proposal_as_result(const Proposal& proposal, const Result& optimum) {
  Result result = optimum;
  result.plan = proposal.plan;
  result.assessment = proposal.assessment;
  result.log.clear();
  if (optimum.status != Status::optimal || proposal.objective() < optimum.objective()) {
    result.status = Status::feasible;
    result.message = "the requirements were given, not chosen by a solver";
  }
  return result;
}

}  // namespace relplan::review

#include "runners/analysis/evaluate/evaluation.hpp"

#include <algorithm>
#include <utility>

#include "generator/scenario/decision_kinds.hpp"
#include "generator/text/format.hpp"
#include "runners/analysis/inquiry/capacity.hpp"
#include "runners/analysis/inquiry/placement.hpp"
#include "runners/analysis/inquiry/shortcuts.hpp"
#include "runners/plan/improve/greedy.hpp"
#include "runners/plan/improve/known_plan.hpp"
#include "runners/solve/solve.hpp"

namespace relplan {
namespace {

constexpr std::int64_t longest_delay_considered = 10'000;

/// Which statements a plan's unplaced requirements must keep.
enum class Keeping : std::uint8_t { all, all_but_rules, nothing };

void keep_open_statements(Scenario& scenario, const Selection& selected,
                          const std::vector<bool>& open, Keeping keeping) {
  const auto is_open = [&](RequirementIndex j) { return keeping != Keeping::nothing && open[j]; };
  std::erase_if(scenario.promises,
                [&](const Promise& promise) { return !is_open(promise.requirement); });
  std::erase_if(scenario.dependencies, [&](const Dependency& link) {
    return link.kind == Dependency::Kind::excludes || !selected[link.from] || !selected[link.to] ||
           (!is_open(link.from) && !is_open(link.to));
  });
  std::erase_if(scenario.requires_any, [&](const AnyOf& condition) {
    const auto counts = [&](RequirementIndex j) {
      return selected[j] && (is_open(j) || is_open(condition.from));
    };
    return !selected[condition.from] || std::ranges::none_of(condition.options, counts);
  });
  std::erase_if(scenario.rules, [&](const Rule& rule) {
    const auto matters = [&](const Rule::Term& term) {
      return open[term.requirement] &&
             (rule.scope != Rule::Scope::whole || !term.by_release.empty());
    };
    return (keeping != Keeping::all && !rule.penalty) || std::ranges::none_of(rule.terms, matters);
  });
}

/// The scenario in which only the decisions and the releases of the unplaced are
/// left to choose. A statement that no such choice can keep or break is taken out: it is reported
/// apart, and must not hide whether the work fits.
Scenario pinned_to(Scenario scenario, const GivenPlan& given, Keeping keeping) {
  const Selection& selected = given.selected;
  std::vector<bool> open(selected.size());
  for (const RequirementIndex j : given.unplaced) {
    open[j] = true;
  }
  keep_open_statements(scenario, selected, open, keeping);
  for (RequirementIndex j = 0; j < selected.size(); ++j) {
    Requirement& requirement = scenario.requirements[j];
    requirement.fixed = selected[j] ? Fixed::in : Fixed::out;
    requirement.fixed_where = requirement.where;
    if (scenario.releases.size() > 1 && selected[j] && !open[j]) {
      scenario.promises.push_back(
          {Promise::Kind::in, j, selected.release_of(j), requirement.where});
    }
  }
  return scenario;
}

/// With no offer of days but an unlimited delay, and minus the extra days as its objective. Nothing
/// if the size of a team is not known.
std::optional<Scenario> with_any_delay(Scenario scenario) {
  scenario.offers = {};
  scenario = without_objective(std::move(scenario));
  for (Team& team : scenario.teams) {
    for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
      const auto people = people_of(team, scenario, t);
      if (!people && !scenario.releases[t].closed) {
        return std::nullopt;
      }
      team.staff[t].per_day = people.value_or(0);
    }
  }
  scenario.offers[DecisionKind::extra_days].list = {
      {DecisionKind::extra_days, 0, longest_delay_considered, 1, 1, scenario.where}};
  return scenario;
}

class Evaluator {
 public:
  Evaluator(const Scenario& scenario, const SolveOptions& options, const Solver& solver)
      : scenario_(as_applied(scenario, options.model.variant)),
        variant_(options.model.variant),
        inner_(options),
        solver_(solver) {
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
                  fmt::format("{} failed: {}", solver_.name(),
                              options.folder.empty() ? result.failure() : result.message));
    }
    return result;
  }

  ResourcedPlan resource(const Selection& selected) const {
    ResourcedPlan resourced{ResourcedPlan::Fit::yes, Plan::empty(scenario_), {}};
    resourced.plan.selected = selected;
    if (!shortcut::own_days.covers(variant_) ||
        std::ranges::count(check_plan(scenario_, variant_, resourced.plan).violations,
                           Violation::Kind::capacity, &Violation::kind) > 0) {
      const Scenario pinned = pinned_to(scenario_, {selected}, Keeping::nothing);
      // What plain lending makes fit must not depend on the time limit.
      const auto lent = refitted(pinned, resourced.plan, selected);
      const Result result = ask(pinned, lent ? std::optional(lent->plan) : std::nullopt);
      resourced.proved_cheapest = result.status == Status::optimal;
      if (result.plan) {
        resourced.plan = *result.plan;
      } else {
        resourced.fit = result.status == Status::infeasible ? ResourcedPlan::Fit::no
                                                            : ResourcedPlan::Fit::undecided;
      }
    }
    resourced.assessment = check_plan(scenario_, variant_, resourced.plan);
    return resourced;
  }

  /// The plan with a release for each requirement: the most valuable that fits, keeping as many
  /// kinds of statement as can be. If nothing fits, the one that needs the fewest extra days.
  ResourcedPlan place(const GivenPlan& given, bool& proved) const {
    for (const bool delayed : {false, true}) {
      for (const Keeping keeping : {Keeping::all, Keeping::all_but_rules, Keeping::nothing}) {
        std::optional<Scenario> pinned = pinned_to(scenario_, given, keeping);
        if (delayed && !(pinned = delayable(std::move(*pinned)))) {
          break;
        }
        const Result result = ask(*pinned);
        proved =
            proved && (result.status == Status::optimal || result.status == Status::infeasible);
        if (result.plan && !delayed) {
          return {ResourcedPlan::Fit::yes, *result.plan,
                  check_plan(scenario_, variant_, *result.plan), result.status == Status::optimal};
        }
        if (result.plan) {
          return resource(result.plan->selected);
        }
      }
    }
    return resource(given.selected);
  }

  std::optional<DelayToFit> days_to_fit(const Selection& selected) const {
    const auto delayed = delayable(pinned_to(scenario_, {selected}, Keeping::nothing));
    const Result result = delayed ? ask(*delayed) : Result();
    if (!result.plan) {
      return std::nullopt;
    }
    DelayToFit delay{{}, (ProvedRange::exactly(0) - optimum_of(result)).non_negative()};
    delay.least.at_least = delay.least.at_least->rounded(0, Rounding::up);
    for (const Decisions& release : result.plan->releases) {
      delay.by_release.push_back(release.delay());
    }
    return delay;
  }

  Result improve(const ResourcedPlan& own, std::int64_t max_changes, const Result& optimum) const {
    if (optimum.status == Status::infeasible) {
      return optimum;
    }
    Scenario nearby = scenario_;
    keep_near(nearby, own.plan.selected, max_changes);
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
  std::optional<Scenario> delayable(Scenario pinned) const {
    return shortcut::own_days.covers(variant_) ? with_any_delay(std::move(pinned)) : std::nullopt;
  }

  Result ask(const Scenario& question, std::optional<Plan> start = std::nullopt) const {
    SolveOptions options = inner_;
    options.start = std::move(start);
    options.model.variant = question.default_variant();
    options.settings.gap = 0;
    return run(question, options);
  }

  void undo_idle_changes(const ResourcedPlan& own, Result& result) const {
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
      ResourcedPlan leaner = resource(selected);
      if (leaner.valid() && leaner.objective() >= result.objective()) {
        result.plan = std::move(leaner.plan);
        result.assessment = std::move(leaner.assessment);
      }
    }
  }

  Scenario scenario_;
  Variant variant_;
  SolveOptions inner_;
  const Solver& solver_;
};

}  // namespace

Evaluation evaluate(const Scenario& scenario, const GivenPlan& given, std::int64_t max_changes,
                    const SolveOptions& options, const Solver& solver) {
  const Evaluator evaluator(scenario, options, solver);
  Evaluation evaluation;
  const Variant& variant = options.model.variant;
  evaluation.caveats =
      given.stored ? Caveats::of(scenario, variant, *given.stored) : Caveats::of(scenario, variant);
  evaluation.own = given.unplaced.empty() ? evaluator.resource(given.selected)
                                          : evaluator.place(given, evaluation.proved_placement);
  evaluation.placed = given.unplaced;
  std::erase_if(evaluation.placed, [&](RequirementIndex j) { return scenario.is_done(j); });
  if (evaluation.own.fit == ResourcedPlan::Fit::no) {
    evaluation.days_to_fit = evaluator.days_to_fit(evaluation.own.plan.selected);
    // Another placement, which the time did not allow to find, may fit.
    evaluation.own.fit =
        evaluation.proved_placement ? ResourcedPlan::Fit::no : ResourcedPlan::Fit::undecided;
  }
  if (const auto plan =
          greedy_plan(scenario, variant, [&] { return options.stop.stop_requested(); })) {
    evaluation.greedy = evaluator.resource(plan->selected);
  }

  const ResourcedPlan& own = evaluation.own;
  const std::optional<ResourcedPlan>& greedy = evaluation.greedy;
  const bool greedy_leads =
      greedy && greedy->valid() && (!own.valid() || greedy->objective() > own.objective());
  SolveOptions best = options;
  best.start = greedy_leads ? greedy->plan : own.plan;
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

Result as_result(const ResourcedPlan& resourced, const Result& optimum) {
  Result result = optimum;
  result.plan = resourced.plan;
  result.assessment = resourced.assessment;
  result.log.clear();
  if (optimum.status != Status::optimal || resourced.objective() < optimum.objective()) {
    result.status = Status::feasible;
    result.message = "the requirements were given, not chosen by a solver";
  }
  return result;
}

}  // namespace relplan

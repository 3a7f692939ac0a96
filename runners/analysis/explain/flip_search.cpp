// A flip is any other choice for a requirement: in, out, or in another release.
// Flips are alike: dropping any small requirement makes room for the same others. So each plan
// found is tried, without a solver, for the flips of similar size. That often gives the best plan
// for a flip, and what remains is the proof, which one solve can give for a whole group.

#include <algorithm>
#include <optional>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "runners/analysis/explain/flip_ledger.hpp"
#include "runners/analysis/inquiry/placement.hpp"
#include "runners/analysis/inquiry/replanning.hpp"
#include "runners/analysis/inquiry/shortcuts.hpp"
#include "runners/plan/improve/dependency_graph.hpp"
#include "runners/solve/guard/claim.hpp"

namespace relplan {
namespace {

/// Solves asked at once. What a round learns serves the later ones.
constexpr std::size_t solves_per_round = 16;
/// In larger groups, the solver's tree grows by more than the solves that are saved.
constexpr std::size_t flips_per_group = 16;
/// Groups go on while they have settled this many flips for each solve.
constexpr double least_group_yield = 1.5;
/// The flips, on each side in order of size, for which a new plan is tried.
constexpr std::size_t similar_flips = 48;

struct ProbedFlip {
  Placement placement;
  Decimal handicap{};  ///< In a group: what the solve adds to a plan for making that choice.
};

/// One solve, about one flip or a group.
using FlipProbe = std::vector<ProbedFlip>;

using Placements = std::vector<Placement>;

KnownPlan tidied_plan(const Scenario& scenario, const KnownPlan& known) {
  const ModelOptions options{scenario.default_variant()};
  CheckedPlan tidy = tidied(scenario, options,
                            {known.plan, check_plan(scenario, options.variant, known.plan)}, true);
  return {std::move(tidy.plan), tidy.objective()};
}

class FlipSearch {
 public:
  FlipSearch(const Inquiry& inquiry, const Result& best, const Requirements& wanted)
      : inquiry_(inquiry), scenario_(inquiry.scenario()), graph_(scenario_), ledger_(best) {
    for (const RequirementIndex index : wanted) {
      for (ReleaseIndex t = 0; t <= scenario_.release_count(); ++t) {
        const Placement placement{index, t == scenario_.release_count() ? never : t};
        if (placement.defies_fixed(scenario_)) {
          ledger_.rule_out(placement);
        } else if (!scenario_.is_done(index)) {
          wanted_.push_back(placement);
        }
      }
    }
    std::ranges::stable_sort(wanted_, {}, [&](Placement placement) {
      const ReleaseIndex now = best.plan->selected.release_of(placement.requirement);
      const bool stays_in = now != never && placement.release != never;
      return std::tuple(now == placement.release, stays_in, -now, placement.release,
                        total_days(scenario_.requirements[placement.requirement].effort));
    });
  }

  FlipLedger run() && {
    if (!ledger_.optimum().exact()) {
      search_unproved();
      return std::move(ledger_);
    }
    // In a roadmap, a plan to start from saves most of a solve.
    try_without_solver(inquiry_.stage(0.3), scenario_.release_count() > 1);
    solve_singly(inquiry_, open_flips(false));
    solve_in_groups();
    solve_singly(inquiry_, wanted_);
    return std::move(ledger_);
  }

 private:
  Placements unsettled(Placements placements) const {
    std::erase_if(placements, [&](Placement placement) { return ledger_.settled(placement); });
    return placements;
  }

  /// The unsettled flips for which a plan is known, or else those for which none is.
  Placements open_flips(bool with_plan) const {
    Placements flips = unsettled(wanted_);
    std::erase_if(
        flips, [&](Placement flip) { return (ledger_.plan_with(flip) != nullptr) != with_plan; });
    return flips;
  }

  std::size_t settled_count() const { return wanted_.size() - unsettled(wanted_).size(); }

  /// A plan that beats the best becomes the one explained, so it is tidied like any result.
  void add_plan(KnownPlan known) {
    if (known.objective > ledger_.best().objective) {
      ledger_.add_plan(tidied_plan(scenario_, known));
    }
    ledger_.add_plan(std::move(known));
  }

  /// Where the solver could not prove the plan itself, it will settle few flips. So every flip
  /// first gets a greedy plan, and again whenever a better plan to compare it with turns up.
  void search_unproved() {
    std::optional<Decimal> tried;
    const auto replan = [&] {
      while (tried != ledger_.best().objective && !inquiry_.out_of_time()) {
        tried = ledger_.best().objective;
        try_without_solver(inquiry_, true);
      }
    };
    replan();
    solve_singly(inquiry_.stage(0.4), open_flips(false));
    solve_singly(inquiry_.stage(0.7), wanted_);
    replan();
  }

  /// Finds the flips that logic forbids, and those that need nothing else to give way. `greedily`,
  /// it makes room for the others too.
  void try_without_solver(const Inquiry& stage, bool greedily) {
    constexpr std::size_t batch_size = 64;
    const Placements open =
        inquiry_.allows(shortcut::propagation) ? unsettled(wanted_) : Placements();
    for (std::size_t first = 0; first < open.size() && !stage.out_of_time(); first += batch_size) {
      const auto batch = std::span(open).subspan(first, std::min(batch_size, open.size() - first));
      const Plan best = ledger_.best().plan;
      std::vector<std::optional<Selection>> moved(batch.size());
      std::vector<std::optional<KnownPlan>> plans(batch.size());
      const std::size_t tried = stage.for_each(batch.size(), [&](std::size_t turn) {
        moved[turn] = graph_.moved(best.selected, batch[turn].requirement, batch[turn].release);
        if (moved[turn]) {
          plans[turn] = greedily ? replanned(scenario_, graph_, best, batch[turn])
                                 : refitted(scenario_, best, *moved[turn]);
        }
      });
      for (std::size_t turn = 0; turn < tried; ++turn) {
        if (!moved[turn]) {
          ledger_.rule_out(batch[turn]);
        } else if (plans[turn]) {
          add_plan(std::move(*plans[turn]));
        }
      }
    }
  }

  void solve_singly(const Inquiry& stage, Placements waiting) {
    for (waiting = unsettled(waiting); !waiting.empty() && !stage.out_of_time();) {
      const std::size_t size = std::min(solves_per_round, waiting.size());
      std::vector<FlipProbe> round;
      for (const Placement flip : std::span(waiting).first(size)) {
        if (!inquiry_.allows(shortcut::propagation) ||
            graph_.moved(ledger_.best().plan.selected, flip.requirement, flip.release)) {
          round.push_back({ProbedFlip{flip}});
        } else {
          ledger_.rule_out(flip);
        }
      }
      const auto open = static_cast<double>(std::max(unsettled(wanted_).size(), size));
      solve_round(stage.stage(std::max(static_cast<double>(size) / open, 0.2)), round);
      waiting = unsettled({waiting.begin() + size, waiting.end()});
    }
  }

  /// Flips with a known plan, by size, in an even number of groups. None if they are too few, or
  /// if a weight would change the handicaps.
  std::vector<FlipProbe> open_groups() const {
    const Placements open = open_flips(true);
    if (open.size() < 4 || scenario_.release_count() > 1 ||
        scenario_.releases.front().weight != 1 || !inquiry_.allows(shortcut::auxiliary_binary)) {
      return {};
    }
    std::vector<FlipProbe> groups(2 * ((open.size() - 1) / (2 * flips_per_group) + 1));
    for (std::size_t turn = 0; turn < open.size(); ++turn) {
      const Decimal known_cost =
          ledger_.best().objective - ledger_.plan_with(open[turn])->objective;
      groups[turn * groups.size() / open.size()].push_back({open[turn], known_cost});
    }
    return groups;
  }

  void solve_in_groups() {
    const std::size_t settled_before = settled_count();
    double due = 0;
    while (!inquiry_.out_of_time() &&
           static_cast<double>(settled_count() - settled_before) >= due) {
      std::vector<FlipProbe> round = open_groups();
      if (round.empty()) {
        return;
      }
      round.resize(std::min(round.size(), solves_per_round));
      solve_round(inquiry_.stage(0.25), round);
      due += least_group_yield * static_cast<double>(round.size());
    }
  }

  Question single_question(const ProbedFlip& flip) const {
    // Tidying ignores the time limit, so it is skipped where time was too short for a proof.
    Question question{.scenario = scenario_, .tidy_selection = ledger_.optimum().exact()};
    force_placement(question.scenario, flip.placement);
    if (const KnownPlan* known = ledger_.plan_with(flip.placement)) {
      question.start = known->plan;
    }
    question.known_bound = ledger_.optimum_with(flip.placement).at_most;
    return question;
  }

  /// A plan may claim the handicap of one flip that it makes. Each is the cost known so far, so
  /// the optimum stays as it is exactly if none of those costs can be lowered. If it rises, the
  /// flip that gained most is settled, and the others are bounded.
  Question group_question(const FlipProbe& group) const {
    Question question{.scenario = scenario_, .start = ledger_.best().plan};
    Rule one_claim{.id = "(one claim)", .at_most = Rule::Limit{1}};
    for (const ProbedFlip& flip : group) {
      const RequirementIndex claim = add_auxiliary_binary(question.scenario, flip.handicap, 0);
      const auto kind =
          flip.placement.release != never ? Dependency::Kind::needs : Dependency::Kind::excludes;
      question.scenario.dependencies.push_back({kind, claim, flip.placement.requirement, {}});
      one_claim.terms.push_back({claim, 1});
    }
    question.scenario.rules.push_back(std::move(one_claim));
    question.start->selected.resize(question.scenario.requirements.size());
    return question;
  }

  void solve_round(const Inquiry& stage, const std::vector<FlipProbe>& round) {
    auto results = stage.ask_all(round.size(), [&](std::size_t turn) {
      const FlipProbe& probe = round[turn];
      return probe.size() == 1 ? single_question(probe.front()) : group_question(probe);
    });
    std::vector<std::pair<Placement, KnownPlan>> found;
    for (std::size_t turn = 0; turn < round.size(); ++turn) {
      take_bounds(round[turn], results[turn]);
      if (auto plan = plan_of(round[turn], std::move(results[turn]))) {
        add_plan(plan->second);
        found.push_back(std::move(*plan));
      }
    }
    std::vector<std::vector<KnownPlan>> variations(
        inquiry_.allows(shortcut::propagation) ? found.size() : 0);
    inquiry_.for_each(variations.size(), [&](std::size_t turn) {
      variations[turn] = variations_of(found[turn].second, found[turn].first);
    });
    for (std::vector<KnownPlan>& plans : variations) {
      for (KnownPlan& plan : plans) {
        add_plan(std::move(plan));
      }
    }
    const std::size_t own = std::ranges::count_if(
        wanted_, [&](Placement one) { return one.holds_in(ledger_.best().plan.selected); });
    inquiry_.show_progress(settled_count() - own, wanted_.size() - own, "choices");
  }

  void take_bounds(const FlipProbe& probe, const Result& result) {
    const auto bound = optimum_of(result).at_most;
    for (const ProbedFlip& flip : probe) {
      if (result.status == Status::infeasible) {
        ledger_.rule_out(flip.placement);
      } else if (bound) {
        ledger_.add_bound(flip.placement, *bound - flip.handicap);
      }
    }
  }

  /// The plan in the scenario's own terms, with the flip that it was found for.
  std::optional<std::pair<Placement, KnownPlan>> plan_of(const FlipProbe& probe,
                                                         Result result) const {
    const std::size_t size = scenario_.requirements.size();
    for (std::size_t turn = 0; result.plan && turn < probe.size(); ++turn) {
      const ProbedFlip& flip = probe[turn];
      if (probe.size() == 1 || result.plan->selected[size + turn]) {
        result.plan->selected.resize(size);
        return {{flip.placement, {std::move(*result.plan), result.objective() - flip.handicap}}};
      }
    }
    return std::nullopt;
  }

  /// What the requirement's own revenue gains by the move.
  Decimal revenue_moved(RequirementIndex index, ReleaseIndex from, ReleaseIndex to) const {
    const Requirement& requirement = scenario_.requirements[index];
    const auto revenue_in = [&](ReleaseIndex t) {
      return t == never ? 0 : scenario_.releases[t].weight * requirement.revenue_in(t);
    };
    return revenue_in(to) - revenue_in(from);
  }

  /// `known` with the flip `solved` undone, and that of a similar requirement made instead.
  std::vector<KnownPlan> variations_of(const KnownPlan& known, Placement solved) const {
    std::vector<KnownPlan> variations;
    const Selection& best = ledger_.best().plan.selected;
    const ReleaseIndex home = best.release_of(solved.requirement);
    const auto undone = graph_.moved(known.plan.selected, solved.requirement, home);
    const std::size_t at = std::ranges::find(wanted_, solved) - wanted_.begin();
    const std::size_t end = std::min(at + similar_flips, wanted_.size());
    for (std::size_t turn = at - std::min(at, similar_flips); undone && turn < end; ++turn) {
      const Placement flip = wanted_[turn];
      const ReleaseIndex from = best.release_of(flip.requirement);
      if (ledger_.settled(flip) || undone->release_of(flip.requirement) != from) {
        continue;
      }
      // Only a guess where there are packages or dependencies, but it spares most of the checks.
      const Decimal hope = known.objective +
                           revenue_moved(solved.requirement, solved.release, home) +
                           revenue_moved(flip.requirement, from, flip.release);
      const ProvedRange range = ledger_.optimum_with(flip);
      if (hope <= range.at_least || hope > range.at_most.value_or(hope)) {
        continue;
      }
      if (auto selected = graph_.moved(*undone, flip.requirement, flip.release)) {
        if (auto variation = refitted(scenario_, known.plan, std::move(*selected))) {
          variations.push_back(std::move(*variation));
        }
      }
    }
    return variations;
  }

  const Inquiry& inquiry_;
  const Scenario& scenario_;
  DependencyGraph graph_;
  /// Flips in, flips out, then moves, each by size. The first plan's own choices come last.
  Placements wanted_;
  FlipLedger ledger_;
};

}  // namespace

void tidy_flips(const Inquiry& inquiry, const Requirements& wanted, FlipLedger& ledger) {
  const Scenario& scenario = inquiry.scenario();
  Placements flips;
  for (const RequirementIndex index : wanted) {
    for (ReleaseIndex t = 0; t <= scenario.release_count(); ++t) {
      const Placement flip{index, t == scenario.release_count() ? never : t};
      if (ledger.plan_with(flip) != nullptr && !flip.holds_in(ledger.best().plan.selected)) {
        flips.push_back(flip);
      }
    }
  }
  std::vector<std::optional<KnownPlan>> plans(flips.size());
  const std::size_t done = inquiry.for_each(flips.size(), [&](std::size_t turn) {
    Scenario forced = scenario;
    force_placement(forced, flips[turn]);
    plans[turn] = tidied_plan(forced, *ledger.plan_with(flips[turn]));
  });
  for (std::size_t turn = 0; turn < done; ++turn) {
    if (plans[turn]->objective >= ledger.plan_with(flips[turn])->objective) {
      ledger.replace_plan(flips[turn], std::move(*plans[turn]));
    }
  }
}

FlipLedger search_flips(const Inquiry& inquiry, const Result& best, const Requirements& wanted) {
  return FlipSearch(inquiry, best, wanted).run();
}

}  // namespace relplan

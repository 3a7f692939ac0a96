// Flips are alike: dropping any small requirement makes room for the same others. So each plan
// found is tried, without a solver, for the flips of similar size. That often gives the best plan
// for a flip, and what remains is the proof, which one solve can give for a whole group.

#include "runners/analysis/explain/flip_search.hpp"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "runners/analysis/explain/stand_in.hpp"
#include "runners/plan/dependency_graph.hpp"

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

/// One solve, about one flip or a group.
struct FlipProbe {
  struct Member {
    RequirementIndex requirement = 0;
    bool selected = false;  ///< The choice forced.
    Decimal handicap{};     ///< In a group: what the solve adds to a plan for making that choice.
  };
  std::vector<Member> members;
};

class FlipSearch {
 public:
  FlipSearch(const Inquiry& inquiry, const Result& best, Requirements wanted)
      : inquiry_(inquiry),
        scenario_(inquiry.scenario()),
        graph_(scenario_),
        wanted_(std::move(wanted)),
        ledger_(best) {
    std::stable_sort(wanted_.begin(), wanted_.end(), [&](auto left, auto right) {
      return size_of(*best.plan, left) < size_of(*best.plan, right);
    });
  }

  FlipLedger run() && {
    try_plain_flips();
    Requirements planless = wanted_;
    std::erase_if(planless, [&](auto index) { return ledger_.plan_with_flip(index) != nullptr; });
    solve_singly(planless);
    solve_in_groups();
    solve_singly(wanted_);
    return std::move(ledger_);
  }

 private:
  std::pair<bool, Decimal> size_of(const Plan& best, RequirementIndex index) const {
    return {best.selected[index], total_days(scenario_.requirements[index].effort)};
  }

  bool best_selects(RequirementIndex index) const { return ledger_.best().plan.selected[index]; }

  Requirements unsettled(Requirements requirements) const {
    std::erase_if(requirements, [&](RequirementIndex index) { return ledger_.settled(index); });
    return requirements;
  }

  std::size_t settled_count() const { return wanted_.size() - unsettled(wanted_).size(); }

  /// Without a solver: flips that logic forbids, and those that need nothing else to give way.
  void try_plain_flips() {
    const Plan best = ledger_.best().plan;
    const Inquiry stage = inquiry_.stage(0.3);
    for (const RequirementIndex index : wanted_) {
      if (scenario_.requirements[index].fixed == Fixed::no && stage.out_of_time()) {
        continue;
      }
      auto selected = graph_.flipped(best.selected, index);
      if (!selected) {
        ledger_.rule_out(index, !best.selected[index]);
      } else if (auto known = refitted(scenario_, best, std::move(*selected))) {
        ledger_.add_plan(std::move(*known));
      }
    }
  }

  void solve_singly(Requirements waiting) {
    for (waiting = unsettled(waiting); !waiting.empty() && !inquiry_.out_of_time();) {
      const std::size_t size = std::min(solves_per_round, waiting.size());
      std::vector<FlipProbe> round;
      for (std::size_t turn = 0; turn < size; ++turn) {
        round.push_back({{{waiting[turn], !best_selects(waiting[turn])}}});
      }
      const auto open = static_cast<double>(unsettled(wanted_).size());
      solve_round(inquiry_.stage(std::max(static_cast<double>(size) / open, 0.2)), round);
      waiting = unsettled({waiting.begin() + size, waiting.end()});
    }
  }

  /// Flips with a known plan, by size, in an even number of groups. None if they are too few.
  std::vector<FlipProbe> open_groups() const {
    Requirements open = unsettled(wanted_);
    std::erase_if(open, [&](auto index) { return ledger_.plan_with_flip(index) == nullptr; });
    if (open.size() < 4) {
      return {};
    }
    std::vector<FlipProbe> groups(2 * ((open.size() - 1) / (2 * flips_per_group) + 1));
    for (std::size_t turn = 0; turn < open.size(); ++turn) {
      const RequirementIndex index = open[turn];
      const Decimal known_cost =
          ledger_.best().objective - ledger_.plan_with_flip(index)->objective;
      groups[turn * groups.size() / open.size()].members.push_back(
          {index, !best_selects(index), known_cost});
    }
    return groups;
  }

  void solve_in_groups() {
    const std::size_t settled_before = settled_count();
    double due = 0;
    while (ledger_.optimum().exact() && !inquiry_.out_of_time() &&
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

  Question single_question(const FlipProbe::Member& flip) const {
    Question question{scenario_};
    question.scenario.requirements[flip.requirement].fixed = flip.selected ? Fixed::in : Fixed::out;
    if (const KnownPlan* known = ledger_.plan_with_flip(flip.requirement)) {
      question.start = known->plan;
    }
    question.known_bound = ledger_.optimum_with_flip(flip.requirement).at_most;
    return question;
  }

  /// A plan may claim the handicap of one flip that it makes. Each is the cost known so far, so
  /// the optimum stays as it is exactly if none of those costs can be lowered. If it rises, the
  /// flip that gained most is settled, and the others are bounded.
  Question group_question(const FlipProbe& group) const {
    Question question{.scenario = scenario_, .start = ledger_.best().plan};
    Rule one_claim{.id = "(one claim)", .at_most = Rule::Limit{1}};
    for (const FlipProbe::Member& flip : group.members) {
      const RequirementIndex claim = add_stand_in(question.scenario, flip.handicap);
      const auto kind = flip.selected ? Dependency::Kind::needs : Dependency::Kind::excludes;
      question.scenario.dependencies.push_back({kind, claim, flip.requirement, {}});
      one_claim.terms.push_back({claim, 1});
    }
    question.scenario.rules.push_back(std::move(one_claim));
    question.start->selected.resize(question.scenario.requirements.size());
    return question;
  }

  void solve_round(const Inquiry& stage, const std::vector<FlipProbe>& round) {
    auto results = stage.ask_all(round.size(), [&](std::size_t turn) {
      const FlipProbe& probe = round[turn];
      return probe.members.size() == 1 ? single_question(probe.members.front())
                                       : group_question(probe);
    });
    std::vector<std::pair<RequirementIndex, KnownPlan>> found;
    for (std::size_t turn = 0; turn < round.size(); ++turn) {
      take_bounds(round[turn], results[turn]);
      if (auto plan = plan_of(round[turn], std::move(results[turn]))) {
        ledger_.add_plan(plan->second);
        found.push_back(std::move(*plan));
      }
    }
    std::vector<std::vector<KnownPlan>> variations(found.size());
    inquiry_.for_each(found.size(), [&](std::size_t turn) {
      variations[turn] = variations_of(found[turn].second, found[turn].first);
    });
    for (std::vector<KnownPlan>& plans : variations) {
      for (KnownPlan& plan : plans) {
        ledger_.add_plan(std::move(plan));
      }
    }
    inquiry_.show_progress(settled_count(), wanted_.size(), "requirements");
  }

  void take_bounds(const FlipProbe& probe, const Result& result) {
    const auto bound = optimum_of(result).at_most;
    for (const FlipProbe::Member& flip : probe.members) {
      if (result.status == Status::infeasible) {
        ledger_.rule_out(flip.requirement, flip.selected);
      } else if (bound) {
        ledger_.add_bound(flip.requirement, flip.selected, *bound - flip.handicap);
      }
    }
  }

  /// The plan in the scenario's own terms, with the flip that it was found for.
  std::optional<std::pair<RequirementIndex, KnownPlan>> plan_of(const FlipProbe& probe,
                                                                Result result) const {
    const std::size_t size = scenario_.requirements.size();
    for (std::size_t turn = 0; result.plan && turn < probe.members.size(); ++turn) {
      const FlipProbe::Member& flip = probe.members[turn];
      if (probe.members.size() == 1 || result.plan->selected[size + turn]) {
        result.plan->selected.resize(size);
        return {{flip.requirement, {std::move(*result.plan), result.objective() - flip.handicap}}};
      }
    }
    return std::nullopt;
  }

  /// `known` with its flip of `solved` undone, and that of a similar requirement made instead.
  std::vector<KnownPlan> variations_of(const KnownPlan& known, RequirementIndex solved) const {
    std::vector<KnownPlan> variations;
    const auto undone = graph_.flipped(known.plan.selected, solved);
    const auto revenue_flipped = [&](RequirementIndex index, bool selected) {
      const Decimal revenue = scenario_.requirements[index].revenue;
      return selected ? -revenue : revenue;
    };
    const std::size_t at = std::find(wanted_.begin(), wanted_.end(), solved) - wanted_.begin();
    const std::size_t end = std::min(at + similar_flips, wanted_.size());
    for (std::size_t turn = at - std::min(at, similar_flips); undone && turn < end; ++turn) {
      const RequirementIndex index = wanted_[turn];
      if (ledger_.settled(index) || (*undone)[index] != best_selects(index)) {
        continue;
      }
      // Only a guess where there are packages or dependencies, but it spares most of the checks.
      const Decimal hope = known.objective + revenue_flipped(solved, known.plan.selected[solved]) +
                           revenue_flipped(index, best_selects(index));
      const Estimate range = ledger_.optimum_with_flip(index);
      if (hope <= range.at_least || hope > range.at_most.value_or(hope)) {
        continue;
      }
      if (auto selected = graph_.flipped(*undone, index)) {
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
  Requirements wanted_;  ///< Those left out, then those selected, each by size.
  FlipLedger ledger_;
};

}  // namespace

FlipLedger search_flips(const Inquiry& inquiry, const Result& best, const Requirements& wanted) {
  return FlipSearch(inquiry, best, wanted).run();
}

}  // namespace relplan

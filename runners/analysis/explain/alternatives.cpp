// The partition of Hamacher and Queyranne ("K best solutions to combinatorial optimization
// problems", 1985). Selections are split into regions, each with one listed plan. A solve finds the
// next best of a region, which then splits on a requirement in which the two differ. So regions
// are solved in parallel, and no model needs more than one extra row however long the list gets.

#include "runners/analysis/explain/alternatives.hpp"

#include <algorithm>
#include <deque>
#include <optional>
#include <utility>

#include "runners/analysis/explain/estimate.hpp"
#include "runners/plan/dependency_graph.hpp"

namespace relplan {
namespace {

/// The selections that agree with a listed plan on some requirements, but for that plan's own.
struct SelectionRegion {
  const Result* listed = nullptr;
  Requirements agreed{};
  std::optional<Decimal> bound{};  ///< No plan in it is worth more.
  const Result* next = nullptr;    ///< The best found in it.
};

/// Rules out just this selection.
Rule rule_against(const Scenario& scenario, const Selection& selected) {
  Rule rule{.id = "(another plan)", .at_most = Rule::Limit{Decimal(selected.count()) - 1}};
  for (RequirementIndex index = 0; index < selected.size(); ++index) {
    Rule::Term& term = rule.terms.emplace_back(Rule::Term{index, -1});
    if (selected[index]) {
      term.by_release.resize(scenario.releases.size());
      term.by_release[selected.release_of(index)] = 1;
    }
  }
  return rule;
}

/// The plan without its least rewarding requirement, so that a solve cut short has an answer.
std::optional<Plan> plan_with_one_less(const Scenario& scenario, Plan plan) {
  const DependencyGraph graph(scenario);
  Requirements members = plan.selected.members();
  std::stable_sort(members.begin(), members.end(), [&](auto left, auto right) {
    return scenario.requirements[left].revenue < scenario.requirements[right].revenue;
  });
  for (const RequirementIndex index : members) {
    if (auto selected = graph.flipped(plan.selected, index)) {
      plan.selected = std::move(*selected);
      return plan;
    }
  }
  return std::nullopt;
}

class PlanRanking {
 public:
  PlanRanking(const Inquiry& inquiry, const Result& best, std::size_t count)
      : inquiry_(inquiry), best_(best), count_(count), ranking_{&best} {}

  Alternatives run() {
    std::vector<SelectionRegion> fresh{{&best_, {}, optimum_of(best_).at_most}};
    while (count_ > 1 && !fresh.empty() && !inquiry_.out_of_time()) {
      search(std::move(fresh));
      fresh = split_promising_regions();
    }
    regions_.insert(regions_.end(), fresh.begin(), fresh.end());
    return outcome();
  }

 private:
  Question question_for(const SelectionRegion& region) const {
    const Plan& listed = *region.listed->plan;
    Question question{inquiry_.scenario()};
    question.scenario.rules.push_back(rule_against(question.scenario, listed.selected));
    for (const RequirementIndex index : region.agreed) {
      question.scenario.requirements[index].fixed = listed.selected[index] ? Fixed::in : Fixed::out;
    }
    question.start = plan_with_one_less(question.scenario, listed);
    question.known_bound = region.bound;
    question.tidy_selection = false;
    return question;
  }

  void search(std::vector<SelectionRegion> regions) {
    const std::size_t rounds_left = (count_ - std::min(count_, 2 + splits_)) / width() + 1;
    const double share = std::min(1.0, 2.0 / static_cast<double>(rounds_left + 1));
    auto results =
        inquiry_.stage(std::max(share, 0.1)).ask_all(regions.size(), [&](std::size_t turn) {
          return question_for(regions[turn]);
        });
    for (std::size_t turn = 0; turn < regions.size(); ++turn) {
      SelectionRegion& region = regions[turn];
      if (results[turn].status == Status::infeasible) {
        continue;
      }
      region.bound = tighter(region.bound, optimum_of(results[turn]).at_most);
      if (results[turn].plan) {
        region.next = &found_.emplace_back(std::move(results[turn]));
        ranking_.push_back(region.next);
      }
      regions_.push_back(std::move(region));
    }
    std::stable_sort(ranking_.begin(), ranking_.end(), [](const Result* left, const Result* right) {
      return left->objective() > right->objective();
    });
    inquiry_.show_progress(std::min(count_, 2 + splits_), count_, "plans");
  }

  /// Regions split in a round. A long list can afford some that turn out needless.
  std::size_t width() const { return std::clamp<std::size_t>(count_ / 8, 1, 16); }

  /// Only a plan above the last place can hide another that belongs in the list.
  std::vector<SelectionRegion> split_promising_regions() {
    std::vector<SelectionRegion> halves;
    for (std::size_t rank = 0; rank < std::min(count_ - 1, ranking_.size()); ++rank) {
      const auto found = std::find_if(
          regions_.begin(), regions_.end(),
          [&](const SelectionRegion& region) { return region.next == ranking_[rank]; });
      if (found == regions_.end() || halves.size() == 2 * width() || ties_with_last(*found)) {
        continue;
      }
      SelectionRegion region = std::move(*found);
      regions_.erase(found);
      RequirementIndex differs = 0;
      while (region.listed->plan->selected.release_of(differs) ==
             region.next->plan->selected.release_of(differs)) {
        ++differs;
      }
      region.agreed.push_back(differs);
      halves.push_back({region.listed, region.agreed, region.bound});
      halves.push_back({region.next, region.agreed, region.bound});
      ++splits_;
    }
    return halves;
  }

  bool ties_with_last(const SelectionRegion& region) const {
    return ranking_.size() >= count_ && region.bound &&
           *region.bound <= ranking_[count_ - 1]->objective();
  }

  /// Whether it is proved that no plan beyond those found is worth more than `objective`.
  bool nothing_hidden_above(Decimal objective) const {
    return std::all_of(regions_.begin(), regions_.end(), [&](const SelectionRegion& region) {
      return region.bound && *region.bound <= objective;
    });
  }

  Alternatives outcome() const {
    Result scenario_wide = best_;
    if (nothing_hidden_above(ranking_.front()->objective())) {
      scenario_wide.bound = ranking_.front()->objective();
    }
    Alternatives alternatives;
    for (std::size_t rank = 0; rank < std::min(count_, ranking_.size()); ++rank) {
      Result& result = alternatives.plans.emplace_back(scenario_wide);
      result.plan = ranking_[rank]->plan;
      result.assessment = ranking_[rank]->assessment;
      result.status = result.bound == result.objective() ? Status::optimal : Status::feasible;
      if (result.status == Status::optimal) {
        result.message.clear();
      } else if (result.objective() < ranking_.front()->objective()) {
        result.message = "it is an alternative to a better plan";
      }
      alternatives.ranked += nothing_hidden_above(result.objective()) ? 1 : 0;
    }
    alternatives.exhausted = regions_.empty() && ranking_.size() <= count_;
    return alternatives;
  }

  const Inquiry& inquiry_;
  const Result& best_;
  std::size_t count_;
  std::deque<Result> found_;              ///< Owns the plans, which never move.
  std::vector<const Result*> ranking_;    ///< Every plan found, best first.
  std::vector<SelectionRegion> regions_;  ///< Between them, they hold every plan not found.
  std::size_t splits_ = 0;
};

/// The requirements that at least `least` and at most `most` of the plans select.
Requirements selected_by(const std::vector<Result>& plans, std::size_t least, std::size_t most) {
  Requirements requirements;
  for (RequirementIndex index = 0; index < plans.front().plan->selected.size(); ++index) {
    const auto votes = static_cast<std::size_t>(std::count_if(
        plans.begin(), plans.end(), [&](const Result& one) { return one.plan->selected[index]; }));
    if (votes >= least && votes <= most) {
      requirements.push_back(index);
    }
  }
  return requirements;
}

}  // namespace

Requirements Alternatives::shared() const { return selected_by(plans, plans.size(), plans.size()); }

Requirements Alternatives::contested() const { return selected_by(plans, 1, plans.size() - 1); }

Alternatives find_alternatives(const Inquiry& inquiry, const Result& best, std::size_t count) {
  return PlanRanking(inquiry, best, count).run();
}

}  // namespace relplan

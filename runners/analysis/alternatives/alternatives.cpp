// The partition of Hamacher and Queyranne ("K best solutions to combinatorial optimization
// problems", 1985). Selections are split into regions, each with one listed plan. A solve finds the
// next best of a region, which then splits on a requirement in whose release the two differ. So
// regions are solved in parallel, and each rules out only one plan however long the list gets.

#include "runners/analysis/alternatives/alternatives.hpp"

#include <algorithm>
#include <deque>
#include <functional>
#include <optional>
#include <utility>

#include "runners/analysis/inquiry/proved_range.hpp"
#include "runners/analysis/inquiry/replanning.hpp"
#include "runners/plan/improve/dependency_graph.hpp"
#include "runners/plan/improve/tidy.hpp"

namespace relplan {
namespace {

/// The selections that make some choices and avoid others, but for that of one listed plan.
struct SelectionRegion {
  const Result* listed = nullptr;
  std::vector<Placement> made{};
  std::vector<Placement> avoided{};
  std::optional<Decimal> bound{};  ///< On the objective of its plans.
  const Result* next = nullptr;    ///< The best found in it.
  int searches = 0;
};

/// The best valid plan that one of the least costly postponements gives, so that a solve has a
/// start, and an answer if it is cut short.
std::optional<Plan> plan_with_one_postponed(const Scenario& scenario, const Plan& plan) {
  constexpr int most_tries = 64;
  constexpr int most_plans = 4;
  const DependencyGraph graph(scenario);
  const Variant variant = scenario.default_variant();
  std::vector<std::pair<Decimal, Placement>> by_loss;
  for (const RequirementIndex index : plan.selected.members()) {
    const ReleaseIndex now = plan.selected.release_of(index);
    const Decimal value = objective_alone(scenario, variant, index, now);
    by_loss.push_back({value, {index, never}});
    if (const auto next = static_cast<ReleaseIndex>(now + 1); next < scenario.release_count()) {
      by_loss.push_back({value - objective_alone(scenario, variant, index, next), {index, next}});
    }
  }
  std::ranges::stable_sort(by_loss, {}, &std::pair<Decimal, Placement>::first);
  std::optional<KnownPlan> best;
  int tries = 0;
  int plans = 0;
  for (const auto& [loss, placement] : by_loss) {
    if (!graph.moved(plan.selected, placement.requirement, placement.release)) {
      continue;
    }
    if (auto known = replanned(scenario, graph, plan, placement)) {
      ++plans;
      if (!best || best->objective < known->objective) {
        best = std::move(known);
      }
    }
    if (plans == most_plans || ++tries == most_tries) {
      break;
    }
  }
  return best ? std::optional(std::move(best->plan)) : std::nullopt;
}

class PlanRanking {
 public:
  PlanRanking(const Inquiry& inquiry, const Result& best, std::size_t count)
      : inquiry_(inquiry), best_(best), count_(count), ranking_{&best} {}

  Alternatives run() {
    std::vector<SelectionRegion> fresh{{&best_, {}, {}, optimum_of(best_).at_most}};
    while (count_ > 1 && !fresh.empty() && !inquiry_.out_of_time()) {
      search(std::move(fresh));
      fresh = split_promising_regions();
      if (fresh.empty()) {
        fresh = take_unfinished_regions();
      }
    }
    regions_.insert(regions_.end(), fresh.begin(), fresh.end());
    return outcome();
  }

 private:
  Question question_for(const SelectionRegion& region) const {
    const Plan& listed = *region.listed->plan;
    Question question{inquiry_.scenario()};
    forbid_selection(question.scenario, listed.selected);
    for (const Placement placement : region.made) {
      force_placement(question.scenario, placement);
    }
    for (const Placement placement : region.avoided) {
      forbid_placement(question.scenario, placement);
    }
    question.start = region.next != nullptr ? region.next->plan
                                            : plan_with_one_postponed(question.scenario, listed);
    question.known_bound = region.bound;
    question.tidy_selection = false;
    return question;
  }

  void search(std::vector<SelectionRegion> regions) {
    const std::size_t rounds_left = (count_ - std::min(count_, 2 + splits_)) / width() + 1;
    const bool again = regions.front().searches > 0;
    const double share = again ? 1 : std::min(1.0, 2.0 / static_cast<double>(rounds_left + 1));
    const auto question = [&](std::size_t turn) { return question_for(regions[turn]); };
    auto results = inquiry_.stage(std::max(share, 0.1)).ask_all(regions.size(), question);
    for (std::size_t turn = 0; turn < regions.size(); ++turn) {
      SelectionRegion& region = regions[turn];
      if (results[turn].status == Status::infeasible) {
        continue;
      }
      region.bound = tighter(region.bound, optimum_of(results[turn]).at_most);
      region.searches += results[turn].plan || results[turn].solves > 0 ? 1 : 0;
      if (results[turn].plan &&
          (region.next == nullptr || region.next->objective() < results[turn].objective())) {
        std::erase(ranking_, region.next);
        region.next = &found_.emplace_back(std::move(results[turn]));
        ranking_.push_back(region.next);
      }
      regions_.push_back(std::move(region));
    }
    std::ranges::stable_sort(ranking_, std::greater<>(), &Result::objective);
    inquiry_.show_progress(std::min(count_, 2 + splits_), count_, "plans");
  }

  /// Regions split in a round. A long list can afford some that turn out needless.
  std::size_t width() const { return std::clamp<std::size_t>(count_ / 8, 1, 16); }

  /// Only a plan above the last place can hide another that belongs in the list.
  std::vector<SelectionRegion> split_promising_regions() {
    std::vector<SelectionRegion> halves;
    for (std::size_t rank = 0; rank < std::min(count_ - 1, ranking_.size()); ++rank) {
      const auto found = std::ranges::find(regions_, ranking_[rank], &SelectionRegion::next);
      if (found == regions_.end() || halves.size() == 2 * width() || ties_with_last(*found)) {
        continue;
      }
      SelectionRegion region = std::move(*found);
      regions_.erase(found);
      const Selection& listed = region.listed->plan->selected;
      RequirementIndex differs = 0;
      while (listed.release_of(differs) == region.next->plan->selected.release_of(differs)) {
        ++differs;
      }
      const Placement choice{differs, listed.release_of(differs)};
      halves.push_back({region.listed, region.made, region.avoided, region.bound});
      halves.back().made.push_back(choice);
      halves.push_back({region.next, region.made, region.avoided, region.bound});
      halves.back().avoided.push_back(choice);
      ++splits_;
    }
    return halves;
  }

  /// The regions whose solve was cut short, and that may hold a plan of the list. They get another
  /// search with the time that is left.
  std::vector<SelectionRegion> take_unfinished_regions() {
    const auto finished = [&](const SelectionRegion& region) {
      return region.searches > 1 || ties_with_last(region) ||
             (region.next != nullptr && region.bound == region.next->objective());
    };
    const auto first = std::stable_partition(regions_.begin(), regions_.end(), finished);
    std::vector<SelectionRegion> unfinished(first, regions_.end());
    regions_.erase(first, regions_.end());
    return unfinished;
  }

  bool ties_with_last(const SelectionRegion& region) const {
    return ranking_.size() >= count_ && region.bound &&
           *region.bound <= ranking_[count_ - 1]->objective();
  }

  /// Whether it is proved that no plan beyond those found has a higher `objective`.
  bool nothing_hidden_above(Decimal objective) const {
    return std::ranges::all_of(regions_, [&](const SelectionRegion& region) {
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
      // The solve's own assessment also has the rules that marked out its region.
      result.assessment = check_plan(inquiry_.scenario(), result.variant, *result.plan);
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

/// The requirements that at least `least` and at most `most` of the plans select. With `unmoved`, a
/// plan counts only if it ships them in the same release as the first.
Requirements selected_by(const std::vector<Result>& plans, std::size_t least, std::size_t most,
                         bool unmoved = false) {
  const Selection& first = plans.front().plan->selected;
  Requirements requirements;
  for (RequirementIndex j = 0; j < first.size(); ++j) {
    const std::size_t votes = std::ranges::count_if(plans, [&](const Result& one) {
      const Selection& selected = one.plan->selected;
      return selected[j] && (!unmoved || selected.release_of(j) == first.release_of(j));
    });
    if (votes >= least && votes <= most) {
      requirements.push_back(j);
    }
  }
  return requirements;
}

}  // namespace

Requirements Alternatives::shared() const { return selected_by(plans, plans.size(), plans.size()); }

Requirements Alternatives::contested() const { return selected_by(plans, 1, plans.size() - 1); }

Requirements Alternatives::unmoved() const {
  return selected_by(plans, plans.size(), plans.size(), true);
}

Alternatives find_alternatives(const Inquiry& inquiry, const Result& best, std::size_t count) {
  return PlanRanking(inquiry, best, count).run();
}

}  // namespace relplan

// The optimum never falls along the axis. So a plan is a lower bound from the first position at
// which it is valid, and a solve's bound holds at every earlier position. Where the two meet, a
// whole stretch is proved without visiting it; where they do not, it is probed again.

#include "runners/analysis/frontier/frontier.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>

#include "generator/diagnostics/refusal.hpp"
#include "runners/analysis/inquiry/replanning.hpp"
#include "runners/analysis/inquiry/shortcuts.hpp"
#include "runners/plan/improve/known_plan.hpp"

namespace relplan {
namespace {

using AxisPosition = FrontierAxis::Position;

/// The first round spreads this many probes evenly, so that a short time limit gives an outline.
constexpr AxisPosition first_probes = 8;

/// Positions about which the same is known.
struct FrontierSpan {
  AxisPosition first = 0;
  AxisPosition last = 0;
  const KnownPlan* plan = nullptr;
  std::optional<Decimal> bound{};
  bool infeasible = false;

  bool proved() const { return infeasible || (plan != nullptr && bound == plan->objective); }
};

class FrontierSearch {
 public:
  FrontierSearch(const Inquiry& inquiry, const FrontierAxis& axis)
      : inquiry_(inquiry), axis_(axis), variant_(inquiry.scenario().default_variant()) {}

  Frontier run(const Result& present) {
    present_ = present.plan;
    const AxisPosition beyond = first_position(axis_.last() + 1, [&](AxisPosition position) {
      return axis_.value_at(position) > axis_.present();
    });
    learn(present, beyond - 1, first_valid(present, axis_.last() + 1));

    std::set<AxisPosition> outline;
    for (AxisPosition part = 1; part <= first_probes; ++part) {
      outline.insert(axis_.last() * part / first_probes);
    }
    std::vector<AxisPosition> round(outline.begin(), outline.end());
    while (!round.empty() && !inquiry_.out_of_time()) {
      probe(round);
      round = next_round();
    }
    return stretches();
  }

 private:
  AxisPosition first_valid(const Result& result, AxisPosition end) const {
    return first_position(result.plan ? end : 0, [&](AxisPosition position) {
      return check_plan(axis_.scenario_at(position), variant_, *result.plan).valid();
    });
  }

  /// The result's bound holds up to `solved`, and its plan from `valid` on.
  void learn(const Result& result, AxisPosition solved, AxisPosition valid) {
    if (result.status == Status::infeasible) {
      last_infeasible_ = std::max(last_infeasible_, solved);
    } else if (const auto bound = optimum_of(result).at_most; bound && solved >= 0) {
      Decimal& known = bounds_.try_emplace(solved, *bound).first->second;
      known = std::min(known, *bound);
    }
    if (result.plan && valid <= axis_.last()) {
      const KnownPlan plan{*result.plan, result.objective()};
      KnownPlan& known = plans_.try_emplace(valid, plan).first->second;
      if (known.objective < plan.objective) {
        known = plan;
      }
    }
  }

  void probe(const std::vector<AxisPosition>& round) {
    const std::vector<FrontierSpan> known = spans();
    const auto results = inquiry_.stage(0.5).ask_all(round.size(), [&](std::size_t turn) {
      const FrontierSpan& span =
          *std::partition_point(known.begin(), known.end(),
                                [&](const FrontierSpan& one) { return one.last < round[turn]; });
      Question question{.scenario = axis_.scenario_at(round[turn]), .known_bound = span.bound};
      if (span.plan != nullptr) {
        question.start = span.plan->plan;
      }
      if (present_ && question.scenario.release_count() > 1) {
        // A roadmap is seldom solved in its share of the time, so it needs a good start.
        const auto near =
            replanned(question.scenario, DependencyGraph(question.scenario), *present_);
        if (near && (span.plan == nullptr || span.plan->objective < near->objective)) {
          question.start = near->plan;
        }
      }
      return question;
    });
    std::vector<AxisPosition> valid = round;  // As they stay if the time runs out.

    inquiry_.for_each(round.size(), [&](std::size_t turn) {
      valid[turn] = first_valid(results[turn], round[turn]);
    });
    for (std::size_t turn = 0; turn < round.size(); ++turn) {
      // A question that never had its turn has no solves, and is asked again.
      if (results[turn].solves > 0 || results[turn].plan ||
          results[turn].status == Status::infeasible) {
        probed_.insert(round[turn]);
      }
      learn(results[turn], round[turn], valid[turn]);
    }
  }

  /// An open span ends just before a better plan starts to fit, so a probe at its end often closes
  /// it. A probe in its middle makes sure of progress. The rounds take turns.
  std::vector<AxisPosition> next_round() {
    at_ends_ = !at_ends_;
    std::vector<AxisPosition> round;
    AxisPosition open = 0;
    for (const FrontierSpan& span : spans()) {
      if (span.proved()) {
        continue;
      }
      open += span.last - span.first + 1;
      if (!probed_.contains(span.last)) {
        round.push_back(at_ends_ ? span.last : span.first + (span.last - span.first) / 2);
      }
    }
    inquiry_.show_progress(axis_.last() + 1 - open, axis_.last() + 1, "values");
    return round;
  }

  std::vector<FrontierSpan> spans() const {
    std::set<AxisPosition> starts{0, last_infeasible_ + 1, axis_.last() + 1};
    for (const auto& plan : plans_) {
      starts.insert(plan.first);
    }
    for (const auto& bound : bounds_) {
      starts.insert(bound.first + 1);
    }
    for (const AxisPosition position : probed_) {
      starts.insert(position + 1);
    }

    std::vector<FrontierSpan> spans;
    const KnownPlan* best = nullptr;
    for (auto start = starts.begin(); std::next(start) != starts.end(); ++start) {
      const auto plan = plans_.find(*start);
      if (plan != plans_.end() && (best == nullptr || best->objective < plan->second.objective)) {
        best = &plan->second;
      }
      spans.push_back({*start, *std::next(start) - 1, best, {}, *start <= last_infeasible_});
    }
    std::optional<Decimal> bound;
    for (std::size_t i = spans.size(); i-- > 0;) {
      FrontierSpan& span = spans[i];
      if (const auto found = bounds_.find(span.last); found != bounds_.end()) {
        bound = tighter(bound, found->second);
      }
      span.bound = span.infeasible ? std::nullopt : bound;
    }
    return spans;
  }

  static Status status_of(const FrontierSpan& span) {
    if (span.plan != nullptr) {
      return span.proved() ? Status::optimal : Status::feasible;
    }
    return span.infeasible ? Status::infeasible : Status::no_solution;
  }

  Frontier stretches() const {
    Frontier frontier;
    const KnownPlan* previous = nullptr;
    for (const FrontierSpan& span : spans()) {
      if (frontier.empty() || span.plan != previous || frontier.back().status != status_of(span)) {
        Stretch& stretch =
            frontier.emplace_back(Stretch{axis_.value_at(span.first), 0, status_of(span)});
        if (span.plan != nullptr) {
          stretch.objective.at_least = span.plan->objective;
          stretch.plan = span.plan->plan;
        }
      }
      frontier.back().to = axis_.value_at(span.last);
      frontier.back().objective.at_most = span.bound;
      previous = span.plan;
    }
    return frontier;
  }

  const Inquiry& inquiry_;
  const FrontierAxis& axis_;
  Variant variant_;
  std::optional<Plan> present_;
  std::map<AxisPosition, KnownPlan> plans_;  ///< By the first position at which each is valid.
  std::map<AxisPosition, Decimal> bounds_;   ///< By the last position at which each holds.
  AxisPosition last_infeasible_ = -1;
  std::set<AxisPosition> probed_;
  bool at_ends_ = false;
};

}  // namespace

Frontier trace_frontier(const Inquiry& inquiry, const FrontierAxis& axis, const Result& present) {
  refuse_if(!inquiry.allows(shortcut::frontier) || !inquiry.allows(shortcut::capacity),
            std::string("the frontier cannot be traced, since ").append(shortcut::out_of_scope));
  return FrontierSearch(inquiry, axis).run(present);
}

}  // namespace relplan

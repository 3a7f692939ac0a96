// Simulated annealing for models that are mostly implications, such as packages of requirements.
// A move switches a binary together with all that it needs or that needs it, so implications
// always hold. The other rows may be violated at a penalty somewhat above their dual values.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "generator/number/split_mix.hpp"
#include "runners/solvers/builtin/heuristics/heuristic.hpp"

namespace relplan::glpk {
namespace {

constexpr int cooling_stages = 50;

class Annealing {
 public:
  Annealing(const PresolvedProblem& problem, Point relaxed, const std::vector<double>& duals,
            std::uint64_t seed)
      : problem_(&problem),
        relaxed_(std::move(relaxed)),
        random_(seed),
        switches_(relaxed_.size()),
        value_(problem.model().offset) {
    const Milp& model = problem.model();
    double earners = 0;
    for (std::size_t j = 0; j < switches_.size(); ++j) {
      switches_[j].cost = model.columns[j].cost;
      if (switches_[j].cost < 0) {
        switches_[j].support = false;
        typical_gain_ += (-switches_[j].cost - typical_gain_) / ++earners;
      }
    }
    for (std::size_t i = 0; i < model.rows.size(); ++i) {
      const Row& row = model.rows[i];
      if (is_implication(row, model.columns)) {
        switches_[dependent_of(row)].prerequisites.push_back(prerequisite_of(row));
        switches_[prerequisite_of(row)].dependents.push_back(dependent_of(row));
        continue;
      }
      for (const auto& [j, weight] : row.entries) {
        switches_[j].entries.push_back({resources_.size(), weight});
        switches_[j].support = switches_[j].support && weight > 0;
      }
      resources_.push_back({.excess = -row.limit, .dual = duals[i]});
      charges_ += resources_.back().charge();
      overruns_ += row.limit < 0 ? 1 : 0;
    }
  }

  /// Cools down once from the rounded relaxation.
  double operator()(double work) {
    const std::uint64_t stage_work = static_cast<std::uint64_t>(work) / cooling_stages;
    for (std::size_t j = 0; j < switches_.size(); ++j) {
      if (switches_[j].on != (relaxed_[j] > 1 - 1e-6)) {
        move(j);
      }
    }
    offer_if_best();
    for (int stage = 0; stage < cooling_stages && !problem_->incumbent->finished(); ++stage) {
      const double temperature =
          typical_gain_ * 0.3 * std::pow(0.1, stage / (cooling_stages - 1.0));
      for (const std::uint64_t end = work_ + stage_work; work_ < end;) {
        const double before = value_ + charges_;
        move(random_.below(switches_.size()));
        offer_if_best();
        const double rise = value_ + charges_ - before;
        if (rise > 0 &&
            (rise > 12 * temperature || rise > -temperature * std::log(random_.fraction()))) {
          for (const std::size_t column : trail_) {
            toggle(column);
          }
        }
      }
    }
    return work;
  }

 private:
  struct Switch {
    double cost = 0;
    std::vector<ColumnEntry> entries;  ///< In `resources_`.
    std::vector<std::size_t> prerequisites;
    std::vector<std::size_t> dependents;
    bool support = true;  ///< It earns nothing, so it is off unless a dependent needs it.
    bool on = false;
    int needed_by = 0;
  };

  struct Resource {
    double excess = 0;  ///< Activity less limit.
    double dual = 0;

    double charge() const { return dual * excess * (excess > 0 ? 1.3 : 0.7); }
  };

  void toggle(std::size_t column) {
    Switch& own = switches_[column];
    own.on = !own.on;
    const int sign = own.on ? 1 : -1;
    value_ += sign * own.cost;
    for (const std::size_t prerequisite : own.prerequisites) {
      switches_[prerequisite].needed_by += sign;
    }
    for (const ColumnEntry& entry : own.entries) {
      Resource& resource = resources_[entry.row];
      charges_ -= resource.charge();
      overruns_ -= resource.excess > 0 ? 1 : 0;
      resource.excess += sign * entry.weight;
      charges_ += resource.charge();
      overruns_ += resource.excess > 0 ? 1 : 0;
    }
    work_ += 30 + 3 * own.prerequisites.size() + 10 * own.entries.size();
  }

  void move(std::size_t column) {
    const bool on = !switches_[column].on;
    trail_.clear();
    const auto follow = [&](std::size_t next) {
      if (switches_[next].on != on) {
        toggle(next);
        trail_.push_back(next);
      }
    };
    follow(column);
    for (std::size_t done = 0; done < trail_.size();) {  // The trail grows meanwhile.
      const Switch& own = switches_[trail_[done++]];
      for (const std::size_t prerequisite : own.prerequisites) {
        if (on || (switches_[prerequisite].support && switches_[prerequisite].needed_by == 0)) {
          follow(prerequisite);
        }
      }
      if (!on && own.needed_by > 0) {
        std::ranges::for_each(own.dependents, follow);
      }
    }
  }

  void offer_if_best() {
    if (overruns_ == 0 && value_ < problem_->incumbent->value() - 1e-6) {
      Point point;
      point.reserve(switches_.size());
      for (const Switch& own : switches_) {
        point.push_back(own.on ? 1 : 0);
      }
      problem_->offer(point);
      work_ += 20 * problem_->reduction.sources.size();
    }
  }

  const PresolvedProblem* problem_;
  Point relaxed_;
  SplitMix64 random_;
  std::vector<Switch> switches_;
  std::vector<Resource> resources_;
  std::vector<std::size_t> trail_;  ///< What the last move toggled.
  double typical_gain_ = 0;
  double value_ = 0;
  double charges_ = 0;
  int overruns_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace

Heuristic make_annealing(const PresolvedProblem& problem, const Point& relaxed,
                         const DualBound& bound, std::uint64_t seed) {
  const Milp& model = problem.model();
  const auto implications = std::ranges::count_if(
      model.rows, [&](const Row& row) { return is_implication(row, model.columns); });
  const bool suits = model.reserves.empty() &&
                     std::ranges::all_of(model.columns, &Column::binary) &&
                     2 * implications > std::ssize(model.rows);
  return suits ? Heuristic(Annealing(problem, relaxed, bound.duals, seed)) : nullptr;
}

}  // namespace relplan::glpk

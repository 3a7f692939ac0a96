// Simulated annealing for sparse multidimensional knapsacks, such as teams that cannot lend. Only
// the binaries that span rows are switched. The others fill what is left of their row in the best
// way (`RowFill`), which smooths the landscape.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "generator/number/split_mix.hpp"
#include "runners/solvers/builtin/heuristics/heuristic.hpp"
#include "runners/solvers/builtin/heuristics/row_fill.hpp"
#include "runners/solvers/builtin/lp/lp.hpp"
#include "runners/solvers/builtin/lp/safe_bound.hpp"

namespace relplan::glpk {
namespace {

// These are multiples of the best plan's gap per tight row.
constexpr double kernel_reduced_cost = 1.5;
constexpr double filler_reduced_cost = 4;
constexpr double first_temperature = 0.9;
constexpr double last_temperature = 0.17;

constexpr double move_work = 45;
constexpr double short_cooling = 2e6;

/// One cooling of a model that has only binaries.
class Cooling {
 public:
  Cooling(const PresolvedProblem& kernel, const std::vector<double>& duals, double scale,
          SplitMix64& random)
      : kernel_(&kernel), random_(&random), point_(kernel.best_point().value()) {
    const Milp& model = kernel.model();
    const std::vector<std::vector<ColumnEntry>> by_column = transpose(model);
    std::vector<std::vector<Entry>> fillers(model.rows.size());
    for (std::size_t j = 0; j < point_.size(); ++j) {
      if (by_column[j].size() == 1 && by_column[j][0].weight > 0 &&
          fillers[by_column[j][0].row].size() < RowFill::most_items) {
        fillers[by_column[j][0].row].push_back({j, by_column[j][0].weight});
        point_[j] = 0;
      } else if (!by_column[j].empty()) {
        add_switch(j, by_column[j]);
      }
    }
    energy_ = objective(model, point_);
    for (std::size_t i = 0; i < model.rows.size(); ++i) {
      const Row& row = model.rows[i];
      const double penalty = 1.7 * duals[i] + 1.5 * scale / mean_weight(row);
      add_knapsack(row, RowFill(std::move(fillers[i]), model.columns, penalty));
    }
    for (std::size_t k = 0; k < switches_.size(); ++k) {
      for (const Part& part : switches_[k].parts) {
        knapsacks_[part.row].switches.push_back(k);
      }
    }
  }

  void run(double work, double scale) {
    // A logarithm for each move would cost more than the move.
    std::vector<double> noise(1024);
    std::ranges::generate(noise, [&] { return -std::log(random_->fraction()); });
    const int sweeps =
        static_cast<int>(work / move_work / static_cast<double>(switches_.size() + 1)) + 1;
    for (int sweep = 0; sweep < sweeps && !kernel_->incumbent->finished(); ++sweep) {
      const double temperature =
          scale * first_temperature *
          std::pow(last_temperature / first_temperature, static_cast<double>(sweep) / sweeps);
      for (Switch& own : switches_) {
        try_move(own, temperature * noise[random_->below(noise.size())]);
      }
    }
  }

 private:
  /// What toggling a switch takes from a row's slack.
  struct Part {
    std::size_t row = 0;
    std::int64_t weight = 0;
  };

  struct Switch {
    std::size_t column = 0;
    double cost = 0;  ///< Of toggling it.
    std::vector<Part> parts{};
  };

  struct Knapsack {
    std::int64_t slack = 0;
    double cost = 0;  ///< Of its fill.
    RowFill fill;
    std::vector<std::size_t> switches{};
  };

  static double mean_weight(const Row& row) {
    double sum = 1;
    for (const Entry& entry : row.entries) {
      sum += std::abs(entry.weight);
    }
    return sum / static_cast<double>(row.entries.size() + 1);
  }

  void add_switch(std::size_t column, const std::vector<ColumnEntry>& entries) {
    const double way = point_[column] > 0 ? -1 : 1;
    Switch& added =
        switches_.emplace_back(Switch{column, way * kernel_->model().columns[column].cost});
    for (const ColumnEntry& entry : entries) {
      added.parts.push_back({entry.row, static_cast<std::int64_t>(way * entry.weight)});
    }
  }

  void add_knapsack(const Row& row, RowFill fill) {
    const auto slack = static_cast<std::int64_t>(row.limit - activity(row, point_));
    const double cost = fill.cost(slack);
    knapsacks_.push_back({slack, cost, std::move(fill)});
    energy_ += cost;
    overruns_ += slack < 0 ? 1 : 0;
  }

  double change(const Switch& own) const {
    double sum = own.cost;
    for (const Part& part : own.parts) {
      const Knapsack& knapsack = knapsacks_[part.row];
      sum += knapsack.fill.cost(knapsack.slack - part.weight) - knapsack.cost;
    }
    return sum;
  }

  void toggle(Switch& own) {
    for (Part& part : own.parts) {
      Knapsack& knapsack = knapsacks_[part.row];
      overruns_ += (knapsack.slack < part.weight ? 1 : 0) - (knapsack.slack < 0 ? 1 : 0);
      knapsack.slack -= part.weight;
      knapsack.cost = knapsack.fill.cost(knapsack.slack);
      part.weight = -part.weight;
    }
    own.cost = -own.cost;
    point_[own.column] = 1 - point_[own.column];
  }

  /// Toggles it, alone or with another that shares a row, if that costs less than `allowed`.
  void try_move(Switch& own, double allowed) {
    const double alone = change(own);
    toggle(own);
    if (alone < allowed) {
      settle(alone);
      return;
    }
    const Knapsack& shared = knapsacks_[own.parts[random_->below(own.parts.size())].row];
    Switch& other = switches_[shared.switches[random_->below(shared.switches.size())]];
    if (const double both = alone + change(other); both < allowed && &other != &own) {
      toggle(other);
      settle(both);
    } else {
      toggle(own);
    }
  }

  void settle(double change) {
    energy_ += change;
    if (overruns_ > 0 || energy_ >= kernel_->incumbent->cutoff()) {
      return;
    }
    for (const Knapsack& knapsack : knapsacks_) {
      knapsack.fill.write(knapsack.slack, point_);
    }
    energy_ = objective(kernel_->model(), point_);
    kernel_->offer(point_);
  }

  const PresolvedProblem* kernel_;
  SplitMix64* random_;
  Point point_;
  std::vector<Switch> switches_;
  std::vector<Knapsack> knapsacks_;
  double energy_ = 0;  ///< The objective, with the penalties for overruns.
  int overruns_ = 0;
};

bool is_knapsack(const Row& row) { return row.entries.size() > 2; }

class KnapsackAnnealing {
 public:
  KnapsackAnnealing(const PresolvedProblem& problem, DualBound bound, std::uint64_t seed)
      : problem_(&problem),
        bound_(std::move(bound)),
        by_column_(transpose(problem.model())),
        random_(seed) {
    for (std::size_t i = 0; i < problem.model().rows.size(); ++i) {
      tight_rows_ += bound_.duals[i] > 0 && is_knapsack(problem.model().rows[i]) ? 1 : 0;
    }
  }

  /// Cools down from the best plan, if there is one.
  double operator()(double work) {
    // The temperatures follow the best plan's gap, so short coolings come first while they narrow
    // it.
    const auto gap = [&] { return problem_->incumbent->value() - bound_.value; };
    double before = infinity;
    double left = work;
    while (left > 2 * short_cooling && gap() < 0.9 * before) {
      before = gap();
      cool(short_cooling);
      left -= short_cooling;
    }
    cool(left);
    return work;
  }

 private:
  void cool(double work) {
    const std::optional<Point> best = problem_->best_point();
    const double scale = (problem_->incumbent->value() - bound_.value) / tight_rows_;
    const std::optional<PresolvedProblem> part =
        best && std::isfinite(scale) ? kernel(*best, scale) : std::nullopt;
    if (!part) {
      return;
    }
    try {
      if (Lp lp(part->model()); lp.solve() == LpStatus::optimal) {
        Cooling(*part, lp.duals(), scale, random_).run(work, scale);
      }
    } catch (const SimplexFailure&) {
      // The other heuristics go on.
    }
  }

  /// The subproblem of the columns whose reduced costs are small on that scale.
  std::optional<PresolvedProblem> kernel(const Point& best, double scale) {
    std::vector<double> costs;
    for (std::size_t j = 0; j < best.size(); ++j) {
      if (const double cost = std::abs(bound_.reduced_costs[j]);
          by_column_[j].size() > 1 && cost > 1e-7 * scale) {
        costs.push_back(cost);
      }
    }
    std::ranges::sort(costs);
    // No one size suits every model, so each cooling draws 3.5 to 12 columns per tight row.
    const auto count =
        static_cast<std::size_t>(tight_rows_ * 3.5 * std::pow(3.4, random_.fraction()));
    const double largest_cost = count < costs.size() ? costs[count] : infinity;
    Restriction narrower{problem_->model().columns};
    fix_by_reduced_costs(problem_->model(), bound_,
                         bound_.value + std::min(largest_cost, kernel_reduced_cost * scale),
                         narrower);
    for (std::size_t j = 0; j < best.size(); ++j) {
      const Column& own = problem_->model().columns[j];
      if (!own.binary()) {
        narrower.columns[j].lower = narrower.columns[j].upper = best[j];
      } else if (by_column_[j].size() == 1 &&
                 std::abs(bound_.reduced_costs[j]) < filler_reduced_cost * scale) {
        narrower.columns[j] = own;
      }
    }
    return problem_->narrowed(std::move(narrower));
  }

  const PresolvedProblem* problem_;
  DualBound bound_;
  std::vector<std::vector<ColumnEntry>> by_column_;
  SplitMix64 random_;
  double tight_rows_ = 1;
};

}  // namespace

Heuristic make_knapsack_annealing(const PresolvedProblem& problem, const DualBound& bound,
                                  std::uint64_t seed) {
  // A general integer without a cost, such as days lent, would have to follow each move.
  const auto can_stay = [](const Column& column) {
    return column.binary() || (column.integer && column.cost != 0);
  };
  const Milp& model = problem.model();
  const bool suits = model.reserves.empty() && model.rows.size() < model.columns.size() &&
                     !is_dense(model) && std::ranges::count_if(model.rows, is_knapsack) > 2 &&
                     std::ranges::all_of(model.rows, &Row::integral) &&
                     std::ranges::all_of(model.columns, can_stay);
  return suits ? Heuristic(KnapsackAnnealing(problem, bound, seed)) : nullptr;
}

}  // namespace relplan::glpk

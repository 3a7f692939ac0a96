#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "runners/solvers/builtin/decomposition/diagram.hpp"

namespace relplan::glpk {

/// Compiles the cheap patterns of one block into a diagram, by dynamic programming over what is
/// left of each knapsack. A Lagrangian bound prunes the states: with a multiplier in place of "one
/// option for each item", the knapsacks are independent, and each has a table of its completions.
class DiagramCompiler {
 public:
  /// `multipliers` are a first guess, by item of the block. `whole` must outlive this.
  DiagramCompiler(const Decomposition& whole, std::size_t block, std::vector<double> multipliers);

  /// Takes new costs, by option, and improves the multipliers by subgradient steps towards
  /// `target`, the cost of a known pattern or else infinity.
  void set_costs(const std::vector<double>& costs, double target, int steps);

  struct Compiled {
    Diagram diagram;
    /// Every pattern that costs less is in the diagram. It is the limit unless a layer overflowed.
    double complete_below = 0;
  };
  /// Keeps the `width` most promising states of each layer.
  Compiled compile(double limit, std::size_t width);

  /// Bounds what the multipliers add to the magnitude of any sum that `compile` forms.
  double magnitude() const;

  /// Since the last call, in the units of Tableau.
  double take_work();

 private:
  struct State {
    std::uint64_t key = 0;  ///< What is left of each knapsack.
    double cost = 0;        ///< Of the cheapest way to get here.
    double bound = 0;
    std::uint32_t node = 0;
  };
  /// Both tables are by item, for that item and all after it, and then by the knapsack's state:
  /// (capacity + 1) x the budget that is left + the capacity that is left.
  struct Table {
    Decomposition::Knapsack knapsack;
    int shift = 0;  ///< Of its bits in a key.
    std::vector<double> completion{};
    std::vector<int> usable{};  ///< The least state that allows the same completions.

    std::size_t at(std::size_t item, int state) const {
      return item * static_cast<std::size_t>(knapsack.states()) + static_cast<std::size_t>(state);
    }
    int state_in(std::uint64_t key) const {
      return static_cast<int>(key >> shift & ((std::uint64_t{1} << knapsack.bits()) - 1));
    }
    /// The state after the option, or -1 if it does not fit.
    int after(int state, const Decomposition::Option& option) const;
  };

  const Decomposition::Item& item(std::size_t i) const { return whole_->items[(*items_)[i]]; }
  double fill_tables();
  /// How many options each item has in the knapsacks' own solutions, less 1.
  std::vector<double> subgradient() const;
  std::vector<State> expand(const std::vector<State>& layer, std::size_t i, double limit,
                            Diagram& diagram);

  const Decomposition* whole_;
  const std::vector<std::size_t>* items_;
  std::vector<Table> tables_;
  std::vector<double> costs_;
  std::vector<double> multipliers_;
  std::vector<double> ceilings_;     ///< A multiplier is at most the cost of a weightless option.
  std::vector<double> suffix_;       ///< By item: the sum of the multipliers from it on.
  std::vector<std::int32_t> slots_;  ///< The hash table of a layer.
  double work_ = 0;
};

}  // namespace relplan::glpk

#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "runners/solvers/builtin/decomposition/items.hpp"

namespace relplan::glpk {

using OptionIndex = std::uint32_t;

/// A Dantzig-Wolfe decomposition of a model. Each block is a multiple knapsack, such as one team in
/// all releases, and all other rows link the blocks. An item that weighs in several blocks has a
/// copy in each further one, which linking rows make at least as heavy as the item.
struct Decomposition {
  struct Option {
    std::size_t item = 0;
    double cost = 0;
    int knapsack = -1;  ///< The one of its block in which it weighs, if any.
    int weight = 0;
    int overrun = 0;  ///< Weighs too, if the knapsack's budget is not used up by then.
    std::vector<ColumnEntry> links{};  ///< Its entries in the linking rows.
  };
  /// Its options are those from `first` to before `end`.
  struct Item {
    OptionIndex first = 0;
    OptionIndex end = 0;
    std::size_t block = 0;
    double size = 1;  ///< Its weight over the mean in its block: a guess at what a branch moves.
    std::vector<std::size_t> copies{};  ///< Items with the same options, in the same order.
  };
  /// A state is what is left of the capacity and of the budget of overruns.
  struct Knapsack {
    int capacity = 0;
    int budget = 0;

    int states() const { return (capacity + 1) * (budget + 1); }
    int bits() const { return std::bit_width(static_cast<unsigned>(states() - 1)); }
  };
  struct Block {
    std::vector<std::size_t> items{};   ///< By falling overrun, and then weight.
    std::vector<Knapsack> knapsacks{};  ///< Their states fit in 64 bits together.
  };
  /// Scaled to weights near 1.
  struct LinkingRow {
    double limit = 0;
    double magnitude = 0;         ///< The most that its terms and limit come to in absolute value.
    double most_dual = infinity;  ///< What passing the limit by 1 costs, if that is allowed.
  };

  ItemModel source;  ///< Its items come first here, and then the copies.
  std::vector<Item> items{};
  std::vector<Option> options{};
  std::vector<Block> blocks{};
  std::vector<LinkingRow> links{};
  double offset = 0;
  double cost_magnitude = 0;  ///< The most that the offset and the items' costs come to, likewise.

  /// Bounds the rounding error of a Lagrangian sum, as a share of the magnitude of its terms.
  double relative_error() const;
  bool has_elastic_rows() const;

  /// The model's point for one option of each item; those of copies are ignored.
  Point point_of(const Milp& model, const std::vector<OptionIndex>& chosen) const;
};

/// Nothing unless the model falls into small blocks that few rows link.
std::optional<Decomposition> decompose(const Milp& model, const std::vector<int>& stages);

}  // namespace relplan::glpk

#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "runners/solvers/builtin/lp/milp.hpp"

namespace relplan::glpk {

/// A model restated as a multiple-choice problem: each item takes exactly one of its options. In a
/// roadmap an item is a requirement, and its options are the releases and leaving it out.
struct ItemModel {
  /// The options of an item, each as the columns that are not 0, with their values.
  using Options = std::vector<std::vector<Entry>>;

  struct Term {
    std::size_t item = 0;
    std::vector<double> activity;  ///< By option.
  };
  struct ItemRow {
    std::vector<Term> terms{};
    double limit = 0;
    bool integral = false;
    /// A column of this row alone that pays for passing the limit, as that of a soft rule does.
    std::optional<Entry> elastic{};
    std::size_t budget = 0;  ///< Of a reserve: so many of the largest `overruns` count too.
    std::vector<Term> overruns{};
  };

  std::vector<Options> items;
  /// The model's rows and then its reserves. Those that the options always keep have no terms.
  std::vector<ItemRow> rows;
};

/// Groups binaries of different `stages` that exclude one another, or that imply one another in a
/// chain. Any other integer column is an item whose options are its values. Nothing if the model
/// has a column with too many values, or an item with no option.
std::optional<ItemModel> as_items(const Milp& model, const std::vector<int>& stages);

}  // namespace relplan::glpk

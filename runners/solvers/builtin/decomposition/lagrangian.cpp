#include "runners/solvers/builtin/decomposition/lagrangian.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "runners/solvers/builtin/lp/lp.hpp"

namespace relplan::glpk {

Lagrangian::Lagrangian(const Decomposition& whole, std::vector<double> suggested_duals)
    : duals(std::move(suggested_duals)), costs(whole.options.size()), constant(whole.offset) {
  double magnitude = whole.cost_magnitude;
  for (std::size_t r = 0; r < duals.size(); ++r) {
    duals[r] = std::isfinite(duals[r]) ? std::clamp(duals[r], 0.0, whole.links[r].most_dual) : 0;
    constant -= duals[r] * whole.links[r].limit;
    magnitude += duals[r] * whole.links[r].magnitude;
  }
  for (std::size_t o = 0; o < costs.size(); ++o) {
    double cost = whole.options[o].cost;
    for (const auto& [r, weight] : whole.options[o].links) {
      cost += duals[r] * weight;
    }
    costs[o] = cost;
  }
  error = whole.relative_error() * magnitude;
  constant -= error;
}

std::optional<StartingDuals> starting_duals(const Decomposition& whole) {
  Milp model;
  for (const Decomposition::LinkingRow& link : whole.links) {
    model.rows.push_back({.limit = link.limit});
  }
  const std::size_t first_item_row = model.rows.size();
  model.rows.resize(first_item_row + whole.items.size(), {.limit = 1});
  std::vector<std::size_t> first_knapsack_row;
  for (const Decomposition::Block& block : whole.blocks) {
    first_knapsack_row.push_back(model.rows.size());
    for (const Decomposition::Knapsack& knapsack : block.knapsacks) {
      model.rows.push_back({.limit = static_cast<double>(knapsack.capacity)});
    }
  }
  // Each item's last option is the slack of its row, so the others count relative to it.
  const auto add_entries = [&](const Decomposition::Option& option, const auto& add) {
    for (const auto& [r, weight] : option.links) {
      add(model.rows[r], weight);
    }
    if (option.knapsack >= 0) {
      add(model.rows[first_knapsack_row[whole.items[option.item].block] + option.knapsack],
          option.weight);
    }
  };
  for (std::size_t i = 0; i < whole.items.size(); ++i) {
    const Decomposition::Option& last = whole.options[whole.items[i].end - 1];
    add_entries(last, [](Row& row, double weight) { row.limit -= weight; });
    for (OptionIndex o = whole.items[i].first; o + 1 < whole.items[i].end; ++o) {
      const std::size_t j = model.columns.size();
      model.columns.push_back({.cost = whole.options[o].cost - last.cost});
      model.rows[first_item_row + i].entries.push_back({j, 1});
      add_entries(whole.options[o], [&](Row& row, double w) { row.entries.push_back({j, w}); });
      add_entries(last, [&](Row& row, double w) { row.entries.push_back({j, -w}); });
    }
  }
  for (std::size_t r = 0; r < whole.links.size(); ++r) {
    if (std::isfinite(whole.links[r].most_dual)) {
      model.rows[r].entries.push_back({model.columns.size(), -1});
      model.columns.push_back({.cost = whole.links[r].most_dual});
    }
  }
  std::ranges::for_each(model.rows, combine_entries, &Row::entries);

  Lp lp(model);
  if (lp.solve() != LpStatus::optimal) {
    return std::nullopt;
  }
  const std::vector<double> duals = lp.duals();
  StartingDuals start{{duals.begin(), duals.begin() + static_cast<std::ptrdiff_t>(first_item_row)},
                      {}};
  const Lagrangian relaxed(whole, start.links);
  for (std::size_t i = 0; i < whole.items.size(); ++i) {
    const OptionIndex o = whole.items[i].end - 1;
    const Decomposition::Option& last = whole.options[o];
    const double knapsack_dual =
        last.knapsack < 0 ? 0 : duals[first_knapsack_row[whole.items[i].block] + last.knapsack];
    start.items.push_back(relaxed.costs[o] + knapsack_dual * last.weight -
                          duals[first_item_row + i]);
  }
  return start;
}

}  // namespace relplan::glpk

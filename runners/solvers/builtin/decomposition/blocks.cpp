#include "runners/solvers/builtin/decomposition/blocks.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

namespace relplan::glpk {
namespace {

/// A larger knapsack is scaled down, which relaxes it, and its row also links.
constexpr double largest_capacity = 2047;
constexpr std::size_t largest_budget = 15;

// Beyond these, pricing or the master takes longer than the stronger bound saves.
constexpr std::ptrdiff_t most_columns = 4000;
constexpr std::size_t most_block_items = 90;
constexpr std::size_t most_links = 400;
constexpr double most_copies_per_item = 0.25;

// A block of more items than this has too many patterns, unless each takes this share of a
// knapsack. With smaller items, the linear relaxation is nearly as strong anyway.
constexpr std::size_t most_fine_items = 45;
constexpr double least_coarseness = 0.125;

/// A row whose weights are counted from each item's lightest option.
struct KnapsackRow {
  std::size_t row = 0;
  Decomposition::Knapsack size;
  bool exact = true;
  std::map<std::size_t, std::vector<int>> weights{};   ///< By item, then option.
  std::map<std::size_t, std::vector<int>> overruns{};  ///< Likewise.
};
using Knapsacks = std::vector<KnapsackRow>;

std::size_t count_heavy(const std::vector<int>& weights) {
  return weights.size() - static_cast<std::size_t>(std::ranges::count(weights, 0));
}

/// Nothing unless each item of several columns weighs with one option only, as in a capacity row.
std::optional<KnapsackRow> as_knapsack(const ItemModel& model, std::size_t index) {
  const ItemModel::ItemRow& row = model.rows[index];
  if (!row.integral || row.elastic || row.terms.size() < 2) {
    return std::nullopt;
  }
  double capacity = row.limit;
  std::int64_t factor = 0;
  for (const auto& [item, activity] : row.terms) {
    const double least = std::ranges::min(activity);
    capacity -= least;
    for (const double weight : activity) {
      factor = std::gcd(factor, static_cast<std::int64_t>(weight - least));
    }
  }
  for (const ItemModel::Term& term : row.overruns) {
    factor = std::gcd(factor, static_cast<std::int64_t>(std::ranges::max(term.activity)));
  }
  if (capacity < 0 || factor == 0 || row.budget > largest_budget) {
    return std::nullopt;
  }
  const double coarser = std::floor(capacity / static_cast<double>(factor) / largest_capacity) + 1;
  const std::int64_t unit = factor * static_cast<std::int64_t>(coarser);
  const auto in_units = [&](double amount) {
    const std::int64_t units = static_cast<std::int64_t>(amount) / unit;
    return static_cast<int>(std::min(static_cast<double>(units), largest_capacity + 1));
  };
  KnapsackRow knapsack{index, {in_units(capacity), static_cast<int>(row.budget)}, coarser == 1};
  for (const auto& [item, activity] : row.overruns) {
    std::vector<int>& overruns = knapsack.overruns[item];
    overruns.resize(activity.size());
    std::ranges::transform(activity, overruns.begin(), in_units);
  }
  for (const auto& [item, activity] : row.terms) {
    const double least = std::ranges::min(activity);
    std::vector<int> weights;
    weights.reserve(activity.size());
    for (const double weight : activity) {
      weights.push_back(in_units(weight - least));
    }
    const ItemModel::Options& options = model.items[item];
    const bool one_column = std::ranges::all_of(options, [&](const std::vector<Entry>& option) {
      return option.size() == 1 && option[0].column == options[0][0].column;
    });
    if (count_heavy(weights) > 1 && !one_column) {
      return std::nullopt;
    }
    if (count_heavy(weights) > 0) {
      knapsack.weights[item] = std::move(weights);
    }
  }
  return knapsack;
}

/// How many of its items the block has already; 0 if an option would weigh twice.
std::size_t affinity(const Knapsacks& block, const KnapsackRow& knapsack) {
  int bits = knapsack.size.bits();
  for (const KnapsackRow& other : block) {
    bits += other.size.bits();
  }
  std::size_t shared = 0;
  for (const auto& [item, weights] : knapsack.weights) {
    bool known = false;
    for (const KnapsackRow& other : block) {
      if (const auto found = other.weights.find(item); found != other.weights.end()) {
        known = true;
        if (std::inner_product(weights.begin(), weights.end(), found->second.begin(), 0) > 0) {
          return 0;
        }
      }
    }
    shared += known ? 1 : 0;
  }
  return bits < 64 ? shared : 0;
}

std::vector<std::size_t> items_of(const Knapsacks& block) {
  std::vector<std::size_t> items;
  for (const KnapsackRow& knapsack : block) {
    for (const auto& entry : knapsack.weights) {
      items.push_back(entry.first);
    }
  }
  std::ranges::sort(items);
  items.erase(std::unique(items.begin(), items.end()), items.end());
  return items;
}

/// The mean share of a knapsack that one of its items takes.
double coarseness(const Knapsacks& block) {
  double sum = 0;
  double count = 0;
  for (const KnapsackRow& knapsack : block) {
    for (const auto& entry : knapsack.weights) {
      sum += std::ranges::max(entry.second) / (knapsack.size.capacity + 1.0);
      ++count;
    }
  }
  return sum / std::max(count, 1.0);
}

/// Whether it only limits how many items are taken.
bool is_count(const KnapsackRow& knapsack) {
  return std::ranges::all_of(knapsack.weights,
                             [](const auto& entry) { return std::ranges::max(entry.second) == 1; });
}

/// Empty if most items weigh in a second resource. That would be left to linking
/// rows, with which GLPK's cuts do far better.
std::vector<Knapsacks> find_blocks(const ItemModel& model) {
  std::vector<Knapsacks> blocks;
  for (std::size_t row = 0; row < model.rows.size() && blocks.size() <= most_links; ++row) {
    if (std::optional<KnapsackRow> knapsack = as_knapsack(model, row)) {
      const auto best = std::ranges::max_element(
          blocks, {}, [&](const Knapsacks& block) { return affinity(block, *knapsack); });
      const bool joins =
          best != blocks.end() && 2 * affinity(*best, *knapsack) > knapsack->weights.size();
      (joins ? *best : blocks.emplace_back()).push_back(std::move(*knapsack));
    }
  }
  // A block whose items are all in others, such as a rule's, costs less as linking rows. Those with
  // the smallest items go first, since they add least to the bound.
  std::vector<int> homes(model.items.size());
  for (const Knapsacks& block : blocks) {
    std::ranges::for_each(items_of(block), [&](std::size_t item) { ++homes[item]; });
  }
  const auto placed = homes.size() - static_cast<std::size_t>(std::ranges::count(homes, 0));
  std::ranges::stable_sort(blocks, {}, coarseness);
  for (Knapsacks& block : blocks) {
    const std::vector<std::size_t> items = items_of(block);
    if (std::ranges::all_of(items, [&](std::size_t item) { return homes[item] > 1; })) {
      if (2 * items.size() > placed && !std::ranges::all_of(block, is_count)) {
        return {};
      }
      std::ranges::for_each(items, [&](std::size_t item) { --homes[item]; });
      block.clear();
    }
  }
  std::erase_if(blocks, std::mem_fn(&Knapsacks::empty));
  return blocks;
}

class Decomposer {
 public:
  Decomposer(const Milp& model, ItemModel source)
      : model_(model), result_{std::move(source)}, placed_(result_.source.items.size()) {
    for (const ItemModel::Options& options : result_.source.items) {
      const Decomposition::Item& item = add_item(options.size());
      double largest = 0;
      for (OptionIndex o = item.first; o < item.end; ++o) {
        double magnitude = 0;
        for (const auto& [j, value] : options[o - item.first]) {
          result_.options[o].cost += model.columns[j].cost * value;
          magnitude += std::abs(model.columns[j].cost * value);
        }
        largest = std::max(largest, magnitude);
      }
      result_.cost_magnitude += largest;
    }
    result_.offset = model.offset;
    result_.cost_magnitude += std::abs(model.offset);
  }

  Decomposition finish(const std::vector<Knapsacks>& blocks) && {
    std::vector<bool> in_block(result_.source.rows.size());
    for (const Knapsacks& block : blocks) {
      add_block(block);
      for (const KnapsackRow& knapsack : block) {
        in_block[knapsack.row] = knapsack.exact;
      }
    }
    Decomposition::Block rest;
    for (std::size_t item = 0; item < placed_.size(); ++item) {
      if (!placed_[item]) {
        result_.items[item].block = result_.blocks.size();
        rest.items.push_back(item);
      }
    }
    if (!rest.items.empty()) {
      result_.blocks.push_back(std::move(rest));
    }
    for (std::size_t i = 0; i < in_block.size(); ++i) {
      const ItemModel::ItemRow& row = result_.source.rows[i];
      if (!in_block[i] && (!row.terms.empty() || row.limit < 0)) {
        add_link(row);
      }
    }
    return std::move(result_);
  }

 private:
  Decomposition::Item& add_item(std::size_t options) {
    const auto first = static_cast<OptionIndex>(result_.options.size());
    result_.options.resize(first + options, {result_.items.size()});
    result_.items.push_back({first, static_cast<OptionIndex>(first + options)});
    return result_.items.back();
  }

  void add_block(const Knapsacks& knapsacks) {
    Decomposition::Block block;
    std::map<std::size_t, std::size_t> member;  // The item itself, or its copy.
    for (const std::size_t item : items_of(knapsacks)) {
      member[item] = placed_[item] ? result_.items.size() : item;
      if (placed_[item]) {
        result_.items[item].copies.push_back(member[item]);
        add_item(result_.source.items[item].size());
      }
      placed_[item] = true;
      result_.items[member[item]].block = result_.blocks.size();
      block.items.push_back(member[item]);
    }
    std::map<std::size_t, double> heaviest;
    std::map<std::size_t, double> largest_overrun;
    for (const KnapsackRow& knapsack : knapsacks) {
      for (const auto& [item, weights] : knapsack.weights) {
        const std::size_t own = member[item];
        for (std::size_t k = 0; k < weights.size(); ++k) {
          if (Decomposition::Option& option = result_.options[result_.items[own].first + k];
              weights[k] > 0) {
            option.knapsack = static_cast<int>(block.knapsacks.size());
            option.weight = weights[k];
            option.overrun = knapsack.overruns.contains(item) ? knapsack.overruns.at(item)[k] : 0;
            largest_overrun[own] =
                std::max(largest_overrun[own], option.overrun / (knapsack.size.capacity + 1.0));
          }
        }
        heaviest[own] =
            std::max(heaviest[own], std::ranges::max(weights) / (knapsack.size.capacity + 1.0));
        if (own != item) {
          ItemModel::ItemRow row{{{item, {weights.begin(), weights.end()}}, {own, {}}}, 0, true};
          std::ranges::for_each(weights, [&](int w) { row.terms[1].activity.push_back(-w); });
          add_link(row);
        }
      }
      block.knapsacks.push_back(knapsack.size);
    }
    double total = 0;
    for (const auto& [item, weight] : heaviest) {
      total += weight;
    }
    for (const auto& [item, weight] : heaviest) {
      result_.items[item].size = weight * static_cast<double>(heaviest.size()) / total;
    }
    std::ranges::stable_sort(block.items, {}, [&](std::size_t item) {
      return std::tuple(-largest_overrun[item], -heaviest[item],
                        result_.options[result_.items[item].first].cost);
    });
    result_.blocks.push_back(std::move(block));
  }

  void add_link(const ItemModel::ItemRow& row) {
    double largest = 0;
    double magnitude = std::abs(row.limit);
    for (const auto& [item, activity] : row.terms) {
      const double most = std::abs(std::ranges::max(activity, {}, [](double a) { return a * a; }));
      largest = std::max(largest, most);
      magnitude += most;
    }
    // A power of two scales without rounding.
    const double scale = largest > 0 ? std::ldexp(1, -std::ilogb(largest)) : 1;
    for (const auto& [item, activity] : row.terms) {
      for (std::size_t k = 0; k < activity.size(); ++k) {
        if (activity[k] != 0) {
          result_.options[result_.items[item].first + k].links.push_back(
              {result_.links.size(), scale * activity[k]});
        }
      }
    }
    // Both are rounded towards a lower bound.
    Decomposition::LinkingRow link{scale * (row.limit + (row.integral ? 0 : 1e-13 * magnitude)),
                                   scale * magnitude};
    if (row.elastic) {
      link.most_dual =
          (1 - 1e-15) * model_.columns[row.elastic->column].cost / (-scale * row.elastic->weight);
    }
    result_.links.push_back(link);
  }

  const Milp& model_;
  Decomposition result_;
  std::vector<bool> placed_;  ///< By item: it is in a block.
};

}  // namespace

// A term passes through an option's sum of columns and links, and then through sums of items,
// knapsacks and blocks. Each rounding is of half an epsilon, which leaves as much again to spare.
double Decomposition::relative_error() const {
  constexpr std::size_t most_columns_or_knapsacks = 64;
  return DBL_EPSILON *
         static_cast<double>(links.size() + items.size() + 2 * most_columns_or_knapsacks);
}

bool Decomposition::has_elastic_rows() const {
  return std::ranges::any_of(links,
                             [](const LinkingRow& link) { return link.most_dual < infinity; });
}

Point Decomposition::point_of(const Milp& model, const std::vector<OptionIndex>& chosen) const {
  Point point(model.columns.size());
  for (const OptionIndex option : chosen) {
    if (const std::size_t item = options[option].item; item < source.items.size()) {
      for (const auto& [j, value] : source.items[item][option - items[item].first]) {
        point[j] = value;
      }
    }
  }
  for (std::size_t i = 0; i < source.rows.size(); ++i) {
    if (const std::optional<Entry>& elastic = source.rows[i].elastic) {
      const Row& row = model.rows[i];
      const double needed = std::max(0.0, activity(row, point) - row.limit) / -elastic->weight;
      point[elastic->column] = model.columns[elastic->column].integer ? std::ceil(needed) : needed;
    }
  }
  return point;
}

std::optional<Decomposition> decompose(const Milp& model, const std::vector<int>& stages) {
  const bool has_costs = std::ranges::any_of(
      model.columns, [](const Column& column) { return column.cost != 0 && !column.fixed(); });
  if (stages.empty() || !has_costs ||
      std::ranges::count_if(model.columns, &Column::integer) > most_columns) {
    return std::nullopt;
  }
  std::optional<ItemModel> items = as_items(model, stages);
  if (!items) {
    return std::nullopt;
  }
  const std::vector<Knapsacks> blocks = find_blocks(*items);
  const auto is_large = [](const Knapsacks& block) {
    return items_of(block).size() >
           (coarseness(block) < least_coarseness ? most_fine_items : most_block_items);
  };
  // A reserve that is in no block would be left to branching alone.
  std::size_t reserves = 0;
  for (const Knapsacks& block : blocks) {
    reserves += std::ranges::count_if(
        block, [&](const KnapsackRow& knapsack) { return knapsack.row >= model.rows.size(); });
  }
  // With one block, pricing is as hard as the model itself.
  if (blocks.size() < 2 || std::ranges::any_of(blocks, is_large) ||
      10 * reserves < 9 * model.reserves.size()) {
    return std::nullopt;
  }
  const auto originals = static_cast<double>(items->items.size());
  Decomposition result = Decomposer(model, std::move(*items)).finish(blocks);
  const double copies = static_cast<double>(result.items.size()) - originals;
  if (result.links.size() > most_links || copies > most_copies_per_item * originals) {
    return std::nullopt;
  }
  return result;
}

}  // namespace relplan::glpk

#include "runners/solvers/builtin/cuts/cuts.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>
#include <tuple>
#include <utility>

#include "runners/solvers/builtin/presolve/integral_scaling.hpp"
#include "runners/solvers/builtin/presolve/reserves.hpp"

namespace relplan::glpk {
namespace {

using Integer = std::int64_t;

/// Within these limits on single numbers and on a row's range of activity, every sum below is
/// exact.
constexpr double largest_input = 1e6;
constexpr double largest_span = 1e11;
constexpr std::size_t longest_row = 2000;

/// A cut with larger weights harms the relaxation's accuracy more than it helps its bound.
constexpr Integer largest_cut_weight = 10'000;
constexpr double least_efficacy = 0.01;
constexpr double least_fraction = 1e-6;

/// A column, shifted to its lower bound or complemented so that its weight is positive.
struct Item {
  std::size_t column = 0;
  Integer weight = 0;
  Integer range = 0;
  double value = 0;
  bool complemented = false;

  bool inside() const {
    return value > least_fraction && value < static_cast<double>(range) - least_fraction;
  }
};

/// sum of weight * item <= capacity, with each item in 0..range.
struct Knapsack {
  std::vector<Item> items;
  Integer capacity = 0;
};

/// Weights for the items of a knapsack.
struct Cut {
  std::vector<Integer> weights;
  Integer limit = 0;
  double efficacy = 0;  ///< The distance by which it cuts the point off.
};

std::optional<Knapsack> as_knapsack(const Row& row, const std::vector<Column>& columns,
                                    const Point& point) {
  if (!row.integral || row.entries.size() > longest_row || is_implication(row, columns)) {
    return std::nullopt;
  }
  Knapsack knapsack{.items = {}, .capacity = static_cast<Integer>(row.limit)};
  double span = 0;
  knapsack.items.reserve(row.entries.size());
  for (const auto& [j, weight] : row.entries) {
    const Column& column = columns[j];
    if (std::max({std::abs(weight), -column.lower, column.upper}) > largest_input) {
      return std::nullopt;
    }
    const double base = weight > 0 ? column.lower : column.upper;
    span += std::abs(weight) * (column.upper - column.lower);
    knapsack.capacity -= static_cast<Integer>(weight * base);
    if (!column.fixed()) {
      knapsack.items.push_back({j, static_cast<Integer>(std::abs(weight)),
                                static_cast<Integer>(column.upper - column.lower),
                                std::abs(point[j] - base), weight < 0});
    }
  }
  const bool usable = knapsack.capacity >= 0 && static_cast<double>(knapsack.capacity) < span &&
                      span < largest_span && std::ranges::any_of(knapsack.items, &Item::inside);
  return usable ? std::optional(std::move(knapsack)) : std::nullopt;
}

void measure(Cut& cut, const Knapsack& knapsack) {
  auto excess = static_cast<double>(-cut.limit);
  double norm = 1e-9;
  for (std::size_t k = 0; k < cut.weights.size(); ++k) {
    const auto weight = static_cast<double>(cut.weights[k]);
    excess += weight * knapsack.items[k].value;
    norm += weight * weight;
  }
  cut.efficacy = excess / std::sqrt(norm);
}

/// Makes `cut` the rounding of the row divided by `divisor`, with the `high` items complemented.
void round_row(const Knapsack& knapsack, const std::vector<Integer>& high, Integer divisor,
               Cut& cut) {
  Integer capacity = knapsack.capacity;
  for (std::size_t k = 0; k < high.size(); ++k) {
    capacity -= high[k] * knapsack.items[k].weight * knapsack.items[k].range;
  }
  const Integer rest = (capacity % divisor + divisor) % divisor;
  const Integer step = divisor - rest;
  cut.limit = (capacity - rest) / divisor * step;
  cut.weights.resize(high.size());
  for (std::size_t k = 0; k < high.size(); ++k) {
    const Item& item = knapsack.items[k];
    // Much of the search's time goes here. Weights fit 32 bits, in which division is quicker.
    const Integer times =
        static_cast<std::uint32_t>(item.weight) / static_cast<std::uint32_t>(divisor);
    const Integer left = item.weight - times * divisor;
    cut.weights[k] =
        times * step + (high[k] != 0 ? std::min(left, step) : std::max<Integer>(0, left - rest));
    cut.limit += high[k] * cut.weights[k] * item.range;
  }
  measure(cut, knapsack);
}

/// The heuristic of Marchand and Wolsey (2001): try the weights of fractional items as divisors,
/// then try complementing each of them.
Cut rounding_cut(const Knapsack& knapsack) {
  std::vector<Integer> high;  // 0 or 1.
  high.reserve(knapsack.items.size());
  std::vector<std::size_t> inside;
  for (const Item& item : knapsack.items) {
    if (item.inside() && inside.size() < 8) {
      inside.push_back(high.size());
    }
    high.push_back(2 * item.value > static_cast<double>(item.range) ? 1 : 0);
  }
  Cut best;
  Cut cut;
  Integer best_divisor = 0;
  const auto improves = [&](Integer divisor) {
    round_row(knapsack, high, divisor, cut);
    if (cut.efficacy <= best.efficacy + 1e-9) {
      return false;
    }
    std::swap(best, cut);
    best_divisor = divisor;
    return true;
  };
  for (const std::size_t k : inside) {
    improves(knapsack.items[k].weight);
  }
  if (best_divisor == 0) {
    return best;
  }
  for (const Integer divisor : {best_divisor / 2, best_divisor / 4}) {
    improves(std::max<Integer>(divisor, 1));
  }
  for (const std::size_t k : inside) {
    high[k] = 1 - high[k];
    if (!improves(best_divisor)) {
      high[k] = 1 - high[k];
    }
  }
  return best;
}

/// Builds a valid cut over binary items by lifting them in one at a time, each with the best weight
/// that the items before it allow (Gu, Nemhauser and Savelsbergh, 1998).
class Lifting {
 public:
  Lifting(std::size_t items, Integer capacity) : capacity_(capacity) { cut_.weights.resize(items); }

  /// Adds an item with weight 1 and moves the limit to what now fits.
  void seed(std::size_t k, Integer weight) {
    include(k, weight, 1);
    cut_.limit = most_within(capacity_);
  }

  /// For an item so far taken to be 0. It must fit.
  void lift_up(std::size_t k, Integer weight) {
    include(k, weight, cut_.limit - most_within(std::max<Integer>(capacity_ - weight, 0)));
  }

  /// For an item so far taken to be 1.
  void lift_down(std::size_t k, Integer weight) {
    capacity_ += weight;
    const Integer gain = std::max<Integer>(most_within(capacity_) - cut_.limit, 0);
    cut_.limit += gain;
    include(k, weight, gain);
  }

  Integer capacity() const { return capacity_; }
  bool too_large() const { return lightest_.size() > 2000; }
  Cut take() { return std::move(cut_); }

 private:
  Integer most_within(Integer capacity) const {
    return std::ranges::upper_bound(lightest_, capacity) - lightest_.begin() - 1;
  }

  void include(std::size_t k, Integer weight, Integer gain) {
    cut_.weights[k] = gain;
    if (gain == 0) {
      return;
    }
    const auto step = static_cast<std::size_t>(gain);
    lightest_.resize(lightest_.size() + step, std::numeric_limits<Integer>::max() / 2);
    for (std::size_t total = lightest_.size() - 1; total > 0; --total) {
      const Integer with = lightest_[total > step ? total - step : 0] + weight;
      lightest_[total] = std::min(lightest_[total], with);
    }
  }

  Cut cut_;
  Integer capacity_;
  std::vector<Integer> lightest_ = {0};  ///< The least weight that reaches each left side or more.
};

/// A lifted cover over the binaries. General integers get no weight, which is valid as they only
/// use up capacity.
Cut cover_cut(const Knapsack& knapsack) {
  const std::vector<Item>& items = knapsack.items;
  std::vector<std::size_t> order;
  for (std::size_t k = 0; k < items.size(); ++k) {
    if (items[k].range == 1) {
      order.push_back(k);
    }
  }
  std::ranges::sort(order, [&](std::size_t a, std::size_t b) {
    return std::tie(items[b].value, items[b].weight, a) <
           std::tie(items[a].value, items[a].weight, b);
  });
  Integer capacity = knapsack.capacity;
  std::size_t full = 0;
  for (; full < order.size() && items[order[full]].value > 1 - least_fraction; ++full) {
    capacity -= items[order[full]].weight;
  }
  if (capacity < 0) {
    return {};
  }
  Lifting lifting(items.size(), capacity);
  std::size_t next = full;
  for (Integer taken = 0; taken <= capacity; ++next) {
    if (next == order.size() || !items[order[next]].inside()) {
      return {};
    }
    taken += items[order[next]].weight;
    lifting.seed(order[next], items[order[next]].weight);
  }
  for (; next < order.size() && items[order[next]].inside(); ++next) {
    lifting.lift_up(order[next], items[order[next]].weight);
  }
  while (full > 0 && !lifting.too_large()) {
    --full;
    lifting.lift_down(order[full], items[order[full]].weight);
  }
  for (; next < order.size() && !lifting.too_large(); ++next) {
    lifting.lift_up(order[next], items[order[next]].weight);
  }
  if (full > 0) {
    return {};
  }
  Cut cut = lifting.take();
  measure(cut, knapsack);
  return cut;
}

Row as_row(const Cut& cut, const Knapsack& knapsack, const std::vector<Column>& columns) {
  Row row{.entries = {}, .limit = static_cast<double>(cut.limit), .integral = true};
  for (std::size_t k = 0; k < cut.weights.size(); ++k) {
    const Item& item = knapsack.items[k];
    if (cut.weights[k] != 0) {
      const auto weight = static_cast<double>(item.complemented ? -cut.weights[k] : cut.weights[k]);
      row.entries.push_back({item.column, weight});
      row.limit +=
          weight * (item.complemented ? columns[item.column].upper : columns[item.column].lower);
    }
  }
  divide_by_common_factor(row);
  return row;
}

std::optional<Row> knapsack_cut(const Row& row, const std::vector<Column>& columns,
                                const Point& point) {
  const std::optional<Knapsack> knapsack = as_knapsack(row, columns, point);
  if (!knapsack) {
    return std::nullopt;
  }
  const Cut rounding = rounding_cut(*knapsack);
  const Cut cover = cover_cut(*knapsack);
  const Cut& best = cover.efficacy >= rounding.efficacy ? cover : rounding;
  const auto heavy = [](Integer weight) { return std::abs(weight) > largest_cut_weight; };
  return best.efficacy >= least_efficacy && std::ranges::none_of(best.weights, heavy)
             ? std::optional(as_row(best, *knapsack, columns))
             : std::nullopt;
}

}  // namespace

std::vector<Row> find_cuts(const Milp& model, const std::vector<Column>& columns,
                           const Point& point) {
  std::vector<Row> cuts;
  const auto separate = [&](const Row& row) {
    if (std::optional<Row> cut = knapsack_cut(row, columns, point)) {
      cuts.push_back(std::move(*cut));
    }
  };
  std::ranges::for_each(model.rows, separate);
  for (const Reserve& reserve : model.reserves) {
    separate(tightest_row(reserve, columns, point));
  }
  return cuts;
}

}  // namespace relplan::glpk

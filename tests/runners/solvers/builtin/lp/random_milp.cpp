#include "tests/runners/solvers/builtin/lp/random_milp.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <random>
#include <utility>

#include "generator/number/split_mix.hpp"

namespace relplan::glpk {
namespace {

class MilpMaker {
 public:
  explicit MilpMaker(std::uint64_t seed) : engine_(seed) {}

  Milp make(std::size_t most_columns) {
    const double cost_size = size_class() * (chance(5) ? 10 : 1);
    for (auto left = 1 + below(most_columns); left > 0; --left) {
      const double upper = chance(6) ? 2 + scaled(2) : 1;
      const double cost = chance(5) ? 0 : number(cost_size) * (chance(6) ? 1 : -1);
      model_.columns.push_back({.cost = cost, .upper = upper, .integer = true});
    }
    for (auto left = below(5); left > 0; --left) {
      add_knapsack();
    }
    for (auto left = chance(2) ? below(model_.columns.size() + 1) : 0; left > 0; --left) {
      const bool excludes = chance(5);
      Row row{.entries = {{below(model_.columns.size()), 1},
                          {below(model_.columns.size()), excludes ? 1.0 : -1.0}},
              .limit = excludes ? 1.0 : 0.0};
      combine_entries(row.entries);
      model_.rows.push_back(row);
    }
    return std::move(model_);
  }

 private:
  std::size_t below(std::size_t count) { return engine_() % count; }
  bool chance(std::size_t one_in) { return below(one_in) == 0; }
  double scaled(double count) {
    return static_cast<double>(below(static_cast<std::size_t>(count)));
  }
  double size_class() { return std::array{10.0, 60.0, 1e3, 1e6}.at(below(4)); }

  /// Tiny, nearly `size`, or anything up to it.
  double number(double size) {
    if (chance(3)) {
      return chance(2) ? 1 + scaled(5) : size - scaled(5);
    }
    return 1 + scaled(size);
  }

  void add_knapsack() {
    const double size = size_class();
    Row row;
    for (std::size_t j = 0; j < model_.columns.size(); ++j) {
      if (!chance(4)) {
        row.entries.push_back({j, number(size) * (chance(7) ? -1 : 1)});
        row.limit += row.entries.back().weight * scaled(model_.columns[j].upper + 1);
      }
    }
    const bool equation = chance(12);
    row.limit -= equation ? 0 : scaled(2);
    model_.rows.push_back(row);
    if (equation) {
      row.limit = -row.limit;
      std::ranges::for_each(row.entries, [](Entry& entry) { entry.weight = -entry.weight; });
      model_.rows.push_back(row);
    }
  }

  std::mt19937_64 engine_;
  Milp model_;
};

bool keeps_rows_exactly(const Milp& model, const Point& point) {
  for (const Row& row : model.rows) {
    double sum = 0;
    for (const Entry& entry : row.entries) {
      sum += entry.weight * point[entry.column];
    }
    if (sum > row.limit) {
      return false;
    }
  }
  return true;
}

}  // namespace

Milp random_milp(std::uint64_t seed, std::size_t most_columns) {
  return MilpMaker(seed).make(most_columns);
}

void for_each_feasible_point(const Milp& model, const std::function<void(const Point&)>& visit) {
  Point point;
  for (const Column& column : model.columns) {
    point.push_back(column.lower);
  }
  while (true) {
    if (keeps_rows_exactly(model, point)) {
      visit(point);
    }
    std::size_t j = 0;
    for (; j < point.size() && point[j] == model.columns[j].upper; ++j) {
      point[j] = model.columns[j].lower;
    }
    if (j == point.size()) {
      return;
    }
    ++point[j];
  }
}

std::optional<double> enumerated_optimum(const Milp& model) {
  std::optional<double> best;
  for_each_feasible_point(model, [&](const Point& point) {
    best = std::min(best.value_or(infinity), objective(model, point));
  });
  return best;
}

Milp two_knapsacks(std::uint64_t seed) {
  SplitMix64 random(seed);
  Milp model{.rows = {{.limit = 200}, {.limit = 150}}};
  for (std::size_t j = 0; j < 40; ++j) {
    auto gain = static_cast<double>(random.below(8));
    for (Row& row : model.rows) {
      row.entries.push_back({j, static_cast<double>(1 + random.below(30))});
      gain += row.entries.back().weight;
    }
    model.columns.push_back({.cost = -gain, .upper = 1, .integer = true});
  }
  return model;
}

double optimum_by_dynamic_programming(const Milp& model) {
  std::vector best(201, std::vector<double>(151));
  for (std::size_t j = 0; j < model.columns.size(); ++j) {
    const auto first = static_cast<std::size_t>(model.rows[0].entries[j].weight);
    const auto second = static_cast<std::size_t>(model.rows[1].entries[j].weight);
    for (std::size_t a = 200; a >= first; --a) {
      for (std::size_t b = 150; b >= second; --b) {
        best[a][b] = std::min(best[a][b], best[a - first][b - second] + model.columns[j].cost);
      }
    }
  }
  return best[200][150];
}

}  // namespace relplan::glpk

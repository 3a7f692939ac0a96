#include "runners/solvers/builtin/decomposition/branch_and_price.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <functional>
#include <string>

#include "generator/number/split_mix.hpp"

namespace relplan::glpk {
namespace {

/// A small roadmap as a matrix, with a binary for "ships in t" or for "has shipped by t". Some
/// stories need two teams; there are promises, prerequisites, shares, hires, soft limits and
/// reserves.
class RandomRoadmap {
 public:
  explicit RandomRoadmap(std::uint64_t seed)
      : random_(seed),
        stories_(5 + random_.below(3)),
        releases_(2 + random_.below(2)),
        cumulative_(seed % 2 == 0) {
    add_stories(seed % 3 == 0 ? 1e9 : 1);
    add_capacities(seed % 5 == 0 ? 997 : 1, seed % 7 < 2 ? 1 + seed % 7 : 0);
    add_links();
  }

  Milp model;
  std::vector<int> stages;

  /// By trying every release for every story, and every number of hired days.
  double optimum() const {
    double best = infinity;
    const auto plans = static_cast<std::size_t>(std::pow(releases_ + 1, stories_));
    for (std::size_t code = 0; code < plans; ++code) {
      Point point(model.columns.size());
      for (std::size_t j = 0, rest = code; j < stories_; ++j, rest /= releases_ + 1) {
        for (std::size_t t = 0, release = rest % (releases_ + 1); t < releases_; ++t) {
          point[j * releases_ + t] = (cumulative_ ? t >= release : t == release) ? 1 : 0;
        }
      }
      for (int hired = 0; hired <= model.columns[hire_].upper; ++hired) {
        point[hire_] = hired;
        point.back() = 0;
        point.back() = std::max(0.0, activity(model.rows.back(), point) - model.rows.back().limit);
        best = feasible(model, point) ? std::min(best, objective(model, point)) : best;
      }
    }
    return best;
  }

 private:
  double draw(std::uint64_t below) { return static_cast<double>(random_.below(below)); }

  /// Adds `weight` for the story's shipping in a release from `first` to `last`.
  void add(Row& row, std::size_t story, std::size_t first, std::size_t last, double weight) const {
    for (std::size_t t = cumulative_ ? last : first; t <= last; ++t) {
      row.entries.push_back({story * releases_ + t, weight});
    }
    if (cumulative_ && first > 0) {
      row.entries.push_back({story * releases_ + first - 1, -weight});
    }
  }

  void keep(Row row) {
    combine_entries(row.entries);
    row.integral = true;
    model.rows.push_back(std::move(row));
  }

  void add_stories(double money) {
    for (std::size_t j = 0; j < stories_; ++j) {
      const double revenue = draw(30) - 4;
      for (std::size_t t = 0; t < releases_; ++t) {
        model.columns.push_back({.upper = 1, .integer = true});
        stages.push_back(static_cast<int>(t));
        Row ships;
        add(ships, j, t, t, revenue * money * static_cast<double>(4 - t) + draw(2));
        for (const auto& [column, gain] : ships.entries) {
          model.columns[column].cost -= gain;
        }
        if (cumulative_ && t > 0) {
          keep(implication(j * releases_ + t - 1, j * releases_ + t));
        }
      }
      Row once{.limit = 1};
      add(once, j, 0, releases_ - 1, 1);
      keep(once);
    }
    hire_ = model.columns.size();
    model.columns.push_back({.cost = money * draw(20), .upper = draw(3), .integer = true});
    model.columns.push_back({.cost = money * draw(40), .integer = true});
    stages.resize(model.columns.size());
    model.offset = draw(100) - 50;
  }

  /// With a large `unit`, the knapsacks have to be scaled down.
  void add_capacities(double unit, std::size_t budget) {
    std::vector<Reserve> rows(2 * releases_, {.row = {}, .budget = budget});
    for (std::size_t j = 0; j < stories_; ++j) {
      for (std::size_t team = 0; team < 2; ++team) {
        if (team == j % 2 || random_.below(8) == 0) {
          const double effort = unit * (1 + draw(8)) + (unit > 1 ? draw(3) : 0);
          const double overrun = unit * (1 + draw(3));
          for (std::size_t t = 0; t < releases_; ++t) {
            Reserve& reserve = rows[team * releases_ + t];
            add(reserve.row, j, t, t, effort);
            const std::size_t column = j * releases_ + t;
            reserve.overruns.push_back(
                {overrun, column, cumulative_ && t > 0 ? std::optional(column - 1) : std::nullopt});
          }
        }
      }
    }
    rows.front().row.entries.push_back({hire_, -2 * unit});
    for (Reserve& reserve : rows) {
      reserve.row.limit = unit * (4 + draw(7 + 3 * budget)) + draw(3);
      keep(reserve.row);
      if (budget > 0) {
        reserve.row = model.rows.back();
        model.rows.pop_back();
        std::ranges::stable_sort(reserve.overruns, std::greater(), &Overrun::weight);
        model.reserves.push_back(reserve);
      }
    }
  }

  void add_links() {
    for (std::uint64_t count = random_.below(4); count > 0; --count) {
      const std::size_t story = random_.below(stories_);
      const std::size_t needed = random_.below(stories_);
      for (std::size_t t = 0; t < releases_; ++t) {
        Row row;
        add(row, story, 0, t, 1);
        add(row, needed, 0, t, -1);
        keep(row);
      }
    }
    for (std::uint64_t count = random_.below(4); count > 0; --count) {
      Row promise{.limit = -1};
      add(promise, random_.below(stories_), 0, random_.below(releases_), -1);
      keep(promise);
    }
    Row share;
    Row soft{.entries = {{model.columns.size() - 1, -1}}, .limit = draw(4)};
    const std::size_t release = random_.below(releases_);
    for (std::size_t j = 0; j < stories_; ++j) {
      add(share, j, release, release, (1 + draw(5)) * (j % 3 == 0 ? -4 : 1));
      add(soft, j, 0, releases_ - 1, draw(2));
    }
    keep(share);
    keep(soft);
  }

  SplitMix64 random_;
  std::size_t stories_;
  std::size_t releases_;
  bool cumulative_;
  std::size_t hire_ = 0;
};

std::uint64_t seeds() {
  const char* asked = std::getenv("RELPLAN_SEEDS");
  return std::max<std::uint64_t>(asked != nullptr ? std::stoull(asked) : 300, 60);
}

// It has no heuristic and no other tree to lean on here.
TEST(BranchAndPrice, EveryBoundHoldsAndTheLastMeetsTheEnumeratedOptimum) {
  std::uint64_t proved = 0;
  for (std::uint64_t seed = 0; seed < seeds(); ++seed) {
    SCOPED_TRACE(seed);
    const RandomRoadmap roadmap(seed);
    std::optional<Decomposition> whole = decompose(roadmap.model, roadmap.stages);
    if (!whole) {
      continue;
    }
    const double optimum = roadmap.optimum();
    Incumbent incumbent(roadmap.model, true, {});
    BranchAndPrice search(roadmap.model, std::move(*whole), incumbent);
    for (bool goes_on = true; goes_on;) {
      goes_on = search.run(1);
      ASSERT_LE(incumbent.bound(), optimum);
    }
    if (optimum < infinity) {
      EXPECT_TRUE(incumbent.proved());
      EXPECT_EQ(incumbent.value(), optimum);
      ++proved;
    }
  }
  EXPECT_GT(proved, seeds() / 2);
}

TEST(BranchAndPrice, InTurnsItWorksOnlyAfterOthersHaveAndReachesTheOptimum) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const RandomRoadmap roadmap(seed);
    std::optional<Decomposition> whole = decompose(roadmap.model, roadmap.stages);
    const double optimum = whole ? roadmap.optimum() : infinity;
    if (optimum == infinity) {
      continue;
    }
    Incumbent incumbent(roadmap.model, true, {});
    BranchAndPrice search(roadmap.model, std::move(*whole), incumbent);
    search.keep_pace(-infinity);
    EXPECT_EQ(incumbent.work(), 0);
    for (int turn = 0; turn < 100'000 && !incumbent.proved(); ++turn) {
      incumbent.spend(1e4);
      search.keep_pace(-infinity);
      ASSERT_LE(incumbent.bound(), optimum);
    }
    EXPECT_EQ(incumbent.bound(), optimum);
  }
}

TEST(BranchAndPrice, AGapLeavesATrueBound) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const RandomRoadmap roadmap(seed);
    if (std::optional<Decomposition> whole = decompose(roadmap.model, roadmap.stages)) {
      Incumbent incumbent(roadmap.model, true, {.gap = 0.1});
      BranchAndPrice(roadmap.model, std::move(*whole), incumbent).run(infinity);
      const double optimum = roadmap.optimum();
      EXPECT_LE(incumbent.bound(), optimum);
      EXPECT_EQ(incumbent.within_gap(), optimum < infinity);
    }
  }
}

TEST(BranchAndPrice, TheLagrangianBoundHoldsForAnyDuals) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const RandomRoadmap roadmap(seed);
    const std::optional<Decomposition> whole = decompose(roadmap.model, roadmap.stages);
    if (!whole) {
      continue;
    }
    SplitMix64 random(seed);
    std::vector<double> duals(whole->links.size());
    std::ranges::generate(duals,
                          [&] { return (random.fraction() - 0.5) * whole->cost_magnitude / 30; });
    const Lagrangian relaxed(*whole, duals);
    double bound = relaxed.constant;
    for (std::size_t block = 0; block < whole->blocks.size(); ++block) {
      DiagramCompiler compiler(*whole, block,
                               std::vector<double>(whole->blocks[block].items.size()));
      compiler.set_costs(relaxed.costs, infinity, 5);
      Pattern pattern;
      const double least =
          compiler.compile(infinity, 1'000'000).diagram.shortest_path(relaxed.costs, pattern);
      // A diagram that is too narrow may miss the cheapest pattern, but must then say so.
      const auto [narrow, complete_below] = compiler.compile(infinity, 1);
      EXPECT_LE(std::min(narrow.shortest_path(relaxed.costs, pattern), complete_below),
                least + relaxed.error);
      bound += least;
    }
    EXPECT_LE(bound, roadmap.optimum());
  }
}

}  // namespace
}  // namespace relplan::glpk

#include "runners/solvers/builtin/presolve/reserves.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <functional>
#include <numeric>

#include "generator/number/split_mix.hpp"
#include "runners/solvers/builtin/presolve/presolve.hpp"
#include "runners/solvers/builtin/worker/optimiser.hpp"
#include "runners/solvers/builtin/worker/search.hpp"
#include "tests/runners/solvers/builtin/lp/random_milp.hpp"

namespace relplan::glpk {
namespace {

constexpr std::size_t robust_items = 8;

/// The same problem with the dual columns of Bertsimas and Sim, and with a row for each set of
/// overruns.
struct RobustPair {
  Milp dualised;
  Milp spelt_out;
};

void add_robust_row(RobustPair& pair, SplitMix64& random) {
  const auto number = [&](std::size_t most) { return static_cast<double>(1 + random.below(most)); };
  const std::size_t budget = 1 + random.below(3);
  Row nominal{.limit = 10 + number(60)};
  std::vector<double> overruns;
  std::vector<std::size_t> without;
  const std::size_t threshold = pair.dualised.columns.size();
  std::vector<Entry> duals = {{threshold, static_cast<double>(budget)}};
  pair.dualised.columns.resize(threshold + 1 + robust_items);
  for (std::size_t j = 0; j < robust_items; ++j) {
    nominal.entries.push_back({j, number(20)});
    overruns.push_back(number(24) / 4);
    duals.push_back({threshold + 1 + j, 1});
    Row covered{{{j, overruns[j]}, {threshold, -1}, {threshold + 1 + j, -1}}};
    // As in a roadmap, some overruns count only without another item.
    without.push_back(random.below(3) == 0 ? (j + 1) % robust_items : j);
    covered.entries.push_back({without[j], without[j] == j ? 0 : -overruns[j]});
    combine_entries(covered.entries);
    pair.dualised.rows.push_back(covered);
  }
  Row& scaled = pair.dualised.rows.emplace_back(nominal);
  scaled.entries.insert(scaled.entries.end(), duals.begin(), duals.end());
  for (unsigned set = 0; set < 1U << robust_items; ++set) {
    if (static_cast<std::size_t>(std::popcount(set)) > budget) {
      continue;
    }
    std::vector<Entry>& entries = pair.spelt_out.rows.emplace_back(nominal).entries;
    for (std::size_t j = 0; j < robust_items; ++j) {
      const double overrun = (set >> j) % 2 * overruns[j];
      entries[j].weight += overrun;
      entries[without[j]].weight -= without[j] == j ? 0 : overrun;
    }
  }
}

RobustPair robust_pair(std::uint64_t seed) {
  SplitMix64 random(seed);
  Milp items;
  for (std::size_t j = 0; j < robust_items; ++j) {
    const double cost = random.below(4) == 0 ? 0 : -static_cast<double>(1 + random.below(30));
    items.columns.push_back({.cost = cost, .upper = 1, .integer = true});
  }
  items.rows = {implication(random.below(4), 4 + random.below(4))};
  for (std::size_t forced = seed % 4; forced > 0; --forced) {
    items.rows.push_back({{{random.below(robust_items), -1}}, -1});
  }
  RobustPair pair{items, items};
  add_robust_row(pair, random);
  add_robust_row(pair, random);
  return pair;
}

TEST(GlpkReserves, ProjectionKeepsExactlyTheChoicesOfEverySetOfOverruns) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    const RobustPair pair = robust_pair(seed);
    const Milp projected = scale_to_integers(pair.dualised).model;
    ASSERT_EQ(projected.reserves.size(), 2U);
    for_each_feasible_point({.columns = pair.spelt_out.columns}, [&](const Point& choice) {
      Point point = choice;
      point.resize(projected.columns.size());
      const bool valid = feasible(pair.spelt_out, choice);
      ASSERT_EQ(feasible(projected, point), valid);
      ASSERT_EQ(violated_rows(projected, projected.columns, point).empty() &&
                    feasible({projected.columns, projected.rows}, point),
                valid);
    });
  }
}

TEST(GlpkReserves, TheRowOfAnyPointHoldsForEveryValidChoice) {
  SplitMix64 random(3);
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    const RobustPair pair = robust_pair(seed);
    const Milp projected = scale_to_integers(pair.dualised).model;
    Point anywhere(projected.columns.size());
    std::ranges::generate(anywhere, [&] { return random.fraction(); });
    const Row row = tightest_row(projected.reserves.at(0), projected.columns, anywhere);
    for_each_feasible_point(
        pair.spelt_out, [&](const Point& point) { ASSERT_LE(activity(row, point), row.limit); });
  }
}

// The last two columns are days that the row lends and borrows.
TEST(GlpkReserves, TheCapacityCutHoldsForEveryValidChoiceAndCutsSomeOthers) {
  int cut_off = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    SplitMix64 random(seed);
    const auto number = [&](std::size_t most) {
      return static_cast<double>(1 + random.below(most));
    };
    Milp model{.columns = std::vector<Column>(8, {.upper = 1, .integer = true})};
    Reserve reserve{{.limit = number(600), .integral = true}, 1 + random.below(3)};
    for (std::size_t j = 0; j < 6; ++j) {
      reserve.row.entries.push_back({j, number(200)});
      reserve.overruns.push_back({number(seed % 2 == 0 ? 60 : 300), j});
    }
    reserve.row.entries.insert(reserve.row.entries.end(), {{6, number(99)}, {7, -number(300)}});
    const Row cut = capacity_cut(reserve, model.columns).value();
    for_each_feasible_point(model, [&](const Point& point) {
      std::vector<double> overruns;
      for (std::size_t j = 0; j < 6; ++j) {
        overruns.push_back(point[j] * reserve.overruns[j].weight);
      }
      std::ranges::sort(overruns, std::greater());
      overruns.resize(reserve.budget);
      const double nominal = activity(reserve.row, point);
      if (nominal + std::reduce(overruns.begin(), overruns.end()) <= reserve.row.limit) {
        ASSERT_LE(activity(cut, point), cut.limit);
      }
      cut_off += nominal <= reserve.row.limit && activity(cut, point) > cut.limit ? 1 : 0;
    });
  }
  EXPECT_GT(cut_off, 1000);
}

TEST(GlpkReserves, EverySearchAgreesWithEnumerationAndFillsInTheDualColumns) {
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    const RobustPair pair = robust_pair(seed);
    const std::optional<double> optimum = enumerated_optimum(pair.spelt_out);
    const SearchResult solution = Optimiser(pair.dualised, {}).run();
    ASSERT_EQ(solution.status, optimum ? Status::optimal : Status::infeasible);
    ASSERT_EQ(solution.objective, optimum);
    ASSERT_TRUE(!optimum || feasible(pair.dualised, solution.values.value()));

    const ScaledModel scaled = scale_to_integers(pair.dualised);
    Incumbent incumbent(scaled.model, true, {});
    search_plainly(scaled.model, incumbent);
    ASSERT_TRUE(incumbent.proved());
    ASSERT_EQ(incumbent.value() / scaled.cost_factor, optimum.value_or(infinity));
  }
}

TEST(GlpkReserves, ADualColumnThatIsUsedElsewhereStays) {
  Milp model = robust_pair(1).dualised;
  model.rows.push_back({{{robust_items, 1}}, 2});
  EXPECT_EQ(scale_to_integers(model).model.reserves.size(), 1U);
}

}  // namespace
}  // namespace relplan::glpk

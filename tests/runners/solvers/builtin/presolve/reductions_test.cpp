// Scaling and presolve, against enumeration.

#include <gmock/gmock.h>

#include "runners/solvers/builtin/presolve/integral_scaling.hpp"
#include "runners/solvers/builtin/presolve/presolve.hpp"
#include "tests/runners/solvers/builtin/lp/random_milp.hpp"

namespace relplan::glpk {
namespace {

constexpr Column gain(double amount) { return {.cost = -amount, .upper = 1, .integer = true}; }

Milp small_integral_milp(std::uint64_t seed) {
  return scale_to_integers(random_milp(seed, 8)).model;
}

TEST(GlpkIntegralScaling, ScalesShortDecimalsAndRoundsTheLimitDown) {
  const ScaledModel scaled = scale_to_integers(
      {.columns = {gain(1.5), gain(4.5)}, .rows = {{{{0, 0.2}, {1, 0.6}}, 0.79999999999}}});
  EXPECT_THAT(scaled.model.rows[0].entries, ::testing::ElementsAre(Entry{0, 1}, Entry{1, 3}));
  EXPECT_EQ(scaled.model.rows[0].limit, 3);
  EXPECT_TRUE(scaled.integral_costs);
  EXPECT_EQ(scaled.model.columns[1].cost, -3);
}

TEST(GlpkIntegralScaling, KeepsAnExactDecimalFit) {
  // In doubles, 0.1 + 0.2 is more than 0.3.
  const Milp model{.columns = {gain(1), gain(1)}, .rows = {{{{0, 0.1}, {1, 0.2}}, 0.3}}};
  EXPECT_EQ(enumerated_optimum(scale_to_integers(model).model), -2);
}

TEST(GlpkPresolve, KeepsTheOptimumAndExpandsEveryPointToAFeasibleOne) {
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    const Milp model = small_integral_milp(seed);
    const std::optional<Reduction> reduction = presolve(model);
    ASSERT_EQ(reduction ? enumerated_optimum(reduction->model) : std::nullopt,
              enumerated_optimum(model));
    if (reduction) {
      for_each_feasible_point(reduction->model, [&](const Point& point) {
        ASSERT_TRUE(feasible(model, reduction->expand(point)));
        ASSERT_EQ(objective(model, reduction->expand(point)), objective(reduction->model, point));
      });
    }
  }
}

TEST(GlpkPresolve, ARestrictionKeepsTheOptimumOfItsPart) {
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    SCOPED_TRACE(seed);
    const Milp model = small_integral_milp(seed);
    const std::size_t count = model.columns.size();
    Restriction part{model.columns, {implication(seed % count, seed / 3 % count)}};
    for (std::size_t j = seed % 2; j < count; j += 2) {
      part.columns[j].lower = part.columns[j].upper = static_cast<double>(seed >> (j + 1) & 1U);
    }
    Milp copy{part.columns, model.rows};
    copy.rows.push_back(part.rows.front());
    const std::optional<Reduction> reduction = presolve(model, part);
    ASSERT_EQ(reduction ? enumerated_optimum(reduction->model) : std::nullopt,
              enumerated_optimum(copy));
  }
}

TEST(GlpkPresolve, FoldsAndMergesWhatOnlyPackagesNeed) {
  // Packages 0 and 1 both need 2 and 3; only package 0 needs 4, and only package 1 needs 5.
  const Milp model{.columns = {gain(5), gain(6), gain(0), gain(0), gain(0), gain(0)},
                   .rows = {implication(0, 2),
                            implication(0, 3),
                            implication(1, 2),
                            implication(1, 3),
                            implication(0, 4),
                            implication(1, 5),
                            {{{2, 2}, {3, 3}, {4, 4}, {5, 7}}, 13, true}}};
  const std::optional<Reduction> reduction = presolve(model);
  ASSERT_TRUE(reduction);
  EXPECT_EQ(reduction->model.columns.size(), 3U);
  EXPECT_EQ(enumerated_optimum(reduction->model), -6);
}

TEST(GlpkPresolve, MergesAGeneralIntegerWithTheOnlyOneThatItHoldsUp) {
  // Column 0 may not pass column 1, which only uses up capacity.
  const Milp model{.columns = {{-3, 0, 7, true}, {0, 0, 9, true}, gain(8)},
                   .rows = {implication(0, 1), {{{1, 2}, {2, 5}}, 15, true}}};
  const std::optional<Reduction> reduction = presolve(model);
  ASSERT_TRUE(reduction);
  EXPECT_EQ(reduction->model.columns.size(), 2U);
  EXPECT_EQ(enumerated_optimum(reduction->model), -23);
}

}  // namespace
}  // namespace relplan::glpk

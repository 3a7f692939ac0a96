#include "runners/solvers/builtin/lp/safe_bound.hpp"

#include <gmpxx.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "generator/number/split_mix.hpp"
#include "runners/solvers/builtin/lp/lp.hpp"
#include "runners/solvers/builtin/presolve/integral_scaling.hpp"
#include "tests/runners/solvers/builtin/lp/random_milp.hpp"

namespace relplan::glpk {
namespace {

struct ModelWithDuals {
  Milp model;
  std::vector<double> duals;
};

/// Full mantissas of either sign, over up to 24 orders of magnitude. Half of the costs cancel their
/// columns up to rounding, as those of basic columns do.
ModelWithDuals awkward_model(std::uint64_t seed) {
  SplitMix64 random(seed);
  const auto orders = static_cast<double>(seed % 4 * 8);
  const auto positive = [&] { return std::pow(10.0, (random.fraction() - 0.5) * (orders + 0.3)); };
  const auto number = [&] { return random.below(2) == 0 ? positive() : -positive(); };
  Milp model{.columns = std::vector<Column>(1 + random.below(seed % 10 == 0 ? 300 : 8)),
             .rows = std::vector<Row>(random.below(seed % 7 == 0 ? 60 : 5)),
             .offset = seed % 3 == 0 ? number() : 0};
  std::vector<double> duals;
  for (Row& row : model.rows) {
    row.limit = number();
    duals.push_back(random.below(5) == 0 ? 0 : positive());
  }
  for (std::size_t j = 0; j < model.columns.size(); ++j) {
    Column& column = model.columns[j];
    for (std::size_t i = duals.size(); i-- > 0;) {
      if (random.below(3) > 0) {
        model.rows[i].entries.push_back({j, number()});
        column.cost -= duals[i] * model.rows[i].entries.back().weight;
      }
    }
    column.cost += random.below(2) == 0 ? 0 : number();
    column.lower = random.below(2) == 0 ? 0 : number();
    column.upper = column.lower + positive();
    column.integer = true;
  }
  return {model, duals};
}

/// The Lagrangian in exact rationals: a constant, and a reduced cost for each column.
struct ExactLagrangian {
  mpq_class constant;
  std::vector<mpq_class> reduced_costs;

  ExactLagrangian(const Milp& model, const std::vector<double>& duals) : constant(model.offset) {
    for (const Column& column : model.columns) {
      reduced_costs.emplace_back(column.cost);
    }
    for (std::size_t i = 0; i < duals.size(); ++i) {
      constant -= mpq_class(duals[i]) * model.rows[i].limit;
      for (const auto& [j, weight] : model.rows[i].entries) {
        reduced_costs[j] += mpq_class(duals[i]) * weight;
      }
    }
  }
};

/// Checks that the bound, plus what its reduced costs add, is nowhere above the exact Lagrangian.
/// Gives the least distance between the two.
double expect_below_lagrangian(const DualBound& bound, const Milp& model,
                               const std::vector<double>& duals) {
  const ExactLagrangian exact(model, duals);
  mpq_class distance = exact.constant - bound.value;
  for (std::size_t j = 0; j < model.columns.size(); ++j) {
    const Column& column = model.columns[j];
    const mpq_class claimed = bound.reduced_costs[j];
    const mpq_class slope = exact.reduced_costs[j] - claimed;
    const double cheaper =
        claimed > 0 || (claimed == 0 && std::isfinite(column.lower)) ? column.lower : column.upper;
    const double worst = slope == 0 ? cheaper : slope > 0 ? column.lower : column.upper;
    if (!std::isfinite(cheaper) || !std::isfinite(worst)) {
      ADD_FAILURE() << "column " << j << " can run off";
      return 0;
    }
    distance += claimed * cheaper + slope * worst;
  }
  EXPECT_GE(sgn(distance), 0);
  return distance.get_d();
}

TEST(SafeBound, IsJustBelowTheExactLagrangianOnAwkwardMagnitudes) {
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    SCOPED_TRACE(seed);
    const auto [model, duals] = awkward_model(seed);
    double size = std::abs(model.offset);
    const auto extent = [&columns = model.columns](std::size_t j) {
      return std::max(-columns[j].lower, columns[j].upper);
    };
    for (std::size_t j = 0; j < model.columns.size(); ++j) {
      size += std::abs(model.columns[j].cost) * extent(j);
    }
    for (std::size_t i = 0; i < duals.size(); ++i) {
      size += duals[i] * std::abs(model.rows[i].limit);
      for (const Entry& entry : model.rows[i].entries) {
        size += duals[i] * std::abs(entry.weight) * extent(entry.column);
      }
    }
    ASSERT_LE(expect_below_lagrangian(dual_bound(model, duals), model, duals), 2e-14 * size);
  }
}

TEST(SafeBound, TrustsAnUnboundedColumnOnlyWhereItsSignIsSure) {
  int finite = 0;
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    SCOPED_TRACE(seed);
    auto [model, duals] = awkward_model(seed);
    model.columns[0].upper = seed % 5 < 3 ? infinity : model.columns[0].upper;
    model.columns[0].lower = seed % 5 > 1 ? -infinity : model.columns[0].lower;
    if (const DualBound bound = dual_bound(model, duals); bound.value > -infinity) {
      expect_below_lagrangian(bound, model, duals);
      ++finite;
    }
  }
  EXPECT_GT(finite, 200);
}

// Each of three continuous columns has no upper bound and is basic: a shortfall that is charged
// for, the days that it leaves over, and a gain from those. The optimum is 7 * 3 - 2 * 5, times
// `unit`.
TEST(SafeBound, BoundsBasicContinuousColumnsByTheirRows) {
  SplitMix64 random(1);
  for (int trial = 0; trial < 500; ++trial) {
    SCOPED_TRACE(trial);
    const double unit = std::pow(10.0, 8 * random.fraction() - 4);
    const double a = 0.1 + random.fraction();
    const double b = 0.1 + random.fraction();
    const Milp model{.columns = {{.cost = 7 * unit}, {}, {.cost = -2 * unit}},
                     .rows = {{{{0, -a}}, -3 * a}, {{{1, b}}, 5 * b}, {{{1, -1}, {2, 1}}, 0}}};
    const mpq_class optimum = mpq_class(model.columns[0].cost) * model.rows[0].limit / -a +
                              mpq_class(model.columns[2].cost) * model.rows[1].limit / b;
    Lp lp(model);
    ASSERT_EQ(lp.solve(), LpStatus::optimal);
    std::vector<double> duals = lp.duals();
    ASSERT_NEAR(dual_bound(model, duals).value, optimum.get_d(), 1e-11 * unit);
    ASSERT_LE(cmp(lp.safe_bound(model.columns).value, optimum), 0);
    for (double& dual : duals) {
      dual *= 1 + (random.fraction() - 0.5) * std::pow(0.1, trial % 17);
    }
    const double bound = dual_bound(model, duals).value;
    ASSERT_TRUE(std::isfinite(bound));
    ASSERT_LE(cmp(bound, optimum), 0);
  }
}

// A reduced cost of -1e-13 is not zero: over a range of 1e15 it comes to -100.
TEST(SafeBound, NeverTakesASmallReducedCostForZero) {
  const Milp model{.columns = {{.cost = -1e-13}}, .rows = {{{{0, 1}}, 1e15}}};
  EXPECT_LE(dual_bound(model, {0}).value, -100);
}

TEST(GlpkDualBound, AnyDualsGiveATrueBoundAndKeepEveryBetterPlan) {
  SplitMix64 random(1);
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    SCOPED_TRACE(seed);
    const Milp model = scale_to_integers(random_milp(seed, 8)).model;
    const std::optional<double> optimum = enumerated_optimum(model);
    if (!optimum || model.rows.empty()) {
      continue;
    }
    Lp lp(model);
    ASSERT_EQ(lp.solve(), LpStatus::optimal);
    std::vector<double> duals = lp.duals();
    for (double& dual : duals) {
      dual *= seed % 2 == 0 ? 1 : 2 * random.fraction();
    }
    const DualBound bound = dual_bound(model, duals);
    ASSERT_LE(bound.value, *optimum);

    const double cutoff = *optimum + static_cast<double>(seed % 5) + 0.01;
    Restriction part{model.columns};
    fix_by_reduced_costs(model, bound, cutoff, part);
    const Milp narrower{part.columns, part.rows};
    for_each_feasible_point(model, [&](const Point& point) {
      ASSERT_TRUE(objective(model, point) >= cutoff || feasible(narrower, point));
    });
  }
}

}  // namespace
}  // namespace relplan::glpk

#include "runners/solvers/builtin/dense/dense_tree.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "generator/number/split_mix.hpp"
#include "runners/solvers/builtin/dense/subproblem.hpp"
#include "runners/solvers/builtin/lp/lp.hpp"
#include "runners/solvers/builtin/presolve/integral_scaling.hpp"
#include "tests/runners/solvers/builtin/lp/random_milp.hpp"

namespace relplan::glpk {
namespace {

struct DenseRun {
  DenseOutcome outcome;
  std::optional<double> best;
};

DenseRun run_densely(const Milp& model, DenseSettings settings) {
  std::optional<double> best;
  settings.on_plan = [&, cutoff = settings.cutoff](const Point& point) {
    if (feasible(model, point)) {
      best = std::min(best.value_or(infinity), objective(model, point));
    }
    return best ? *best - 0.5 : cutoff;
  };
  const DenseOutcome outcome = search_densely(model, settings);
  return {outcome, best};
}

TEST(DenseTree, WhatItProvesIsWhatEnumerationFinds) {
  constexpr int models = 1200;
  CutPolicy policy;
  int proved = 0;
  for (std::uint64_t seed = 0; seed < models; ++seed) {
    SCOPED_TRACE(seed);
    const Milp model = scale_to_integers(random_milp(seed, 9)).model;
    const std::optional<double> optimum = enumerated_optimum(model);
    // A cutoff just above the optimum makes every pruning a close call.
    const DenseRun run =
        run_densely(model, {.cutoff = seed % 3 == 0 ? optimum.value_or(infinity) + 0.5 : infinity,
                            .cut_policy = seed % 2 == 0 ? &policy : nullptr,
                            .root_cut_rounds = static_cast<int>(seed % 4)});
    if (run.outcome.proved) {
      ASSERT_EQ(run.best, optimum);
      ++proved;
    }
  }
  EXPECT_GT(proved, models * 0.95);
}

TEST(DenseTree, ProvesTheLastCentOfKnapsacksWithAndWithoutCuts) {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    SCOPED_TRACE(seed);
    Milp model = two_knapsacks(seed);
    SplitMix64 random(seed);
    for (Column& column : model.columns) {
      column.cost = column.cost * 1e7 - static_cast<double>(random.below(4));
    }
    CutPolicy policy;
    const DenseRun run = run_densely(scale_to_integers(model).model,
                                     {.cut_policy = seed % 2 == 0 ? &policy : nullptr});
    EXPECT_TRUE(run.outcome.proved);
    EXPECT_EQ(run.best, optimum_by_dynamic_programming(model));
  }
}

TEST(DenseTree, ClaimsNothingWhenItIsCutShortOrItsPlansAreRefused) {
  const Milp model = scale_to_integers(two_knapsacks(1)).model;
  for (const DenseSettings& settings : {DenseSettings{.work = 1}, DenseSettings{.most_nodes = 2},
                                        DenseSettings{.stop = [] { return true; }}}) {
    const DenseOutcome outcome = run_densely(model, settings).outcome;
    EXPECT_FALSE(outcome.exhausted);
    EXPECT_FALSE(outcome.proved);
  }
  const double cutoff = optimum_by_dynamic_programming(model) + 0.5;
  const DenseOutcome refused =
      search_densely(model, {.cutoff = cutoff, .on_plan = [&](const Point&) { return cutoff; }});
  EXPECT_TRUE(refused.exhausted);
  EXPECT_FALSE(refused.proved);
}

TEST(Subproblem, AnyDualsGiveATrueBoundWithinTheNodeAndItGoesBack) {
  SplitMix64 random(2);
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    const Milp model = random_milp(seed, 7);
    std::vector<RowDual> duals;
    for (std::size_t i = 0; i < model.rows.size(); ++i) {
      duals.push_back({i, 2 * random.fraction()});
    }
    Subproblem node(model);
    const double at_root = node.safe_bound(duals);
    const Subproblem::Mark mark = node.mark();
    Milp narrower = model;
    narrower.columns[0].lower = 1;
    node.set_bounds(0, 1, model.columns[0].upper);
    ASSERT_LE(node.safe_bound(duals), enumerated_optimum(narrower).value_or(infinity));
    ASSERT_LT(enumerated_optimum(model).value_or(-infinity), node.ceiling());
    node.go_back(mark);
    ASSERT_EQ(node.safe_bound(duals), at_root);
  }
}

TEST(GlpkTableau, ReachesTheSameBoundAsGlpkAfterABranch) {
  int count = 0;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    Milp model = random_milp(seed);
    std::erase_if(model.rows, [](const Row& row) {
      return std::ranges::any_of(row.entries, [](Entry e) { return std::abs(e.weight) > 1000; });
    });
    Lp lp(model);
    if (lp.solve() != LpStatus::optimal) {
      continue;
    }
    Tableau tableau(lp, infinity, 100);
    const auto fractional = std::ranges::find_if(tableau.basic(), [](const auto& variable) {
      return variable.is_column() && std::abs(variable.value - std::round(variable.value)) > 0.01;
    });
    if (fractional == tableau.basic().end()) {
      continue;
    }
    const Branch branch{fractional->index, fractional->value, seed % 2 == 0};
    tableau.restrict(branch);
    Column& column = model.columns[branch.column];
    (branch.up ? column.lower : column.upper) = std::floor(branch.value) + (branch.up ? 1 : 0);
    Lp child(model);
    const bool open = child.solve() == LpStatus::optimal;
    ASSERT_EQ(tableau.solve(infinity, 100) == Tableau::Verdict::optimal, open);
    if (open) {
      ++count;
      ASSERT_NEAR(tableau.objective(), child.objective(), 1e-6 * (1 + std::abs(child.objective())));
    }
  }
  EXPECT_GT(count, 100);
}

}  // namespace
}  // namespace relplan::glpk

#include "runners/solvers/builtin/cuts/cuts.hpp"

#include <gtest/gtest.h>

#include "runners/solvers/builtin/lp/lp.hpp"
#include "runners/solvers/builtin/presolve/integral_scaling.hpp"
#include "tests/runners/solvers/builtin/lp/random_milp.hpp"

namespace relplan::glpk {
namespace {

TEST(GlpkCuts, CutOffTheRelaxationAndNoIntegerPoint) {
  int count = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    Milp model = scale_to_integers(random_milp(seed, 8)).model;
    if (seed % 2 == 1) {
      model.columns[0].lower = 1;  // As at a node of the tree.
    }
    Lp lp(model);
    if (lp.solve() != LpStatus::optimal) {
      continue;
    }
    for (const Row& cut : find_cuts(model, model.columns, lp.values())) {
      ++count;
      ASSERT_GT(activity(cut, lp.values()), cut.limit);
      for_each_feasible_point(
          model, [&](const Point& point) { ASSERT_LE(activity(cut, point), cut.limit); });
    }
  }
  EXPECT_GT(count, 300);
}

}  // namespace
}  // namespace relplan::glpk

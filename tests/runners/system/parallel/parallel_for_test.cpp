#include "runners/system/parallel/parallel_for.hpp"

#include <gmock/gmock.h>

#include <latch>
#include <stdexcept>
#include <string>
#include <vector>

namespace relplan {
namespace {

TEST(ParallelFor, RunsEachTaskOnceAndCountsThemInOrder) {
  std::vector<int> runs(5);
  std::vector<std::size_t> counts;
  const ParallelOptions options{.jobs = 3, .on_progress = [&](std::size_t done, std::size_t total) {
                                  counts.push_back(done * 10 + total);
                                }};
  EXPECT_EQ(parallel_for(runs.size(), options, [&](std::size_t index) { ++runs[index]; }), 5U);
  EXPECT_THAT(runs, ::testing::Each(1));
  EXPECT_THAT(counts, ::testing::ElementsAre(15, 25, 35, 45, 55));
}

TEST(ParallelFor, RethrowsForTheLowestIndexAndStartsNothingAfterwards) {
  std::latch all_started(3);
  std::vector<int> runs(9);
  const auto task = [&](std::size_t index) {
    ++runs[index];
    all_started.arrive_and_wait();
    throw std::runtime_error(std::to_string(index));
  };
  EXPECT_THAT([&] { parallel_for(runs.size(), {.jobs = 3}, task); },
              ::testing::ThrowsMessage<std::runtime_error>(::testing::StrEq("0")));
  EXPECT_THAT(runs, ::testing::ElementsAre(1, 1, 1, 0, 0, 0, 0, 0, 0));
}

TEST(ParallelFor, StartsNothingOnceTheBudgetIsSpent) {
  const ParallelOptions options{.jobs = 2, .budget = TimeBudget(Decimal(0))};
  EXPECT_EQ(parallel_for(4, options, [](std::size_t) { FAIL(); }), 0U);
}

TEST(TimeBudget, SharesWhatIsLeft) {
  EXPECT_FALSE(TimeBudget().spent());
  EXPECT_FALSE(TimeBudget().share(3).has_value());
  EXPECT_EQ(TimeBudget(Decimal(0)).share()->to_string(), "0.001");
  EXPECT_NEAR(TimeBudget(Decimal(4'000'000)).share(4)->to_double(), 1e6, 1e3);
}

}  // namespace
}  // namespace relplan

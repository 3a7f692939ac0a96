// Under CI=true a skip is a failure, unless it comes from SKIP_OPTIONAL.

#include <gtest/gtest.h>

#include <cstdlib>
#include <string_view>

#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

class SkipGuard : public ::testing::EmptyTestEventListener {
  void OnTestEnd(const ::testing::TestInfo& test) override {
    const char* ci = std::getenv("CI");
    if (ci == nullptr || std::string_view(ci) != "true") {
      return;
    }
    const ::testing::TestResult& result = *test.result();
    for (int index = 0; index < result.total_part_count(); ++index) {
      const ::testing::TestPartResult& part = result.GetTestPartResult(index);
      if (part.skipped() && !std::string_view(part.message()).starts_with(optional_skip)) {
        ADD_FAILURE() << "This test may not skip when CI=true.";
        return;
      }
    }
  }
};

[[maybe_unused]] const bool skips_are_guarded = [] {
  ::testing::UnitTest::GetInstance()->listeners().Append(new SkipGuard);  // It takes ownership.
  return true;
}();

}  // namespace
}  // namespace relplan::testing

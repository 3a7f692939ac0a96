#include <fmt/format.h>
#include <gmock/gmock.h>

#include <random>

#include "generator/formulations/build_model.hpp"
#include "generator/input/sections/read.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

/// Mostly requirements without revenue, with every kind of tie that must keep one from merging.
std::string random_package_yaml(std::uint32_t seed) {
  constexpr unsigned count = 9;
  std::mt19937 engine(seed);
  const auto below = [&](unsigned limit) { return static_cast<int>(engine() % limit); };
  std::string text =
      fmt::format("period: {{days: 1}}\nteams: [{{id: a, capacity: {}}}, ", below(25));
  text += fmt::format("{{id: b, capacity: {}.5}}]\nrequirements:\n", below(25));
  for (int j = 0; j < static_cast<int>(count); ++j) {
    text += fmt::format("- {{id: r{}, revenue: {}", j, below(4) == 0 ? below(9) - 5 : 0);
    text += fmt::format(", effort: {{a: {}", below(6));
    text += fmt::format(", b: {}}}", below(6));
    for (const auto& [key, one_in] :
         {std::pair("requires", 3U), {"excludes", 20U}, {"together", 20U}}) {
      if (below(one_in) == 0) {
        text += fmt::format(", {}: [r{}]", key, (j + 1 + below(count - 1)) % count);
      }
    }
    text += below(20) == 0 ? ", fixed: in}\n" : "}\n";
  }
  text += "packages:\n";
  for (int p = 0; p < 4; ++p) {
    text += fmt::format("- {{id: p{}, requirements: [r{}", p, below(3));
    text += fmt::format(", r{}", 3 + below(3));
    text += fmt::format(", r{}]", 6 + below(3));
    text += fmt::format(", bonus: {}", below(30) - 3);
    text += below(8) == 0 ? fmt::format(", effort: {{a: {}}}}}\n", below(5) - 2) : "}\n";
  }
  return text;
}

TEST(MergeSupports, FoldsAndMergesAndSaysSo) {
  const Scenario scenario = parse_scenario(R"(
period: {days: 1}
teams: [{id: a, capacity: 12}]
requirements:
- {id: shared1, effort: 2}
- {id: shared2, effort: 3}
- {id: own, effort: 4, revenue: -1}
- {id: earner, effort: 7, revenue: 1}
packages:
- {id: p, requirements: [shared1, shared2, own], bonus: 6}
- {id: q, requirements: [shared1, shared2, earner], bonus: 3}
)");
  const ReleaseModel model = build_model(scenario, {scenario.default_variant()});
  const auto& selected = model.plan.shipped[0];
  EXPECT_EQ(model.linear.columns.size(), 4U);
  EXPECT_EQ(selected[0].value().index, selected[1].value().index);
  EXPECT_EQ(selected[2].value().index, model.plan.complete[0][0].value().index);
  EXPECT_EQ(model.linear.columns[selected[2].value().index].objective, 5);
  EXPECT_THAT(model.reformulations,
              ::testing::Contains(::testing::Field(&Reformulation::what,
                                                   ::testing::EndsWith("This saves 1 column.")))
                  .Times(2));
}

TEST(MergeSupports, KeepsTheOptimumOfThePaperFormAndOfBruteForce) {
  int shrunk = 0;
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const Scenario scenario = parse_scenario(random_package_yaml(seed));
    const Variant variant = scenario.default_variant();
    shrunk += build_model(scenario, {variant}).linear.columns.size() <
                      build_model(scenario, {variant, Form::paper}).linear.columns.size()
                  ? 1
                  : 0;
    const std::optional<Decimal> optimum = brute_force_optimum(scenario, variant);
    for (const Form form : {Form::tight, Form::paper}) {
      const Result result = solve_with_glpk(scenario, variant, form);
      ASSERT_EQ(result.status, optimum ? Status::optimal : Status::infeasible);
      ASSERT_EQ(result.objective(), optimum.value_or(result.objective()));
    }
  }
  EXPECT_GT(shrunk, 40);
}

}  // namespace
}  // namespace relplan::testing

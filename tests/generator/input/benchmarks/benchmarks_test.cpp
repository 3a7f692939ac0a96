#include "generator/input/benchmarks/benchmarks.hpp"

#include <gtest/gtest.h>

#include "generator/diagnostics/error.hpp"
#include "generator/input/sections/read.hpp"
#include "generator/input/sections/write.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

template <typename Import>
std::string import_fault(Import import) {
  try {
    import(source_named("f.txt", ""));
  } catch (const InputError& error) {
    return error.what();
  }
  return "no fault";
}

TEST(Import, NrpCustomersArePackagesAndCapacityRoundsHalfUp) {
  const Scenario imported =
      import_nrp("2\r\n1 4\r\n2 0 5\r\n3 1 2 1 2 2 3\r\n2 10 3 3 1 3\r\n7 1 2",
                 source_named("f.txt", ""), dec("0.5"));
  EXPECT_EQ(scenario_yaml(imported), scenario_yaml(parse_scenario(R"(
name: f at ratio 0.5
teams: [{id: team, capacity: 5}]
requirements:
  - {id: r1, effort: 4}
  - {id: r2, requires: r1}
  - {id: r3, effort: 5, requires: r2}
packages:
  - {id: c1, requirements: [r1, r3], bonus: 10}
  - {id: c2, requirements: [r2], bonus: 7})")));
}

TEST(Import, FaultsHaveAPlace) {
  const auto nrp = [](std::string_view text) {
    return import_fault([&](const Source* source) { import_nrp(text, source, 1); });
  };
  EXPECT_EQ(nrp("1\n2 4"), "f.txt:2:4: the file ends where the cost of a requirement should be");
  EXPECT_EQ(nrp("1\n1 4\n1  1 2"),
            "f.txt:3:6: the number of a requirement must be a whole number from 1 to 1, not 2");
  EXPECT_EQ(nrp("1 1 x"),
            "f.txt:1:5: the cost of a requirement must be a number from 0 to 1e15, not 'x'");
  EXPECT_EQ(nrp("1 1 4 0 0 9"),
            "f.txt:1:11: the file should end after the last customer, but goes on with '9'");
  EXPECT_EQ(import_fault([](const Source* source) { import_mknap("1 1 1 0 5 2 3", source, 2); }),
            "f.txt:1:1: there is no problem 2: the file has 1 problem");
}

TEST(Import, PetersensKnapsacksHaveTheirPublishedOptima) {
  const auto path = shared_path("data/mknap/mknap1.txt");
  SKIP_WITHOUT(path);
  const std::string text = try_read_file(path).value_or("");
  std::size_t problem = 0;
  for (const char* optimum : {"3800", "8706.1", "4015", "6120", "12400", "10618", "16537"}) {
    const Scenario scenario =
        parse_scenario(scenario_yaml(import_mknap(text, source_of_file(path.string()), ++problem)));
    const Result result = solve_with_glpk(scenario, scenario.default_variant());
    EXPECT_EQ(result.status, Status::optimal) << problem;
    EXPECT_EQ(result.objective(), dec(optimum)) << problem;
  }
}

}  // namespace
}  // namespace relplan::testing

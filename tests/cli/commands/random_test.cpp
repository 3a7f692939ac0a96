#include <gmock/gmock.h>

#include <cmath>
#include <map>
#include <numeric>

#include "generator/input/sections/read.hpp"
#include "generator/input/sections/write.hpp"
#include "generator/text/text.hpp"
#include "runners/render/json/json.hpp"
#include "tests/support/program.hpp"

namespace relplan {
namespace {

testing::ProgramRun run_random_with(const std::string& flags) {
  return testing::Workspace().relplan(split("random " + flags, ' '));
}

Json random_json(const std::string& flags) {
  return Json::parse(run_random_with(flags + " --json").out);
}

double pearson(const std::vector<double>& x, const std::vector<double>& y) {
  const auto covariance = [](const std::vector<double>& a, const std::vector<double>& b) {
    const auto n = static_cast<double>(a.size());
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0) -
           std::reduce(a.begin(), a.end()) * std::reduce(b.begin(), b.end()) / n;
  };
  return covariance(x, y) / std::sqrt(covariance(x, x) * covariance(y, y));
}

constexpr const char* every_random_feature =
    "--requirements 40 --teams 4 --releases 3 --seed 4294967301 --dependencies 0.5 --exclusions "
    "0.2 "
    "--packages 4 --efficiency 0.7 --pair-efficiencies --hiring --extra-days 5 --cents";

// Papers cite seeds, so these may never change. CI builds with another compiler than wrote them.
TEST(RandomCommand, ASeedGivesTheSameBytesForEver) {
  EXPECT_EQ(run_random_with("--requirements 3 --teams 2").out,
            R"(# relplan random --requirements 3 --teams 2
name: Random 3 x 2, seed 1
period: {days: 30}
teams:
  - {id: T1, people: 3, capacity: 85}
  - {id: T2, people: 2, capacity: 71}
requirements:
  - {id: R1, revenue: 740, effort: {T1: 48, T2: 21}}
  - {id: R2, revenue: 1010, effort: {T1: 56, T2: 18}}
  - {id: R3, revenue: 1100, effort: {T1: 53, T2: 60}}
)");
  EXPECT_EQ(fingerprint(run_random_with(every_random_feature).out),
            "e9c1d531710388fade8f8124e3a97665");
  EXPECT_EQ(fingerprint(run_random_with("--customers --packages 9").out),
            "9e39a05a1cbb997edfdf2fa0bca37d0f");
  EXPECT_NE(random_json("--seed 5")["requirements"],
            random_json("--seed 4294967301")["requirements"]);
}

TEST(RandomCommand, AnInstanceHasThePropertiesAskedFor) {
  for (const double correlation : {0.0, 0.6, 1.0}) {
    const Json drawn = random_json(
        "--requirements 2000 --teams 8 --releases 2 --tightness 0.3 --imbalance 0 "
        "--teams-per-requirement 2.5 "
        "--dependencies 1.25 --exclusions 0.2 --packages 300 --package-size 6 --correlation " +
        std::to_string(correlation));
    std::vector<double> revenues;
    std::vector<double> efforts;
    std::map<std::string, double> totals;
    for (const Json& requirement : drawn["requirements"]) {
      revenues.push_back(requirement["revenue"]);
      efforts.push_back(0);
      for (const auto& part : requirement["effort"].items()) {
        efforts.back() += part.value().get<double>();
        totals[part.key()] += part.value().get<double>();
      }
      for (const char* key : {"effort", "requires", "excludes"}) {
        totals[key] += static_cast<double>(requirement.value(key, Json()).size());
      }
    }
    for (const Json& package : drawn["packages"]) {
      totals["members"] += static_cast<double>(package["requirements"].size());
    }
    ASSERT_EQ(revenues.size(), 2000U);
    ASSERT_EQ(drawn["teams"].size(), 8U);
    // Each tolerance is about three standard errors.
    EXPECT_NEAR(pearson(revenues, efforts), correlation,
                0.07 * (1 - correlation * correlation) + 1e-9);
    EXPECT_NEAR(totals["effort"] / 2000, 2.5, 0.07);
    EXPECT_NEAR(totals["requires"] / 2000, 1.25, 0.03);
    EXPECT_NEAR(totals["excludes"] / 2000, 0.2, 0.03);
    EXPECT_NEAR(totals["members"] / 300, 6, 0.5);
    for (const Json& team : drawn["teams"]) {
      EXPECT_NEAR(team["capacity"].get<double>(), 0.3 * totals[team["id"]] / 2, 0.5001);
    }
  }
}

TEST(RandomCommand, OneParameterChangesOnlyItsOwnPart) {
  const Json plain = random_json("");
  EXPECT_EQ(random_json("--tightness 0.2 --packages 3 --hiring")["requirements"],
            plain["requirements"]);
  EXPECT_EQ(random_json("--correlation 0 --dependencies 2 --cents")["teams"], plain["teams"]);
}

TEST(RandomCommand, TheEndsOfEveryRangeAreValidScenarios) {
  for (const char* flags :
       {every_random_feature,
        "--requirements 1 --teams 1 --packages 2 --package-size 9 --dependencies 100 --efficiency "
        "1 --pair-efficiencies",
        "--requirements 2 --teams 30 --tightness 0 --extra-days 1 --releases 60",
        "--tightness 1 --imbalance 1 --max-effort 1 --teams-per-requirement 1000 --correlation "
        "0.123456789012345678",
        "--customers --packages 5 --seed 0"}) {
    const Scenario scenario = parse_scenario(run_random_with(flags).out);
    const testing::Workspace here;
    here.write("s.json", run_random_with(std::string(flags) + " --json").out);
    EXPECT_EQ(scenario_yaml(load_scenario(here.path("s.json"))), scenario_yaml(scenario)) << flags;
  }
}

TEST(RandomCommand, TheSectionDrawsWhatTheCommandPrints) {
  const testing::Workspace here;
  here.write("s.yaml", "random: {requirements: 9, cents: true}\nteams: [{id: T2, capacity: 7}]\n");
  here.write("printed.yaml", run_random_with("--requirements 9 --cents --seed 8").out);
  EXPECT_EQ(scenario_yaml(load_scenario(here.path("s.yaml"), {"random.seed=8"})),
            scenario_yaml(load_scenario(here.path("printed.yaml"), {"teams.T2.capacity=7"})));
  EXPECT_EQ(here.relplan({"check", "s.yaml", "--set", "random.teams=0"}).err,
            "--set random.teams:1:1: 'teams' must be between 1 and 1000, not 0\n");
}

TEST(RandomCommand, RefusesWhatMakesNoInstance) {
  for (const auto& [flags, words] : std::map<std::string, std::string>{
           {"--max-effort 1.5", "--max-effort must be"},
           {"--customers", "needs a number of packages"},
           {"--pair-efficiencies", "needs an efficiency"},
           {"--requirements 1000000 --dependencies 50", "over the limit"}}) {
    const testing::ProgramRun run = run_random_with(flags);
    EXPECT_EQ(run.exit_code, 2);
    EXPECT_EQ(run.out, "");
    EXPECT_THAT(run.err, ::testing::HasSubstr(words));
  }
}

TEST(RandomSection, ItsFiguresAreTracedInTheAudit) {
  const testing::Workspace work;
  work.write("s.yaml", "random: {requirements: 4, teams: 2, dependencies: 1}\n");
  const testing::ProgramRun run = work.relplan({"audit", "s.yaml"});
  EXPECT_EQ(run.exit_code, 0) << run.err;
  EXPECT_THAT(run.out, ::testing::HasSubstr("<random>:"));
  EXPECT_THAT(run.out, ::testing::Not(::testing::HasSubstr("not traced")));
}

}  // namespace
}  // namespace relplan

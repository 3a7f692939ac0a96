#include "generator/formulations/model_builder.hpp"

#include <gmock/gmock.h>

#include "generator/formulations/build_model.hpp"
#include "generator/input/sections/read.hpp"
#include "generator/model/model_record.hpp"

namespace relplan::testing {
namespace {

constexpr const char* two_teams = R"(period: {days: 10}
teams: [{id: api, people: 2}, {id: web, capacity: 7}]
requirements:
- {id: base, effort: {api: 3}}
- {id: top, revenue: 9, effort: {web: 4}, requires: [base]}
packages: [{id: all, requirements: [top], bonus: 2}]
transfers: {efficiency: 0.5}
)";

TEST(ModelBuilder, ANewUnitIsTracedThroughItsOwnAlgebra) {
  static constexpr Symbol symbol{"loan", "", "", ""};
  static constexpr Family family{.name = "loans", .meaning = "", .plain = "", .latex = ""};
  const Scenario scenario = parse_scenario(two_teams, "s.yaml");
  ModelBuilder builder(scenario, {{}, Form::paper, {}, recorded_figures(scenario)});
  const Traced share = builder.figure(scenario.transfers.efficiency, {"transfers.efficiency"});
  const Traced days = builder.figure(7, {"teams", "web", "capacity"});
  const Variable loan = builder.integer(symbol, {}, {}, days);
  builder.add(family, {}, {}, share * (Expression(loan) + days) <= Decimal(5));

  const ReleaseModel model = std::move(builder).finish();
  model.record->finish();
  const RowSources row = model.record->row(model.linear, 0);
  EXPECT_EQ(row.terms[0].text(), "0.5 [transfers.efficiency, s.yaml:7]");
  EXPECT_EQ(row.bound.text(),
            "1.5 = - 0.5 [transfers.efficiency, s.yaml:7] x 7 [teams.web.capacity, s.yaml:2] + 5");
  EXPECT_EQ(model.record->upper(model.linear, 0).text(), "7 [teams.web.capacity, s.yaml:2]");
}

TEST(ModelBuilder, RecordsNothingUnlessAsked) {
  const Scenario scenario = parse_scenario(two_teams);
  ModelBuilder builder(scenario, {scenario.default_variant(), Form::paper});
  add_selection(builder);
  EXPECT_TRUE(builder.crew(0, 0).own_days.traced.empty());
  EXPECT_TRUE(builder.crew(0, 0).workload.traced.empty());
  EXPECT_EQ(std::move(builder).finish().record, nullptr);
}

TEST(ModelBuilder, DerivationsFollowIdsWhenAnAnalysisReordersAndChangesFigures) {
  Scenario scenario = parse_scenario(two_teams, "s.yaml");
  std::swap(scenario.requirements[0], scenario.requirements[1]);
  scenario.requirements[0].effort[0].days = 3;
  const ReleaseModel model =
      build_model(scenario, {{}, Form::paper, {}, recorded_figures(scenario)});
  EXPECT_EQ(model.record->objective(model.linear, 0).text(),
            "9 [requirements.top.revenue, s.yaml:5]");
  EXPECT_EQ(model.record->row(model.linear, 1).terms[0].text(), "3 [source not traced]");
}

TEST(ModelBuilder, AnUndeclaredExtensionSwitchesTheReductionsOff) {
  const Scenario scenario = parse_scenario(two_teams);
  const auto names_in = [&](const Variant& variant) {
    const ReleaseModel model = build_model(scenario, {variant, Form::tight});
    std::vector<std::string_view> names;
    for (const Column& column : model.linear.columns) {
      names.push_back(column.symbol->name);
    }
    for (const Row& row : model.linear.rows) {
      names.push_back(row.family->name);
    }
    return names;
  };
  using ::testing::ElementsAre;
  Variant variant = scenario.default_variant();
  EXPECT_THAT(names_in(variant),
              ElementsAre("select", "complete", "send", "receive", "send", "receive",
                          "package_needs", "balance", "net_work", "net_work"));
  variant.extensions.add(static_cast<Extension>(20));
  EXPECT_THAT(names_in(variant), ElementsAre("select", "select", "complete", "stay", "move", "stay",
                                             "move", "requires", "package_needs", "package_follows",
                                             "work", "work", "days", "days"));
}

}  // namespace
}  // namespace relplan::testing

#include <gtest/gtest.h>

#include "generator/input/sections/write.hpp"
#include "tests/generator/input/tables/table_reading.hpp"

namespace relplan::testing {
namespace {

const std::string table_roadmap =
    "releases: [{id: Q1, days: 9, weight: 1}, {id: Q2, days: 9, weight: 0.5}]\n";

/// The resolved scenario, or the errors.
std::string resolved_with_table(const std::string& requirements, const std::string& table = {},
                                const std::string& more = {}) {
  const TableReading reading = read_with_files(
      more + "teams: [{id: A, capacity: 99}]\nrequirements: " + requirements, {{"t", table}});
  return reading.errors.empty() ? scenario_yaml(reading.scenario) : reading.errors;
}

TEST(TableAttributes, GiveWhatAListWould) {
  const std::string value = "value: {product: [reach, sure]}\n";
  EXPECT_EQ(
      resolved_with_table("{file: t, attributes: {theme: Theme, tags: Tag, reach: Reach, sure: "
                          "Sure}, labels: {sure: {High: 0.9}}}",
                          "id;revenue;effort;Theme;Tag;Tag;Reach;Sure\na;;1;2.10;x, "
                          "y;z;1.200,5;80%\nb;7;1;Debt;;;3;High\nc;0;1;-;;;;12,5 %\n",
                          value),
      resolved_with_table(
          R"([{id: a, effort: 1, attributes: {theme: "2.10", tags: [x, y, z], reach: 1200.5, sure: 80%}},
                {id: b, revenue: 7, effort: 1, attributes: {theme: Debt, reach: 3, sure: 0.9}},
                {id: c, revenue: 0, effort: 1, attributes: {sure: 0.125}}])",
          {}, value));
  EXPECT_EQ(resolved_with_table("{file: t, attributes: [Theme]}", "id,effort,Theme\na,1,Debt\n"),
            resolved_with_table("[{id: a, effort: 1, attributes: {Theme: Debt}}]"));
  EXPECT_EQ(resolved_with_table("{file: t, attributes: [Reach]}", "id;effort;Reach\na;1;1.200\n"),
            "t:2:3: '1.200' under 'Reach' is 1.2 with 'decimal: point' and 1200 with 'decimal: "
            "comma'; set one");
}

TEST(TableAlternatives, AreNeverSilentlyTakenAsBoth) {
  const auto table = [](const std::string& header, const std::string& cell) {
    return "id,revenue,effort," + header + "\na,1,1,\nb,1,1,\nc,1,1,\nx,1,1,\"" + cell + "\"\n";
  };
  const auto listed_with = [](const std::string& links) {
    return resolved_with_table(
        "[{id: a, revenue: 1, effort: 1}, {id: b, revenue: 1, effort: 1}, {id: c, revenue: 1, "
        "effort: 1}, {id: x, revenue: 1, effort: 1, " +
        links + "}]");
  };
  for (const char* cell : {"a|b", "a or b", "a, b", "a; b", "a b"}) {
    EXPECT_EQ(resolved_with_table("{file: t}", table("requires_any", cell)),
              listed_with("requires_any: [a, b]"))
        << cell;
  }
  EXPECT_EQ(resolved_with_table("{file: t}", table("requires_any", "a|b; b or c")),
            listed_with("requires_any: [[a, b], [b, c]]"));
  EXPECT_EQ(resolved_with_table("{file: t}", table("requires", "a OR b, c")),
            listed_with("requires: [c], requires_any: [a, b]"));
  EXPECT_EQ(resolved_with_table("{file: t, bars: either}", table("requires", "a | b")),
            listed_with("requires_any: [a, b]"));
  EXPECT_EQ(resolved_with_table("{file: t}", table("requires", "a|b")),
            listed_with("requires: [a, b]"));
  EXPECT_EQ(read_table(table("requires", "a|b"), "", "A").warnings,
            "t:5:4: warning: a bar is read as 'and': 'a|b' in row 5; confirm that with 'bars: "
            "both'; under 'requires', 'bars: either' makes it 'or'");
  EXPECT_EQ(read_table(table("requires", "a|b"), "bars: both", "A").warnings, "");
}

TEST(TableAlternatives, ThatAreLeftOutAreSettled) {
  const std::string table =
      "id,revenue,effort,Phase,requires_any\nold,1,1,Done,\nfar,1,1,Later,\na,1,1,,\nmet,1,1,,old|"
      "a\none,1,1,,far|a\nstuck,1,1,,far\n";
  EXPECT_EQ(
      resolved_with_table("{file: t, done: {Phase: Done}, exclude: {Phase: Later}}", table),
      resolved_with_table(
          "[{id: a, revenue: 1, effort: 1}, {id: met, revenue: 1, effort: 1}, {id: one, revenue: "
          "1, effort: 1, requires_any: [a]}, {id: stuck, revenue: 1, effort: 1, fixed: out}]"));
}

TEST(TablePromises, GiveWhatAListWould) {
  const std::string table =
      "id,revenue,effort,Release,by,not_before,after\na,1,1,q1,,,\nb,1,1,,Q2,Q2,a\n";
  EXPECT_EQ(resolved_with_table("{file: t}", table, table_roadmap),
            resolved_with_table("[{id: a, revenue: 1, effort: 1, release: Q1}, {id: b, revenue: 1, "
                                "effort: 1, by: Q2, not_before: Q2, after: [a]}]",
                                {}, table_roadmap));
  // Without releases, a column of that name is one of the user's own.
  EXPECT_EQ(read_table(table, "", "A").requirements, "a||1|A=1\nb||1|A=1");
  EXPECT_NE(read_table(table, "columns: {by: by}", "A").errors.find("releases"), std::string::npos);
}

TEST(TablePromises, AFixVersionBindsOnlyOnRequest) {
  const std::string table =
      "Issue key,Value,Original estimate,Fix "
      "versions,Parent\na,1,28800,1.0,\nb,1,28800,Someday,\nc,1,28800,0.9,a\n";
  const std::string free = "[{id: a, revenue: 1, effort: 2}, {id: b, revenue: 1, effort: 1}]";
  EXPECT_EQ(resolved_with_table("{file: t, preset: jira}", table, table_roadmap),
            resolved_with_table(free, {}, table_roadmap));
  const std::string keys =
      "{file: t, preset: jira, columns: {by: Fix versions}, labels: {by: {'1.0': Q2, '0.9': Q1";
  EXPECT_EQ(resolved_with_table(keys + ", '*': none}}}", table, table_roadmap),
            resolved_with_table(
                "[{id: a, revenue: 1, effort: 2, by: Q1}, {id: b, revenue: 1, effort: 1}]", {},
                table_roadmap));
  EXPECT_EQ(
      resolved_with_table(keys + "}}}", table, table_roadmap),
      "t:3:4: 'Someday' under 'Fix versions' is not among the releases, 'Q1' and 'Q2'; give it one "
      "of them, or none, in 'labels.by', or leave the column unread with 'columns: {by: []}'");
}

TEST(TeamAndPackageTables, AvailabilityAndDaysOffComeOffTheCapacity) {
  const std::string yaml =
      "period: {days: 20}\nrequirements: [{id: x, revenue: 1}]\nteams: {file: t}";
  const TableReading reading = read_with_files(
      yaml,
      {{"t",
        "team,people,member,Availability,Days off\napi,5,,80%,10\nops,,Ada,0.5,4\nops,,Bo,,\n"}});
  ASSERT_EQ(reading.errors + reading.warnings, "");
  EXPECT_EQ(reading.scenario.teams[0].capacity(), (5 * 20 - 10) * 8 / 10);
  EXPECT_EQ(reading.scenario.teams[1].capacity(), (20 - 4) / 2 + 20);
  EXPECT_EQ(read_with_files(yaml, {{"t", "team,capacity,availability\napi,50,80%\n"}}).warnings,
            "t:1:3: warning: 'availability' is not read, as the days are given; name it as "
            "'columns.availability', or list it under 'ignore'");
}

}  // namespace
}  // namespace relplan::testing

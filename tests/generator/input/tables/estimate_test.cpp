#include <gtest/gtest.h>

#include "tests/generator/input/tables/table_reading.hpp"

namespace relplan::testing {
namespace {

std::string effort_read_from(const std::string& cell, const std::string& keys = {}) {
  const std::string read =
      read_table("id;revenue;effort\nx;1;" + cell + "\n", keys, "A").requirements;
  return read.starts_with("x||1|A=") ? read.substr(7) : read;
}

TEST(Estimates, DurationsAreReadInManySpellings) {
  for (const auto& [cell, days] : std::map<std::string, std::string>{{"1mo 1w", "25"},
                                                                     {"1w2d4h", "7.5"},
                                                                     {"16:00", "2"},
                                                                     {"4:30", "0.5625"},
                                                                     {"12:00:00", "1.5"},
                                                                     {"1,5 días", "1.5"},
                                                                     {"2 Wochen", "10"},
                                                                     {"3 person-days", "3"},
                                                                     {"4\u00A0h", "0.5"},
                                                                     {"1d .5h", "1.0625"},
                                                                     {"5 pts", "5"},
                                                                     {"１２．５", "12.5"},
                                                                     {"2 puntos", "2"},
                                                                     {"1h 30m", "0.1875"}}) {
    EXPECT_EQ(effort_read_from(cell), days) << cell;
  }
  for (const std::string cell : {"30m", "4:75", "2026-03-31", "2 sprints", "h"}) {
    EXPECT_EQ(effort_read_from(cell),
              "t:2:3: '" + cell +
                  "' under 'effort' is not a number; to give it one, add it to 'labels.effort'");
  }
  EXPECT_EQ(effort_read_from("30m", "preset: gitlab"), "0.0625");
  EXPECT_EQ(effort_read_from("57600000", "effort_unit: milliseconds"), "2");
  EXPECT_EQ(effort_read_from("1.5", "effort_unit: months"), "30");
}

TEST(Estimates, ARangeIsReadAtTheEndThatIsAskedFor) {
  EXPECT_EQ(effort_read_from("1-2d", "effort_ranges: low"), "1");
  EXPECT_EQ(effort_read_from("1 to 2 weeks", "effort_ranges: middle"), "7.5");
  EXPECT_EQ(effort_read_from("4h–2d", "effort_ranges: high"), "2");
  EXPECT_EQ(effort_read_from("8-16", "effort_ranges: high, effort_unit: hours"), "2");
  EXPECT_EQ(effort_read_from("<=2h", "effort_ranges: low"), "0.25");
  EXPECT_EQ(effort_read_from("1-2d", "labels: {effort: {'*': 9}}"), "9");
  EXPECT_TRUE(effort_read_from("5-3", "effort_ranges: high").starts_with("t:2:3: '5-3'"));
}

TEST(Estimates, AUnitInAHeaderIsAppliedOrPointedOut) {
  const std::string table = "id,revenue,Effort (hours)\nx,1,16\n";
  EXPECT_EQ(read_table(table, "", "A").requirements, "x||1|A=2");
  // Its capacities may be in hours too, so a scenario that names the column keeps its figures.
  const TableReading named = read_table(table, "columns: {effort: Effort (hours)}", "A");
  EXPECT_EQ(named.requirements, "x||1|A=16");
  EXPECT_EQ(named.warnings,
            "t:1:3: warning: 'Effort (hours)' is read as days; set 'effort_unit' to hours, or to "
            "days to confirm that");
}

TEST(Estimates, FallbacksServeRowByRow) {
  const TableReading reading = read_table(
      "Issue key,Value,Original estimate,Story Points,Ideal "
      "hours\na,1,28800,9,9\nb,1,0,3,9\nc,1,,0,4\nd,1,0,,\n",
      "preset: jira, unestimated: skip, columns: {effort: Original estimate}, effort_fallbacks: "
      "[{column: Story Points, factor: 2}, Ideal hours]",
      "A");
  EXPECT_EQ(reading.requirements + reading.warnings, "a||1|A=1\nb||1|A=6\nc||1|A=0.5");
  EXPECT_NE(reading.notes.find("effort of 1 row from 'Story Points', in days times 2"),
            std::string::npos);
}

TEST(Estimates, ALabelMayStandForNoFigure) {
  EXPECT_EQ(
      read_table("id,revenue,effort\na,?,1\nb,2,TBD\nc,3,soon\nd,4,4h\n",
                 "unestimated: 7, labels: {revenue: {'?': none}, effort: {TBD: none, '*': none}}",
                 "A")
          .requirements,
      "a||0|A=1\nb||2|A=7\nc||3|A=7\nd||4|A=0.5");
}

}  // namespace
}  // namespace relplan::testing

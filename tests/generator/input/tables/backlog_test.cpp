#include <gtest/gtest.h>

#include "generator/input/sections/read.hpp"
#include "generator/input/sections/write.hpp"
#include "tests/generator/input/tables/table_reading.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

std::string sample_table(const std::string& name) {
  return try_read_file(source_path("tests/tables/" + name)).value_or("");
}

TEST(Backlogs, EachShapeOfTheSmallCaseHoldsItsRequirements) {
  Scenario small = load_scenario(source_path("tests/cases/small.yaml"));
  for (const char* name : {"wide.csv", "wide-utf16.tsv", "long.csv"}) {
    const TableReading reading = read_table(sample_table(name), "", "A,B,C");
    EXPECT_EQ(reading.requirements, outline(small)) << name;
    EXPECT_EQ(reading.warnings, "") << name;
  }
  small.requirements[1].title = "Aufträge archivieren; mit Prüfung";
  const TableReading german = read_table(sample_table("wide-excel-de.csv"), "", "A,B,C");
  EXPECT_EQ(german.requirements, outline(small));
  EXPECT_EQ(german.notes,
            "t: Windows-1252 text separated by semicolons, with the header in row 3: 9 "
            "requirements\n"
            "t: id from 'ID', title from 'Title', revenue from 'REVENUE'\n"
            "t: effort from a column for each team: 'A', 'B' and 'C'\n"
            "t: left out as totals: row 15\n"
            "t: decimal commas: '24,0' is 24");
}

TEST(Backlogs, LinksAndFixedAreColumns) {
  EXPECT_EQ(read_table("id,revenue,effort,fixed,requires,Required by,excludes,together\n"
                       "a,1,1,IN,b c,,,\n"
                       "b,1,1,,\"x, y\",,c,\n"
                       "c,1,1,Never,,,,\"x, y\"\n"
                       "\"x, y\",1,1,,,a;c,,\n",
                       "labels: {fixed: {never: out}}", "A")
                .requirements,
            "a||1|A=1|in|requires b|requires c|requires x, y\n"
            "b||1|A=1|requires x, y|excludes c\n"
            "c||1|A=1|out|requires x, y|together x, y\n"
            "x, y||1|A=1");
  EXPECT_EQ(read_table("id,revenue,effort,fixed\na,1,1,no\n", "", "A").errors,
            "t:2:4: 'fixed' must be in, out or free, not 'no'; say which it means in "
            "'labels.fixed'");
}

TEST(Backlogs, UnitsFactorsAndLabelsGiveDays) {
  const std::string table = "Key,Prio,Size\na,High,XL\nb,low,3\nc,7,1w 2d 3h\nd,other,20min\n";
  const std::string columns = "columns: {id: key, revenue: prio, effort: size}, ";
  EXPECT_EQ(read_table(table,
                       columns + "effort_unit: hours, hours_per_day: 6, labels: {revenue: {High: "
                                 "8, Low: 2, '*': 1}, effort: {XL: 60}}",
                       "A")
                .requirements,
            "a||8|A=10\nb||2|A=0.5\nc||7|A=7.5\nd||1|A=0.055555");
  EXPECT_EQ(read_table(table, columns + "labels: {revenue: {High: 8, Low: 2}}", "A").errors,
            "t:2:3: 'XL' under 'Size' is not a number; to give it one, add it to 'labels.effort'\n"
            "t:5:2: 'other' under 'Prio' is not a number; to give it one, add it to "
            "'labels.revenue'");
  EXPECT_EQ(read_table("id,revenue,Front,Back\na,1,3,5\n",
                       "columns: {effort: {B: Front, A: Back}}, effort_factor: 1.5")
                .requirements,
            "a||1|A=7.5 B=4.5");
}

TEST(Backlogs, ARepeatMustAgree) {
  EXPECT_EQ(read_table("id,title,revenue,A,B\nx,One,5,1,\nx,Two,6,2,\n").errors,
            "t:3:2: 'x' is also in row 2, and has the title 'Two' here but 'One' before; give each "
            "requirement its own id\n"
            "t:3:3: 'x' is also in row 2, and has the revenue 6 here but 5 before; give each "
            "requirement its own id\n"
            "t:3:4: 'x' takes 2 days of 'A' here but 1 in an earlier row; give each its own id, or "
            "keep one row");
  const TableReading same = read_table("id,revenue,team,effort\nx,5,A,1\nx,5,A,1\n");
  EXPECT_EQ(same.requirements, "x||5|A=1");
  EXPECT_EQ(same.warnings,
            "t:3:1: warning: rows that repeat 'x' are counted once; give other work its own id");
  const std::string twice = "id,revenue,A,A\nx,5,1,2\n";
  EXPECT_EQ(read_table(twice, "", "A").errors,
            "t:2:4: 'A' is 2 here but 1 in column 3; clear one, or read them apart: a second "
            "column of that name is 'A (2)'\n"
            "t:1:4: warning: 'A' also heads column 3, and both are read as that one team; if they "
            "are two, add a team 'A (2)'");
  EXPECT_EQ(read_table(twice, "", "A,A (2)").requirements, "x||5|A=1 A (2)=2");
}

TEST(Backlogs, MissingColumnsAreNamed) {
  EXPECT_EQ(read_table("Key,revenue,A,B\nx,1,2,3\n", "columns: {id: Kye}").errors,
            "s.yaml:1:39: the header of t (row 1) has no column 'Kye'; did you mean 'Key'?");
  EXPECT_EQ(read_table("id,Worth,A,B\nx,1,2,3\n").errors,
            "t:1:1: the header has no column 'revenue' among 'id', 'Worth', 'A' and 'B'; name it "
            "with 'columns: {revenue: HEADER}'");
  EXPECT_EQ(read_table("id,revenue,api,wbe\nx,1,2,3\n", "", "api,web").errors,
            "t:1:4: 'wbe' holds numbers but is no team's id; did you mean 'web'? If not, list the "
            "column under 'ignore'\n"
            "t:1:1: warning: no column, and so no work, for 'web'; to confirm that, name each "
            "team's column in 'columns.effort'");
  EXPECT_EQ(read_table("id,revenue,A,B,C,Total\nx,1,2,3,4,9\n").warnings,
            "t:1:5: warning: 'C' holds numbers but is no team's id; add that team, or list the "
            "column under 'ignore'");
  EXPECT_EQ(read_table("id,revenue,A,B,Depends on,exclude\nx,1,2,3,y,y\n").warnings,
            "t:1:5: warning: 'Depends on' is not read; name it as 'columns.requires', or list it "
            "under 'ignore'\n"
            "t:1:6: warning: 'exclude' is not read; name it as 'columns.excludes', or list it "
            "under 'ignore'");
  EXPECT_EQ(read_table("id,revenue,effort\nx,1,2\n").errors,
            "t:1:3: the scenario has 2 teams, and no column says whose effort 'effort' is; name "
            "one with 'columns: {team: HEADER}', or set 'default_team'");
  EXPECT_EQ(read_table(sample_table("jira.csv")).errors.substr(0, 36),
            "t:1:1: the header has no column 'id'");
}

TEST(Backlogs, WrongCellsAreAllReported) {
  EXPECT_EQ(
      read_table("id,revenue,team,effort\na,$5,Ops,1\nb,€5,,1\nc,#N/A,A,-2\nd,1e16,A,3-5\n").errors,
      "t:2:3: unknown team 'Ops'; add it to 'teams' or to 'labels.team'\n"
      "t:3:2: 'revenue' is in € here but in $ above; use one currency\n"
      "t:3:3: the row names no team for its effort; fill it in, or set 'default_team'\n"
      "t:4:2: 'revenue' holds the error #N/A; repair the cell in the spreadsheet\n"
      "t:4:4: 'effort' must not be negative, but is -2\n"
      "t:5:2: 'revenue' must be within 1e15, but is 10000000000000000\n"
      "t:5:4: '3-5' under 'effort' is a range; set 'effort_ranges' to low, middle or high");
}

TEST(Backlogs, EveryRowWithoutARequirementIsAccountedFor) {
  const std::string top = "id,title,revenue,A,B\nx,,1,2,\ny,,3,,4\n";
  const std::string both = "x||1|A=2\ny||3|B=4";
  for (const char* footer :
       {",,4,2,4", "TOTAL:,,4,2,4", "Total 2025,,4,2,4", ",Sum,99,,", ",Later,,,",
        ",,EUR,days,days", "Saved by Ada", "id,title,revenue,A,B"}) {
    const TableReading reading = read_table(top + footer);
    EXPECT_EQ(reading.requirements + reading.warnings, both) << footer;
    EXPECT_TRUE(reading.notes.ends_with(": row 4")) << reading.notes;
  }
  EXPECT_EQ(read_table(top + "sum,Add up a column,9,1,").requirements,
            both + "\nsum|Add up a column|9|A=1");
  EXPECT_EQ(read_table(top + ",Forgotten,7,1,").errors,
            "t:4:1: row 4 has figures but no id; fill it in, or leave out such rows with "
            "'exclude: {id: \"\"}'");
  EXPECT_EQ(read_table(top + ",Forgotten,7,1,", "exclude: {id: ''}").requirements, both);
  EXPECT_EQ(read_table(top + "\n,Capacity,,60,60").warnings,
            "t:5:1: warning: below the table, row 5 has figures but no id: left out; confirm that "
            "with 'exclude: {id: \"\"}'");
}

TEST(Backlogs, AFilterOnTheFirstRowHoldsForTheRest) {
  const std::string table =
      "id,type,revenue,team,effort\nx,Story,5,A,1\nx,,,B,2\ny,Bug,6,A,3\ny,,,B,4\n";
  EXPECT_EQ(read_table(table, "include: {type: story}").requirements, "x||5|A=1 B=2");
  EXPECT_EQ(read_table(table, "exclude: {type: [Bug]}").requirements, "x||5|A=1 B=2");
  EXPECT_EQ(read_table(table, "exclude: {team: A}").requirements, "x||5|B=2\ny||6|B=4");
  EXPECT_EQ(read_table(table, "include: {type: [Story, Bgu]}").warnings,
            "s.yaml:1:35: warning: no row of t has 'Bgu' under 'type'; did you mean 'Bug'?");
}

TEST(Backlogs, LinksToRowsThatAreLeftOutAreSettled) {
  const std::string table =
      "id,status,revenue,effort,requires,excludes\n"
      "old,Done,1,1,,\nlater,Parked,1,1,,\nvague,,1,,,\n"
      "a,,1,1,old,later\nb,,1,1,later,\nc,,1,1,vague,\nd,,1,1,,old\n";
  const std::string filter = "exclude: {status: [Done, Parked]}";
  const TableReading reading = read_table(table, filter, "A");
  EXPECT_EQ(reading.requirements, "a||1|A=1\nb||1|A=1|out\nc||1|A=1|out\nd||1|A=1|out");
  EXPECT_EQ(reading.warnings,
            "t:4:1: warning: no estimate, so left out: 'vague'; set 'unestimated' to skip, error "
            "or a number of days\n"
            "t:6:5: warning: fixed out for needing what is not planned: 'b' requires 'later' and "
            "'c' requires 'vague'; list finished rows under 'done', or set 'outside_links' to "
            "block or ignore");
  const TableReading settled =
      read_table(table, filter + ", outside_links: ignore, unestimated: 4", "A");
  EXPECT_EQ(settled.requirements + settled.warnings,
            "vague||1|A=4\na||1|A=1\nb||1|A=1\nc||1|A=1|requires vague\nd||1|A=1|out");
  EXPECT_EQ(read_table(table, filter + ", outside_links: error, unestimated: error", "A").errors,
            "t:4:1: 'vague' has no estimate\nt:6:5: 'b' requires 'later', which is left out");
}

TEST(Trackers, Jira) {
  const TableReading reading = read_table(sample_table("jira.csv"), "preset: jira", "A");
  EXPECT_EQ(reading.requirements,
            "APP-2|Audit log|5|A=3\n"
            "APP-3|Single sign-on|60|A=4|requires APP-2\n"
            "APP-4|Roles, groups|62|A=6|requires APP-2\n"
            "APP-5|Dark mode|30|A=2.5");
  EXPECT_EQ(reading.warnings,
            "t:8:2: warning: no estimate, so left out: 'APP-7'; set 'unestimated' to skip, error "
            "or a number of days");
  const TableReading by_hand = read_table(
      sample_table("jira.csv"),
      "preset: none, effort_unit: seconds, include: {Issue Type: Story}, exclude: {Status: Done}, "
      "columns: {id: Issue key, title: Summary, revenue: Business Value, effort: Original "
      "estimate, required_by: Outward issue link (Blocks)}",
      "A");
  EXPECT_EQ(by_hand.requirements, reading.requirements);
}

TEST(Trackers, AnEpicCountsItsOpenStoriesOnce) {
  const std::string epics = "preset: jira, include: {Issue Type: [Epic, Story]}, unestimated: skip";
  EXPECT_EQ(read_table(sample_table("jira.csv"), epics, "A").requirements,
            "APP-1|Accounts|200|A=15.5");
  EXPECT_EQ(
      read_table(sample_table("jira.csv"), epics + ", columns: {effort: Σ Original Estimate}", "A")
          .requirements,
      "APP-1|Accounts|200|A=17");
  EXPECT_EQ(
      read_table("id,revenue,effort,up\na,1,1,b\nb,1,1,a\n", "columns: {parent: up}", "A").errors,
      "t:2:1: the parents of 'a' go round in a circle, or past 100 levels");
}

TEST(Trackers, AzureDevOpsGitLabAndLinear) {
  EXPECT_EQ(read_table(sample_table("azure-devops.csv"),
                       "preset: azure-devops, effort_factor: 2, labels: {team: {Shop\\Api: A, "
                       "Shop\\Web: B}}")
                .requirements,
            "11|Audit log|5|A=6\n13|Dark mode|30|B=10");
  EXPECT_EQ(read_table(sample_table("gitlab.csv"),
                       "preset: gitlab, columns: {revenue: Labels, team: Labels}, labels: {team: "
                       "{'team::api': A, 'team::web': B}, revenue: {'priority::high': 8, "
                       "'priority::low': 2, '*': 0}}")
                .requirements,
            "1|Audit log|2|A=2.5\n3|Dark mode|8|B=5");
  const TableReading linear =
      read_table(sample_table("linear.csv"),
                 "preset: linear, columns: {revenue: Priority}, labels: {revenue: {Urgent: 13, "
                 "Low: 2, No priority: 1}}",
                 "api,web");
  EXPECT_EQ(linear.requirements,
            "API-1|Audit log|2|api=3\nAPI-2|Single sign-on|13|api=5 web=2|requires API-1");
  EXPECT_EQ(linear.warnings,
            "t:1:5: warning: 'Estimate' is read as days; set 'effort_factor' to the days that one "
            "point takes");
}

TEST(TeamAndPackageTables, GiveWhatTheirListsWould) {
  const std::string rest = "period: {days: 10}\nrequirements: [{id: x}, {id: y}, {id: z}]\n";
  const TableReading tables = read_with_files(
      rest + "teams: {file: teams.csv}\npackages: {file: packages.csv}",
      {{"teams.csv",
        "Team;People;Capacity;Member;Days\napi;2;;;\nweb;;9,5;;\nops;;;Ada;4\n"
        "ops;;;Bo;\nTotal;2;9,5;;4\n"},
       {"packages.csv",
        "id,title,requirements,bonus,api\np,Both,\"x, y\",$80,-1\nq,,y,-5,\nq,,z,,\n"}});
  ASSERT_EQ(tables.errors + tables.warnings, "");
  const TableReading lists = read_with_files(rest + R"(teams:
  - {id: api, people: 2}
  - {id: web, capacity: 9.5}
  - {id: ops, members: [{name: Ada, days: 4}, {name: Bo}]}
packages:
  - {id: p, title: Both, requirements: [x, y], bonus: 80, effort: {api: -1}}
  - {id: q, requirements: [y, z], bonus: -5})",
                                             {});
  EXPECT_EQ(scenario_yaml(tables.scenario), scenario_yaml(lists.scenario));
  EXPECT_EQ(read_with_files(rest + "teams: {file: t}", {{"t", "id,people\na,1\na,2\n"}}).errors,
            "t:3:2: 'a' has people '2' here but '1' in row 2; keep one");
}

TEST(TeamAndPackageTables, APackageIsToldWhyItsRowIsNotPlanned) {
  EXPECT_EQ(
      read_with_files(
          "packages: [{id: p, requirements: [a, b, c, d, e]}]\nteams: [{id: A, capacity: 9}]\n"
          "requirements: {file: t, done: {Phase: Done}, exclude: {Phase: Later}, columns: {parent: "
          "up}}",
          {{"t",
            "id,revenue,effort,Phase,up\na,1,1,Done,\nb,1,1,Later,\nc,1,,,\nd,1,1,,e\ne,1,1,,\n"}})
          .errors,
      "s.yaml:1:35: 'a' is in the table, but is not planned: it is finished, as 'Phase' is Done\n"
      "s.yaml:1:38: 'b' is in the table, but is not planned: it is left out, as 'Phase' is Later\n"
      "s.yaml:1:41: 'c' is in the table, but is not planned: it is left out for want of an "
      "estimate\n"
      "s.yaml:1:44: 'd' is in the table, but is not planned: it is a part of 'e'");
}

TEST(TableKeys, FaultsAreReportedTogether) {
  EXPECT_EQ(read_table("",
                       "columns: {titel: T}, decimal: x,\n labels: {effort: {S: few}}, "
                       "unestimated: maybe")
                .errors,
            "s.yaml:1:35: unknown key 'titel' in 'columns'; did you mean 'title'?\n"
            "s.yaml:1:55: 'decimal' must be point or comma, not 'x'\n"
            "s.yaml:2:23: the label 'S': 'few' is not a number\n"
            "s.yaml:2:43: 'unestimated' must be skip, error or a number of days, not 'maybe'");
}

}  // namespace
}  // namespace relplan::testing

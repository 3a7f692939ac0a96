#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "generator/scenario/table_account.hpp"
#include "tests/generator/input/tables/table_reading.hpp"

namespace relplan::testing {
namespace {

/// The counts by fate, then a line for each row that is left out and for each doubt.
std::string account_of(const TableReading& reading) {
  if (!reading.errors.empty()) {
    return reading.errors;
  }
  const TableAccount& account = *reading.scenario.table_account;
  std::string text = fmt::format("{}", fmt::join(account.counts, " "));
  for (const TableAccount::LeftOutRow& row : account.left_out) {
    text += fmt::format("\n{}|{}|{}|{}{}", row.where.line, row.id, row.title,
                        account.reason_of(row), row.revenue ? "|" + row.revenue->to_string() : "");
  }
  for (const TableAccount::Doubt& doubt : account.doubts) {
    text += fmt::format("\n{} {}", doubt.id, doubt.detail);
  }
  return text;
}

TEST(TableAccount, GivesEachRowOneFate) {
  const std::string table =
      "id,title,revenue,effort,kind,state,parent,requires\n"
      "e,Garden,,,Epic,,,\n"
      "a,Beds,5,3,,,e,x\n"
      "a,,,,,,,\n"
      "p,Edges,,1,,,a,\n"
      ",Later,,,,,,\n"
      "\n"
      "d,Paths,2,2,,Done,,\n"
      "u,Pond,90,,,,,\n"
      "f,Shed,1,1,Idea,,,\n"
      "z,Sign,1,0,,,,f\n"
      ",Total,99,7,,,,\n";
  EXPECT_EQ(account_of(read_table(table,
                                  "columns: {parent: parent}, done: {state: Done}, exclude: {kind: "
                                  "[Epic, Idea]}, outside_links: ignore",
                                  "A")),
            "2 1 1 1 1 1 1 1 1\n"
            "2|e|Garden|left out, as 'kind' is Epic or Idea\n"
            "5|p|Edges|a part of 'a'\n"
            "6||Later|a heading or a remark\n"
            "8|d|Paths|finished, as 'state' is Done\n"
            "9|u|Pond|left out for want of an estimate|90\n"
            "10|f|Shed|left out, as 'kind' is Epic or Idea\n"
            "12||Total|a row of totals\n"
            "z has an estimate of 0, and so takes no work\n"
            "a requires 'x', which is not planned here and is taken as met\n"
            "z requires 'f', which is not planned here and is taken as met");
}

TEST(TableAccount, ListsAFinishedShareOfAPlannedRequirement) {
  EXPECT_EQ(account_of(read_table("id,revenue,team,effort,state\na,5,A,3,Done\na,,B,2,Open\n"
                                  "b,1,A,1,Open\nb,,B,1,Done\n",
                                  "done: {state: Done}")),
            "2 0 0 2 0 0 0 0 0\n2|a||finished, as 'state' is Done\n"
            "5|b||finished, as 'state' is Done");
}

TEST(TableAccount, AnEstimateInChangesKeepsTheRow) {
  const TableReading reading = read_table("id,title,revenue,effort\nu,Pond,90,\na,Beds,5,3\n",
                                          "changes: [{id: u, effort: 4}]", "A");
  EXPECT_EQ(reading.requirements + reading.warnings, "u|Pond|90|A=4\na|Beds|5|A=3");
}

TEST(TableAccount, ManyZeroEstimatesDrawAWarning) {
  const std::string table = "id,revenue,effort\na,5,0.0\nb,3,30\nc,2,-\n";
  EXPECT_EQ(read_table(table, "", "A").warnings,
            "t:2:1: warning: an estimate of 0, so planned as no work: 'a' and 'c'; set "
            "'zero_effort' to unestimated, or to free to confirm that");
  const TableReading free = read_table(table, "zero_effort: free", "A");
  EXPECT_EQ(free.requirements + free.warnings, "a||5|\nb||3|A=30\nc||2|");
  EXPECT_EQ(read_table(table, "zero_effort: unestimated", "A").requirements, "b||3|A=30");
}

TEST(TableAccount, DoubtsAParentThatEqualsItsParts) {
  EXPECT_EQ(account_of(read_table("id,revenue,effort,of\na,1,5,\nb,,2,a\nc,,3,a\n",
                                  "columns: {parent: of}", "A")),
            "1 0 2 0 0 0 0 0 0\n3|b||a part of 'a'\n4|c||a part of 'a'\n"
            "a has the same estimate as its parts together, and both count; if it covers them, "
            "set 'parent_effort: total'");
}

}  // namespace
}  // namespace relplan::testing

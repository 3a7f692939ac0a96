#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include <string>

#include "generator/text/matcher.hpp"
#include "tests/generator/input/tables/table_reading.hpp"

namespace relplan::testing {
namespace {

TableReading read_in_two_releases(const std::string& table, const std::string& keys,
                                  const std::string& sections = {}) {
  return read_with_files(
      "releases: [{id: Q1, days: 20, weight: 1}, {id: Q2, days: 20, weight: 0.5}]\n"
      "teams: [{id: A, people: 1}]\nrequirements: {file: t, " +
          keys + "}\n" + sections,
      {{"t", table}});
}

std::string promises_and_warnings(const TableReading& reading) {
  std::string text;
  for (const Promise& promise : reading.scenario.promises) {
    text += fmt::format("{}:Q{} ", reading.scenario.requirements[promise.requirement].id,
                        promise.release + 1);
  }
  return text + reading.warnings + reading.errors;
}

std::string attribute_values(const TableReading& reading) {
  std::string text;
  for (const Requirement& requirement : reading.scenario.requirements) {
    for (const Attribute& attribute : requirement.attributes) {
      text += fmt::format("[{}]", fmt::join(attribute.values, "|"));
    }
  }
  return text + reading.errors;
}

TEST(Matcher, KnowsADayInOtherSpellings) {
  const Matcher matcher({"2027-03-31", "1.10", "2010-02-01"});
  for (const char* text :
       {"31/03/2027", "3/31/27", "31.03.2027", "31.03.27", "2027/3/31", "Mar 31, 2027",
        "31 March 2027", "31/Mar/27 12:00 AM", "2027-03-31T09:30:00Z"}) {
    EXPECT_EQ(matcher.find(text), 0U) << text;
  }
  for (const char* text : {"30/03/2027", "1.1", "1.2.10", "1, 2, 10", "01/02/2010", "", ":"}) {
    EXPECT_EQ(matcher.find(text), std::nullopt) << text;
  }
}

TEST(Matcher, TheLongestStartWins) {
  const Matcher matcher({"Blocks", "blocks  not"});
  EXPECT_EQ(matcher.find_at_start("BLOCKS NOT #3"), 1U);
  EXPECT_EQ(matcher.find_at_start("Blocks nothing"), 0U);
  EXPECT_EQ(matcher.find_at_start("Blockset"), std::nullopt);
}

TEST(TableLabels, DatesMatchHoweverTheyWereSaved) {
  const auto read = [](const std::string& first, const std::string& second) {
    return promises_and_warnings(
        read_in_two_releases("id,revenue,effort,by\na,1,1," + first + "\nb,1,1," + second + "\n",
                             "labels: {by: {2027-03-31: Q1, 2027-06-01: Q2, '*': none}}"));
  };
  EXPECT_EQ(read("31/03/2027", "01/06/2027"), "a:Q1 b:Q2 ");
  EXPECT_EQ(read("3/31/2027", "6/1/2027"), "a:Q1 b:Q2 ");
  EXPECT_EQ(read("46477", "46539"),
            "s.yaml:3:39: warning: in 'labels.by', no row matches '2027-03-31' and '2027-06-01'; "
            "'*' takes '46477' and '46539'");
  EXPECT_EQ(read_table("id,revenue,effort,due\na,1,1,31.03.2027\nb,1,1,\n",
                       "exclude: {due: 2027-03-31}", "A")
                .requirements,
            "b||1|A=1");
}

TEST(TableLabels, ADateIsNotGuessed) {
  EXPECT_EQ(promises_and_warnings(
                read_in_two_releases("id,revenue,effort,by\na,1,1,2027-06-01\nb,1,1,01/06/2027\n",
                                     "labels: {by: {2027-06-01: Q2, '*': none}}")),
            "a:Q2 s.yaml:3:55: warning: '*' takes dates that can be read two ways: '01/06/2027'; "
            "write them in 'labels.by' as the table does");
}

TEST(TableLabels, SayWhatTheStarTook) {
  const TableReading reading =
      read_table("id,revenue,effort,state\na,High,1,\nb,Odd,1,\nc,Low,1,Done\n",
                 "done: {state: Done}, labels: {revenue: {High: 8, Low: 2, '*': 1}}", "A");
  EXPECT_EQ(reading.warnings, "");
  EXPECT_NE(reading.notes.find("t: '*' in 'labels.revenue' gives '1' to 'Odd'"), std::string::npos);
}

TEST(TableLabels, OfSeveralReleasesTheEarliestCounts) {
  EXPECT_EQ(
      promises_and_warnings(read_in_two_releases(
          "id,revenue,effort,release,release\na,1,1,\"2.1, 2.0\",\nb,1,1,q2; Q1,\nc,1,1,Q2,Q1\n"
          "d,1,1,old|2.1,\n",
          "labels: {release: {'2.0': Q1, '2.1': Q2, old: none}}")),
      "a:Q1 b:Q1 c:Q1 d:Q2 ");
}

TEST(TableLinks, WordsForNothingAreNoLink) {
  const TableReading reading = read_table(
      "id,revenue,effort,requires,requires_any\na,1,1,None,N/"
      "A\nb,1,1,—,\nna,1,1,keine,\nc,1,1,na,\n",
      "", "A");
  EXPECT_EQ(reading.requirements + reading.warnings,
            "a||1|A=1\nb||1|A=1\nna||1|A=1\nc||1|A=1|requires na");
}

TEST(AttributeTypes, AListDoesNotDecideTheDecimalMark) {
  const TableReading reading = read_in_two_releases(
      "id,revenue,effort,sprints\na,\"12,500\",2,\"3,4\"\nb,9.5,2,4\n", "attributes: [sprints]");
  EXPECT_EQ(reading.requirements, "a||12500|A=2\nb||9.5|A=2");
  EXPECT_EQ(attribute_values(reading), "[3|4][4]");
  EXPECT_EQ(read_in_two_releases("id,revenue,effort,sprints\na,\"12,500\",2,\"3,4\"\n",
                                 "attributes: [sprints]")
                .errors,
            "t:2:2: '12,500' under 'revenue' is 12500 with 'decimal: point' and 12.5 with "
            "'decimal: comma'; set one");
}

TEST(AttributeTypes, TheUseSetsTheType) {
  const auto read = [](const std::string& rule) {
    return attribute_values(read_in_two_releases("id;revenue;effort;x\na;1;2,5;3,4\nb;1;2;3\n",
                                                 "attributes: [x]",
                                                 "rules: [{id: r, at_most: 9, " + rule + "}]"));
  };
  EXPECT_EQ(read("measure: x"), "[3.4][3]");
  EXPECT_EQ(read("where: {x: 3}"), "[3|4][3]");
  EXPECT_EQ(attribute_values(read_in_two_releases(
                "id;revenue;effort;v\na;1;2,5;1.10\nb;1;2;1.100\n", "attributes: [v]",
                "rules: [{id: r, at_most: 1, where: {v: '1.10'}}]")),
            "[1.10][1.100]");
}

TEST(AttributeTypes, MixedScalesDrawAWarning) {
  EXPECT_EQ(read_in_two_releases("id,effort,sure\na,1,80%\nb,1,80\nc,1,0.5\n", "attributes: [sure]",
                                 "value: {product: [sure]}")
                .warnings,
            "t:3:3: warning: 'sure' has percentages such as '80%', and a bare number above 1 in "
            "row 3, which counts as more than 100%; write them all one way");
}

}  // namespace
}  // namespace relplan::testing

#include <gmock/gmock.h>

#include <ctime>

#include "generator/input/sections/read.hpp"
#include "generator/input/sections/write.hpp"
#include "generator/text/format.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

/// The C library's calendar, which ours does not use. `offset` counts days from 1 December 2027.
std::tm day_from_december(int offset) {
  std::tm day{};
  day.tm_year = 127;
  day.tm_mon = 11;
  day.tm_mday = 1 + offset;
  ::timegm(&day);
  return day;
}

std::string iso_date(int offset) {
  const std::tm day = day_from_december(offset);
  return fmt::format("{}-{:02}-{:02}", day.tm_year + 1900, day.tm_mon + 1, day.tm_mday);
}

TEST(Calendar, CountsAsTheCLibraryDoesAcrossAYearsEndAndALeapDay) {
  // Fridays and Saturdays are off, and so are 27 December to 2 January and 29 February.
  const auto works = [](int offset) {
    const int weekday = day_from_december(offset).tm_wday;
    return weekday != 5 && weekday != 6 && (offset < 26 || offset > 32) && offset != 90;
  };
  ASSERT_EQ(iso_date(90), "2028-02-29");
  for (int start = 0; start < 20; start += 3) {
    for (int end = 24; end < 100; end += 5) {
      const Scenario scenario = parse_scenario(fmt::format(
          R"(period: {{start: {}, end: {}, weekend: [Friday, sat], holidays: [{{from: 2027-12-27, to: 2028-01-02}}, 2028-02-29]}}
teams: [{{id: t, people: 1}}]
requirements: [])",
          iso_date(start), iso_date(end)));
      int days = 0;
      int last = 0;
      for (int day = start; day <= end; ++day) {
        days += works(day) ? 1 : 0;
        last = works(day) ? day : last;
      }
      EXPECT_EQ(scenario.teams[0].capacity(), days);
      EXPECT_EQ(date_text(scenario.release_date(0).value()), iso_date(last));
      for (int extra = 1, day = end + 1; extra <= 6; ++day) {
        if (works(day)) {
          EXPECT_EQ(date_text(scenario.release_date(0, extra++).value()), iso_date(day));
        }
      }
    }
  }
}

// 4 January to 31 March 2027 has 63 weekdays, of which 26 March is a holiday.
const std::string dated_yaml =
    R"(period: {start: 2027-01-04, end: 2027-03-31, holidays: [2027-03-26]}
teams:
  - {id: api, people: 5, days_off: 12, availability: 0.8}
  - id: ops
    members:
      - {name: first, availability: 50%}
      - {name: second, away: [{from: 2027-02-01, to: 2027-02-12}, 2027-02-03, {from: 2027-03-25, to: 2027-04-09}]}
requirements: [{id: a, revenue: 1, effort: {api: 30, ops: 5}}]
)";

TEST(Calendar, GivesEachTeamItsDaysAndWhatAnExtraDayAdds) {
  const Scenario first = parse_scenario(dated_yaml);
  for (const Scenario& scenario : {first, parse_scenario(scenario_yaml(first))}) {
    EXPECT_EQ(scenario.teams[0].capacity(), dec("238.4"));  // (5 x 62 - 12) x 0.8
    EXPECT_EQ(scenario.teams[0].staff[0].per_day, Decimal(4));
    EXPECT_EQ(scenario.teams[1].capacity(), 31 + 62 - 10 - 4);
    EXPECT_EQ(scenario.teams[1].staff[0].per_day, dec("1.5"));
    EXPECT_EQ(scenario_fingerprint(scenario), scenario_fingerprint(first));
  }
}

TEST(Calendar, AReplanOnADateCountsOnlyTheAbsencesThatAreLeft) {
  const Scenario first =
      parse_scenario(dated_yaml + "progress: {date: 2027-03-01, remaining: {a: 40%}}");
  for (const Scenario& scenario : {first, parse_scenario(scenario_yaml(first))}) {
    EXPECT_EQ(scenario.progress.value().days_elapsed, 40);
    EXPECT_EQ(scenario.releases[0].days, Decimal(22));
    EXPECT_EQ(scenario.teams[1].capacity(), 11 + 22 - 4);
    EXPECT_EQ(total_days(scenario.requirements[0].effort), 14);
    EXPECT_EQ(date_text(scenario.release_date(0).value()), "2027-03-31");
  }
}

TEST(Calendar, ASettingOfDaysMovesTheEnd) {
  const Workspace work;
  const Scenario scenario = load_scenario(work.write("s.yaml", dated_yaml), {"period.days=10"});
  EXPECT_EQ(date_text(scenario.release_date(0).value()), "2027-01-15");
  EXPECT_EQ(scenario.teams[1].capacity(), 15);
}

}  // namespace

}  // namespace relplan::testing

#include "generator/input/starter/starter.hpp"

#include <gtest/gtest.h>

#include <random>

#include "generator/input/sections/read.hpp"
#include "generator/text/text.hpp"
#include "tests/generator/input/tables/table_reading.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

/// What `init --from` writes for a table, and that scenario as it is read with no edit.
struct Started : TableReading {
  std::string yaml;
  bool says(const std::string& text) const { return yaml.find(text) != std::string::npos; }
};

Started started_from(const std::string& bytes) {
  const Workspace workspace;
  workspace.write("t", bytes);
  const std::string yaml = tables::starter_for_table(workspace.path("t").string(), "t", {}).yaml;
  return {read_with_files(yaml, {{"t", bytes}}), yaml};
}

std::string sample_export(const std::string& name) {
  return try_read_file(source_path("tests/tables/exports/" + name)).value_or("");
}

Scenario sample_export_scenario(const std::string& name) {
  return load_scenario(source_path("tests/tables/exports/" + name));
}

TEST(Exports, EachGivesItsOpenRequirementsAndTheirEffort) {
  const std::vector<std::string> lines = split(sample_export("expected.csv"), '\n');
  ASSERT_EQ(lines.size(), 17);
  for (const std::string& line : std::span(lines).subspan(1)) {
    const std::size_t first = line.find(',');
    const std::size_t second = line.find(',', first + 1);
    const Started started = started_from(sample_export(line.substr(0, first)));
    std::vector<std::string> ids;
    Decimal total;
    for (const Requirement& requirement : started.scenario.requirements) {
      ids.push_back(requirement.id);
      total += total_days(requirement.effort);
    }
    if (second > first + 1) {
      EXPECT_EQ(ids, split(line.substr(first + 1, second - first - 1), ' '))
          << line << started.errors;
    }
    const std::vector<std::string> totals =
        split(line.substr(second + 1, line.find(',', second + 1) - second - 1), ' ');
    EXPECT_NE(std::find(totals.begin(), totals.end(), total.to_string()), totals.end())
        << line << total.to_string();
  }
}

TEST(Exports, LinksAndValuesAreRight) {
  for (const auto& [name, expected] : std::map<std::string, std::string>{
           {"asana.csv",
            "1209021542135161|Pay by card|8|team=2|requires "
            "1209021542135162\n1209021542135162|Gateway account|2|team=0.5625"},
           {"jira-spanish.csv",
            "TI-2|Pago con tarjeta|8|team=2|requires TI-3\nTI-3|Cuenta de pasarela|2|team=1"},
           {"jira-empty-value.csv", "SH-2|Pay by card|8|team=5\nSH-3|Gift vouchers|5|team=3"},
           {"redmine.csv", "101|Pay by card|8|team=2|requires 103\n103|Gateway account|2|team=3"},
           {"hours-spanish.csv",
            "1|Pago con tarjeta|8|team=2\n2|Vales de regalo|5|team=1\n3|Exportar "
            "pedidos|2|team=0.5"},
           {"youtrack.csv", "SH-1|Pay by card|20|team=7\nSH-2|Vouchers|5|team=0.5"},
           {"effort-ranges.csv", "1|Pay by card|8|team=1.5\n2|Gift vouchers|5|team=0.25"},
           {"github.json", "2|Pay by card|0|team=5\n1|Vouchers|0|team=1"},
           {"no-ids.csv",
            "row-2|Review|5|team=2\nrow-3|Pay by card|8|team=5\nrow-4|Review|5|team=2"},
           {"rice.csv", "Pay by card||1200|team=40\nVouchers||1000|team=20\nExport||400|team=10"},
           {"wsjf.csv", "Pay by card||16|team=5\nVouchers||5|team=1\nExport||26|team=8"}}) {
    EXPECT_EQ(started_from(sample_export(name)).requirements, expected) << name;
  }
  const Started scale = started_from(sample_export("priority-1-to-10.csv"));
  EXPECT_TRUE(scale.says("TODO: which end of 'Priority' is high"));
  ASSERT_EQ(scale.scenario.requirements.size(), 7);
  for (std::size_t row = 1; row < 7; ++row) {
    EXPECT_LT(scale.scenario.requirements[row - 1].revenue,
              scale.scenario.requirements[row].revenue);
  }
}

TEST(Exports, WorkbooksGiveTheirStatedReadings) {
  const Workspace workspace;
  const ProgramRun solve = workspace.relplan(
      {"solve", source_path("tests/tables/exports/boolean-words.yaml").string(), "--json"});
  EXPECT_NE(solve.out.find("\"objective\": 10,"), std::string::npos) << solve.out;
  const Scenario dates = sample_export_scenario("dates.yaml");
  ASSERT_EQ(dates.requirements.size(), 1);
  EXPECT_EQ(dates.requirements[0].id, "b");
  EXPECT_EQ(total_days(sample_export_scenario("elapsed-hours.yaml").requirements.at(0).effort)
                .to_string(),
            "4.5");
  EXPECT_NE(outline(sample_export_scenario("escapes.yaml")).find("\xF0\x9F"), std::string::npos);
}

TEST(Starters, NumbersAloneMakeNeitherEffortNorATeam) {
  const Started unknown = started_from("ID,Title,Value,Foo,Bar\n1,One,5,731722,3\n2,Two,6,4,4\n");
  EXPECT_EQ(unknown.requirements, "1|One|5|team=1\n2|Two|6|team=1");
  EXPECT_TRUE(unknown.says("there are numbers under 'Foo' and 'Bar'"));
  EXPECT_EQ(
      started_from("ID,Title,Value,Foo,Bar,Effort\n1,One,5,1,3,4\n2,Two,6,4,,4\n").requirements,
      "1|One|5|Foo=1 Bar=3\n2|Two|6|Foo=4");
  EXPECT_EQ(
      started_from("ID,Title,Value,Backend (h),Frontend (h),Votes\n1,One,5,8,16,9\n").requirements,
      "1|One|5|Backend (h)=1 Frontend (h)=2");
  EXPECT_EQ(
      started_from("ID,Title,Value,Actual hours,Estimate,Points\n1,One,5,8,,3\n").requirements,
      "1|One|5|team=3");
}

TEST(Starters, JiraIsKnownByItsLayoutInAnyLanguage) {
  const Started polish = started_from(
      "Podsumowanie,Klucz,Identyfikator,Typ,Stan,Priorytet,Rozwiązanie,Głosy,Szacunek,Pozostało,"
      "Czas,Stosunek,Σ a,Σ b,Σ c,Do (Blocks),Od (Blocks),Nadrzędny\n"
      "Zakupy w sklepie,P-1,10001,Epic,Nowe,Medium,,0,,,,,,,,,,\n"
      "Płatność kartą,P-2,10002,Zadanie,Nowe,High,,7,57600,,,,,,,P-3,,10001\n"
      "Konto bramki,P-3,10003,Zadanie,Nowe,Low,,0,28800,,,,,,,,P-2,10001\n"
      "Lista zamówień,P-4,10004,Zadanie,Gotowe,Low,Gotowe,0,28800,,,,,,,,,10001\n");
  EXPECT_EQ(polish.requirements,
            "P-2|Płatność kartą|8|team=2|requires P-3\nP-3|Konto bramki|2|team=1")
      << polish.yaml;
  EXPECT_TRUE(polish.says("TODO: whether this is an export from Jira"));
}

TEST(Starters, ScalesKeepTheirOrderAndMarkWhatIsUnknown) {
  const auto revenues = [](const std::vector<std::string>& priorities) {
    std::string table = "ID,Priority,Days\n";
    for (const std::string& priority : priorities) {
      table.append("r")
          .append(std::to_string(table.size()))
          .append(",")
          .append(priority)
          .append(",1\n");
    }
    std::vector<Decimal> figures;
    for (const Requirement& requirement : started_from(table).scenario.requirements) {
      figures.push_back(requirement.revenue);
    }
    EXPECT_EQ(figures.size(), priorities.size());
    return figures;
  };
  for (const std::vector<std::string>& rising : std::vector<std::vector<std::string>>{
           {"Low", "Normal", "High", "Urgent", "Immediate"},
           {"P4-Low", "P3-Medium", "P2-High", "P1-Urgent", "P0-Critical"},
           {"1 - Low", "2 - Medium", "3 - High"},
           {"S3", "S2", "S1"},
           {"Muy baja", "Baja", "Alta", "Muy alta"},
           {"Won't", "Could", "Should", "Must"},
           {"Low", "Zork", "High"}}) {
    const std::vector<Decimal> figures = revenues(rising);
    EXPECT_EQ(std::adjacent_find(figures.begin(), figures.end(), std::greater_equal<>()),
              figures.end())
        << rising[0];
  }
  EXPECT_TRUE(started_from("ID,Priority,Days\n1,High,1\n2,Zork,1\n")
                  .says("# 1 row; TODO: not a known word"));
}

TEST(Starters, FinishedWorkIsFoundByWordsTicksAndDates) {
  for (const auto& [header, cells] : std::map<std::string, std::pair<std::string, std::string>>{
           {"Status", {"✅ Done", "Doing"}},
           {"Completed at", {"2026-01-05", ""}},
           {"Done?", {"TRUE", "FALSE"}},
           {"% Done", {"100", "1"}},
           {"Resolution", {"Won't fix", "Unresolved"}},
           {"Wo", {"Erledigt", "Offen"}}}) {
    EXPECT_EQ(started_from(std::string("ID,Title,Value,Days,")
                               .append(header)
                               .append("\n1,One,1,1,")
                               .append(cells.first)
                               .append("\n2,Two,1,1,")
                               .append(cells.second))
                  .requirements,
              "2|Two|1|team=1")
        << header;
  }
  EXPECT_TRUE(started_from("ID,Value,Days,Status\n1,1,1,Signed off\n")
                  .says("TODO: whether any of 'Signed off' means finished"));
}

TEST(Starters, TheBacklogIsFoundBehindACoverSheet) {
  const Started book = started_from(workbook_of(R"(<row><c t="str"><v>Our plans</v></c></row>)"));
  EXPECT_TRUE(book.says("sheet: Notes")) << book.yaml;
  EXPECT_TRUE(book.says("The workbook also has 'Backlog'."));
}

TEST(Starters, LinksMayGoByTitleAndHeadingsAreAskedAbout) {
  const Started started = started_from(
      "ID,Title,Value,Days,Depends on\n,Phase one,,3,\n1,Log in,1,1,Legal\n2,Pay,1,2,Log in\n");
  EXPECT_EQ(started.requirements, "1|Log in|1|team=1\n2|Pay|1|team=2|requires 1");
  EXPECT_TRUE(started.says("TODO: whether the links to 'Legal'"));
  EXPECT_FALSE(started_from("ID,Value,Days,Depends on\n1,1,1,None\n2,1,2,1\n").says("'None'"));
  EXPECT_TRUE(started.says("TODO: whether to leave out row 2"));
}

TEST(Starters, UsefulColumnsBecomeAttributes) {
  const Started started =
      started_from("ID,Title,Value,Days,Theme,Notes\n1,One,1,1,Debt,x\n2,Two,1,1,Growth,y\n");
  EXPECT_EQ(started.scenario.attribute_names, std::vector<std::string>{"Theme"});
  EXPECT_TRUE(started_from(sample_export("wsjf.csv")).scenario.value.has_value());
}

/// Three rows, and one more column with these cells.
Started started_with_column(const std::string& header, const std::vector<std::string>& cells) {
  return started_from("ID,Title,Value,Days," + header + "\nK-1,Map,4,2," + cells.at(0) +
                      "\nK-2,Route,6,7," + cells.at(1) + "\nK-3,Fares,9,3," + cells.at(2) + "\n");
}

TEST(UnusedColumns, AreAskedAboutByTheirCells) {
  using Case = std::pair<std::vector<std::string>, std::string>;
  for (const auto& [cells, question] :
       std::vector<Case>{{{"", "K-1", "see K-2"}, "('K-1', 'see K-2') holds links"},
                         {{"", "Map", "Map"}, "('Map') holds links"},
                         {{"Yes", "No", ""}, "('Yes', 'No') marks finished rows"},
                         {{"100%", "40%", "0%"}, "('100%', '40%', '0%') marks finished rows"},
                         {{"2027-02-01", "", ""}, "('2027-02-01') marks finished rows"},
                         {{"Q1", "Q2", "Q1"}, "('Q1', 'Q2') holds a plan that should bind"},
                         {{"1.1", "1.2", "1.1"}, "('1.1', '1.2') promises releases"},
                         {{"2d", "4h", "1w"}, "('2d', '4h', '1w') holds the estimates"},
                         {{"$5", "$70", ""}, "('$5', '$70') holds the value"},
                         {{"Must", "Could", "Must"}, "('Must', 'Could') holds the value"},
                         {{"iOS", "Backend", "iOS"}, "('iOS', 'Backend') holds the teams"}}) {
    const Started started = started_with_column("Zork", cells);
    EXPECT_TRUE(started.says("TODO: whether 'Zork' " + question)) << started.yaml;
    EXPECT_EQ(started.requirements, "K-1|Map|4|team=2\nK-2|Route|6|team=7\nK-3|Fares|9|team=3");
  }
  EXPECT_FALSE(started_with_column("Zork", {"Yes", "No", ""}).says("No column gives a status"));
  const Started plain = started_with_column("Owner", {"Ann", "Bo", "Ann"});
  EXPECT_TRUE(plain.says("  # Columns that are not used: 'Owner'.\n")) << plain.yaml;
  EXPECT_FALSE(plain.says("whether 'Owner'"));
  EXPECT_TRUE(started_with_column("", {"a", "", ""}).says("'column 5 without a header'"));
}

TEST(UnusedColumns, FillARoleThatNoHeaderNames) {
  EXPECT_EQ(started_from("Title,Aa,Bb,Cc\nMap,T-7,$40,2d\nRoute,T-9,$15,4h\n").requirements,
            "T-7|Map|40|team=2\nT-9|Route|15|team=0.5");
  EXPECT_EQ(
      started_from("ID,Task,Level (MoSCoW),Days\n1,Map,Could,2\n2,Route,Must,7\n").requirements,
      "1|Map|2|team=2\n2|Route|13|team=7");
  EXPECT_EQ(started_with_column("Delivered", {"Yes", "No", "Yes"}).requirements,
            "K-2|Route|6|team=7");
}

TEST(UnusedColumns, ARandomOneInAnyExportIsUsedOrListed) {
  const std::vector<std::vector<std::string>> kinds{
      {"Yes", "No"},   {"100", "35", "0"}, {"v1.0", "v2.0"},  {"3d", "5h"},
      {"High", "Low"}, {"€4", "€90"},      {"Ann", "Bo", ""}, {"2027-01-05", ""},
      {"1", "2", ""},  {"Done", "Open"},   {"Web", "QA"},     {"17.5", "n/a"}};
  const std::vector<std::string> names{"Zq", "Zq estimate", "Zq status", "Zq 2", "Team zq"};
  std::mt19937 random(26);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same cases in every run.
  for (const auto& file :
       std::filesystem::directory_iterator(source_path("tests/tables/exports"))) {
    const std::string export_name = file.path().filename().string();
    if (file.path().extension() != ".csv" || export_name == "expected.csv") {
      continue;
    }
    const std::vector<std::string> lines = split(sample_export(export_name), '\n');
    for (int round = 0; round < 3; ++round) {
      const std::string& name = names[random() % names.size()];
      const std::vector<std::string>& cells = kinds[random() % kinds.size()];
      std::string table = lines[0] + "," + name + "\n";
      for (std::size_t row = 1; row < lines.size(); ++row) {
        table.append(lines[row]).append(",");
        table.append(cells[row == 1 ? 0 : random() % cells.size()]).append("\n");
      }
      const Started started = started_from(table);
      EXPECT_EQ(started.errors, "") << table;
      // What the reader leaves unread, the file must list.
      const std::size_t note = started.notes.find("not read: ");
      const std::size_t list = std::min(started.yaml.find("not used:"), started.yaml.size());
      if (note != std::string::npos &&
          started.notes.substr(note, started.notes.find('\n', note) - note).find(name) !=
              std::string::npos) {
        EXPECT_TRUE(started.yaml.find(in_quotes(name), list) != std::string::npos ||
                    started.says("Under " + in_quotes(name)))
            << table << started.yaml;
      }
      EXPECT_TRUE(started.says(name)) << table << started.yaml;
    }
  }
}

TEST(Starters, HeadersMayBeJoinedOrNumbered) {
  EXPECT_EQ(started_from("issuekey,title,businessvalue,storypoint\nT-1,Map,4,21\n").requirements,
            "T-1|Map|4|team=21");
  const Started started = started_from(
      "ID,Value,Days,Predecessor 1,Predecessor 2,Tag1,Tags 2,Theme 1,Theme 2\n"
      "a,1,1,,,,,Debt,\nb,1,1,,,,,Growth,Debt\nc,1,1,a,b,,,,\n");
  EXPECT_EQ(started.requirements, "a||1|team=1\nb||1|team=1\nc||1|team=1|requires a|requires b");
  EXPECT_EQ(started.scenario.attribute_names, std::vector<std::string>{"theme"});
}

TEST(Starters, ANameIsABetterTitleThanADescription) {
  const std::string rows = ",Value,Days\n1,Shows every stop of the line on a map,Map,4,2\n";
  EXPECT_EQ(started_from("ID,Description,Story Name" + rows).requirements, "1|Map|4|team=2");
  EXPECT_TRUE(started_from("ID,Description,Capability" + rows)
                  .says("TODO: whether 'Capability' ('Map') holds the titles"));
}

TEST(Starters, APresetFallsBackOnTheGeneralWords) {
  EXPECT_EQ(started_from("Task ID,Created At,Completed At,Name,Priority,Squad,Story Points\n"
                         "1,2027-01-01,,Map,High,Maps,3\n2,2027-01-01,,Fares,Low,Sales,5\n")
                .requirements,
            "1|Map|8|Maps=3\n2|Fares|2|Sales=5");
}

TEST(Starters, SummaryRowsAreKnownByTheirFigures) {
  const std::string parts = "a||1|team=4\nb||1|team=7\nc||1|team=2\nd||1|team=3";
  for (const char* rows : {"x,1,11,Block\na,1,4,\nb,1,7,\ny,1,5,Block\nc,1,2,\nd,1,3,\n",
                           "a,1,4,Job\nb,1,7,Job\nx,1,11,\nc,1,2,Job\nd,1,3,Job\ny,1,5,\n"}) {
    const Started started = started_from(std::string("ID,Value,Days,Zork\n") + rows);
    EXPECT_EQ(started.requirements, parts) << started.yaml;
    EXPECT_TRUE(started.says("are the sums of other rows: 'x' and 'y'."));
  }
  EXPECT_EQ(started_from("ID,Value,Days,Type\nx,1,9,Phase\na,1,4,Task\n").requirements,
            "a||1|team=4");
  EXPECT_TRUE(started_from("ID,Value,Days\nx,1,11\na,1,4\nb,1,7\ny,1,5\nc,1,2\nd,1,3\n")
                  .says("TODO: whether other rows are summed up by 'x' and 'y'"));
  EXPECT_TRUE(started_from("ID,Value,Days\n1,1,9\n1.1,1,4\n2,1,7\n")
                  .says("TODO: whether other rows are summed up by '1';"));
  EXPECT_FALSE(started_from("ID,Value,Days\na,1,5\nb,1,2\nc,1,3\nd,1,8\n").says("summed up"));
}

TEST(Starters, KeysWithAFewSlipsAreStillTheIds) {
  std::string table = "Title,Zork,Days\n";
  for (int number = 1; number <= 20; ++number) {
    const std::string digits = std::to_string(number);
    table.append("Job ").append(digits).append(",AB-").append(digits).append(",2\n");
  }
  const Started started = started_from(table + "the rest of a note,,\nif it fails,go back,\n");
  ASSERT_EQ(started.scenario.requirements.size(), 20) << started.yaml;
  EXPECT_EQ(started.scenario.requirements[0].id, "AB-1");
  EXPECT_TRUE(started.says("Left out, with a title but nothing under 'Zork': row 22."));
  EXPECT_TRUE(started.says("TODO: whether the rows with no key under 'Zork' ('go back') are"));
}

TEST(Starters, EpicsAreKnownUnderAnyHeaderButOneOfSizes) {
  const auto table = [](const std::string& word) {
    return "ID,Value,Days,Zork\nx,1,30,Epic\na,1,4," + word + "\nb,1,7," + word + "\nc,1,2," + word;
  };
  const Started started = started_from(table("Job"));
  EXPECT_EQ(started.requirements, "a||1|team=4\nb||1|team=7\nc||1|team=2");
  EXPECT_TRUE(started.says("TODO: whether rows with 'Epic' under 'Zork' only group others"));
  EXPECT_EQ(started_from(table("Small")).scenario.requirements.size(), 4);
}

TEST(Starters, PhasesAreAskedAboutWhereNothingIsEstimated) {
  EXPECT_TRUE(started_from("ID,Title,Value\nx,Phase 1: maps,1\na,Draw,1\nb,Print,1\n")
                  .says("TODO: whether other rows are summed up by 'x';"));
  EXPECT_FALSE(started_from("ID,Value\na,1\nb,1\nc,1\nd,1\n").says("summed up"));
}

TEST(Starters, ATitleThatLosesForItsGapsIsNamedAndNumberedTextIsNoDate) {
  const Started started = started_from(
      "ID,Title,Description,Zork,Days\na,Maps,Draw it,,1\nb,,Print it,Job-4711: step 1,2\n"
      "c,,Fold it,Job-4712: step 2,4\n");
  EXPECT_TRUE(
      started.says("TODO: whether 'Description' holds the titles; other candidates: 'Title'"));
  EXPECT_FALSE(started.says("marks finished rows"));
}

TEST(Starters, AProgressOfAHundredIsFinished) {
  for (const char* rows : {"a,1,4,100\nb,1,7,1\n", "a,1,4,100%\nb,1,7,50%\n"}) {
    EXPECT_EQ(started_from(std::string("ID,Value,Days,Progress\n") + rows).requirements,
              "b||1|team=7");
  }
  EXPECT_EQ(started_from("ID,Value,Days,Status\na,1,4,100\nb,1,7,200\n").requirements,
            "a||1|team=4\nb||1|team=7");
}

TEST(Starters, HeadingsAreNoOpenRowsAndSortKeysNoValue) {
  const Started started = started_from(
      "ID,Title,Value,Days,Rank\na,Map,1,4,0|i0a:\nThe second part,,,,\nb,Fares,1,7,0|i0b:\n");
  EXPECT_TRUE(started.says("Estimates, of 2 open rows: 2 under 'Days'."));
  EXPECT_FALSE(started.says("whether 'Rank'"));
}

TEST(Starters, ARepeatedIdIsNamedOnceAndOneDayIsSingular) {
  const Workspace workspace;
  workspace.write("t.csv", "ID,Title,Value\na,Map,1\na,,\na,,\n");
  workspace.relplan({"init", "s.yaml", "--from", "t.csv"});
  const ProgramRun check = workspace.relplan({"check", "s.yaml"});
  EXPECT_NE(check.err.find("rows that repeat 'a' are counted once"), std::string::npos);
  EXPECT_NE(check.out.find("no estimate, so taken as 1 day: 'a'"), std::string::npos);
}

TEST(Starters, MostlyZeroEstimatesAreNoEstimates) {
  EXPECT_EQ(started_from("ID,Value,Days\na,1,0\nb,1,-\nc,1,6\n").requirements, "c||1|team=6");
  const Started few = started_from("ID,Value,Days\na,1,0\nb,1,2\nc,1,6\n");
  EXPECT_EQ(few.scenario.requirements.size(), 3);
  EXPECT_TRUE(few.says("TODO: whether zero or a dash under 'Days' (1 row) means no estimate"));
}

TEST(Starters, AnExportOfJustTheTrackersLimitIsAskedAbout) {
  std::string issues = R"([{"number": 1, "title": "First", "state": "OPEN"})";
  for (int number = 2; number <= 31; ++number) {
    issues.append(R"(, {"title": "Next", "state": "OPEN", "number": )");
    issues.append(std::to_string(number)).append("}");
    if (number >= 29) {
      EXPECT_EQ(started_from(issues + "]").says("--limit"), number == 30);
    }
  }
}

}  // namespace
}  // namespace relplan::testing

#include <gtest/gtest.h>

#include "tests/generator/input/tables/table_reading.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

TEST(Presets, EffortIsChosenByTheOpenRows) {
  EXPECT_EQ(read_table("Issue key,Status,Value,Original estimate,Story "
                       "Points\na,Done,1,28800,\nb,Done,1,28800,\nc,To Do,1,0,5\n",
                       "preset: jira", "A")
                .requirements,
            "c||1|A=5");
  // Hours are a last resort: they do not displace the points of a story.
  EXPECT_EQ(read_table("ID,Business Value,Story Points,Original Estimate\n1,1,3,\n2,1,,8\n3,1,,8\n",
                       "preset: azure-devops", "A")
                .requirements,
            "1||1|A=3");
}

TEST(Presets, AStatusCategoryOverrulesTheUsualWords) {
  const std::string table =
      "Issue key,Value,Story Points,Status,Resolution,Status "
      "Category\na,1,1,Verified,Unresolved,In Progress\nb,1,1,Gone,,Done\nc,1,1,Parked,Later,To "
      "Do\nd,1,1,Odd,,To Do\n";
  const TableReading reading = read_table(table, "preset: jira, effort_factor: 1", "A");
  EXPECT_EQ(reading.requirements, "a||1|A=1\nd||1|A=1");
  EXPECT_EQ(reading.warnings,
            "t:2:4: warning: planned, though 'Status' seems to say otherwise: 'a' (Verified); list "
            "such words under 'also_done', or the column under 'ignore'");
  const TableReading advised =
      read_table(table, "preset: jira, effort_factor: 1, also_done: {Status: Verified}", "A");
  EXPECT_EQ(advised.requirements + advised.warnings, "d||1|A=1");
}

TEST(Presets, JiraIsReadInEachLanguage) {
  for (const auto& [header, finished] : std::map<std::string, std::string>{
           {"Clave de incidencia,Resumen,Estado,Estimación original,Campo personalizado (Business "
            "Value)",
            "Finalizada"},
           {"Clé de ticket,Résumé,État,Estimation originale,Champs personnalisés (Business Value)",
            "Terminé(e)"},
           {"Vorgangsschlüssel,Zusammenfassung,Status,Ursprüngliche Schätzung,Benutzerdefinierte "
            "Felder (Value)",
            "Fertig"},
           {"Chave da item,Resumo,Status,Estimativa original,Campo personalizado (Value)",
            "Concluído"},
           {"Issuecode,Samenvatting,Status,Oorspronkelijke schatting,Aangepast veld (Value)",
            "Gereed"},
           {"Ärendenyckel,Sammanfattning,Status,Ursprunglig uppskattning,Anpassat fält (Value)",
            "Klart"},
           {"Saksnøkkel,Sammendrag,Status,Opprinnelig estimat,Egendefinert felt (Value)",
            "Ferdig"}}) {
    const TableReading reading = read_table(std::string(header)
                                                .append("\nT-1,One,x,57600,3\nT-2,Two,")
                                                .append(finished)
                                                .append(",28800,4\n"),
                                            "preset: jira", "A");
    EXPECT_EQ(reading.requirements + reading.warnings, "T-1|One|3|A=2") << header;
  }
}

TEST(Presets, LinksThatAreNotReadAreNamed) {
  EXPECT_EQ(read_table("Issue key,Value,Original estimate,Inward issue link (Relates),Inward issue "
                       "link (Depends)\na,1,3600,b,b\nb,1,3600,,\n",
                       "preset: jira", "A")
                .warnings,
            "t:1:5: warning: links that are not read: 'Inward issue link (Depends)'; list them "
            "under 'ignore', or name all columns of what a row needs in 'columns.requires', and of "
            "what needs it in 'columns.required_by'");
}

TEST(Presets, RedmineTellsItsKindsOfLinkApart) {
  EXPECT_EQ(
      read_table(
          "#,Subject,Estimated time,Parent task,Related issues\n1,A,8,,\"Related to #2, Follows (2 "
          "days) #3\"\n2,B,8,,Blocks #3\n3,C,8,,Duplicates #1\n4,D,4,Feature #2: B,\n",
          "preset: redmine, columns: {revenue: []}", "A")
          .requirements,
      "1|A|0|A=1|requires 3\n2|B|0|A=1.5\n3|C|0|A=1|requires 2");
}

TEST(Presets, ANameThatTwoTasksShareIsPointedOut) {
  EXPECT_EQ(read_table("Task ID,Name,revenue,Estimated time,Blocked By "
                       "(Dependencies)\n1,Test,1,1:00,\n2,Test,1,1:00,\n3,Ship,1,1:00,Test\n",
                       "preset: asana", "A")
                .warnings,
            "t:4:5: warning: several rows have this name, and the first is taken: 'Test' in row 4; "
            "write the id of the one that is meant");
}

TEST(Presets, AParentsEstimateMayCoverItsParts) {
  const std::string tree =
      "ID,Title 1,Title 2,Effort,Business "
      "Value\n1,Story,,8,5\n2,,Task,3,\n3,Other,,,2\n4,,Task,1,\n";
  const std::string keys = "preset: azure-devops, effort_factor: 1";
  const TableReading added = read_table(tree, keys, "A");
  EXPECT_EQ(added.requirements, "1|Story|5|A=11\n3|Other|2|A=1");
  EXPECT_NE(added.notes.find("theirs are added: '2' in '1'"), std::string::npos);
  EXPECT_EQ(read_table(tree, keys + ", parent_effort: total", "A").requirements,
            "1|Story|5|A=8\n3|Other|2|A=1");
}

TEST(Presets, AParentIsFoundThoughASpreadsheetHasFormattedItsNumber) {
  EXPECT_EQ(read_table("Issue key,Issue id,Value,Original estimate,Parent\na,10 "
                       "001,1,28800,\nb,10002,1,28800,10001.0\n",
                       "preset: jira", "A")
                .requirements,
            "a||1|A=2");
}

TEST(Presets, LinearsShortRowsNeedNoWarning) {
  EXPECT_EQ(read_table("ID,revenue,Estimate,Archived,Roadmaps\na,1,2,\nb,1,2,2026-01-05\n",
                       "preset: linear, effort_factor: 1", "A")
                .warnings,
            "");
}

TEST(Presets, AUserAddsATrackerOrALanguageWithoutARebuild) {
  const Workspace workspace;
  workspace.write(
      "b.csv",
      "Klucz,Podsumowanie,Stan,Szacunek,Value\nP-1,Raz,Nowe,57600,3\nP-2,Dwa,Gotowe,28800,4\n");
  const std::string translations =
      "{Issue key: Klucz, Summary: Podsumowanie, Status: Stan, Original estimate: Szacunek}";
  workspace.write("pl.yaml",
                  "extends: jira\nwords: {finished: [gotowe]}\ntranslations: " + translations);
  workspace.write("t/presets/words/pl.yaml",
                  "finished: [gotowe]\ntranslations: {jira: " + translations + "}");
  workspace.write("t/presets/ours.yaml",
                  "signatures: [[Klucz, Stan]]\ncolumns: {id: Klucz, effort: Szacunek, revenue: "
                  "Value}\nunits: {seconds: Szacunek}\ndone: {Stan: Gotowe}");
  for (const std::string preset : {"pl.yaml", "jira", "ours"}) {
    workspace.write(
        "s.yaml",
        "teams: [{id: a, capacity: 9}]\nrequirements: {file: b.csv, preset: " + preset + "}");
    const ProgramRun run = workspace.relplan(
        preset == "pl.yaml" ? std::vector<std::string>{"check", "s.yaml"}
                            : std::vector<std::string>{"check", "s.yaml", "--templates", "t"});
    EXPECT_TRUE(run.out.starts_with("s.yaml is valid: 1 requirement of 2 person-days"))
        << preset << run.out << run.err;
  }
  EXPECT_EQ(workspace.relplan({"check", "s.yaml"}).exit_code, 2);
  EXPECT_NE(workspace.relplan({"init", "-", "--from", "b.csv", "--templates", "t"})
                .out.find("preset: ours"),
            std::string::npos);
  EXPECT_NE(workspace.relplan({"init", "-", "--from", "b.csv", "--preset", "pl.yaml"})
                .out.find("effort_unit: seconds"),
            std::string::npos);
  workspace.write("t/presets/ours.yaml", "colums: {id: Klucz}");
  EXPECT_TRUE(workspace.relplan({"check", "s.yaml", "--templates", "t"})
                  .err.starts_with("t/presets/ours.yaml:1:1: unknown key 'colums'"));
}

TEST(JsonTables, AreListsOfObjects) {
  const std::string rows =
      R"([{"id": 7, "revenue": 1.234, "fields": {"effort": "2d"}, "requires": [{"key": "b"}]},
      {"id": "b", "title": {"name": "B"}, "revenue": null, "effort": 1e1}])";
  const std::string expected = "7||1.234|A=2|requires b\nb|B|0|A=10";
  EXPECT_EQ(read_table(rows, "", "A").requirements, expected);
  EXPECT_EQ(read_table(R"({"total": 2, "items": )" + rows + "}", "", "A").requirements, expected);
  EXPECT_EQ(read_table(R"([{"id": 1}, 2])", "", "A").errors,
            "t:1:13: each entry of a table in JSON must be an object");
  EXPECT_EQ(read_table("```json\n" + rows + "\n```", "", "A").errors,
            "t:1:1: this line stands before the JSON and is no part of it; remove it");
  EXPECT_EQ(read_table(R"({"id": 1})", "", "A").errors,
            "t:1:1: a table in JSON must be a list of objects");
}

TEST(Backlogs, RowsWithoutIdsGoByTheirNumbers) {
  EXPECT_EQ(
      read_table(
          "Task,revenue,effort,requires\nReview,1,2,\nShip,3,4,row-4\nReview,1,2,\nTotal,5,8,\n",
          "columns: {id: [], title: Task}", "A")
          .requirements,
      "row-2|Review|1|A=2\nrow-3|Ship|3|A=4|requires row-4\nrow-4|Review|1|A=2");
}

TEST(Backlogs, AFilterValueThatMatchesNoRowIsPointedOut) {
  EXPECT_EQ(
      read_table("id,revenue,effort,Phase\na,1,1,Later\nb,1,1,\n", "exclude: {Phase: Latr}", "A")
          .warnings,
      "s.yaml:1:35: warning: no row of t has 'Latr' under 'Phase'; did you mean 'Later'?");
}

TEST(TableDialects, AStrayByteLeavesTheRestOfAUtf8FileAlone) {
  const TableReading reading =
      read_table("id,title,revenue,A\nx,It\x92s,1,2\ny,Größe,1,2\n", "", "A");
  EXPECT_EQ(reading.requirements, "x|It’s|1|A=2\ny|Größe|1|A=2");
  EXPECT_EQ(reading.warnings,
            "t:2:1: warning: the file is UTF-8 but for 1 byte, of which the first was read as '’'; "
            "retype it if that is wrong");
}

}  // namespace
}  // namespace relplan::testing

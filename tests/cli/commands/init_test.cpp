#include <gtest/gtest.h>

#include <regex>

#include "generator/text/text.hpp"
#include "runners/plan/result/result_json.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

std::string init_replaced(std::string text, const std::string& old, const std::string& with) {
  for (std::size_t at = text.find(old); at != std::string::npos;
       at = text.find(old, at + with.size())) {
    text.replace(at, old.size(), with);
  }
  return text;
}

std::string init_sample(const std::string& name) {
  return try_read_file(source_path("tests/tables/" + name)).value_or("");
}

TEST(InitCommand, WritesAStarterThatSolvesAndNeverReplacesAFile) {
  const Workspace workspace;
  EXPECT_EQ(
      workspace.relplan({"init"}).out,
      "Wrote scenario.yaml. Put in your own figures, then run: relplan solve scenario.yaml\n");
  EXPECT_EQ(workspace.relplan({"init", "-"}).out, workspace.read("scenario.yaml"));
  // api has 80 days: audit and sso take 65, which leaves too few for search.
  EXPECT_EQ(Json::parse(workspace.relplan({"solve", "scenario.yaml", "--json"}).out)["objective"],
            20 + 120 + 35);

  workspace.write("mine.yaml", "mine");
  const ProgramRun again = workspace.relplan({"init", "mine.yaml"});
  EXPECT_EQ(again.exit_code, 2);
  EXPECT_EQ(workspace.read("mine.yaml"), "mine");
  EXPECT_EQ(workspace.relplan({"init", "backlog.csv"}).exit_code, 2);
}

TEST(InitCommand, FromJiraToAPlanTakesOneEdit) {
  const Workspace workspace;
  workspace.write("exports/jira.csv", init_sample("jira.csv"));
  workspace.write("plans/.keep", "");
  const ProgramRun init = workspace.relplan({"init", "plans/s.yaml", "--from", "exports/jira.csv"});
  ASSERT_EQ(init.exit_code, 0) << init.err;
  workspace.write("plans/s.yaml",
                  init_replaced(workspace.read("plans/s.yaml"), "days: 40", "days: 10"));
  const ProgramRun solve = workspace.relplan({"solve", "plans/s.yaml", "--json"});
  const Json result = Json::parse(solve.out);
  EXPECT_EQ(result["selected"], Json({"APP-2", "APP-3", "APP-5"}));
  EXPECT_EQ(result["objective"], 95);
  EXPECT_NE(solve.err.find("no estimate, so left out: 'APP-7'"), std::string::npos);
}

TEST(InitCommand, EachShapeOfTheSmallCaseGivesThePapersOptima) {
  for (const char* name : {"wide.csv", "wide-excel-de.csv", "wide-utf16.tsv", "long.csv"}) {
    const Workspace workspace;
    workspace.write(name, init_sample(name));
    ASSERT_EQ(workspace.relplan({"init", "--from", name}).exit_code, 0);
    for (const auto& [formulation, optimum] :
         {std::pair("pool", 182), std::pair("teams", 147), std::pair("transfers", 182)}) {
      const ProgramRun solve = workspace.relplan({"solve", "scenario.yaml", "--json", "--set",
                                                  "period.days=60", "--formulation", formulation});
      EXPECT_EQ(Json::parse(solve.out)["objective"], optimum) << name << " " << formulation;
    }
  }
}

TEST(InitCommand, ProposesColumnsLabelsAndTeams) {
  const Workspace workspace;
  workspace.write("b.csv",
                  "Roadmap\nFeature,MoSCoW,Size,Squad,Depends on,Status,Votes\n"
                  "Search,Could,XL,Web: "
                  "EU,,open,3\nLogin,Must,S,,Search,open,9\nHelp,Should,M,Docs,,Shipped,1\n");
  const ProgramRun run = workspace.relplan({"init", "-", "--from", "b.csv"});
  EXPECT_EQ(run.err, "");
  EXPECT_EQ(
      run.out,
      R"(# Settle what is marked TODO, and delete the mark. 'relplan check' shows how the table is read.
# - Under 'Status', taken as open: 'open' (2). As finished: 'Shipped' (1).
# - 'MoSCoW' gives the value of 2 of 2 open rows.
# - Under 'MoSCoW', taken for the revenue: 'Must' (1) as 13 and 'Could' (1) as 2.
# - Estimates, of 2 open rows: 2 under 'Size'.
# - Under 'Size', taken for the effort: 'XL' (1) as 20 and 'S' (1) as 2.
version: 1
name: b
period: {days: 40}                  # TODO: the working days until the release

teams:                              # TODO: each team's people, or its capacity in person-days
  - {id: "Web: EU", people: 1}
  - {id: unassigned, people: 1}

requirements:
  file: b.csv
  columns:
    id: Feature                     # TODO: whether 'Feature' holds the ids
    revenue: MoSCoW
    team: Squad
    effort: Size
    requires: Depends on
  ignore: [Votes]                   # numbers that are not read
  # unestimated: 5                  # days for a row without an estimate, which is else left out
  default_team: unassigned          # TODO: who does the work of rows that name no team
  labels:
    revenue:                        # TODO: the revenue that each 'MoSCoW' stands for
      Must: 13                      # 1 row
      Could: 2                      # 1 row
    effort:                         # TODO: the person-days that each 'Size' stands for
      XL: 20                        # 1 row
      S: 2                          # 1 row
  done:                             # finished: left out, and no longer in the way
    Status: [Shipped]

# Take the # off if teams may lend each other days, at 70% of a day's work.
# transfers: {efficiency: 0.7}

# Take the # off for a rule of your own, and to see the chance that the plan fits.
# rules: [{id: focus, title: At most five at a time, at_most: 5}]
# uncertainty: {effort: 0.3}
)");
}

TEST(InitCommand, EachTrackersExportGivesAValidScenario) {
  for (const std::string name : {"azure-devops", "gitlab", "linear"}) {
    const Workspace workspace;
    workspace.write("b.csv", init_sample(name + ".csv"));
    workspace.relplan({"init", "--from", "b.csv"});
    EXPECT_NE(workspace.read("scenario.yaml").find("  preset: " + name), std::string::npos);
    const ProgramRun check = workspace.relplan({"check", "scenario.yaml"});
    EXPECT_EQ(check.exit_code, 0) << check.err;
  }
}

TEST(InitCommand, WritesARoadmap) {
  const Workspace workspace;
  ASSERT_EQ(workspace.relplan({"init", "--releases", "3"}).exit_code, 0);
  EXPECT_NE(workspace.read("scenario.yaml").find("{id: R3, days: 40, weight: 0.81}"),
            std::string::npos);
  // As with one release, search does not fit in the first.
  EXPECT_EQ(Json::parse(workspace.relplan({"solve", "scenario.yaml", "--json"}).out)["objective"],
            20 + 120 + 35 + 70 * 9 / 10);
  EXPECT_EQ(workspace.relplan({"init", "-", "--releases", "0"}).exit_code, 2);

  workspace.write("b.csv", "ID,Value,Days,Milestone\na,9,30,1.10\nb,1,30,1.9\n");
  const ProgramRun init =
      workspace.relplan({"init", "b.yaml", "--from", "b.csv", "--releases", "2"});
  EXPECT_NE(init.out.find("evaluate"), std::string::npos);
  const auto first_release = [&] {
    return Json::parse(
        workspace.relplan({"solve", "b.yaml", "--json"}).out)["releases"][0]["selected"];
  };
  EXPECT_EQ(first_release(), Json({"a"}));
  workspace.write("b.yaml",
                  init_replaced(workspace.read("b.yaml"), "release: []", "release: Milestone"));
  EXPECT_EQ(first_release(), Json({"b"}));
}

TEST(InitCommand, TakesTheReleasesFromTheTable) {
  const Workspace workspace;
  workspace.write(
      "b.csv", "id,revenue,effort,by\nmap,9,30,Q1 2028\nfares,1,30,Q4 2027\nstops,1,5,Q3 2028\n");
  ASSERT_EQ(workspace.relplan({"init", "--from", "b.csv", "--releases", "2"}).exit_code, 0);
  const Json first =
      Json::parse(workspace.relplan({"solve", "scenario.yaml", "--json"}).out)["releases"][0];
  EXPECT_EQ(first["id"], "Q4 2027");
  EXPECT_EQ(first["selected"], Json({"fares", "stops"}));
}

/// Runs, through a shell, each command that `out` suggests. Gives the output of the last.
std::string run_suggested_commands(const Workspace& workspace, const std::string& out) {
  const std::string lead = "run: relplan ";
  ProgramRun run;
  for (const std::string& line : split(out, '\n')) {
    if (const std::size_t at = line.find(lead); at != std::string::npos) {
      run = workspace.run(
          {"sh", "-c", "\"$0\" " + line.substr(at + lead.size()), program_path().string()});
      EXPECT_EQ(run.exit_code, 0) << line << run.err;
    }
  }
  return run.out;
}

/// Takes the # off each commented-out key in turn, with the lines that are indented under it.
std::size_t solve_with_each_commented_key(const Workspace& workspace, const std::string& yaml) {
  const std::regex commented(R"(\n *# [a-z_]+:.*(\n#   .*)*)");
  const std::regex mark("\n( *)# ");
  std::size_t count = 0;
  for (std::sregex_iterator key(yaml.begin(), yaml.end(), commented), end; key != end; ++key) {
    std::string edited = yaml;
    edited.replace(key->position(), key->length(), std::regex_replace(key->str(), mark, "\n$1"));
    workspace.write("edited.yaml", edited);
    const ProgramRun run = workspace.relplan({"solve", "edited.yaml", "--json"});
    EXPECT_EQ(run.exit_code, 0) << key->str() << "\n" << run.err;
    EXPECT_EQ(run.err.find("did you mean"), std::string::npos) << run.err;
    ++count;
  }
  return count;
}

TEST(InitCommand, WhateverItSuggestsWorks) {
  for (const bool roadmap : {false, true}) {
    for (const bool from_table : {false, true}) {
      const Workspace workspace;
      workspace.write("our backlog.csv",
                      "Key,Title,Value,Days,Points,Squad,Status,Milestone,Depends on\n"
                      "T-1,Map,5,30,,web,Open,Bo's 1,\nT-2,Route,8,30,,web,Open,Bo's 1,\n"
                      "T-3,Fares,3,,2,,Parked,,\nT-4,Stops,2,0,,api,Open,Bo's 2,T-1\n");
      std::vector<std::string> init{"init", "my plan.yaml"};
      if (roadmap) {
        init.insert(init.end(), {"--releases", "2"});
      }
      if (from_table) {
        init.insert(init.end(), {"--from", "our backlog.csv"});
      }
      const std::string last = run_suggested_commands(workspace, workspace.relplan(init).out);
      // The first milestone has 60 days of work for a team with 40.
      EXPECT_EQ(last.find("Your plan does not fit") != std::string::npos, from_table) << last;
      EXPECT_EQ(solve_with_each_commented_key(workspace, workspace.read("my plan.yaml")),
                from_table ? (roadmap ? 8 : 7) : 4);
    }
  }
}

TEST(InitCommand, NamesEachOddityOfTheBaanSheet) {
  const auto sheet = shared_path("data/baan/sheet.csv");
  SKIP_WITHOUT(sheet);
  const Workspace workspace;
  std::string text = try_read_file(sheet).value_or("");
  workspace.write("b.csv", text);
  EXPECT_NE(workspace.relplan({"init", "--from", "b.csv"})
                .err.find("b.csv:93:3: 'BR1-101012' is also in row 84"),
            std::string::npos);

  workspace.write("b.csv", text.insert(text.rfind("BR1-101012"), "second "));
  std::vector<std::string> solve{"solve", "scenario.yaml", "--json", "--set", "period.days=30"};
  for (const auto& [people, teams] : std::map<std::string, std::vector<std::string>>{
           {"3", {"TGG"}},
           {"6", {"ERD", "ERF", "CDF", "VCD", "WSC", "RFV", "TGB", "YHN", "RTF", "RFV (2)", "VGT"}},
           {"10", {"VFG", "UJN", "KLO", "RTE", "VVF"}}}) {
    for (const std::string& team : teams) {
      solve.insert(solve.end(), {"--set", ("teams." + team).append(".people=").append(people)});
    }
  }
  const ProgramRun run = workspace.relplan(solve);
  EXPECT_EQ(run.err,
            "b.csv:104:2: warning: below the table, rows 104, 106, 107 and 108 have figures but no "
            "id: left out; confirm that with 'exclude: {id: \"\"}'\n");
  EXPECT_EQ(Json::parse(run.out)["objective"], 42730);  // The paper's Table 1.
}

}  // namespace
}  // namespace relplan::testing

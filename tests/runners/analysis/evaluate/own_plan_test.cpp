#include "runners/analysis/evaluate/own_plan.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "generator/input/sections/read.hpp"
#include "tests/support/program.hpp"

namespace relplan {
namespace {

using namespace relplan::testing;

/// The ids that the file selects, or the error without the workspace's path.
std::string plan_in(const std::string& name, const std::string& content,
                    const PlanTableOptions& options = {}) {
  static const Scenario scenario = parse_scenario(
      "teams: [{id: t, capacity: 1}]\n"
      "requirements: [{id: sso}, {id: audit}, {id: 'Zoë, co'}, {id: '#7'}, {id: '=1'}]\n");
  const Workspace work;
  const std::filesystem::path path = work.write(name, content);
  std::string ids;
  try {
    Diagnostics diagnostics;
    const Selection selected = read_own_plan(path, options, scenario, diagnostics).selected;
    for (std::size_t j = 0; j < selected.size(); ++j) {
      ids += selected[j] ? "[" + scenario.requirements[j].id + "]" : "";
    }
  } catch (const InputError& error) {
    return std::string(error.what()).substr(path.string().size());
  }
  return ids;
}

TEST(OwnPlan, ReadsAListAsPeopleTypeIt) {
  EXPECT_EQ(plan_in("p.txt", "\xEF\xBB\xBF#\u00A0ours\r\n  sso \r\n\r\nZoë, co\r#7"),
            "[sso][Zoë, co][#7]");
  EXPECT_EQ(plan_in("p.txt", "- audit\nsso, sso;=1,\n"), "[sso][audit][=1]");
  EXPECT_EQ(plan_in("p.txt", std::string("\xFF\xFEs\0s\0o\0", 8)), "[sso]");
  EXPECT_EQ(plan_in("p.csv", "sso\n\"Zoë, co\"\n"), "[sso][Zoë, co]");
  EXPECT_EQ(plan_in("p.txt", ""), "");
}

TEST(OwnPlan, ReadsAColumnOfIdsOrOfMarks) {
  const std::string table =
      "Our backlog;;;\nKey;Planned;Release;Release\nsso;x;Spring;\naudit;No;Winter;spring\n"
      "#7;;Autumn;\n;Total;;\n";
  EXPECT_EQ(plan_in("p.csv", table, {.id_column = "key"}), "[sso][audit][#7]");
  EXPECT_EQ(plan_in("p.csv", table, {.id_column = "Key", .where = "Planned"}), "[sso]");
  EXPECT_EQ(plan_in("p.csv", table, {.id_column = "Key", .where = "Release=Spring"}),
            "[sso][audit]");
  EXPECT_EQ(plan_in("plan.csv", "id,selected\nsso,no\n'=1,yes\n"), "[=1]");
  EXPECT_EQ(plan_in("p.json", R"({"format": 1, "status": "optimal", "selected": ["audit"]})"),
            "[audit]");
}

/// "sso:Q1 audit:?", or the error without the workspace's path.
std::string roadmap_in(const std::string& name, const std::string& content,
                       const PlanTableOptions& options = {}) {
  static const Scenario scenario = parse_scenario(
      "releases: [{id: Q1, weight: 1}, {id: Q2, weight: 1}]\nteams: [{id: t, capacity: 1}]\n"
      "requirements: [{id: sso}, {id: audit}, {id: 'ui:Q1'}]\n");
  const Workspace work;
  const std::filesystem::path path = work.write(name, content);
  std::string ids;
  try {
    Diagnostics diagnostics;
    const GivenPlan given = read_own_plan(path, options, scenario, diagnostics);
    for (const RequirementIndex j : given.selected.members()) {
      const bool open = std::ranges::count(given.unplaced, j) > 0;
      ids += "[" + scenario.requirements[j].id + " " +
             (open ? "?" : scenario.releases[given.selected.release_of(j)].id) + "]";
    }
  } catch (const InputError& error) {
    return std::string(error.what()).substr(path.string().size());
  }
  return ids;
}

TEST(OwnPlan, ReadsReleasesFromListsAndTables) {
  EXPECT_EQ(roadmap_in("p.txt", "sso:Q2, audit, ui:Q1"), "[sso Q2][audit ?][ui:Q1 ?]");
  EXPECT_EQ(roadmap_in("p.txt", "Q1: sso\nq2:\n- audit\nui:Q1:Q1\n"),
            "[sso Q1][audit Q2][ui:Q1 Q1]");
  EXPECT_EQ(roadmap_in("p.csv", "id,release\nsso,Q1\naudit,\n"), "[sso Q1][audit ?]");
  const std::string tracker =
      "Key,Fix Version/s,Fix Version/s,Planned\nsso,v0.9,Q2,x\naudit,,,x\nui:Q1,Q2,Q1,\n";
  EXPECT_EQ(roadmap_in("p.csv", tracker, {.id_column = "Key", .release_column = "Fix Version/s"}),
            "[sso Q2][ui:Q1 Q1]");
  EXPECT_EQ(roadmap_in("p.csv", tracker,
                       {.id_column = "Key", .where = "Planned", .release_column = "Fix Version/s"}),
            "[sso Q2][audit ?]");
  EXPECT_EQ(roadmap_in("p.json", R"({"selected": ["audit"]})"), "[audit Q1]");
  EXPECT_EQ(roadmap_in("p.txt", "sso:Autumn"), ":1:1: unknown release 'Autumn'");
  EXPECT_EQ(roadmap_in("p.csv", "id,release\nsso,Autumn\n"), ":2:2: unknown release 'Autumn'");
  EXPECT_EQ(roadmap_in("p.txt", "sso:Q1\nsso:Q2"),
            ":2:1: 'sso' is in both 'Q1' and 'Q2', but ships only once");
}

TEST(OwnPlan, BadInputHasItsPlaceAndCause) {
  EXPECT_EQ(plan_in("p.txt", "sso\nsso, audti\n"),
            ":2:6: unknown requirement 'audti'; did you mean 'audit'?");
  EXPECT_EQ(plan_in("p.txt", "#12345\n"), ":1:1: unknown requirement '#12345'");
  EXPECT_EQ(plan_in("p.csv", "n,id\n1,sso\n2,billing\n"), ":3:2: unknown requirement 'billing'");
  EXPECT_EQ(plan_in("p.csv", "Key,Value\nsso,1\n"),
            ":1:1: the table has no column 'id'; name the one that holds the ids with --column");
  EXPECT_EQ(plan_in("p.csv", "id,id\nsso,audit\n"),
            ":1:2: several columns are named 'id'; choose one, as in --column 'id (2)'");
  EXPECT_EQ(plan_in("p.csv", "id,Release\nsso,1\n", {.where = "Relaese=1"}),
            ":1:1: no column 'Relaese'; did you mean 'Release'?");
  EXPECT_EQ(plan_in("p.csv", "id,selected\nsso,maybe\n"),
            ":2:2: 'maybe' is neither yes nor no; to pick rows by a value, use --where "
            "COLUMN=VALUE");
}

}  // namespace
}  // namespace relplan

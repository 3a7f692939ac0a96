#include "runners/analysis/review/own_plan.hpp"

#include <gtest/gtest.h>

#include "generator/input/sections/read.hpp"
#include "tests/support/program.hpp"

namespace relplan::review {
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
    const Selection selected = read_own_plan(path, options, scenario, diagnostics);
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
}  // namespace relplan::review

#include <gmock/gmock.h>

#include "generator/input/sections/read.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

const std::string one_team = "teams: [{id: api, capacity: 10}]\n";
const std::string one_requirement = one_team + "requirements: [{id: sso, effort: 1}]\n";

std::string errors_of(const std::string& yaml) {
  try {
    parse_scenario(yaml, "s.yaml");
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

std::string repeated(const std::string& text, std::size_t times) {
  std::string whole;
  for (std::size_t i = 0; i < times; ++i) {
    whole += text;
  }
  return whole;
}

TEST(BadScenario, UnknownAndRepeatedKeys) {
  EXPECT_EQ(errors_of(one_team + "requirements:\n  - {id: a, revenu: 5}\n"),
            "s.yaml:3:13: unknown key 'revenu' in a requirement; did you mean 'revenue'?");
  EXPECT_EQ(errors_of(one_team + "requirements:\n  - id: a\n    revenue: 1\n    revenue: 2\n"),
            "s.yaml:5:5: repeated key 'revenue'; it is first on line 4");
  EXPECT_EQ(errors_of(one_requirement + "solver: {command: rm}\n"),
            "s.yaml:3:10: unknown key 'command' in 'solver'; use name, time_limit or gap");
  EXPECT_EQ(errors_of(one_team + "requirements: [{id: a, effort: 2,5}]\n"),
            "s.yaml:2:34: unknown key '5' in a requirement; inside braces, a text with a comma "
            "needs quotes, and decimals take a point");
}

TEST(BadScenario, RepeatedAndUnknownIds) {
  EXPECT_EQ(errors_of(one_team + "requirements:\n  - {id: a}\n  - {id: a}\n"),
            "s.yaml:4:5: repeated requirement id 'a'; it is first at s.yaml:3");
  EXPECT_EQ(
      errors_of(one_team + "requirements:\n  - {id: audit}\n  - {id: b, requires: [audti]}\n"),
      "s.yaml:4:24: unknown requirement 'audti'; did you mean 'audit'?");
  EXPECT_EQ(errors_of(one_team + "requirements: [{id: é, effort: {API: 1}}]\n"),
            "s.yaml:2:33: unknown team 'API'; did you mean 'api'?");
  EXPECT_EQ(errors_of(one_team + "requirements: [{id: a, excludes: [a]}]\n"),
            "s.yaml:2:35: 'a' excludes itself; to leave it out, use 'fixed: out'");
}

TEST(BadScenario, Numbers) {
  const auto revenue = [](const std::string& text) {
    return errors_of(one_team + "requirements:\n- id: a\n  revenue: " + text + "\n");
  };
  EXPECT_EQ(revenue(".inf"), "s.yaml:4:12: revenue: '.inf' is not a number; it must be finite");
  EXPECT_EQ(revenue(".nan"), "s.yaml:4:12: revenue: '.nan' is not a number; it must be finite");
  EXPECT_EQ(revenue("1O"), "s.yaml:4:12: revenue: '1O' is not a number");
  EXPECT_EQ(revenue("1,500"),
            "s.yaml:4:12: revenue: '1,500' is not a number; write it like 1234.5, with a point for "
            "decimals and no other separator");
  EXPECT_EQ(revenue("1e400"), "s.yaml:4:12: revenue: '1e400' is too large");
  EXPECT_EQ(revenue("1e-19"), "s.yaml:4:12: revenue: '1e-19' has more than 18 decimal places");
  EXPECT_EQ(revenue("2e15"),
            "s.yaml:4:12: revenue must be at most 1000000000000000, not 2000000000000000");
  EXPECT_EQ(errors_of(one_team + "requirements: [{id: a, effort: -1}]\n"),
            "s.yaml:2:32: effort must be at least 0, not -1");
  EXPECT_EQ(errors_of(one_requirement + "transfers: {efficiency: 70}\n"),
            "s.yaml:3:25: efficiency must be between 0 and 1, not 70");
  EXPECT_EQ(errors_of(one_requirement + "transfers: {unit: 0}\n"),
            "s.yaml:3:19: unit must be above 0, not 0");
  EXPECT_EQ(errors_of(one_requirement +
                      "hiring: {offers: [{team: api, cost_per_day: 1, max_days: 1.5}]}\n"),
            "s.yaml:3:58: max_days must be a whole number, not 1.5");
}

TEST(BadScenario, MissingParts) {
  EXPECT_EQ(errors_of(one_requirement + "deadline: {max_extra_days: 1, cost_per_day: 1}\n"),
            "s.yaml:1:9: team 'api' needs 'people' or 'members', because the deadline adds a day "
            "for each person");
  EXPECT_EQ(errors_of("teams: [{id: api, people: 2}]\nrequirements: []\n"),
            "s.yaml:1:9: this team has no 'capacity', so the scenario needs 'period: {days: ...}'");
  EXPECT_EQ(errors_of("teams: [{id: api}]\nrequirements: []\n"),
            "s.yaml:1:9: a team needs 'people', 'members' or 'capacity'");
  EXPECT_EQ(errors_of(one_team), "s.yaml:1:1: the scenario needs 'requirements'");
  EXPECT_EQ(errors_of("teams: [{id: a, capacity: 1}, {id: b, capacity: 1}]\n"
                      "requirements: [{id: r, effort: 3}]\n"),
            "s.yaml:2:32: with several teams, effort must name them: {a: 3}");
}

TEST(BadScenario, ASolverIsOnlyAName) {
  EXPECT_EQ(errors_of(one_requirement + "solver: {name: ./evil}\n"),
            "s.yaml:3:16: a scenario names a solver profile, never a path or a command");
}

TEST(BadScenario, ANewerVersionIsTheOnlyMessage) {
  EXPECT_EQ(errors_of("version: 2\nsquads: []\n"),
            "s.yaml:1:10: this scenario has version 2, but relplan 1.1.0 reads up to version 1; "
            "upgrade relplan");
}

TEST(BadScenario, AllFaultsComeInOnePassInFileOrder) {
  EXPECT_EQ(
      errors_of("formulation: pol\n" + one_team +
                "requirements:\n- {id: a, fixed: yes, requires: [zzz]}\n- {id: b, effort: x}\n"),
      "s.yaml:1:14: formulation cannot be 'pol'; did you mean 'pool'?\n"
      "s.yaml:4:18: fixed cannot be 'yes'; use in or out\n"
      "s.yaml:4:34: unknown requirement 'zzz'\n"
      "s.yaml:5:19: effort: 'x' is not a number");
}

TEST(BadYaml, EmptyFiles) {
  for (const char* yaml : {"", "\n\n", "# only a comment\n", "---\n", "\xEF\xBB\xBF"}) {
    EXPECT_EQ(errors_of(yaml),
              "s.yaml:1:1: the file is empty; 'relplan init' writes a starter scenario");
  }
}

TEST(BadYaml, UnclosedQuotes) {
  const std::string expected = "s.yaml:1:7: this quote is not closed";
  EXPECT_EQ(errors_of("name: \"Spring\n" + one_requirement), expected);
  EXPECT_EQ(errors_of("name: 'Spring\n" + one_requirement), expected);
  EXPECT_EQ(errors_of("name: \"Spring"), expected);
  EXPECT_EQ(errors_of("name: \"Spring\n" + one_team + "requirements: [{id: \"a\"}]\n"), expected);
  // The next quote would silently close it, and swallow a requirement.
  EXPECT_EQ(
      errors_of(one_team + "requirements:\n- id: a\n  title: \"One\n- id: b\n  title: Two\"\n"),
      "s.yaml:4:10: this quote is not closed");
}

TEST(BadYaml, ContentAfterTheDocument) {
  const std::string message =
      ": text after the end of the document: a second document, or a line indented less than the "
      "first";
  EXPECT_EQ(errors_of(one_requirement + "---\nname: other\n"), "s.yaml:3:1" + message);
  EXPECT_EQ(errors_of("  " + one_team + "requirements: []\n"), "s.yaml:2:1" + message);
  EXPECT_EQ(errors_of("{a: 1},"), "s.yaml:1:7" + message);
  EXPECT_EQ(errors_of(one_requirement + "---\n"), "accepted");
}

TEST(BadYaml, Syntax) {
  EXPECT_EQ(errors_of("name: a: b\n"),
            "s.yaml:1:8: not valid YAML: illegal map value; check the indentation, and quote a "
            "text that holds ': '");
  EXPECT_EQ(
      errors_of("teams: [{id: a, capacity: 1}\nrequirements: []\n"),
      "s.yaml:1:8: this bracket is not closed, or a comma is missing before line 2, column 1");
  EXPECT_EQ(errors_of("period:\n\tdays: 5\n" + one_requirement),
            "s.yaml:2:1: this line is indented with a tab; use spaces");
  EXPECT_EQ(errors_of("name: Zo\xEB\n"),
            "s.yaml:1:9: byte 0xEB is not UTF-8; save the file as UTF-8");
  EXPECT_EQ(errors_of("name:\u00A0a\n"),
            "s.yaml:1:6: this is a no-break space; use an ordinary one");
  EXPECT_EQ(errors_of("name: a:\u00A0b\n" + one_requirement), "accepted");
  EXPECT_EQ(errors_of("```yaml\n"),
            "s.yaml:1:1: ``` is Markdown, not YAML; remove this line and the last");
  EXPECT_EQ(errors_of("PK\x03\x04"), "s.yaml:1:3: control character 0x03; this is not a text file");
}

TEST(BadYaml, CyclicAliasesAndBombs) {
  EXPECT_EQ(errors_of("teams: &a [*a]\n"),
            "s.yaml:1:12: this alias is inside the value that it names");
  std::string bomb = "x-0: &a0 [x, x, x, x, x, x, x, x, x, x]\n";
  for (int level = 1; level < 10; ++level) {
    const std::string number = std::to_string(level);
    bomb += "x-" + number + ": &a" + number + " [" +
            repeated("*a" + std::to_string(level - 1) + ",", 10) + "]\n";
  }
  EXPECT_EQ(errors_of(bomb), "s.yaml:8:23: aliases expand to more than 50000000 values");
}

TEST(BadYaml, Limits) {
  EXPECT_EQ(errors_of(repeated("[", 70) + repeated("]", 70)),
            "s.yaml:1:65: nested more than 64 deep");
  EXPECT_EQ(errors_of(repeated("[", 200'000)), "s.yaml:1:65: nested more than 64 deep");
  EXPECT_EQ(errors_of(repeated("- id: a\n", 1'000'001)),
            "s.yaml:1000001:3: the file has more than 1000000 ids");
  EXPECT_EQ(errors_of("teams:\n" + repeated("- {id: a}\n", 1001)),
            "s.yaml:1002:3: more than 1000 teams");
}

TEST(BadFiles, CyclicOrMissingBases) {
  const Workspace work;
  work.write("a.yaml", "extends: b.yaml\n");
  work.write("b.yaml", "name: b\nextends: ./a.yaml\n");
  work.write("c.yaml", "extends: gone.yaml\n");
  const ProgramRun cycle = work.relplan({"check", "a.yaml"});
  EXPECT_EQ(cycle.exit_code, 2);
  EXPECT_EQ(cycle.err,
            "b.yaml:2:10: the files extend each other in a cycle: a.yaml -> b.yaml -> ./a.yaml\n");
  EXPECT_EQ(work.relplan({"check", "c.yaml"}).err,
            "c.yaml:1:10: cannot read gone.yaml: No such file or directory\n");
  EXPECT_EQ(work.relplan({"check", "."}).err, ".:1:1: cannot read the file: Is a directory\n");
  std::filesystem::resize_file(work.write("huge.yaml", ""), std::uintmax_t{1} << 30U);
  EXPECT_EQ(work.relplan({"check", "huge.yaml"}).err,
            "huge.yaml:1:1: cannot read the file: it is over the limit of 256 MiB\n");
}

TEST(BadFiles, Settings) {
  const Workspace work;
  work.write("s.yaml", one_requirement);
  const auto error = [&](const char* setting) {
    return work.relplan({"check", "s.yaml", "--set", setting}).err;
  };
  EXPECT_EQ(error("teams.apj.capacity=4"),
            "--set teams.apj.capacity:1:1: 'teams' has no entry 'apj'; did you mean 'api'?\n");
  EXPECT_EQ(error("teams.api.capacity=many"),
            "--set teams.api.capacity:1:1: capacity: 'many' is not a number\n");
  EXPECT_EQ(error("teams"), "--set teams:1:1: write KEY=VALUE, such as teams.api.people=4\n");
}

}  // namespace
}  // namespace relplan::testing

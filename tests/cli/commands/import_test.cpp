#include <gtest/gtest.h>

#include <set>

#include "generator/text/text.hpp"
#include "runners/plan/result/result_json.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

Json import_and_solve(const Workspace& workspace, std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), "import");
  workspace.write("s.yaml", workspace.relplan(arguments).out);
  return Json::parse(workspace.relplan({"solve", "s.yaml", "--json"}).out)["objective"];
}

TEST(ImportCommand, PrintsAScenarioThatSolves) {
  const Workspace workspace;
  workspace.write("k.txt", "2\n1 1 0 5 2 3\n3 2 0\n10 7 6\n5 3 3\n1 1 4\n6 5\n");
  EXPECT_EQ(import_and_solve(workspace, {"--from", "mknap", "k.txt"}), 5);
  EXPECT_EQ(import_and_solve(workspace, {"--from", "mknap", "k.txt", "--problem", "2"}), 7 + 6);
}

TEST(ImportCommand, NrpInstancesHaveTheirPublishedOptima) {
  const auto list = shared_path("data/nrp/expected.csv");
  SKIP_WITHOUT(list);
  const Workspace workspace;
  const std::set<std::string> instances{"nrp1", "nrp3", "nrp5", "nrp-g4"};
  int solved = 0;
  for (const std::string& line : split(try_read_file(list).value_or(""), '\n')) {
    const std::vector<std::string> cells = split(line, ',');  // instance, ratio, budget, objective
    if (instances.contains(cells[0])) {
      const auto path = list.parent_path() / (cells[0] + ".txt");
      EXPECT_EQ(import_and_solve(workspace, {"--from", "nrp", path.string(), "--ratio", cells[1]}),
                std::stoi(cells[3]))
          << line;
      ++solved;
    }
  }
  EXPECT_EQ(solved, 11);
}

TEST(ImportCommand, RefusesFlagsThatDoNotFitTheFormat) {
  const Workspace workspace;
  workspace.write("f", "1 1 4 0 0");
  for (const std::vector<std::string>& flags :
       std::vector<std::vector<std::string>>{{"--from", "nrp"},
                                             {"--from", "nrp", "--ratio", "1.5"},
                                             {"--from", "nrp", "--ratio", "0.5", "--problem", "1"},
                                             {"--from", "mknap", "--ratio", "0.5"},
                                             {"--from", "jira"}}) {
    std::vector<std::string> arguments{"import", "f"};
    arguments.insert(arguments.end(), flags.begin(), flags.end());
    const ProgramRun run = workspace.relplan(arguments);
    EXPECT_EQ(run.exit_code, 2) << run.err;
    EXPECT_EQ(run.out, "");
  }
}

}  // namespace
}  // namespace relplan::testing

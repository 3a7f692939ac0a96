#include <gmock/gmock.h>

#include "generator/text/text.hpp"
#include "tests/support/program.hpp"

namespace relplan {
namespace {

TEST(ManualCommand, BashCompletesCommandsFlagsValuesAndFiles) {
  const testing::Workspace workspace;
  workspace.write("relplan.bash", workspace.relplan({"manual", "bash"}).out);
  workspace.write("my plan.yaml", "");
  workspace.write("my results/file", "");
  const auto offers = [&](std::vector<std::string> words) {
    words.insert(words.begin(), {"bash", "-c", R"(source relplan.bash
        COMP_WORDS=(relplan "$@") COMP_CWORD=$#; _relplan; printf '%s\n' "${COMPREPLY[@]}")",
                                 "bash"});
    return split(workspace.run(words).out, '\n');
  };
  using ::testing::UnorderedElementsAre;
  EXPECT_THAT(offers({"so"}), UnorderedElementsAre("solve", "solvers"));
  EXPECT_THAT(offers({"solve", "--time"}), UnorderedElementsAre("--time-limit"));
  EXPECT_THAT(offers({"solve", "--formulation", "t"}), UnorderedElementsAre("teams", "transfers"));
  EXPECT_THAT(offers({"solve", "--formulation", "=", "p"}), UnorderedElementsAre("pool"));
  EXPECT_THAT(offers({"solve", "my"}), UnorderedElementsAre("my plan.yaml", "my results"));
  EXPECT_THAT(offers({"solve", "-o", "my"}), UnorderedElementsAre("my results"));
  EXPECT_THAT(offers({"solve", "--gap", ""}), UnorderedElementsAre());
  EXPECT_THAT(offers({"manual", ""}), UnorderedElementsAre("man", "bash", "zsh"));
}

TEST(ManualCommand, TheManPageDescribesCommandsAndFlags) {
  const std::string page = testing::Workspace().relplan({"manual", "man"}).out;
  EXPECT_THAT(page, ::testing::StartsWith(".TH RELPLAN 1"));
  EXPECT_THAT(page, ::testing::HasSubstr(".SS solve\n\\fBrelplan solve\\fR SCENARIO"));
  EXPECT_THAT(page, ::testing::HasSubstr(".TP\n\\fB\\-o\\fR, \\fB\\-\\-output\\fR \\fIDIR\\fR\n"));
}

TEST(ManualCommand, RefusesAnUnknownKind) {
  const testing::ProgramRun run = testing::Workspace().relplan({"manual", "fish"});
  EXPECT_EQ(run.exit_code, 2);
  EXPECT_EQ(run.err, "relplan: manual prints man, bash or zsh, not 'fish'\n");
}

}  // namespace
}  // namespace relplan

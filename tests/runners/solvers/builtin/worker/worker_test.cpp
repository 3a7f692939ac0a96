// The worker as a process, and the files that it reads and writes.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <map>
#include <stdexcept>

#include "generator/diagnostics/error.hpp"
#include "generator/number/split_mix.hpp"
#include "runners/solvers/builtin/worker/exchange.hpp"
#include "runners/solvers/builtin/worker/glpk_solver.hpp"
#include "runners/solvers/builtin/worker/mps_reader.hpp"
#include "runners/solvers/solution_files/lines.hpp"
#include "runners/system/process/process.hpp"
#include "tests/support/program.hpp"

namespace relplan::glpk {
namespace {

using relplan::testing::Workspace;
using ::testing::StrEq;
using ::testing::ThrowsMessage;

/// Through the parser of the solution format `glpk`.
SearchResult read_solution(std::string_view text) {
  Solution read{source_named("solution", "")};
  solutions::glpk_format().parse(text, read);
  Point values;
  for (const SolutionValue& each : read.values) {
    values.push_back(each.value);
  }
  const std::map<std::string, Status> statuses{{"stopped", Status::stopped},
                                               {"failed", Status::failed}};
  return {statuses.at(read.status), values, read.objective, read.bound, read.message};
}

constexpr const char* two_item_mps = R"(* A comment
NAME two FREE
ROWS
 N cost
 L days
 G least
COLUMNS
 M 'MARKER' 'INTORG'
 a cost -3 days 2
 b cost -4
 b days 3 least 1
 M 'MARKER' 'INTEND'
RHS
 RHS days 7.5 least 1
BOUNDS
 UP B a 5
 PL B b
ENDATA
)";

/// Thirty dense knapsacks over 300 items, which nothing proves in hours.
std::string endless_mps() {
  SplitMix64 random(1);
  std::string rows;
  std::string columns;
  std::string limits;
  for (int i = 0; i < 30; ++i) {
    rows += fmt::format(" L r{}\n", i);
    limits += fmt::format(" RHS r{} 50000\n", i);
  }
  for (int j = 0; j < 300; ++j) {
    columns += fmt::format(" x{} cost -{}\n", j, 700 + random.below(100));
    for (int i = 0; i < 30; ++i) {
      columns += fmt::format(" x{} r{} {}\n", j, i, 1 + random.below(999));
    }
  }
  return fmt::format("ROWS\n N cost\n{}COLUMNS\n M 'MARKER' 'INTORG'\n{}RHS\n{}ENDATA\n", rows,
                     columns, limits);
}

TEST(GlpkWorker, WritesTheOptimum) {
  const Workspace space;
  space.write("m.mps", two_item_mps);
  EXPECT_EQ(space.relplan({"glpk-worker", "m.mps", "out"}).exit_code, 0);
  EXPECT_EQ(space.read("out"),
            "status optimal\nobjective -10\nbound -10\ncolumns 2\na 2\nb 1\nend\n");
}

TEST(GlpkWorker, RefusesBadArgumentsAndNeverOverwrites) {
  const Workspace space;
  space.write("m.mps", two_item_mps);
  space.write("mine", "keep");
  EXPECT_EQ(space.relplan({"glpk-worker", "m.mps", "out", "--gap", "wide"}).exit_code, 2);
  EXPECT_EQ(space.relplan({"glpk-worker", "none.mps", "out"}).err,
            "relplan: cannot read none.mps\n");
  EXPECT_EQ(space.relplan({"glpk-worker", "m.mps", "mine"}).err, "relplan: mine exists already\n");
  EXPECT_EQ(space.read("mine"), "keep");
}

TEST(GlpkWorker, KeepsItsBestPlanAtTheTimeLimitAndOnASignal) {
  const Workspace space;
  space.write("m.mps", endless_mps());
  space.write("start", write_start(Point(300)));
  for (const bool by_signal : {false, true}) {
    const std::string out = by_signal ? "signalled" : "timed";
    int reports = 0;
    const ProcessOutcome outcome = run_process(
        {.program = relplan::testing::program_path(),
         .arguments = {"glpk-worker", "m.mps", out, "--start", "start", "--time-limit",
                       by_signal ? "600" : "0.2"},
         .folder = space.path(),
         .log = space.path("log"),
         .watchdog_seconds = by_signal ? 1.5 : 600,
         .grace_seconds = 60,
         .on_line = [&](std::string_view line) { reports += read_progress(line) ? 1 : 0; }});
    ASSERT_EQ(outcome.exit_code, 0);
    const SearchResult solution = read_solution(space.read(out));
    EXPECT_EQ(solution.status, Status::stopped);
    EXPECT_TRUE(feasible(read_mps(endless_mps()).model, solution.values.value()));
    EXPECT_GT(reports, 0);
  }
}

TEST(GlpkMpsReader, RefusesWhatSolversDisagreeOnOrWhatIsBroken) {
  const std::string head = "ROWS\n N cost\n L r\nCOLUMNS\n";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"OBJSENSE\n MAX\n", "model:1:1: section OBJSENSE is not supported"},
      {head + " x r 1\nRHS\n RHS cost 5\n", "model:7:1: 'cost' is not declared"},
      {head + " x r 2,5\n", "model:5:1: expected a number, not '2,5'"},
      {head + " x r nan\n", "model:5:1: expected a number, not 'nan'"},
      {head + " x r\n", "model:5:1: expected more on the line 'x r'"},
      {head + " x r 1\n y r 1\n x cost 1\n", "model:7:1: 'x' is declared twice"},
      {head + " x r 1\nBOUNDS\n SC B x 1\n", "model:7:1: bound type SC is not supported"},
      {head, "model:4:1: the file ends without ENDATA"}};
  for (const auto& example : cases) {
    EXPECT_THAT([&] { read_mps(example.first); },
                ThrowsMessage<std::runtime_error>(StrEq(example.second)));
  }
}

TEST(GlpkExchange, ReadsBackWhatItWritesButNotAPartOfIt) {
  const SearchResult solution{Status::failed, Point{0.1, 123456789012}, -1e-7, std::nullopt,
                              "it broke"};
  const std::string text = write_solution(solution, {"end", "b"});
  const SearchResult read = read_solution(text);
  EXPECT_EQ(read.values, solution.values);
  EXPECT_EQ(write_solution(read, {"end", "b"}), text);
  for (std::size_t length = 0; length + 1 < text.size(); ++length) {
    EXPECT_THROW(read_solution(text.substr(0, length)), std::runtime_error) << length;
  }
  EXPECT_EQ(read_progress(write_progress({1.5, -3, std::nullopt})).value().best, -3);
  EXPECT_FALSE(read_progress("progress 1.5 be"));
}

TEST(GlpkSolver, TakesOnlyTheThreadsOption) {
  EXPECT_EQ(make_glpk_solver({.options = {"threads=2"}})->name(), "glpk");
  EXPECT_THAT(
      [] { make_glpk_solver({.options = {"threads=0"}}); },
      ThrowsMessage<Error>(
          StrEq("the glpk solver takes only the option threads=N, from 1 to 64, not 'threads=0'")));
}

}  // namespace
}  // namespace relplan::glpk

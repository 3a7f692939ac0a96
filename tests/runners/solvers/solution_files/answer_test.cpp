// Solutions of one small model in each solver's words, from the text to the answer.

#include "runners/solvers/solution_files/answer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include <array>

#include "generator/diagnostics/error.hpp"
#include "runners/solvers/solution_files/solution_formats.hpp"

namespace relplan::testing {
namespace {

/// The answer in one line, or the refusal. The model maximises 10 (3 a + 2 b + n) + 5 under one
/// row; its file minimises.
std::string answer_to(const std::string& text, const std::string& log = "",
                      bool gap_ruled_out = false) {
  LinearModel model{.columns = {{.objective = 3},
                                {.objective = 2},
                                {.domain = Domain::integer, .upper = 500'000'000, .objective = 1}},
                    .rows = {Row{}},
                    .objective_scale = 10,
                    .objective_offset = 5};
  ModelFile file;
  file.objective_scale = -10;
  file.objective_offset = 5;
  file.columns = {{"a", 0}, {"b", 1}, {"n", 2}};
  const Source* source = source_named("s", "");
  SolverAnswer answer;
  try {
    answer = answer_from(parse_solution(detect_solution_format(text, source), text, log, source),
                         model, file, gap_ruled_out);
  } catch (const InputError& error) {
    return error.what();
  }
  constexpr std::array stops{"optimal", "infeasible", "gap", "limit", "interrupted", "failed"};
  std::string line = stops.at(static_cast<std::size_t>(answer.stop));
  line += answer.values ? fmt::format(" [{}]", fmt::join(*answer.values, " ")) : "";
  line += answer.objective ? fmt::format(" = {}", *answer.objective) : "";
  line += answer.bound ? fmt::format(" <= {:.1f}", *answer.bound) : "";
  return line + (answer.message.empty() ? "" : ": " + answer.message);
}

TEST(SolutionAnswer, HighsOptimalNeedsABoundOrAGapOfZero) {
  const std::string text =
      "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective -7\n# Columns 3\n"
      "a 1\nb 0\nn 4\n# Rows 1\nr 0\n\n# Dual solution values\nNone\n";
  EXPECT_EQ(answer_to(text),
            "gap [1 0 4] = 75: the solver gives no bound, and may have stopped within a gap");
  EXPECT_EQ(answer_to(text, "", true), "optimal [1 0 4] = 75");
  EXPECT_EQ(answer_to(text, "  Dual bound        -7\n"), "optimal [1 0 4] = 75");
  EXPECT_EQ(answer_to(text, "  Dual bound        -8\n", true), "gap [1 0 4] = 75 <= 85.0");
}

TEST(SolutionAnswer, ReadsScip) {
  const std::string values = "\nobjective value:   -7\nn     4 \t(obj:-1)\na    1 \t(obj:-3)\n";
  EXPECT_EQ(answer_to("solution status: optimal solution found" + values), "optimal [1 0 4] = 75");
  EXPECT_EQ(answer_to("solution status: gap limit reached" + values,
                      "Dual Bound         : -9.00000000000000e+00\n"),
            "gap [1 0 4] = 75 <= 95.0");
  EXPECT_EQ(answer_to("solution status: node limit reached" + values),
            "limit [1 0 4] = 75: the solver stopped with 'node limit reached'");
  EXPECT_EQ(answer_to("solution status: time limit reached\nno solution available\n",
                      "Dual Bound         : -1.00000000000000e+20\n"),
            "limit");
  EXPECT_EQ(answer_to("solution status: infeasible\nno solution available\n"), "infeasible");
  EXPECT_EQ(answer_to("solution status: infeasible\n"),
            "s:1:1: the file is cut short: it ends before the objective");
  EXPECT_EQ(answer_to("solution status: infeasible" + values),
            "failed: it reported 'infeasible' along with a plan");
  EXPECT_EQ(answer_to("solution status: optimal solution found\nno solution available\n"),
            "failed: it reported 'optimal solution found' without a plan");
}

TEST(SolutionAnswer, ReadsGurobi) {
  const auto json = [](const std::string& info) {
    return R"({ "SolutionInfo": { )" + info + R"( }, "Vars": [{"VarName": "b", "X": 1}]})";
  };
  EXPECT_EQ(answer_to(json(R"("Status": 2, "ObjVal": -2, "ObjBound": -2)")),
            "optimal [0 1 0] = 25");
  EXPECT_EQ(answer_to(json(R"("Status": 2, "ObjVal": "-2", "ObjBound": "-3")")),
            "gap [0 1 0] = 25 <= 35.0");
  EXPECT_EQ(answer_to(json(R"("Status": 9, "ObjVal": 1e100, "ObjBound": -3, "SolCount": 0)")),
            "limit <= 35.0");
  EXPECT_EQ(answer_to(json(R"("Status": 3)")), "infeasible");
  EXPECT_EQ(answer_to(json(R"("Status": 13, "ObjVal": -2, "ObjBound": -3)")),
            "limit [0 1 0] = 25 <= 35.0: the solver stopped with 'status 13'");
  EXPECT_THAT(answer_to(R"({"SolutionInfo": {"Status": 2, "ObjVal": "-2", "ObjBound": "-2"}})"),
              ::testing::HasSubstr("no variables, as Gurobi 9.0 and 9.1 write it"));
  EXPECT_EQ(answer_to(R"({"SolutionInfo": {"Status": 2, "ObjVal": 0, "ObjBound": 0}})"),
            "optimal [0 0 0] = 5");
  EXPECT_EQ(answer_to(json(R"("Status": 12)")), "failed: it reported 'status 12'");
  EXPECT_EQ(answer_to(json(R"("Status": 3)").substr(0, 40)),
            "s:1:1: the file is cut short, or is not valid JSON");
  EXPECT_EQ(answer_to("# Solution for model release\n# Objective value = -2\na 0\nb 1\nn -0\n"),
            "limit [0 1 -0] = 25: the solution does not say why the solver stopped");
}

TEST(SolutionAnswer, ReadsCplex) {
  const auto xml = [](int status) {
    return fmt::format(R"(<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header objectiveValue="-3" solutionStatusValue="{}" solutionStatusString="words"/>
 <variables><variable name="a" index="0" value="1"/></variables>
</CPLEXSolution>)",
                       status);
  };
  EXPECT_EQ(answer_to(xml(101)), "optimal [1 0 0] = 35");
  EXPECT_EQ(answer_to(xml(102), "Current MIP best bound = -4.0000000000e+00 (gap = 1, 33%)\n"),
            "gap [1 0 0] = 35 <= 45.0");
  EXPECT_EQ(answer_to(xml(107)), "limit [1 0 0] = 35");
  EXPECT_EQ(answer_to(xml(101).substr(0, 130)),
            "s:3:1: the file is cut short, or is not valid XML");
}

TEST(SolutionAnswer, ReadsTheAmplProtocol) {
  const auto sol = [](const std::string& values, const std::string& code) {
    return "X 1.0: done\n\nOptions\n3\n1\n1\n0\n1\n1\n3\n" + values + "objno 0 " + code;
  };
  const std::string plan = "3\n0.5\n1\n0\n4\n";  // A count, one dual value, three values.
  EXPECT_EQ(answer_to(sol(plan, "0\n"), "", true), "optimal [1 0 4]");
  EXPECT_EQ(answer_to(sol(plan, "0\n")),
            "gap [1 0 4]: the solver gives no bound, and may have stopped within a gap");
  EXPECT_EQ(answer_to(sol(plan, "220\n")), "infeasible");
  EXPECT_EQ(answer_to(sol(plan, "450\n")), "infeasible");
  EXPECT_EQ(answer_to(sol(plan, "469\n")), "infeasible");
  EXPECT_EQ(answer_to("Interrupted, " + sol(plan, "405\n")),
            "limit [1 0 4]: the solver was interrupted");
  EXPECT_EQ(answer_to(sol(plan, "470\n")), "limit: the solver stopped with 'X 1.0: done'");
  EXPECT_EQ(answer_to(sol(plan, "600\n")), "limit [1 0 4]: the solver was interrupted");
  EXPECT_EQ(answer_to(sol(plan, "400\n")), "limit [1 0 4]: the solver stopped with 'X 1.0: done'");
  EXPECT_EQ(answer_to(sol("3\n0\n0.5\n0\n4\n", "400\n")),
            "limit: the solver stopped with 'X 1.0: done'");
  EXPECT_EQ(answer_to(sol("0\n0\n", "500\n")), "failed: it reported 'X 1.0: done'");
  EXPECT_EQ(answer_to(sol(plan, "40")),
            "s:16:1: the file is cut short: it ends before the end of this line");
}

TEST(SolutionAnswer, ReadsCbcWithItsRowsAndWindowsLineEnds) {
  EXPECT_EQ(answer_to("Optimal - objective value -3.0\r\n 0 r 1 0\r\n 0 a 1 -3\r\n 1 b 0 -2\r\n"),
            "optimal [1 0 0] = 35");
}

TEST(SolutionAnswer, CbcsBoundAllowsForItsDigits) {
  const std::string text = "Stopped on time - objective value -3\n0 a 1 -3\n";
  EXPECT_EQ(answer_to(text, "Lower bound:  -1000000.000\n"), "limit [1 0 0] = 35 <= 10000005.0");
  EXPECT_EQ(answer_to(text, "Lower bound:  -1e+06\n"), "limit [1 0 0] = 35 <= 10000055.0");
}

TEST(SolutionAnswer, ALostLineOfLittleValueIsNoOptimum) {
  EXPECT_EQ(answer_to("Optimal - objective value -9000003\n2 n 9000000 0\n"),
            "gap [0 0 9000000] = 90000035 <= 90000035.0: the solver's values fall just short of "
            "the optimum that it claims");
}

TEST(SolutionAnswer, RefusesWhatDoesNotFitTheModel) {
  const std::string optimal = "Optimal - objective value -5.00000000\n";
  EXPECT_EQ(answer_to(optimal + "0 a 1 0\n"),
            "s:1:1: the solution claims an objective of 55 but its values give 35: it is cut "
            "short, or belongs to another model");
  EXPECT_EQ(answer_to(optimal + "0 a 1 0\n1 other 1 0\n"),
            "s:3:1: the model has no column 'other': the solution belongs to another model");
  EXPECT_EQ(answer_to(optimal + "1 b 1 0\n1 b 1 0\n"), "s:3:1: 'b' has two values");
  EXPECT_EQ(answer_to(optimal + "0 a 0.5 0\n"), "s:2:1: 'a' is 0.5, but must be whole");
  EXPECT_EQ(answer_to(optimal + "0 a 2 0\n"), "s:2:1: 'a' is 2, but must be from 0 to 1");
  EXPECT_EQ(answer_to(optimal + "0 a nan 0\n"), "s:2:1: expected a number, not 'nan'");
  EXPECT_EQ(answer_to(optimal + "2 n 1.2345679e+08 0\n"),
            "s:2:1: 'n' is 123456790, but needs more than the 8 digits that this solver prints");
  EXPECT_EQ(answer_to("Infeasible - objective value 0"),
            "s:1:1: the file is cut short: it ends before the end of this line");
  EXPECT_EQ(answer_to("s mip 2 3 o 0\nj 1 0\nj 2 0\nj 3 0\ne o f\n"),
            "s:1:1: the solution has 2 rows and the model 1: it is cut short, or belongs to "
            "another model");
  EXPECT_EQ(answer_to("s mip 1 3 n 0\nj 1 0\n"),
            "s:2:1: the file is cut short: it ends before 'e o f'");
  EXPECT_EQ(answer_to("c Problem: x\ns bas 1 3 f f 0\n"),
            "s:2:1: this solves the linear relaxation, not the integer model; run glpsol without "
            "--nomip");
  EXPECT_EQ(answer_to(" \n"), "s:1:1: the file is empty");
  EXPECT_EQ(answer_to("Dear reader"),
            "s:1:1: this is not a solution in a known format (glpk, glpsol, glpsol-report, cbc, "
            "highs, scip, cplex, gurobi, ampl, symphony, lp_solve or plain)");
}

}  // namespace
}  // namespace relplan::testing

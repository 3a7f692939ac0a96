#include <limits>

#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "generator/diagnostics/refusal.hpp"
#include "generator/files/file_io.hpp"
#include "generator/input/benchmarks/benchmarks.hpp"
#include "generator/input/sections/write.hpp"
#include "generator/text/text.hpp"

namespace relplan::cli {
namespace {

Scenario imported(const Arguments& arguments) {
  const std::string format = arguments.required_text("from");
  const std::string& path = arguments.operands.front();
  if (format == "nrp") {
    refuse_if(arguments.has("problem"),
              "--problem is for --from mknap; an nrp file has one problem");
    const auto ratio = arguments.number("ratio", fraction);
    refuse_if(!ratio,
              "--from nrp needs --ratio, the capacity as a share of the total cost; "
              "published results use 0.3, 0.5 and 0.7");
    return import_nrp(read_input_file(path, max_benchmark_bytes), source_of_file(path), *ratio);
  }
  refuse_if(format != "mknap", "--from must be nrp or mknap, not " + in_quotes(format) +
                                   "; for a backlog, use relplan init --from FILE");
  refuse_if(arguments.has("ratio"), "--ratio is for --from nrp; an mknap file has its capacities");
  const auto problem = arguments.whole("problem", 1, std::numeric_limits<int>::max()).value_or(1);
  return import_mknap(read_input_file(path, max_benchmark_bytes), source_of_file(path), problem);
}

ExitCode run_import(const Arguments& arguments) {
  print_scenario(arguments, scenario_yaml(imported(arguments)));
  return ExitCode::done;
}

}  // namespace

Command import_command() {
  return {
      .name = "import",
      .operands = "FILE",
      .summary = "Print a public benchmark as a scenario",
      .description =
          "Reads an instance of the Next Release Problem (nrp), where each customer becomes a "
          "package, or one of OR-Library's multidimensional knapsacks (mknap), where each "
          "constraint becomes a team. For a spreadsheet or a tracker's export, see init.",
      .options = {{"from", "FORMAT", "The file's format: nrp or mknap", 0, false, {"nrp", "mknap"}},
                  {"ratio", "R", "For nrp: the capacity as a share of the total cost, 0 to 1"},
                  {"problem", "K", "For mknap: which problem of the file, from 1 (default 1)"},
                  {"json", "", "Print the scenario as JSON"}},
      .examples = {{"relplan import --from nrp nrp1.txt --ratio 0.3 > nrp1.yaml",
                    "A budget of 30% of the total cost"},
                   {"relplan import --from mknap mknap1.txt --problem 7 > mknap1-7.yaml",
                    "The seventh knapsack of a file"}},
      .run = run_import};
}

}  // namespace relplan::cli

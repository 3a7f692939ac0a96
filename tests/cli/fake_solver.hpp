#pragma once

#include <string>
#include <vector>

#include "tests/support/program.hpp"

namespace relplan::testing {

/// A workspace with the scenario `s.yaml`, whose optimum is `a` and `b` for 5, and a solver
/// `fake` that runs a shell script in place of cbc.
class FakeSolverWorkspace : public Workspace {
 public:
  /// The script may add process ids to the file `$PIDS`; its own is there already.
  explicit FakeSolverWorkspace(const std::string& script,
                               const std::string& more_profile = "grace: 0.1") {
    write("s.yaml",
          "name: s\nteams: [{id: t, capacity: 5}]\nrequirements:\n"
          "  - {id: a, revenue: 3, effort: 3}\n  - {id: b, revenue: 2, effort: 2}\n"
          "  - {id: c, revenue: 4, effort: 4}\n");
    write("fake.sh", "echo $$ >> \"$PIDS\"\n" + script + "\n");
    write("fake.yaml", "extends: cbc\nprogram: sh\nversion: {after: Version}\narguments: ['" +
                           path("fake.sh").string() + "']\nenvironment: {PIDS: '" +
                           path("pids").string() + "'}\n" + more_profile + "\n");
  }

  ProgramRun solve(const std::vector<std::string>& more = {}) const {
    std::vector<std::string> words{"solve",     "s.yaml", "--solver", "fake",   "--solver-profile",
                                   "fake.yaml", "--form", "paper",    "--json", "-o",
                                   "out"};
    words.insert(words.end(), more.begin(), more.end());
    return relplan(words);
  }
};

/// A command that writes a solution as cbc would.
inline std::string writes_solution(const std::string& status, int objective,
                                   const std::string& ids) {
  std::string text = status + " - objective value " + std::to_string(-objective) + "\\n";
  for (const char id : ids) {
    text += std::to_string(id - 'a') + " select_" + id + " 1 0\\n";
  }
  return "printf \"" + text + "\" > solution.sol";
}

}  // namespace relplan::testing

// relplan as a library. This header is the whole public interface; docs/library.md is its guide.
// Nothing here prints, exits or installs a signal handler, and every function is thread-safe.

#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>
#if __cplusplus >= 202002L && __has_include(<stop_token>)
#include <stop_token>
#endif

// The CMake target defines this as the path of the program that was built with the library.
#ifndef RELPLAN_PROGRAM
#define RELPLAN_PROGRAM ""
#endif

namespace relplan::api {

/// Such as "1.1.0".
std::string version();

/// What every function here throws. Its message is ready to show to a user.
class Error : public std::runtime_error {
 public:
  enum class Kind { bad_input, solver, system };
  Error(Kind kind, const std::string& message) : std::runtime_error(message), kind_(kind) {}
  Kind kind() const { return kind_; }

 private:
  Kind kind_;
};

// A `double` that goes into a scenario stands for its shortest decimal: 0.1 is exactly one tenth.

/// Person-days by team id.
using Days = std::map<std::string, double>;

struct Team {
  std::string id;
  double capacity = 0;             ///< In person-days.
  std::optional<double> people{};  ///< Needed only with a `deadline`.
};

struct Requirement {
  std::string id;
  double revenue = 0;
  Days effort{};
  std::string title{};
  std::optional<bool> fixed{};       ///< True is `fixed: in`, false `fixed: out`.
  std::vector<std::string> needs{};  ///< A scenario's `requires`, which is a keyword in C++.
  std::vector<std::string> excludes{};
  std::vector<std::string> together{};
  /// Each list is one condition: only with one of these.
  std::vector<std::vector<std::string>> requires_any{};
  /// For `rules` and `value`. A number is given as its text.
  std::map<std::string, std::vector<std::string>> attributes{};
  // For a roadmap. All but `after` name a release, or are empty.
  std::vector<std::string> after{};
  std::string by{};
  std::string release{};
  std::string not_before{};
  std::map<std::string, double> revenue_by_release{};  ///< In place of `revenue`, unless empty.
};

struct Package {
  std::string id;
  std::vector<std::string> requirements{};
  double bonus = 0;
  Days effort{};
};

struct Release {
  std::string id;
  double weight = 1;
  Days capacity{};  ///< Of the teams whose capacity differs in this release.
};

struct ScenarioData {
  std::string name{};
  std::vector<Team> teams{};
  std::vector<Requirement> requirements{};
  std::vector<Package> packages{};
  std::vector<Release> releases{};  ///< In order, for a roadmap. A team's capacity is for each.
  bool carry_over = false;
};

/// Each is `KEY=VALUE`, as after `--set`: "transfers.efficiency=0.8", "solver.time_limit=5".
using Settings = std::vector<std::string>;

/// A valid scenario. It never changes, and a copy is cheap.
class Scenario {
 public:
  /// Reads a YAML file, with the files that it extends and the tables that it names.
  static Scenario load(const std::filesystem::path& file, const Settings& settings = {});
  /// Reads YAML text, which cannot use `extends`.
  static Scenario parse(const std::string& yaml, const Settings& settings = {});
  /// Checks `data` as it would a file. `settings` can add any other section.
  static Scenario build(const ScenarioData& data, const Settings& settings = {});

  /// One YAML file that needs no other.
  std::string yaml() const;
  std::vector<std::string> warnings() const;

  /// Private to the library.
  struct Content;
  const Content& content() const { return *content_; }

 private:
  explicit Scenario(std::shared_ptr<const Content> content) : content_(std::move(content)) {}
  std::shared_ptr<const Content> content_;
};

/// The values of the flags of the same names. An empty one has the command line's default.
struct ModelChoice {
  std::string formulation{};  ///< "pool", "teams" or "transfers".
  std::string extensions{};   ///< "none", "all" or a list such as "packages,hiring".
  std::string form{};         ///< "paper" or "tight".
};

struct ModelFile {
  std::filesystem::path path;
  /// The scenario's objective = scale x the file's optimum + offset.
  double objective_scale = 1;
  double objective_offset = 0;
};

/// Writes `model.*` into `folder`, in the `format` "mps", "fixed-mps", "lp", "ampl" or "nl".
/// Creates the folder if need be, and never replaces a file that relplan did not write.
ModelFile write_model(const Scenario& scenario, const std::filesystem::path& folder,
                      const std::string& format = "mps", const ModelChoice& model = {});

struct SolveOptions {
  ModelChoice model{};
  /// If not empty, gets the files of `relplan solve -o`, `report.html` among them.
  std::filesystem::path folder{};
  /// The relplan program, which runs GLPK. If there is no such file, a `relplan` of this version
  /// is sought beside the running program, then on PATH.
  std::filesystem::path worker = RELPLAN_PROGRAM;
};

struct Transfer {
  std::string from;
  std::string to;
  double days = 0;
};

/// What one release of a roadmap ships and takes.
struct ReleasePlan {
  std::string id;
  std::vector<std::string> selected{};
  std::vector<std::string> packages{};  ///< Those whose last requirement ships here.
  std::vector<Transfer> transfers{};
  Days hired{};
  double extra_days = 0;
  std::string release_date{};  ///< Such as "2027-03-31"; empty without a calendar.
};

/// A plan that has passed the exact check. Its figures are the nearest doubles. Those of a
/// roadmap are of all its releases together.
struct Plan {
  double objective = 0;
  std::vector<std::string> selected{};  ///< Ids, in the scenario's order.
  std::vector<std::string> packages{};  ///< Those that are complete.
  std::vector<Transfer> transfers{};
  Days hired{};  ///< Only the teams that hire.
  double extra_days = 0;
  std::string release_date{};  ///< Of the last release; empty without a calendar.
  double penalties = 0;        ///< Of the soft rules that it breaks; already taken off `objective`.
  std::vector<ReleasePlan> releases{};  ///< Empty unless the scenario has `releases`.
};

enum class Status { optimal, feasible, infeasible, no_solution };

struct Result {
  Status status = Status::no_solution;
  std::optional<Plan> plan{};     ///< There for `optimal` and `feasible`.
  std::optional<double> bound{};  ///< No plan is worth more.
  std::string verdict{};          ///< The outcome in a sentence or two.
  std::string json{};             ///< The text of `result.json`.
  bool cancelled = false;         ///< A stop was requested; `plan` is the best found until then.
};

/// Solves with the scenario's `solver` settings, in a child process. A solver that fails, or whose
/// answer does not pass the check, is an `Error`.
Result solve(const Scenario& scenario, const SolveOptions& options = {});

#if __cplusplus >= 202002L && defined(__cpp_lib_jthread)
/// The same, until `stop` is requested from any thread. Other solves go on.
Result solve(const Scenario& scenario, const SolveOptions& options, const std::stop_token& stop);
#endif

}  // namespace relplan::api

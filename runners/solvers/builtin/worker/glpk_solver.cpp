#include "runners/solvers/builtin/worker/glpk_solver.hpp"

#include <fmt/format.h>
#include <glpk.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <stdexcept>

#include "generator/diagnostics/refusal.hpp"
#include "generator/files/file_io.hpp"
#include "generator/text/lines.hpp"
#include "generator/text/text.hpp"
#include "runners/solvers/builtin/worker/exchange.hpp"
#include "runners/solvers/builtin/worker/worker.hpp"
#include "runners/solvers/solution_files/answer.hpp"
#include "runners/solvers/solution_files/lines.hpp"
#include "runners/system/process/outside_causes.hpp"
#include "runners/system/process/process.hpp"

namespace relplan::glpk {
namespace {

constexpr const char* start_file = "model.start";
constexpr const char* stages_file = "model.stages";
constexpr const char* solution_file = "solution.txt";

/// The worker keeps its own time limit; the watchdog is for one that hangs.
constexpr double watchdog_margin_seconds = 5;

/// Converts between the file's objective and the scenario's.
struct ObjectiveUnits {
  double scale = 1;
  double offset = 0;

  std::optional<double> of_scenario(std::optional<double> value) const {
    return value ? std::optional(scale * *value + offset) : std::nullopt;
  }

  /// Rounds down, so that the bound stays valid.
  double bound_in_file(double bound) const {
    return (bound - offset) / scale -
           1e-15 * (std::abs(bound) + std::abs(offset)) / std::abs(scale);
  }
};

int parse_threads(const std::vector<std::string>& options) {
  constexpr std::string_view key = "threads=";
  int threads = 1;
  for (const std::string& option : options) {
    const double number =
        option.starts_with(key) ? to_number(option.substr(key.size())).value_or(0) : 0;
    refuse_if(number < 1 || number > most_glpk_threads || number != std::floor(number),
              fmt::format("the glpk solver takes only the option threads=N, from 1 to {}, not {}",
                          most_glpk_threads, in_quotes(option)));
    threads = static_cast<int>(number);
  }
  return threads;
}

Point in_file_order(const std::vector<double>& values, const ModelFile& file) {
  Point point;
  point.reserve(file.columns.size());
  for (const FileColumn& column : file.columns) {
    point.push_back(column.column ? values.at(*column.column) : 0);
  }
  return point;
}

/// A neighbourhood of a roadmap leaves too little choice for planning it in stages.
bool has_stages(const ReleaseModel& model) {
  return model.scenario->release_count() > 1 && model.options.allowed.empty();
}

/// By column, its release. One that belongs to the whole roadmap is decided last.
std::vector<double> stages_of(const ReleaseModel& model) {
  std::vector<double> stages;
  stages.reserve(model.linear.columns.size());
  for (const auto& column : model.linear.columns) {
    const auto release = std::ranges::find(column.about, Subject::Kind::release, &Subject::kind);
    stages.push_back(release != column.about.end() ? release->index
                                                   : model.scenario->last_release());
  }
  return stages;
}

std::vector<double> in_model_order(const Solution& solution, const ModelFile& file,
                                   std::size_t count) {
  if (solution.values.size() != file.columns.size()) {
    throw std::runtime_error("it has the wrong number of columns");
  }
  std::vector<double> values(count);
  for (std::size_t j = 0; j < file.columns.size(); ++j) {
    if (const std::optional<std::uint32_t> column = file.columns[j].column) {
      values[*column] = solution.values[j].value;
    }
  }
  return values;
}

/// What the worker wrote; without a file, what its end tells.
Solution solution_left(const ProcessOutcome& outcome, const std::filesystem::path& file,
                       const std::string& last_line) {
  if (const auto text = outcome.exit_code == 0 ? try_read_file(file) : std::nullopt) {
    Solution solution{source_named("solution", "")};
    solutions::glpk_format().parse(*text, solution);
    return solution;
  }
  if (outcome.stop == ProcessOutcome::Stop::interrupt ||
      outcome.stop == ProcessOutcome::Stop::watchdog) {
    return {.claim = StopClaim::other_limit};
  }
  if (ended_by_interrupt(outcome)) {  // Before it could install its handlers.
    return {.claim = StopClaim::other_limit, .message = std::string(stopped_by_signal)};
  }
  return {.claim = StopClaim::failed,
          .message = outcome.exit_code
                         ? fmt::format("the worker exited with code {}: {}", *outcome.exit_code,
                                       one_line(last_line))
                         : fmt::format("the worker was ended by signal {}", outcome.signal)};
}

class GlpkSolver final : public Solver {
 public:
  explicit GlpkSolver(const SolverSetup& setup)
      : worker_(setup.worker), threads_(parse_threads(setup.options)) {}

  std::string name() const override { return "glpk"; }
  double objective_resolution() const override { return 1e-8; }
  bool is_built_in() const override { return true; }

  SolverAnswer run(const SolverJob& job) const override {
    std::filesystem::remove(job.folder / solution_file);
    std::filesystem::remove(job.folder / start_file);
    std::filesystem::remove(job.folder / stages_file);
    const ModelFile file =
        write_model(job.model, FileFormat::mps, job.folder, "model", job.write_options);
    const ObjectiveUnits units{file.objective_scale.to_double(), file.objective_offset.to_double()};

    std::string last_line;
    SolveStatistics statistics;
    ProcessRequest request = request_for(job, file, units);
    request.on_line = [&](std::string_view line) {
      last_line = line;
      statistics = read_statistics(line).value_or(statistics);
      if (const std::optional<Progress> now = read_progress(line); now && job.on_progress) {
        job.on_progress(
            {now->seconds, units.of_scenario(now->best), units.of_scenario(now->bound)});
      }
    };
    const ProcessOutcome outcome = run_process(request);

    statistics.root_bound = units.of_scenario(statistics.root_bound);
    SolverAnswer answer{.statistics = statistics, .version = glpk_version()};
    try {
      const Solution solution = solution_left(outcome, job.folder / solution_file, last_line);
      if (solution.has_plan) {
        answer.values = in_model_order(solution, file, job.model.linear.columns.size());
      }
      const bool stopped = solution.claim == StopClaim::other_limit;
      const bool interrupted = outcome.stop == ProcessOutcome::Stop::interrupt ||
                               (outcome.stop == ProcessOutcome::Stop::by_itself &&
                                solution.message == stopped_by_signal);
      answer.stop =
          stopped && interrupted ? SolverAnswer::Stop::interrupted : stop_of(solution.claim);
      answer.objective = units.of_scenario(solution.objective);
      answer.bound = units.of_scenario(solution.bound);
      answer.exact = solution.exact;
      answer.message = stopped ? "" : solution.message;
    } catch (const std::runtime_error& error) {
      answer.message = fmt::format("its solution file is unreadable: {}", error.what());
    }
    if (answer.stop == SolverAnswer::Stop::failed) {
      throw_if_system_failed(name(), outcome, try_read_file(request.log).value_or(""), job.folder);
    }
    return answer;
  }

 private:
  /// Also writes the files that the flags name.
  ProcessRequest request_for(const SolverJob& job, const ModelFile& file,
                             const ObjectiveUnits& units) const {
    ProcessRequest request{.program = worker_,
                           .arguments = {std::string(glpk_worker_mode), file.file, solution_file},
                           .folder = job.folder,
                           .log = job.folder / "solver.log",
                           .stop = job.stop};
    const auto pass = [&](const char* flag, const auto& value) {
      request.arguments.insert(request.arguments.end(), {flag, fmt::format("{}", value)});
    };
    if (!job.start.empty()) {
      write_file(job.folder / start_file, write_start(in_file_order(job.start, file)));
      pass("--start", start_file);
    }
    if (has_stages(job.model)) {
      write_file(job.folder / stages_file, write_start(in_file_order(stages_of(job.model), file)));
      pass("--stages", stages_file);
    }
    if (job.known_bound && std::isfinite(*job.known_bound)) {
      pass("--known-bound", units.bound_in_file(*job.known_bound));
    }
    if (job.time_limit) {
      pass("--time-limit", *job.time_limit);
      request.watchdog_seconds = *job.time_limit + watchdog_margin_seconds;
    }
    if (job.work) {
      pass("--work", *job.work);
    }
    if (job.gap > 0) {
      pass("--gap", job.gap);
      pass("--gap-offset", units.offset / units.scale);
    }
    if (threads_ > 1) {
      pass("--threads", threads_);
    }
    return request;
  }

  std::filesystem::path worker_;
  int threads_;
};

}  // namespace
}  // namespace relplan::glpk

namespace relplan {

std::unique_ptr<Solver> make_glpk_solver(const SolverSetup& setup) {
  return std::make_unique<glpk::GlpkSolver>(setup);
}

std::string glpk_version() { return glp_version(); }

}  // namespace relplan

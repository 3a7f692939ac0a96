#include "runners/solvers/builtin/worker/worker.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <mutex>
#include <thread>
#include <utility>

#include "generator/diagnostics/error.hpp"
#include "generator/diagnostics/refusal.hpp"
#include "generator/files/file_io.hpp"
#include "generator/text/lines.hpp"
#include "runners/solvers/builtin/worker/glpk_solver.hpp"
#include "runners/solvers/builtin/worker/mps_reader.hpp"
#include "runners/solvers/builtin/worker/optimiser.hpp"
#include "runners/system/stopwatch/stopwatch.hpp"

namespace relplan::glpk {
namespace {

constexpr const char* worker_usage =
    "usage: relplan glpk-worker MODEL.mps SOLUTION [--start FILE] [--stages FILE] "
    "[--known-bound N] [--time-limit SECONDS] [--gap FRACTION] [--gap-offset N] [--threads N] "
    "[--work SECONDS]";

constexpr double watch_seconds = 0.02;
constexpr double seconds_between_reports = 0.2;
constexpr double work_per_second = 1e9;

/// How long a search that was told to stop may take before its best plan is written without it.
constexpr double seconds_of_grace = 0.3;

std::atomic<bool> signalled = false;

struct WorkerRequest {
  std::string model;
  std::string solution;
  double time_limit = infinity;
  OptimiserSettings settings{};
};

std::string text_of_file(const std::string& path) {
  std::optional<std::string> text = try_read_file(path);
  refuse_if(!text, "cannot read " + path);
  return std::move(text).value();
}

WorkerRequest parse_arguments(const std::vector<std::string>& arguments) {
  refuse_if(arguments.size() < 2 || arguments.size() % 2 != 0, worker_usage);
  WorkerRequest request{.model = arguments[0], .solution = arguments[1]};
  for (std::size_t at = 2; at < arguments.size(); at += 2) {
    const std::string& flag = arguments[at];
    const std::optional<double> number = to_number(arguments[at + 1]);
    if (flag == "--start") {
      request.settings.start = read_start(text_of_file(arguments[at + 1]));
    } else if (flag == "--stages") {
      request.settings.stages = read_stages(text_of_file(arguments[at + 1]));
    } else if (flag == "--known-bound" && number) {
      request.settings.known_bound = number;
    } else if (flag == "--time-limit" && number) {
      request.time_limit = *number;
    } else if (flag == "--work" && number) {
      request.settings.work = *number * work_per_second;
    } else if (flag == "--gap" && number) {
      request.settings.gap = *number;
    } else if (flag == "--gap-offset" && number) {
      request.settings.gap_offset = *number;
    } else if (flag == "--threads" && number && *number >= 1 && *number <= most_glpk_threads) {
      request.settings.threads = static_cast<int>(*number);
    } else {
      throw Error(ExitCode::bad_input, worker_usage);
    }
  }
  return request;
}

void log_line(const std::string& line) {
  std::fputs(line.c_str(), stdout);
  std::fflush(stdout);
}

/// One solve: the search runs in the calling thread while another watches the clock and the
/// signals.
class Worker {
 public:
  Worker(WorkerRequest request, MpsModel file, const Stopwatch& stopwatch)
      : request_(std::move(request)),
        names_(std::move(file.column_names)),
        optimiser_(std::move(file.model), std::move(request_.settings)),
        stopwatch_(stopwatch) {}

  void run() {
    const std::jthread watcher([this](const std::stop_token& done) { watch(done); });
    SearchResult solution = optimiser_.run();
    const std::scoped_lock lock(mutex_);
    finish(std::move(solution));
  }

 private:
  void watch(const std::stop_token& done) {
    std::condition_variable_any alarm;
    double give_up_at = infinity;
    std::unique_lock lock(mutex_);
    const auto pause = [&] {
      const double left = request_.time_limit - stopwatch_.seconds();
      return std::chrono::duration<double>(
          give_up_at < infinity ? watch_seconds : std::clamp(left, 0.0, watch_seconds));
    };
    while (!alarm.wait_for(lock, done, pause(), [&] { return done.stop_requested(); }) &&
           !finished_) {
      if (signalled || stopwatch_.seconds() >= request_.time_limit) {
        optimiser_.stop();
        give_up_at = std::min(give_up_at, stopwatch_.seconds() + seconds_of_grace);
      }
      if (stopwatch_.seconds() >= give_up_at) {
        leave_search_behind();
      }
      if (stopwatch_.seconds() >= reported_.seconds + seconds_between_reports) {
        report();
      }
    }
  }

  /// GLPK cannot be interrupted inside a linear program, which on a huge model may be long.
  [[noreturn]] void leave_search_behind() {
    try {
      finish(optimiser_.solution());
    } catch (const std::exception& error) {
      log_line(fmt::format("{}\n", error.what()));
      std::_Exit(static_cast<int>(ExitCode::system_failure));
    }
    std::_Exit(0);
  }

  /// Repeats itself only once a second, which keeps the log of a long search short.
  void report() {
    Progress progress = optimiser_.progress();
    progress.seconds = stopwatch_.seconds();
    if (finished_ || progress.best != reported_.best || progress.seconds >= reported_.seconds + 1) {
      log_line(write_progress(progress));
      reported_ = progress;
    }
  }

  void finish(SearchResult solution) {
    if (solution.status == Status::stopped && signalled) {
      solution.message = stopped_by_signal;
    }
    finished_ = true;
    log_line(write_statistics(optimiser_.statistics(stopwatch_.seconds())));
    report();
    write_file(request_.solution, write_solution(solution, names_));
  }

  WorkerRequest request_;
  std::vector<std::string> names_;
  Optimiser optimiser_;
  Stopwatch stopwatch_;
  std::mutex mutex_;
  Progress reported_;
  bool finished_ = false;
};

}  // namespace
}  // namespace relplan::glpk

int relplan::run_glpk_worker(const std::vector<std::string>& arguments) {
  const Stopwatch stopwatch;
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGXCPU}) {
    std::signal(signal, [](int /*signal*/) { glpk::signalled = true; });
  }
  glpk::WorkerRequest request = glpk::parse_arguments(arguments);
  refuse_if(std::filesystem::exists(request.solution), request.solution + " exists already");
  glpk::MpsModel file = glpk::read_mps(glpk::text_of_file(request.model));
  glpk::log_line(fmt::format("GLPK {}: minimising over {} columns and {} inequalities\n",
                             glpk_version(), file.model.columns.size(), file.model.rows.size()));
  glpk::Worker(std::move(request), std::move(file), stopwatch).run();
  return 0;
}

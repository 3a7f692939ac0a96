#include "runners/grid/slurm/slurm_grid.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <map>
#include <mutex>
#include <set>

#include "generator/files/file_io.hpp"
#include "generator/text/text.hpp"
#include "runners/system/process/process.hpp"

namespace relplan {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t least_default_cells_per_task = 10;
constexpr std::size_t default_max_array_tasks = 1000;
constexpr int squeue_tries_to_submit = 3;
constexpr int squeue_tries_while_waiting = 25;  // About ten minutes.
constexpr std::chrono::milliseconds first_slurm_pause{500};
constexpr std::chrono::milliseconds longest_slurm_pause{30'000};  // Sites ask for few polls.
constexpr std::string_view array_id_name = "array-job.txt";
constexpr std::string_view collect_id_name = "collect-job.txt";

std::string task_list_name(std::string_view task) { return fmt::format("task-{}.txt", task); }

std::vector<std::string> lines_of(const fs::path& file) {
  return split(try_read_file(file).value_or(""), '\n');
}

fs::path slurm_program(std::string_view name) {
  const auto program = find_program(name);
  if (!program) {
    throw Error(ExitCode::system_failure,
                fmt::format("{} is not on PATH; run this on a login node of the cluster, or use "
                            "--shard with another scheduler",
                            name));
  }
  return *program;
}

std::vector<std::string> slurm_output(ProcessRequest request) {
  constexpr double patience_seconds = 300;
  const TemporaryFolder scratch;
  if (request.folder.empty()) {
    request.folder = scratch.path();
  }
  request.log = scratch.path() / "log";
  request.watchdog_seconds = patience_seconds;
  const ProcessOutcome outcome = run_process(request);
  std::vector<std::string> lines = lines_of(request.log);
  if (outcome.exit_code == 0) {
    return lines;
  }
  if (outcome.stop == ProcessOutcome::Stop::interrupt) {
    throw Error(ExitCode::interrupted, "interrupted");
  }
  throw Error(ExitCode::system_failure,
              fmt::format("{} failed: {}", request.program.filename().string(),
                          one_line(fmt::format("{}", fmt::join(lines, "; ")))));
}

/// Sleeps, but not past a request to stop.
void pause_between_polls(std::chrono::milliseconds pause, const std::stop_token& stop) {
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any().wait_for(lock, stop, pause, [] { return false; });
}

/// The user's jobs that wait or run on a cluster: "12" for a job, "13_4" for a task of an array.
/// A busy controller fails some calls, so it makes up to `tries`.
std::set<std::string> live_slurm_jobs(const std::string& cluster, int tries,
                                      const std::stop_token& stop) {
  // A user's filters, or another default cluster, would hide our jobs.
  ProcessRequest request{.program = slurm_program("squeue"),
                         .arguments = {"--me", "--all", "--noheader", "--array", "--format=%i"},
                         .hidden_variables = {"SQUEUE_", "SLURM_CLUSTERS="},
                         .stop = stop};
  if (!cluster.empty()) {
    request.arguments.push_back("--clusters=" + cluster);
  }
  for (auto pause = first_slurm_pause;; pause = std::min(longest_slurm_pause, 2 * pause)) {
    try {
      const std::vector<std::string> lines = slurm_output(request);
      return {lines.begin(), lines.end()};
    } catch (const Error& error) {
      if (--tries <= 0 || error.code() == ExitCode::interrupted) {
        throw;
      }
    }
    pause_between_polls(pause, stop);
    if (stop.stop_requested()) {
      throw Error(ExitCode::interrupted, "interrupted");
    }
  }
}

/// `ID` or `ID;CLUSTER`, as `sbatch --parsable` prints it.
std::optional<SlurmJob> parse_job(std::string_view line) {
  const std::string_view id = line.substr(0, line.find(';'));
  if (id.empty() || id.find_first_not_of("0123456789") != std::string_view::npos) {
    return std::nullopt;
  }
  return SlurmJob{std::string(id), std::string(line.substr(std::min(id.size() + 1, line.size())))};
}

void record_job(const fs::path& file, const SlurmJob& job) {
  write_file(file, job.id + (job.cluster.empty() ? "" : ";") + job.cluster + "\n");
}

std::optional<SlurmJob> recorded_job(const fs::path& file) {
  const std::vector<std::string> lines = lines_of(file);
  return lines.empty() ? std::nullopt : parse_job(lines.front());
}

/// What the folder's earlier submissions still have in the queue.
struct Queued {
  std::set<std::string> cells;
  bool any_job = false;
};

Queued queued_for(const GridFolder& folder, int tries, const std::stop_token& stop) {
  Queued queued;
  if (!fs::is_directory(folder.path() / "slurm")) {
    return queued;
  }
  // Each cluster numbers its own jobs.
  std::map<std::string, std::set<std::string>> queues;
  const auto queue_of = [&](const SlurmJob& job) -> const std::set<std::string>& {
    if (!queues.contains(job.cluster)) {
      queues.emplace(job.cluster, live_slurm_jobs(job.cluster, tries, stop));
    }
    return queues.at(job.cluster);
  };
  for (const fs::directory_entry& submission : fs::directory_iterator(folder.path() / "slurm")) {
    if (const auto job = recorded_job(submission.path() / collect_id_name)) {
      queued.any_job = queued.any_job || queue_of(*job).contains(job->id);
    }
    if (const auto job = recorded_job(submission.path() / array_id_name)) {
      const std::set<std::string>& live = queue_of(*job);
      const std::string prefix = job->id + "_";
      for (auto task = live.lower_bound(prefix); task != live.end() && task->starts_with(prefix);
           ++task) {
        const auto names =
            lines_of(submission.path() / task_list_name(task->substr(prefix.size())));
        queued.cells.insert(names.begin(), names.end());
        queued.any_job = true;
      }
    }
  }
  return queued;
}

/// Makes its folder, and gives that relative to the grid's.
fs::path new_submission(const GridFolder& folder) {
  for (std::size_t number = 1;; ++number) {
    fs::path submission = fs::path("slurm") / std::to_string(number);
    if (fs::create_directories(folder.path() / submission)) {
      return submission;
    }
  }
}

std::size_t write_task_lists(const fs::path& submission, const GridCells& cells,
                             const SlurmOptions& options) {
  const auto divided_up = [&](std::size_t size) { return (cells.size() + size - 1) / size; };
  const std::size_t tasks = divided_up(options.cells_per_task.value_or(
      std::max(least_default_cells_per_task, divided_up(default_max_array_tasks))));
  // Dealt out in turn, since neighbours tend to be equally hard.
  for (std::size_t task = 0; task < tasks; ++task) {
    std::string names;
    for (std::size_t i = task; i < cells.size(); i += tasks) {
      names += cells[i].name + "\n";
    }
    write_file(submission / task_list_name(std::to_string(task + 1)), names);
  }
  return tasks;
}

/// Slurm expands `%` in the whole path of a log, the working directory included.
std::string literal_in_log_path(const fs::path& folder) {
  std::string text;
  for (const char c : folder.string()) {
    if (c == '\\') {
      throw Error(ExitCode::bad_input, "Slurm cannot write logs in " + folder.string() +
                                           ", whose path has a backslash; choose another folder");
    }
    text.append(c == '%' ? 2 : 1, c);
  }
  return text;
}

struct BatchJob {
  std::string script;  ///< Of `templates/grid`.
  std::string log;
  std::string role;  ///< The option that makes it the array, or makes it follow the array.
  std::string cluster{};
};

SlurmJob submit(const Study& study, const GridFolder& folder, const fs::path& submission,
                const SlurmOptions& options, const BatchJob& job) {
  write_file(folder.path() / submission / job.script,
             study.setup().templates.get("grid/" + job.script).text);
  // The last of two like options wins: the user's override our defaults, but not those added below.
  std::vector<std::string> arguments{
      "--parsable", "--job-name=relplan-grid",
      "--output=" + literal_in_log_path(fs::canonical(folder.path() / submission)) + "/" + job.log};
  for (const std::string& option : options.sbatch_options) {
    arguments.push_back(option.starts_with('-') ? option : "--" + option);
  }
  // Given several clusters, Slurm could choose one that does not know the array.
  if (!job.cluster.empty()) {
    arguments.push_back("--clusters=" + job.cluster);
  }
  arguments.insert(arguments.end(), {"--chdir=.", job.role, (submission / job.script).string(),
                                     submission.string(), study.setup().worker.string()});
  // These variables would make sbatch block until the job ends, and the summary's job an array.
  const ProcessRequest request{.program = slurm_program("sbatch"),
                               .arguments = arguments,
                               .folder = fs::absolute(folder.path()),
                               .hidden_variables = {"SBATCH_WAIT=", "SBATCH_ARRAY_INX="},
                               .stop = study.stop()};
  // The answer may stand among notices that the site adds.
  for (const std::string& line : slurm_output(request)) {
    if (const std::optional<SlurmJob> submitted = parse_job(line)) {
      return *submitted;
    }
  }
  throw Error(ExitCode::system_failure, "sbatch gave no job id");
}

}  // namespace

SlurmSubmission submit_grid(const Study& study, const GridFolder& folder, const GridCells& cells,
                            const SlurmOptions& options) {
  const auto held = folder.lock(study.stop());
  // The queue is read first: a cell that leaves it meanwhile is then seen as done.
  const Queued queued = queued_for(folder, squeue_tries_to_submit, study.stop());
  GridCells missing = folder.missing(cells);
  SlurmSubmission sent;
  sent.queued_before = std::erase_if(
      missing, [&](const GridCell& cell) { return queued.cells.contains(cell.name); });
  sent.cells = missing.size();
  if (missing.empty()) {
    return sent;
  }
  const fs::path submission = new_submission(folder);
  const fs::path files = folder.path() / submission;
  sent.tasks = write_task_lists(files, missing, options);
  const std::string throttle =
      options.tasks_at_once ? fmt::format("%{}", *options.tasks_at_once) : "";
  try {
    sent.array = submit(
        study, folder, submission, options,
        {"slurm-task.sh", "task-%a.log", fmt::format("--array=1-{}{}", sent.tasks, throttle)});
  } catch (const Error&) {
    fs::remove_all(files);
    throw;
  }
  record_job(files / array_id_name, sent.array);
  try {
    sent.collect = submit(study, folder, submission, options,
                          {"slurm-collect.sh", "collect.log",
                           "--dependency=afterany:" + sent.array.id, sent.array.cluster});
  } catch (const Error& error) {
    throw Error(error.code(),
                fmt::format("the cells are queued as job {}, but their summary is not, so run "
                            "--collect when it has ended: {}",
                            sent.array.id, error.what()));
  }
  record_job(files / collect_id_name, sent.collect);
  return sent;
}

std::string submission_sentence(const SlurmSubmission& sent) {
  std::string text =
      sent.cells == 0
          ? "Nothing to submit."
          : fmt::format("Submitted {} in {} as job {}{}; job {} will write the summary.",
                        counted(sent.cells, "cell"), counted(sent.tasks, "task"), sent.array.id,
                        sent.array.cluster.empty() ? "" : " on " + sent.array.cluster,
                        sent.collect.id);
  if (sent.queued_before > 0) {
    text += fmt::format(" Already in the queue: {}.", counted(sent.queued_before, "cell"));
  }
  return text;
}

Json submission_json(const SlurmSubmission& sent) {
  return {{"submitted", sent.cells},
          {"tasks", sent.tasks},
          {"queued_before", sent.queued_before},
          {"array_job", text_or_null(sent.array.id)},
          {"collect_job", text_or_null(sent.collect.id)}};
}

void wait_for_grid_jobs(const GridFolder& folder, const std::stop_token& stop,
                        const std::function<void()>& on_poll) {
  const auto any_job = [&] {
    try {
      return queued_for(folder, squeue_tries_while_waiting, stop).any_job;
    } catch (const Error& error) {
      if (stop.stop_requested()) {
        return false;
      }
      throw Error(error.code(), fmt::format("{}; the jobs go on, and the same command waits again",
                                            error.what()));
    }
  };
  for (auto pause = first_slurm_pause; !stop.stop_requested() && any_job();
       pause = std::min(longest_slurm_pause, pause * 5 / 4)) {
    on_poll();
    pause_between_polls(pause, stop);
  }
}

}  // namespace relplan

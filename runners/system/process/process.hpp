#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "generator/diagnostics/error.hpp"

namespace relplan {

struct ProcessRequest {
  std::filesystem::path program;  ///< Absolute.
  std::vector<std::string> arguments{};
  std::filesystem::path folder{};  ///< The working directory; must exist.
  std::filesystem::path log{};     ///< Gets standard output and error.
  std::string input{};             ///< Standard input; then end of file.
  std::vector<std::pair<std::string, std::string>> environment{};  ///< Added to ours.
  /// Our variables whose names start with one of these are not passed on.
  std::vector<std::string> hidden_variables{};
  /// Seconds after which the process gets SIGINT, and `grace_seconds` later SIGKILL.
  std::optional<double> watchdog_seconds{};
  double grace_seconds = 2;
  std::uintmax_t max_log_bytes = std::uintmax_t{256} << 20U;
  /// Called with each whole line of the log as it appears.
  std::function<void(std::string_view)> on_line{};
  /// A request to stop is passed on as SIGINT, with the same grace.
  std::stop_token stop{};
};

struct ProcessOutcome {
  /// `prompt`: it waited for input from the terminal.
  enum class Stop : std::uint8_t { by_itself, watchdog, interrupt, log_flood, prompt };
  Stop stop = Stop::by_itself;
  std::optional<int> exit_code;  ///< Nothing if a signal ended it.
  int signal = 0;
  double seconds = 0;            ///< Like the watchdog's, these leave out
  double suspended_seconds = 0;  ///< the time that we spent suspended.
};

/// The fault is the program's, such as a script with no interpreter, and not the machine's.
class CannotExecute : public Error {
 public:
  explicit CannotExecute(const std::string& message) : Error(ExitCode::system_failure, message) {}
};

/// Runs a child in a process group of its own and leaves no descendant behind (see
/// `ProcessTree`). Thread-safe. Throws `Error`, or `CannotExecute`, if it cannot start.
ProcessOutcome run_process(const ProcessRequest& request);

/// `name` itself if it has a slash, else the first match on PATH; as an absolute path.
std::optional<std::filesystem::path> find_program(std::string_view name);

}  // namespace relplan

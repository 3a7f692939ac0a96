#include <algorithm>
#include <csignal>
#include <cstdio>
#include <exception>
#include <new>
#include <span>

#include "cli/dispatch.hpp"
#include "cli/failure_json.hpp"
#include "cli/terminal.hpp"
#include "runners/solvers/builtin/worker/worker.hpp"

namespace {

volatile std::sig_atomic_t pipe_has_closed = 0;

/// A closed pipe is then a write error, so that temporary files are removed on the way out.
/// Unlike an ignored signal, a handler is not passed on to solvers.
void outlive_closed_pipes() {
  if (std::signal(SIGPIPE, [](int /*signal*/) { pipe_has_closed = 1; }) == SIG_IGN) {
    std::signal(SIGPIPE, SIG_IGN);
  }
}

/// Found without the parser, since the fault may lie in the command line itself.
bool asks_for_json(std::span<char*> words) {
  const auto found = std::ranges::find_if(
      words, [](std::string_view word) { return word == "--json" || word == "--"; });
  return found != words.end() && std::string_view(*found) == "--json";
}

int report_failure(relplan::ExitCode code, const std::string& message, bool as_json,
                   bool located = false) {
  // `relplan ... | head` ends as quietly as any other program.
  if (pipe_has_closed != 0 && std::ferror(stdout) != 0) {
    std::signal(SIGPIPE, SIG_DFL);
    std::raise(SIGPIPE);
  }
  relplan::cli::print_note(located ? message : "relplan: " + message);
  if (as_json && !relplan::cli::has_printed()) {
    // Should this fail too, the first failure is the one to report.
    std::fputs(relplan::json_text(relplan::cli::failure_json(message, located)).c_str(), stdout);
  }
  return static_cast<int>(code);
}

}  // namespace

int main(int argc, char** argv) {
  using relplan::ExitCode;
  // A file size limit is then a write error like a full disk, and staged files are removed.
  std::signal(SIGXFSZ, SIG_IGN);
  const bool as_json = asks_for_json({argv, static_cast<std::size_t>(argc)});
  try {
    const std::vector<std::string> words(argv + 1, argv + argc);
    if (!words.empty() && words[0] == relplan::glpk_worker_mode) {
      return relplan::run_glpk_worker({words.begin() + 1, words.end()});
    }
    outlive_closed_pipes();
    return static_cast<int>(relplan::cli::dispatch(words));
  } catch (const relplan::InputError& error) {
    return report_failure(error.code(), error.what(), as_json, true);
  } catch (const relplan::Error& error) {
    return report_failure(error.code(), error.what(), as_json);
  } catch (const std::bad_alloc&) {
    return report_failure(ExitCode::system_failure, "out of memory", as_json);
  } catch (const std::exception& error) {
    return report_failure(ExitCode::system_failure, error.what(), as_json);
  }
}

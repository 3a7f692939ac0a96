#include <algorithm>
#include <charconv>
#include <csignal>
#include <cstdio>
#include <exception>
#include <iterator>
#include <new>
#include <optional>
#include <span>

#include "cli/dispatch.hpp"
#include "cli/terminal.hpp"
#include "generator/text/text.hpp"
#include "runners/solvers/builtin/worker/worker.hpp"

namespace relplan::cli {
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

/// Takes `:NUMBER` from the start of `rest`.
std::optional<unsigned> take_coordinate(std::string_view& rest) {
  unsigned number = 0;
  if (!rest.starts_with(':')) {
    return std::nullopt;
  }
  const auto [end, failure] = std::from_chars(rest.data() + 1, rest.data() + rest.size(), number);
  rest.remove_prefix(end - rest.data());
  return failure == std::errc() ? std::optional(number) : std::nullopt;
}

Json unplaced_error(std::string_view message) {
  return {{"file", nullptr}, {"line", nullptr}, {"column", nullptr}, {"message", message}};
}

/// A file's name may hold colons, so the place ends at the first `:LINE:COLUMN: `.
Json placed_error(std::string_view text) {
  for (std::size_t colon = text.find(':'); colon != std::string_view::npos;
       colon = text.find(':', colon + 1)) {
    std::string_view rest = text.substr(colon);
    const auto line = take_coordinate(rest);
    const auto column = take_coordinate(rest);
    if (line && column && rest.starts_with(": ")) {
      return {{"file", text.substr(0, colon)},
              {"line", *line},
              {"column", *column},
              {"message", rest.substr(2)}};
    }
  }
  return unplaced_error(text);
}

/// With `located`, each line of the message is an error that starts with its place.
Json failure_json(std::string_view message, bool located) {
  Json errors = Json::array();
  if (located) {
    std::ranges::transform(split(message, '\n'), std::back_inserter(errors), placed_error);
  } else {
    errors.push_back(unplaced_error(message));
  }
  return {{"status", "error"}, {"errors", std::move(errors)}};
}

int report_failure(ExitCode code, const std::string& message, bool as_json, bool located = false) {
  // `relplan ... | head` ends as quietly as any other program.
  if (pipe_has_closed != 0 && std::ferror(stdout) != 0) {
    std::signal(SIGPIPE, SIG_DFL);
    std::raise(SIGPIPE);
  }
  print_note(located ? message : "relplan: " + message);
  if (as_json && !has_printed()) {
    // Should this fail too, the first failure is the one to report.
    std::fputs(json_text(failure_json(message, located)).c_str(), stdout);
  }
  return static_cast<int>(code);
}

int run_program(int argc, char** argv) {
  // A file size limit is then a write error like a full disk, and staged files are removed.
  std::signal(SIGXFSZ, SIG_IGN);
  const bool as_json = asks_for_json({argv, static_cast<std::size_t>(argc)});
  try {
    const std::vector<std::string> words(argv + 1, argv + argc);
    if (!words.empty() && words[0] == glpk_worker_mode) {
      return run_glpk_worker({words.begin() + 1, words.end()});
    }
    outlive_closed_pipes();
    return static_cast<int>(dispatch(words));
  } catch (const InputError& error) {
    return report_failure(error.code(), error.what(), as_json, true);
  } catch (const Error& error) {
    return report_failure(error.code(), error.what(), as_json);
  } catch (const std::bad_alloc&) {
    return report_failure(ExitCode::system_failure, "out of memory", as_json);
  } catch (const std::exception& error) {
    return report_failure(ExitCode::system_failure, error.what(), as_json);
  }
}

}  // namespace
}  // namespace relplan::cli

int main(int argc, char** argv) { return relplan::cli::run_program(argc, argv); }

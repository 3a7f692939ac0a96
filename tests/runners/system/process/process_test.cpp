#include "runners/system/process/process.hpp"

#include <fcntl.h>
#include <gmock/gmock.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <thread>

#include "generator/diagnostics/error.hpp"
#include "generator/files/descriptor.hpp"
#include "tests/runners/system/process/leftovers.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

using Stop = ProcessOutcome::Stop;

ProcessRequest shell(const Workspace& workspace, const std::string& script) {
  return {.program = "/bin/sh",
          .arguments = {"-c", script},
          .folder = workspace.path(),
          .log = workspace.path("log")};
}

TEST(Process, PassesArgumentsInputAndEnvironmentIntact) {
  const Workspace workspace;
  workspace.write("log", std::string(500, 'x'));
  ProcessRequest request =
      shell(workspace, R"(printf '[%s]' "$@" "$HOME"; cat; echo oops >&2; : > here; exit 7)");
  request.arguments.insert(request.arguments.end(), {"sh", "a b", "", "\"$x\""});
  request.input = "typed\n";
  request.environment = {{"HOME", "else where"}};
  std::vector<std::string> lines;
  request.on_line = [&](std::string_view line) { lines.emplace_back(line); };

  const ProcessOutcome outcome = run_process(request);
  EXPECT_EQ(outcome.stop, Stop::by_itself);
  EXPECT_EQ(outcome.exit_code, 7);
  EXPECT_EQ(workspace.read("log"), "[a b][][\"$x\"][else where]typed\noops\n");
  EXPECT_THAT(lines, ::testing::ElementsAre("[a b][][\"$x\"][else where]typed", "oops"));
  EXPECT_TRUE(std::filesystem::exists(workspace.path("here")));
}

TEST(Process, TellsASignalFromAnExitCodeEvenIfWeIgnoreIt) {
  const Workspace workspace;
  const auto before = std::signal(SIGINT, SIG_IGN);
  const ProcessOutcome outcome = run_process(shell(workspace, "kill -INT $$; exit 2"));
  std::signal(SIGINT, before);
  EXPECT_EQ(outcome.exit_code, std::nullopt);
  EXPECT_EQ(outcome.signal, SIGINT);
}

TEST(Process, SaysWhyItCannotStart) {
  const Workspace workspace;
  const auto cannot_start = [](const std::string& message) {
    return ::testing::ThrowsMessage<Error>(::testing::StrEq(message));
  };
  EXPECT_THAT([] { run_process({.program = "/no/such"}); },
              cannot_start("cannot start /no/such: No such file or directory"));
  ProcessRequest request = shell(workspace, "true");
  request.folder = workspace.path("absent");
  EXPECT_THAT([&] { run_process(request); },
              cannot_start("cannot start /bin/sh: No such file or directory"));
  EXPECT_EQ(::waitpid(-1, nullptr, WNOHANG), -1);
}

TEST(Process, LeavesNoDescendantBehind) {
  const Workspace workspace;
  EXPECT_EQ(run_process(shell(workspace, "sleep 60 & echo $! > pids")).exit_code, 0);
  EXPECT_TRUE(all_ended(workspace.read("pids")));
}

TEST(Process, WatchdogAsksFirstAndThenKills) {
  const Workspace workspace;
  ProcessRequest request = shell(workspace, "exec sleep 60");
  request.watchdog_seconds = 0.01;
  request.grace_seconds = 30;
  ProcessOutcome outcome = run_process(request);
  EXPECT_EQ(outcome.stop, Stop::watchdog);
  EXPECT_EQ(outcome.signal, SIGINT);

  request.arguments.back() = "kill -STOP $$";
  request.watchdog_seconds = 0.3;
  request.grace_seconds = 0.01;
  outcome = run_process(request);
  EXPECT_EQ(outcome.stop, Stop::watchdog);
  EXPECT_EQ(outcome.signal, SIGKILL);
}

TEST(Process, StopsAFloodAndKeepsItsStart) {
  const Workspace workspace;
  ProcessRequest request = shell(workspace, "yes");
  request.max_log_bytes = 6;
  EXPECT_EQ(run_process(request).stop, Stop::log_flood);
  EXPECT_EQ(workspace.read("log"), "y\ny\ny\n");
}

TEST(Process, AThrowingListenerStillEndsTheChild) {
  const Workspace workspace;
  ProcessRequest request = shell(workspace, "sleep 60 & echo $$ $! > pids; echo ready; wait");
  request.on_line = [](std::string_view) { throw std::runtime_error("enough"); };
  EXPECT_THROW(run_process(request), std::runtime_error);
  EXPECT_TRUE(all_ended(workspace.read("pids")));
}

TEST(Process, ConcurrentChildrenShareNoDescriptors) {
  if (!std::filesystem::exists("/proc/self/fd")) {
    GTEST_SKIP() << "this system has no /proc";
  }
  const Descriptor inheritable(::open("/dev/null", O_RDONLY));
  std::vector<std::jthread> threads(4);
  for (std::jthread& thread : threads) {
    thread = std::jthread([] {
      const Workspace workspace;
      for (int run = 0; run < 20; ++run) {
        EXPECT_EQ(run_process(shell(workspace, "ls /proc/$$/fd; true")).exit_code, 0);
        EXPECT_EQ(workspace.read("log"), "0\n1\n2\n");
      }
    });
  }
}

TEST(Process, FindsOnlyFilesThatCanRun) {
  const Workspace workspace;
  EXPECT_EQ(find_program("/bin/sh"), "/bin/sh");
  EXPECT_TRUE(find_program("sh").value_or("").is_absolute());
  EXPECT_EQ(find_program("no-such-program"), std::nullopt);
  EXPECT_EQ(find_program(workspace.write("plain", "").string()), std::nullopt);
  EXPECT_EQ(find_program(workspace.path().string()), std::nullopt);
}

}  // namespace
}  // namespace relplan::testing

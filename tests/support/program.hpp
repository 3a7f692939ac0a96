#pragma once

#include <filesystem>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "generator/files/file_io.hpp"
#include "generator/number/decimal.hpp"

namespace relplan {
void PrintTo(const Decimal& number, std::ostream* stream);
}

namespace relplan::testing {

/// A path in the checkout.
std::filesystem::path source_path(const std::string& relative);
/// A path in the folder of third-party data, which may be absent; see `SKIP_WITHOUT`.
std::filesystem::path shared_path(const std::string& relative);
/// The relplan program of this build.
std::filesystem::path program_path();

/// Starts the message of the only skips that CI accepts: for want of third-party data, or of HiGHS.
inline constexpr std::string_view optional_skip = "optional: ";
#define SKIP_OPTIONAL() GTEST_SKIP() << ::relplan::testing::optional_skip

/// For a `shared_path`.
#define SKIP_WITHOUT(path)                          \
  if (!std::filesystem::exists(path)) {             \
    SKIP_OPTIONAL() << (path) << " is not present"; \
  }

/// A decimal literal: `dec("0.7")`.
Decimal dec(const std::string& text);

struct ProgramRun {
  int exit_code = -1;
  std::string out;
  std::string err;
};

/// A temporary working directory in which to act as a user.
class Workspace {
 public:
  std::filesystem::path path(const std::string& name = {}) const;
  /// Creates the folders on the way, and returns the file's path.
  std::filesystem::path write(const std::string& name, const std::string& content) const;
  std::string read(const std::string& name) const;

  ProgramRun relplan(const std::vector<std::string>& arguments) const;
  /// Runs any program, found on PATH.
  ProgramRun run(const std::vector<std::string>& command) const;

 private:
  TemporaryFolder folder_;
};

}  // namespace relplan::testing

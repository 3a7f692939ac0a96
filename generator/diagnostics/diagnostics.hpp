#pragma once

#include <fmt/core.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "generator/diagnostics/error.hpp"
#include "generator/diagnostics/location.hpp"

namespace relplan {

/// Throws an `InputError` for a fault after which reading cannot go on.
[[noreturn]] void fail_at(const Location& where, std::string_view message);
template <typename First, typename... Rest>
[[noreturn]] void fail_at(const Location& where,
                          fmt::format_string<const First&, const Rest&...> pattern,
                          const First& first, const Rest&... rest) {
  fail_at(where, fmt::format(pattern, first, rest...));
}

/// Collects the faults of an input, so that the user sees them all at once.
class Diagnostics {
 public:
  static constexpr std::size_t max_errors = 100;

  /// Records a fault. Past `max_errors` it stops the reading by throwing.
  void error(const Location& where, std::string message);
  void warning(const Location& where, std::string_view message);
  template <typename First, typename... Rest>
  void error(const Location& where, fmt::format_string<const First&, const Rest&...> pattern,
             const First& first, const Rest&... rest) {
    error(where, fmt::format(pattern, first, rest...));
  }
  template <typename First, typename... Rest>
  void warning(const Location& where, fmt::format_string<const First&, const Rest&...> pattern,
               const First& first, const Rest&... rest) {
    warning(where, fmt::format(pattern, first, rest...));
  }

  bool has_errors() const { return !errors_.empty(); }
  /// The message of the first fault, without its place.
  const std::string& first_error() const { return errors_.at(0).message; }
  /// Throws an `InputError` with every fault in file order, if there is any.
  void throw_if_errors() const;
  /// Lines of the form `file:line:column: warning: ...`.
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  struct Fault {
    Location where;
    std::string message;
  };
  std::string error_lines() const;

  std::vector<Fault> errors_;
  std::vector<std::string> warnings_;
};

}  // namespace relplan

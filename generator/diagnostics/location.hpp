#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace relplan {

/// A file, or a flag such as `--set`, that input came from.
struct Source {
  std::string name;    ///< As shown in messages.
  std::string folder;  ///< What paths written in it are relative to; "" is the working directory.
};

/// Sources live as long as the process, so that a `Location` is cheap to copy. Thread-safe.
const Source* source_named(std::string_view name, std::string_view folder);
const Source* source_of_file(std::string_view path);

/// A place in the input. Lines and columns count from 1; in a table they are rows and columns.
struct Location {
  const Source* source = nullptr;
  std::uint32_t line = 1;
  std::uint32_t column = 1;

  std::string_view file() const { return source != nullptr ? source->name : std::string_view{}; }
  /// Moves on past UTF-8 text. Columns count characters.
  void advance_over(std::string_view text);
  /// `file:line:column`
  std::string to_string() const;
  /// `path`, as written at this place, made relative to the working directory.
  std::string resolve(std::string_view path) const;
};

}  // namespace relplan

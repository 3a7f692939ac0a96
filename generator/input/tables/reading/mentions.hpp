#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "generator/diagnostics/location.hpp"

namespace relplan::tables {

/// The first few of some rows or ids, for one message about them all.
class Mentions {
 public:
  void add(std::string name, const Location& where = {});
  void add_row(const Location& where);
  std::size_t count() const { return count_; }
  explicit operator bool() const { return count_ > 0; }
  /// The place of the first.
  const Location& where() const { return where_; }
  /// "a, b and 30 more"; of rows, "row 7" or "rows 7 and 9".
  std::string names() const;

 private:
  std::vector<std::string> names_;
  std::size_t count_ = 0;
  Location where_;
  bool of_rows_ = false;
};

}  // namespace relplan::tables

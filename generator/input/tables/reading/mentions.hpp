#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "generator/diagnostics/location.hpp"

namespace relplan::tables {

/// The first few of some rows or ids, for one message about them all.
class Mentions {
 public:
  void add(std::string name, const Location& where);
  std::size_t count() const { return count_; }
  explicit operator bool() const { return count_ > 0; }
  /// The place of the first.
  const Location& where() const { return where_; }
  /// "a, b and 30 more"
  std::string names() const;
  /// "row 7", "rows 7 and 9"
  std::string rows() const { return (count_ == 1 ? "row " : "rows ") + names(); }

 private:
  std::vector<std::string> names_;
  std::size_t count_ = 0;
  Location where_;
};

}  // namespace relplan::tables

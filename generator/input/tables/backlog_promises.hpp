#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "generator/input/tables/reading/table_file.hpp"

namespace relplan::tables {

/// The columns `by`, `release` and `not_before` of a roadmap.
class PromiseColumns {
 public:
  PromiseColumns(TableFile& table, Draft& draft);

  /// Appends the row's promises, with `requirement` the entry's position.
  void read(const Row& row, std::uint32_t entry, std::vector<Promise>& promises);

 private:
  std::optional<ReleaseIndex> release_in(const Row& row, std::uint32_t column, const Field& field);

  TableFile& table_;
  Draft& draft_;
  std::array<Field, promise_keys.size()> fields_;
  std::set<std::string> reported_;
};

/// A column that only a roadmap reads: elsewhere it is left alone, and an error if it is named.
Field roadmap_field(std::string_view role, TableFile& table, Draft& draft);

}  // namespace relplan::tables

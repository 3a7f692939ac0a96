#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "generator/input/tables/reading/figures.hpp"

namespace relplan::tables {

/// What an entry has under one attribute.
struct AttributeValues {
  std::vector<std::string> texts;
  Location where;
};
/// Each list is in the order of the table's `attributes`.
using AttributesByEntry = std::unordered_map<std::uint32_t, std::vector<AttributeValues>>;

/// The columns that `attributes` names, and what each entry has under them.
class AttributeColumns {
 public:
  /// Construct it after the other fields are taken: an attribute may share its column with one.
  AttributeColumns(TableFile& table, Figures& figures);

  /// A later row of an entry adds its values to those before.
  void read(const Row& row, std::uint32_t entry, std::string_view id);
  /// By entry; it leaves none behind.
  AttributesByEntry take() { return std::move(values_); }

 private:
  std::vector<std::string> values_in(const Row& row, std::uint32_t column, const Field& field);

  TableFile& table_;
  Figures& figures_;
  std::vector<Field> fields_;
  AttributesByEntry values_;
};

}  // namespace relplan::tables

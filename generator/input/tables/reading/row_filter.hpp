#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "generator/input/tables/reading/table_file.hpp"

namespace relplan::tables {

enum class Verdict : std::uint8_t { kept, finished, filtered };

/// Which of the table's rules a row meets, and under which it is blank: a bit for each.
struct RuleMatches {
  std::uint64_t met = 0;
  std::uint64_t blank = 0;

  /// A later row of an entry takes from its `first` what it leaves blank.
  RuleMatches continuing(std::uint64_t first) const {
    return {(met & ~blank) | (first & blank), 0};
  }
};

/// The rules of `done`, `exclude` and `include`, with the preset's.
class RowFilter {
 public:
  /// Construct it after the fields are taken: a rule may name a role for its column.
  explicit RowFilter(TableFile& table);

  RuleMatches match(const Row& row);
  Verdict verdict(RuleMatches matches) const;
  /// Why a row is not kept: "'Issue Type' is Epic".
  std::string reason(RuleMatches matches) const;
  /// Warns of each value of `include` that no row has.
  void close() const;

 private:
  struct Rule {
    RowRule stated;
    Columns columns;
    std::vector<std::string> folded_values;
    std::vector<bool> seen;
    bool only_if_filtered = false;
  };
  void add(const RowRule& rule, const Columns& columns, bool only_if_filtered = false);
  void add_defaults();
  const Rule* deciding_rule(RuleMatches matches) const;

  TableFile& table_;
  std::vector<Rule> rules_;
};

}  // namespace relplan::tables

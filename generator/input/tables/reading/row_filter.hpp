#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "generator/input/tables/reading/spec.hpp"
#include "generator/input/tables/sheet/header.hpp"
#include "generator/text/matcher.hpp"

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

/// Shows the matcher the cells of these columns, if it has dates.
void learn_date_order(const Sheet& sheet, const Header& header, const Columns& columns,
                      Matcher& matcher);

/// The rules of `done`, `also_done`, `exclude` and `include`, with the preset's.
class RowFilter {
 public:
  using ColumnsOfRule = std::function<Columns(const RowRule&)>;
  /// Without `columns_of`, a stated rule applies if the table has its header.
  RowFilter(const TableSpec& spec, const Sheet& sheet, const Header& header,
            const ColumnsOfRule& columns_of = {});

  RuleMatches match(const Row& row);
  Verdict verdict(RuleMatches matches) const;
  bool keeps(const Row& row) { return verdict(match(row)) == Verdict::kept; }
  /// The number of the rule by which a row is not kept.
  std::size_t deciding_rule(RuleMatches matches) const;
  /// Once all rows are matched: "finished, as 'Status' is Done".
  std::string reason(std::size_t rule_number) const;
  /// Whether the rule leaves the row out for being an epic or the like.
  bool is_epic(const Row& row, std::size_t rule_number) const;
  /// Those that the rules read.
  Columns columns() const;
  /// Warns of each stated value that no row has.
  void warn_of_unused_values(Diagnostics& diagnostics) const;

 private:
  enum class Test : std::uint8_t { values, finished_word, resolution };
  struct Rule {
    RowRule stated;
    Columns columns;
    Test test = Test::values;
    bool only_if_filtered = false;
    Matcher values{};                  ///< Gives positions in `stated.values`.
    std::optional<std::size_t> any{};  ///< That of `*`.
    std::vector<bool> seen{};
    /// The first few distinct cells: for a test of words, only those that meet it.
    std::set<std::string, std::less<>> cells{};
  };
  void add(Rule rule);
  void add_preset_rules(const Preset& preset, const Header& header);
  bool is_stated(RowRule::Kind kind, const Columns& columns = {}) const;
  bool meets_values(const Row& row, Rule& rule) const;
  bool meets_words(const Row& row, Rule& rule) const;

  const TableSpec& spec_;
  const Sheet& sheet_;
  const Header& header_;
  std::vector<Rule> rules_;
};

}  // namespace relplan::tables

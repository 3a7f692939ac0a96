#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runners/plan/result/result.hpp"
#include "runners/render/document/document.hpp"
#include "runners/render/json/json.hpp"

namespace relplan::reporting {

/// What became of the rows of the scenario's table of requirements, as every output tells it.
/// It views the scenario, which must outlive it.
class RowAccount {
 public:
  /// Nothing unless the requirements come from a table. Without a plan, those that are planned are
  /// not told from those that are left out.
  static std::optional<RowAccount> of(const Scenario& scenario, const std::optional<Plan>& plan);

  /// "212 rows = 120 planned + 57 left out + 30 finished + 5 unestimated."
  Text sum() const;
  /// The most valuable rows that lack an estimate, and how many others need a decision. It may be
  /// empty.
  Text alert() const;
  /// A heading, the sum, and the rows that need a decision, the most valuable first. Past
  /// `max_rows`, unless that is 0, it says how many more there are and then `hint`.
  Document document(std::size_t max_rows = 0, std::string_view hint = {}) const;
  Json json() const;

 private:
  struct Term {
    std::string_view key;
    std::string_view one;
    std::string_view many;
    std::size_t rows = 0;
  };
  struct OpenRow {
    std::string_view kind;
    std::string_view id;
    std::string_view title;
    std::optional<Decimal> revenue;
    std::string matter;  ///< Follows the name: "has no estimate, so it cannot be planned".
    std::optional<std::uint32_t> number;
  };

  RowAccount(const Scenario& scenario, const std::optional<Plan>& plan);
  void add_if_empty(RequirementIndex added, bool states_effort);
  void add_doubts();

  const Scenario* scenario_;
  std::vector<Term> terms_;
  std::size_t added_ = 0;  ///< Requirements that are no rows.
  std::vector<OpenRow> open_;
};

}  // namespace relplan::reporting

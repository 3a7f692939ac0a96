#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "generator/model/release_model.hpp"
#include "generator/sources/scenario_sources.hpp"

namespace relplan {

struct RowSources {
  Traced bound;
  std::vector<Traced> terms{};  ///< As in the row.
  /// Its numbers are the family's own, and its bound only cites the statement that asks for it.
  bool is_statement = false;
};

/// The derivation of each number of a model. It is worked out from `ScenarioSources`, apart from
/// the formulations, and then held against the model in exact arithmetic. So a number of a family
/// or symbol that it does not know, or that a formulation has come to compute otherwise, is
/// `Traced::unknown`; the tests allow none.
class ModelSources {
 public:
  /// Both must outlive this.
  ModelSources(const ReleaseModel& model, const ScenarioSources& sources);

  RowSources row(std::size_t index) const;
  Traced objective(std::size_t column) const;
  /// Zero if it has no upper bound.
  Traced upper(std::size_t column) const;
  Traced objective_offset() const;

 private:
  /// A linear expression, as the terms that add up to each column's coefficient.
  struct Sums {
    std::unordered_map<std::uint32_t, std::vector<Traced>> by_column;

    void add(const Traced& factor, std::uint32_t column) { by_column[column].push_back(factor); }
    /// `factor` x (the item's column by release `last` - that before release `first`).
    void add(const Traced& factor, const std::vector<std::vector<std::optional<Variable>>>& columns,
             std::size_t item, ReleaseIndex first, ReleaseIndex last);
    /// Nothing if the column has no term.
    std::optional<Traced> at(std::uint32_t column) const;
  };
  /// A row in the scenario's days and money.
  struct RowParts {
    std::optional<Traced> bound{};
    Sums sums{};
    bool is_statement = false;
    /// A term that `sums` lacks is the family's own if its symbol is one of these, or "*" is.
    std::vector<std::string_view> plain{};
  };

  static std::optional<std::uint32_t> subject(const Subjects& about, Subject::Kind kind);
  static ReleaseIndex release_in(const Subjects& about);
  const Scenario& scenario() const { return *model_.scenario; }
  bool has(Extension extension) const { return model_.options.variant.has(extension); }

  void trace_objective();
  Traced breach_step(std::uint32_t column) const;
  std::optional<Traced> upper_by_symbol(const Column& column) const;

  RowParts parts_of(const Row& row) const;
  std::optional<Traced> statement_of(const Row& row) const;
  RowParts budget_row(const Row& row) const;
  RowParts overrun_row(const Row& row) const;
  RowParts rule_row(const Row& row, bool lower) const;

  // In capacity_sources.cpp. No team stands for the pool.
  Traced effort(RequirementIndex j, std::optional<TeamIndex> team) const;
  Traced lendable(TeamIndex i, ReleaseIndex t) const;
  /// The teams that lend to the team of a `receive`, `hand` or `gather` column through it.
  std::vector<TeamIndex> lenders(const Column& column) const;
  Traced efficiency(const Column& column) const;
  Traced overrun_count(std::optional<TeamIndex> team) const;
  std::optional<Traced> days_of_column(const Column& column, bool is_work) const;
  void add_work(std::optional<TeamIndex> team, ReleaseIndex first, ReleaseIndex last,
                Sums& sums) const;
  RowParts days_row(const Row& row) const;

  const ReleaseModel& model_;
  const ScenarioSources& sources_;
  Sums objective_;
  std::vector<Traced> offset_;
  /// By column of a soft rule's breach: its row, and what 1 in it counts for.
  std::map<std::uint32_t, std::pair<const Row*, Decimal>> breaches_;
};

}  // namespace relplan

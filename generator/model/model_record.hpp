#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "generator/model/linear_model.hpp"

namespace relplan {

struct RowSources {
  Traced bound;
  std::vector<Traced> terms{};  ///< As in the row.
  /// Its numbers are the family's own, and its bound only cites the statement that asks for it.
  bool is_statement = false;
};

/// The derivations of a model's numbers, as its builder recorded them in the scenario's days and
/// money. Each look-up holds one against the model's own number, and gives `Traced::unknown` if
/// they differ.
class ModelRecord {
 public:
  /// `may_round` allows right sides to be rounded down, as those of the tight form are.
  explicit ModelRecord(bool may_round) : may_round_(may_round) {}

  /// Rows come in the model's order. `statement` asks for a row that has no figures of its own.
  void add_row(const Expression& difference, std::optional<Traced> statement);
  void add_to_objective(const Expression& gain);
  void set_upper(Variable variable, const Traced& upper) { uppers_[variable.index] = upper; }
  /// Follows a model whose columns took these `numbers`, and which kept only the rows `kept`.
  void renumber(const std::vector<std::uint32_t>& numbers, const std::vector<std::size_t>& kept);
  /// Orders the amounts by column, for the look-ups below. The model is then final.
  void finish();

  RowSources row(const LinearModel& model, std::size_t index) const;
  Traced objective(const LinearModel& model, std::size_t column) const;
  /// Zero if it has no upper bound.
  Traced upper(const LinearModel& model, std::size_t column) const;
  Traced objective_offset(const LinearModel& model) const;

 private:
  struct RecordedRow {
    std::vector<TracedTerm> amounts;
    std::optional<Traced> statement;
  };

  std::vector<RecordedRow> rows_;
  std::vector<TracedTerm> objective_;
  std::map<std::uint32_t, Traced> uppers_;
  bool may_round_;
};

}  // namespace relplan

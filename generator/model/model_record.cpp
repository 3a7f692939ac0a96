#include "generator/model/model_record.hpp"

#include <algorithm>

namespace relplan {
namespace {

/// The amounts of one column, or without one of the constant, each times `sign`.
Traced sum_of_amounts(const std::vector<TracedTerm>& amounts, std::optional<std::uint32_t> column,
                      int sign = 1) {
  std::vector<Traced> terms;
  for (auto term = std::ranges::lower_bound(amounts, column, std::less<>(), &TracedTerm::column);
       term != amounts.end() && term->column == column; ++term) {
    terms.push_back(Traced(sign) * term->amount);
  }
  return Traced::sum(std::move(terms));
}

/// `figure` as the model has it: in its `unit`, and equal to `actual`.
Traced held_against(const Traced& figure, Decimal actual, Decimal unit, bool may_round = false) {
  const bool exact = figure.value() == actual * unit;
  if (!exact && !(may_round && figure.value().divided_by(unit, 0, Rounding::down) == actual)) {
    return Traced::unknown(actual);
  }
  return PhraseBuilder()
      .add("{}", {figure})
      .add(unit == 1 ? "" : " / " + unit.to_string())
      .add(exact ? "" : ", rounded down")
      .with_value(actual);
}

}  // namespace

void ModelRecord::add_row(const Expression& difference, std::optional<Traced> statement) {
  rows_.push_back({difference.amounts(), std::move(statement)});
}

void ModelRecord::add_to_objective(const Expression& gain) {
  const std::vector<TracedTerm> amounts = gain.amounts();
  objective_.insert(objective_.end(), amounts.begin(), amounts.end());
}

void ModelRecord::renumber(const std::vector<std::uint32_t>& numbers,
                           const std::vector<std::size_t>& kept) {
  const auto renumbered = [&numbers](std::vector<TracedTerm> amounts) {
    for (TracedTerm& term : amounts) {
      term.column = term.column ? std::optional(numbers[*term.column]) : std::nullopt;
    }
    return amounts;
  };
  ModelRecord next(may_round_);
  for (const std::size_t index : kept) {
    next.rows_.push_back({renumbered(std::move(rows_[index].amounts)), rows_[index].statement});
  }
  next.objective_ = renumbered(std::move(objective_));
  for (const auto& [column, upper] : uppers_) {
    next.uppers_[numbers[column]] = upper;
  }
  *this = std::move(next);
}

void ModelRecord::finish() {
  std::ranges::stable_sort(objective_, std::less<>(), &TracedTerm::column);
  for (RecordedRow& recorded : rows_) {
    std::ranges::stable_sort(recorded.amounts, std::less<>(), &TracedTerm::column);
  }
}

RowSources ModelRecord::row(const LinearModel& model, std::size_t index) const {
  const Row& own = model.rows[index];
  const auto& [amounts, statement] = rows_[index];
  const Traced bound =
      statement ? Traced::phrase(own.bound * own.unit, "that of its formula, for {}", {*statement})
                : sum_of_amounts(amounts, std::nullopt, -1);
  RowSources found{.bound = held_against(bound, own.bound, own.unit, may_round_),
                   .is_statement = statement.has_value()};
  found.terms.reserve(own.terms.size());
  for (const Term& term : own.terms) {
    found.terms.push_back(
        held_against(sum_of_amounts(amounts, term.column), term.coefficient, own.unit));
  }
  return found;
}

Traced ModelRecord::objective(const LinearModel& model, std::size_t column) const {
  return held_against(sum_of_amounts(objective_, column), model.columns[column].objective,
                      model.objective_scale);
}

Traced ModelRecord::upper(const LinearModel& model, std::size_t column) const {
  const Decimal actual = model.columns[column].upper.value_or(0);
  const auto found = uppers_.find(column);
  return found != uppers_.end() ? held_against(found->second, actual, 1) : actual;
}

Traced ModelRecord::objective_offset(const LinearModel& model) const {
  return held_against(sum_of_amounts(objective_, std::nullopt), model.objective_offset, 1);
}

}  // namespace relplan

#include "generator/writers/contents.hpp"

#include <algorithm>

namespace relplan {
namespace {

template <typename Entry, typename Kind>
std::vector<const Kind*> kinds_among(const std::vector<Entry>& entries, const Kind* Entry::*kind) {
  std::vector<const Kind*> kinds;
  for (const Entry& entry : entries) {
    if (std::ranges::find(kinds, entry.*kind) == kinds.end()) {
      kinds.push_back(entry.*kind);
    }
  }
  return kinds;
}

}  // namespace

std::vector<const Family*> families_of(const LinearModel& model) {
  return kinds_among(model.rows, &Row::family);
}

std::vector<const Symbol*> symbols_of(const LinearModel& model) {
  return kinds_among(model.columns, &Column::symbol);
}

std::size_t count_nonzeros(const LinearModel& model) {
  std::size_t count = 0;
  for (const Row& row : model.rows) {
    count += row.terms.size();
  }
  return count;
}

std::vector<std::size_t> nonzeros_by_column(const LinearModel& model) {
  std::vector<std::size_t> counts(model.columns.size());
  for (const Row& row : model.rows) {
    for (const Term& term : row.terms) {
      ++counts[term.column];
    }
  }
  return counts;
}

std::vector<Term> objective_terms(const LinearModel& model) {
  std::vector<Term> terms;
  for (std::uint32_t column = 0; column < model.columns.size(); ++column) {
    if (!model.columns[column].objective.is_zero()) {
      terms.push_back({column, model.columns[column].objective});
    }
  }
  return terms;
}

}  // namespace relplan

#include "runners/solvers/builtin/heuristics/row_fill.hpp"

#include <utility>

namespace relplan::glpk {

RowFill::RowFill(std::vector<Entry> items, const std::vector<Column>& columns, double penalty)
    : items_(std::move(items)), penalty_(penalty) {
  constexpr std::size_t longest_table = 4000;
  std::size_t total = 0;
  for (const Entry& item : items_) {
    total += static_cast<std::size_t>(item.weight);
  }
  while ((total >> shift_) > longest_table) {
    ++shift_;
  }
  costs_.resize((total >> shift_) + items_.size() + 1);
  taken_.resize(costs_.size());
  for (std::size_t k = 0; k < items_.size(); ++k) {
    const std::size_t weight = ((static_cast<std::size_t>(items_[k].weight) - 1) >> shift_) + 1;
    for (std::size_t slack = costs_.size() - 1; slack >= weight; --slack) {
      if (const double with = costs_[slack - weight] + columns[items_[k].column].cost;
          with < costs_[slack]) {
        costs_[slack] = with;
        taken_[slack] = taken_[slack - weight] | (std::uint64_t{1} << k);
      }
    }
  }
}

void RowFill::write(std::int64_t slack, Point& point) const {
  for (std::size_t k = 0; k < items_.size(); ++k) {
    point[items_[k].column] = static_cast<double>((taken_[place(slack)] >> k) & 1U);
  }
}

}  // namespace relplan::glpk

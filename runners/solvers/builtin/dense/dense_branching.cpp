#include "runners/solvers/builtin/dense/dense_branching.hpp"

#include <algorithm>
#include <cmath>

namespace relplan::glpk {

DenseBrancher::DenseBrancher(const Milp& model)
    : model_(&model),
      tolerance_(integer_tolerance(model)),
      pseudocosts_(model.columns.size()),
      makes_room_(model.columns.size()) {
  std::vector<std::ptrdiff_t> most_binaries(model.columns.size(), -1);
  for_each_row(model, [&](const Row& row) {
    const std::ptrdiff_t binaries = std::ranges::count_if(
        row.entries, [&](Entry entry) { return model.columns[entry.column].binary(); });
    for (const Entry& entry : row.entries) {
      if (binaries > most_binaries[entry.column]) {
        most_binaries[entry.column] = binaries;
        makes_room_[entry.column] = entry.weight < 0;
      }
    }
  });
}

std::optional<Branch> DenseBrancher::choose(Tableau& tableau, double room) const {
  std::optional<Rating> best;
  for (std::size_t i = 0; i < tableau.basic().size(); ++i) {
    const Tableau::Variable& variable = tableau.basic()[i];
    if (!variable.is_column() || !model_->columns[variable.index].integer) {
      continue;
    }
    const double value = std::clamp(variable.value, variable.lower, variable.upper);
    const double fraction = value - std::floor(value);
    if (fraction < tolerance_ || fraction > 1 - tolerance_) {
      continue;
    }
    const Rating rating = rate({variable.index, value}, tableau.penalties(i), room);
    if (!best || rating.score > best->score) {
      best = rating;
    }
  }
  return best ? std::optional(best->first) : std::nullopt;
}

Rating DenseBrancher::rate(const Branch& branch, std::pair<double, double> penalties,
                           double room) const {
  const auto rise = [&](bool up, double penalty) {
    return std::min(penalty, 2 * room) + pseudocosts_.expect({branch.column, branch.value, up}) / 2;
  };
  Rating rating = Rating::of(branch, rise(false, penalties.first), rise(true, penalties.second));
  // Days sent and received mostly follow from the binaries, so they go last, and towards more room.
  if (const Column& column = model_->columns[branch.column]; !column.binary()) {
    rating.score *= 1e-4;
    rating.first.up = column.cost == 0 ? makes_room_[branch.column] : rating.first.up;
  }
  return rating;
}

}  // namespace relplan::glpk

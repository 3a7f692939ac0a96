#include "runners/solvers/builtin/dense/dense_branching.hpp"

#include <algorithm>
#include <cmath>

namespace relplan::glpk {

DenseBrancher::DenseBrancher(const Milp& model)
    : model_(&model),
      tolerance_(integer_tolerance(model)),
      pseudocosts_(model.columns.size()),
      relaxes_(model.columns.size()) {
  std::vector<std::ptrdiff_t> most_binaries(model.columns.size(), -1);
  for_each_row(model, [&](const Row& row) {
    const std::ptrdiff_t binaries = std::ranges::count_if(
        row.entries, [&](Entry entry) { return model.columns[entry.column].binary(); });
    for (const Entry& entry : row.entries) {
      if (binaries > most_binaries[entry.column]) {
        most_binaries[entry.column] = binaries;
        relaxes_[entry.column] = entry.weight < 0;
      }
    }
  });
}

std::optional<Branch> DenseBrancher::choose(Tableau& tableau, double gap) const {
  std::optional<BranchScore> best;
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
    const BranchScore rating = rate({variable.index, value}, tableau.penalties(i), gap);
    if (!best || rating.score > best->score) {
      best = rating;
    }
  }
  return best ? std::optional(best->first) : std::nullopt;
}

BranchScore DenseBrancher::rate(const Branch& branch, std::pair<double, double> penalties,
                                double gap) const {
  const auto rise = [&](bool up, double penalty) {
    return std::min(penalty, 2 * gap) + pseudocosts_.expect({branch.column, branch.value, up}) / 2;
  };
  BranchScore rating =
      BranchScore::of(branch, rise(false, penalties.first), rise(true, penalties.second));
  // Days sent and received mostly follow from the binaries, so they go last, and towards slack.
  if (const Column& column = model_->columns[branch.column]; !column.binary()) {
    rating.score *= 1e-4;
    rating.first.up = column.cost == 0 ? relaxes_[branch.column] : rating.first.up;
  }
  return rating;
}

}  // namespace relplan::glpk

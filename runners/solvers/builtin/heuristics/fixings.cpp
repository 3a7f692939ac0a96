#include "runners/solvers/builtin/heuristics/fixings.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace relplan::glpk {
namespace {

constexpr double least_dual = 1e-7;

bool is_integral(double value) { return std::abs(value - std::round(value)) < 1e-6; }

}  // namespace

Fixings::Fixings(const Milp& model, Point relaxed, const DualBound& bound)
    : model_(&model), relaxed_(std::move(relaxed)), by_column_(relaxed_.size()) {
  for (std::size_t j = 0; j < relaxed_.size(); ++j) {
    // An integral value without a reduced cost is dictated by an implication; it follows its
    // partner.
    const double cost = std::abs(bound.reduced_costs[j]);
    if (model.columns[j].binary() && (cost > least_dual || !is_integral(relaxed_[j]))) {
      fixings_.push_back({j, j, cost});
    }
  }
  for (std::size_t i = 0; i < model.rows.size(); ++i) {
    const Row& row = model.rows[i];
    if (!is_implication(row, model.columns)) {
      tight_rows_ += bound.duals[i] > least_dual ? 1 : 0;
      for (const Entry& entry : row.entries) {
        by_column_[entry.column].push_back({i, std::abs(entry.weight)});
      }
    } else if (bound.duals[i] > least_dual) {
      fixings_.push_back({prerequisite_of(row), dependent_of(row), bound.duals[i]});
    }
  }
  for (std::size_t k = 0; k < model.reserves.size(); ++k) {
    ++tight_rows_;
    for (const Entry& entry : model.reserves[k].row.entries) {
      by_column_[entry.column].push_back({model.rows.size() + k, std::abs(entry.weight)});
    }
  }
}

Restriction Fixings::around(const Request& request, SplitMix64& random) const {
  const Point& centre = request.centre;
  std::vector<bool> favoured(model_->rows.size() + model_->reserves.size());
  const double share = 0.15 + 0.85 * random.fraction();
  std::generate(favoured.begin(), favoured.end(), [&] { return random.fraction() < share; });

  std::vector<std::pair<double, std::size_t>> ranked;
  for (std::size_t k = 0; k < fixings_.size(); ++k) {
    const Fixing& fixing = fixings_[k];
    const bool applies = fixing.column == fixing.partner
                             ? is_integral(centre[fixing.column])
                             : std::abs(centre[fixing.column] - centre[fixing.partner]) < 1e-6;
    if (applies) {
      const double own = affinity(fixing.column, favoured);
      const double luck = request.noise > 0 ? random.fraction() / (own * own) : 1;
      ranked.emplace_back(rank(fixing, request) * luck, k);
    }
  }
  const auto first_fixed =
      ranked.begin() + static_cast<std::ptrdiff_t>(std::min(ranked.size(), request.free_count));
  std::nth_element(ranked.begin(), first_fixed, ranked.end());

  Restriction narrower{model_->columns};
  for (auto fixed = first_fixed; fixed != ranked.end(); ++fixed) {
    const Fixing& fixing = fixings_[fixed->second];
    if (fixing.column == fixing.partner) {
      Column& column = narrower.columns[fixing.column];
      column.lower = column.upper = std::round(centre[fixing.column]);
    } else {
      narrower.rows.push_back(implication(fixing.column, fixing.partner));
    }
  }

  if (request.noise > 0) {
    fix_idle_integers(narrower, centre);
  }
  return narrower;
}

void Fixings::perturb(Point& point, double limit, SplitMix64& random) const {
  for (const Fixing& fixing : fixings_) {
    if (fixing.column == fixing.partner && fixing.cost < limit && random.fraction() < 0.4) {
      point[fixing.column] = 0;
    }
  }
}

/// The share of the column's weight that lies in favoured rows.
double Fixings::affinity(std::size_t column, const std::vector<bool>& favoured) const {
  double inside = 1e-9;
  double total = 1e-9;
  for (const ColumnEntry& entry : by_column_[column]) {
    total += entry.weight;
    inside += favoured[entry.row] ? entry.weight : 0;
  }
  return inside / total;
}

double Fixings::rank(const Fixing& fixing, const Request& request) const {
  const double value = request.centre[fixing.column];
  if (request.guide[fixing.column] != value) {
    return 0.3 * request.noise;
  }
  const bool left_relaxation =
      fixing.column == fixing.partner && std::abs(value - relaxed_[fixing.column]) > 0.5;
  return (left_relaxation ? 0 : fixing.cost) + request.noise;
}

/// Fixes the costless general integers of rows whose binaries are all fixed: the days sent and
/// received by a team whose work stays the same. Left free, they would use up the round's nodes.
void Fixings::fix_idle_integers(Restriction& narrower, const Point& centre) const {
  const auto was_choice = [&](Entry entry) { return model_->columns[entry.column].binary(); };
  const auto is_choice = [&](Entry entry) { return narrower.columns[entry.column].binary(); };
  for_each_row(*model_, [&](const Row& row) {
    if (std::ranges::none_of(row.entries, was_choice) ||
        std::ranges::any_of(row.entries, is_choice)) {
      return;
    }
    for (const Entry& entry : row.entries) {
      Column& column = narrower.columns[entry.column];
      if (column.integer && column.cost == 0 && !was_choice(entry)) {
        column.lower = column.upper = std::round(centre[entry.column]);
      }
    }
  });
}

}  // namespace relplan::glpk

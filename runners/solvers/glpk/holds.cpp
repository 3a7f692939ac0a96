#include "runners/solvers/glpk/holds.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace relplan::glpk {
namespace {

constexpr double least_price = 1e-7;

bool is_whole(double value) { return std::abs(value - std::round(value)) < 1e-6; }

}  // namespace

Holds::Holds(const Milp& model, Point relaxed, const DualBound& bound)
    : model_(&model), relaxed_(std::move(relaxed)), uses_(relaxed_.size()) {
  for (std::size_t j = 0; j < relaxed_.size(); ++j) {
    // A whole value without a price is one that an implication dictates; it follows its partner.
    const double price = std::abs(bound.reduced_costs[j]);
    if (model.columns[j].binary() && (price > least_price || !is_whole(relaxed_[j]))) {
      holds_.push_back({j, j, price});
    }
  }
  for (std::size_t i = 0; i < model.rows.size(); ++i) {
    const Row& row = model.rows[i];
    if (!is_implication(row, model.columns)) {
      tight_rows_ += bound.prices[i] > least_price ? 1 : 0;
      for (const Entry& entry : row.entries) {
        uses_[entry.column].push_back({i, std::abs(entry.weight)});
      }
    } else if (bound.prices[i] > least_price) {
      holds_.push_back({prerequisite_of(row), dependent_of(row), bound.prices[i]});
    }
  }
}

Milp Holds::around(const Request& request, Random& random) const {
  const Point& centre = request.centre;
  std::vector<bool> favoured(model_->rows.size());
  const double share = 0.15 + 0.85 * random.fraction();
  std::generate(favoured.begin(), favoured.end(), [&] { return random.fraction() < share; });

  std::vector<std::pair<double, std::size_t>> ranked;
  for (std::size_t k = 0; k < holds_.size(); ++k) {
    const Hold& hold = holds_[k];
    const bool applies = hold.column == hold.partner
                             ? is_whole(centre[hold.column])
                             : std::abs(centre[hold.column] - centre[hold.partner]) < 1e-6;
    if (applies) {
      const double own = affinity(hold.column, favoured);
      const double luck = request.noise > 0 ? random.fraction() / (own * own) : 1;
      ranked.emplace_back(rank(hold, request) * luck, k);
    }
  }
  const auto first_held =
      ranked.begin() + static_cast<std::ptrdiff_t>(std::min(ranked.size(), request.free_count));
  std::nth_element(ranked.begin(), first_held, ranked.end());

  Milp narrower = *model_;
  for (auto held = first_held; held != ranked.end(); ++held) {
    const Hold& hold = holds_[held->second];
    if (hold.column == hold.partner) {
      Column& column = narrower.columns[hold.column];
      column.lower = column.upper = std::round(centre[hold.column]);
    } else {
      narrower.rows.push_back(implication(hold.column, hold.partner));
    }
  }
  if (request.noise > 0) {
    hold_idle_integers(narrower, centre);
  }
  return narrower;
}

void Holds::shake(Point& point, double limit, Random& random) const {
  for (const Hold& hold : holds_) {
    if (hold.column == hold.partner && hold.price < limit && random.fraction() < 0.4) {
      point[hold.column] = 0;
    }
  }
}

/// The share of the column's weight that lies in favoured rows.
double Holds::affinity(std::size_t column, const std::vector<bool>& favoured) const {
  double inside = 1e-9;
  double total = 1e-9;
  for (const Use& use : uses_[column]) {
    total += use.weight;
    inside += favoured[use.row] ? use.weight : 0;
  }
  return inside / total;
}

double Holds::rank(const Hold& hold, const Request& request) const {
  const double value = request.centre[hold.column];
  if (request.guide[hold.column] != value) {
    return 0.3 * request.noise;
  }
  const bool price_is_paid =
      hold.column == hold.partner && std::abs(value - relaxed_[hold.column]) > 0.5;
  return (price_is_paid ? 0 : hold.price) + request.noise;
}

/// Holds the costless general integers of rows whose binaries are all held: the days sent and
/// received by a team whose work stays the same. Left free, they would use up the round's nodes.
void Holds::hold_idle_integers(Milp& narrower, const Point& centre) const {
  const auto was_choice = [&](Entry entry) { return model_->columns[entry.column].binary(); };
  const auto is_choice = [&](Entry entry) { return narrower.columns[entry.column].binary(); };
  for (const Row& row : model_->rows) {
    if (std::ranges::none_of(row.entries, was_choice) ||
        std::ranges::any_of(row.entries, is_choice)) {
      continue;
    }
    for (const Entry& entry : row.entries) {
      Column& column = narrower.columns[entry.column];
      if (column.integer && column.cost == 0 && !was_choice(entry)) {
        column.lower = column.upper = std::round(centre[entry.column]);
      }
    }
  }
}

}  // namespace relplan::glpk

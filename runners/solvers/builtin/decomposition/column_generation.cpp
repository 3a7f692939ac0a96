#include "runners/solvers/builtin/decomposition/column_generation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace relplan::glpk {
namespace {

// States in a layer of a diagram.
constexpr std::size_t heuristic_width = 100;
constexpr std::size_t exact_width = 20'000;
constexpr std::size_t tree_width = 200'000;

constexpr std::size_t most_arcs = 4'000'000;
constexpr int most_pricing_rounds = 300;

/// Dual smoothing (Wentges, 1997): pricing stays this near to the duals of the best bound.
constexpr double root_smoothing = 0.7;
constexpr double node_smoothing = 0.5;

std::vector<double> smoothed(std::vector<double> best, const Master& master, double smoothing) {
  for (std::size_t r = 0; r < best.size(); ++r) {
    best[r] += (1 - smoothing) * (std::max(master.dual(r), 0.0) - best[r]);
  }
  return best;
}

}  // namespace

double PricedNode::solve(const Decomposition& whole, double cutoff) {
  master.restrict_to(banned, cutoff - bound);
  double work = 0;
  double smoothing = 1;
  Pattern pattern;
  for (int round = 0; round < most_pricing_rounds; ++round) {
    const Lagrangian relaxed(whole, smoothed(duals, master, smoothing));
    work += static_cast<double>(2000 + 8 * whole.options.size());
    double sum = relaxed.constant;
    bool added = false;
    for (std::size_t block = 0; block < diagrams.size() && sum < infinity; ++block) {
      sum += diagrams[block]->shortest_path(relaxed.costs, pattern);
      added = (sum < infinity && master.add_if_improving(block, pattern)) || added;
      work += static_cast<double>(500 + 4 * diagrams[block]->arcs.size());
    }
    if (sum > bound) {
      bound = sum;
      duals = relaxed.duals;
    }
    if (bound >= cutoff) {
      break;
    }
    if (!added && smoothing > 0 && round > 0) {
      smoothing = 0;
      continue;
    }
    smoothing = node_smoothing;
    master.solve();
    const double left = master.objective() + whole.offset - bound;
    if ((!added && round > 0) || left < 0.05 * (cutoff - bound)) {
      if (!master.raise_penalties()) {
        break;
      }
      master.solve();
    }
  }
  return work + master.take_work();
}

RootRelaxation::RootRelaxation(const Decomposition& whole, StartingDuals start)
    : whole_(&whole), duals_(std::move(start.links)) {
  for (std::size_t block = 0; block < whole.blocks.size(); ++block) {
    std::vector<double> multipliers;
    for (const std::size_t item : whole.blocks[block].items) {
      multipliers.push_back(start.items[item]);
    }
    blocks_.push_back({{whole, block, std::move(multipliers)}});
  }
}

std::optional<RootRelaxation> RootRelaxation::start(const Decomposition& whole) {
  std::optional<StartingDuals> duals = starting_duals(whole);
  if (!duals) {
    return std::nullopt;
  }
  RootRelaxation root(whole, std::move(*duals));
  const Lagrangian relaxed(whole, root.duals_);
  std::vector<Pattern> patterns;
  for (PricedBlock& block : root.blocks_) {
    root.price(block, relaxed, false);
    if (block.patterns.empty()) {
      root.price(block, relaxed, true);
    }
    if (block.patterns.empty()) {
      return std::nullopt;
    }
    patterns.push_back(block.patterns.back());
  }
  root.master_.emplace(whole, patterns, 2 * whole.cost_magnitude + 1);
  root.master_->solve();
  return root;
}

/// Adds the cheapest pattern that it finds to the block's, if it beats them. Gives its cost, which
/// is a safe lower bound on all patterns if `exactly`.
double RootRelaxation::price(PricedBlock& block, const Lagrangian& relaxed, bool exactly) {
  double known = infinity;
  for (const Pattern& pattern : block.patterns) {
    known = std::min(known, std::accumulate(pattern.begin(), pattern.end(), 0.0,
                                            [&](double sum, OptionIndex option) {
                                              return sum + relaxed.costs[option];
                                            }));
  }
  block.compiler.set_costs(relaxed.costs, known, exactly ? 30 : 10);
  const double error = relaxed.error + whole_->relative_error() * block.compiler.magnitude();
  const auto [diagram, complete_below] =
      block.compiler.compile(known - error, exactly ? exact_width : heuristic_width);
  Pattern pattern;
  const double found = diagram.shortest_path(relaxed.costs, pattern);
  if (found < known) {
    block.patterns.push_back(std::move(pattern));
  }
  work_ += block.compiler.take_work() + static_cast<double>(8 * diagram.arcs.size());
  return std::min(found, exactly ? complete_below - error : known);
}

void RootRelaxation::generate() {
  const Lagrangian relaxed(*whole_, smoothed(duals_, *master_, smoothing_));
  std::vector<double> least;
  bool added = false;
  for (std::size_t b = 0; b < blocks_.size(); ++b) {
    least.push_back(price(blocks_[b], relaxed, phase_ == Phase::exact));
    added = master_->add_if_improving(b, blocks_[b].patterns.back()) || added;
  }
  if (const double sum = std::accumulate(least.begin(), least.end(), relaxed.constant);
      sum > bound_) {
    bound_ = sum;
    duals_ = relaxed.duals;
    for (std::size_t b = 0; b < blocks_.size(); ++b) {
      blocks_[b].least = least[b];
    }
  }
  master_->solve();
  const double left = master_->objective() + whole_->offset - bound_;
  const bool converged = left <= 1e-4 * std::abs(bound_) || (!added && smoothing_ == 0) ||
                         bound_ > whole_->cost_magnitude;
  smoothing_ = added || rounds_ == 0 ? root_smoothing : 0;
  if (++rounds_ < most_pricing_rounds && !converged) {
    return;
  }
  if (phase_ == Phase::exact) {
    phase_ = Phase::solved;
    return;
  }
  // The bound of heuristic pricing was only an estimate.
  phase_ = Phase::exact;
  bound_ = -infinity;
  smoothing_ = 1;
  rounds_ = 0;
}

std::optional<PricedNode> RootRelaxation::node_below(double cutoff) {
  PricedNode node{*master_, {}, std::vector<bool>(whole_->options.size()), bound_, duals_};
  const Lagrangian relaxed(*whole_, duals_);
  const double gap = cutoff - bound_;
  std::size_t arcs = 0;
  for (PricedBlock& block : blocks_) {
    block.compiler.set_costs(relaxed.costs, block.least, 30);
    const double error = relaxed.error + whole_->relative_error() * block.compiler.magnitude();
    const double limit = block.least + gap + 2 * error;
    const auto [diagram, complete_below] = block.compiler.compile(limit, tree_width);
    node.diagrams.push_back(
        std::make_shared<Diagram>(diagram.within(relaxed.costs, gap + 2 * error)));
    work_ += block.compiler.take_work() + static_cast<double>(15 * diagram.arcs.size());
    arcs += node.diagrams.back()->arcs.size();
    if (complete_below < limit || arcs > most_arcs) {
      return std::nullopt;
    }
  }
  return node;
}

double RootRelaxation::take_work() { return std::exchange(work_, 0) + master_->take_work(); }

}  // namespace relplan::glpk

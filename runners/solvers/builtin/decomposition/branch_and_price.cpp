#include "runners/solvers/builtin/decomposition/branch_and_price.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <iterator>
#include <utility>

namespace relplan::glpk {
namespace {

/// The first target is this far above the root's bound, as a share of it.
constexpr double first_step = 5e-4;

constexpr double most_root_work = 1.5e9;

// Its work for each unit of the others': at the root, and while it leads or trails the tree.
constexpr double root_share = 0.5;
constexpr double leading_share = 3;
constexpr double trailing_share = 0.25;

/// Trees with less work than this are as good as free.
constexpr double trivial_work = 1e7;

// Strong branching tries this many splits at most, and near the root also those that it knows.
constexpr std::size_t most_strong_branches = 4;
constexpr std::size_t strong_depth = 3;

}  // namespace

BranchAndPrice::BranchAndPrice(const Milp& model, Decomposition whole, Incumbent& incumbent)
    : model_(&model),
      whole_(std::move(whole)),
      incumbent_(&incumbent),
      pseudocosts_(whole_.options.size()) {}

bool BranchAndPrice::run(double work) {
  if (!root_ && !ended_) {
    root_ = RootRelaxation::start(whole_);
    ended_ = !root_;
  }
  for (const double end = work_ + work; !ended_ && work_ < end;) {
    if (!root_->solved()) {
      solve_root();
    } else if (open_.empty()) {
      // No plan costs more than the magnitude of the costs, but for what it pays an elastic row.
      const bool beyond_all = cutoff() > whole_.cost_magnitude;
      incumbent_->raise_bound(beyond_all && !whole_.has_elastic_rows() ? infinity : cutoff());
      ended_ = beyond_all || incumbent_->finished() || !start_tree();
    } else {
      PricedNode node = std::move(open_.back());
      open_.pop_back();
      expand(std::move(node));
      ended_ = incumbent_->finished();
    }
  }
  return !ended_;
}

void BranchAndPrice::keep_pace(double bound_of_tree) {
  if (ended_) {
    return;
  }
  const double share = !root_ || !root_->solved() ? root_share
                       : target_ >= bound_of_tree ? leading_share
                                                  : trailing_share;
  const double others = incumbent_->work() - work_;
  credit_ += share * (others - std::exchange(work_of_others_, others));
  const double before = work_;
  run(credit_);
  credit_ -= work_ - before;
}

void BranchAndPrice::solve_root() {
  root_->generate();
  spend(root_->take_work());
  if (root_->solved()) {
    target_ = root_->bound();
    step_ = first_step * std::abs(target_) + 1e-7 * whole_.cost_magnitude + 1e-9;
    work_before_tree_ = work_;
  }
  ended_ = incumbent_->finished() ||
           (root_->solved() ? !std::isfinite(target_) : work_ > most_root_work);
}

double BranchAndPrice::cutoff() const { return std::min(target_, incumbent_->pruning_cutoff()); }

void BranchAndPrice::spend(double work) {
  work_ += work;
  incumbent_->spend(work);
}

/// Each tree should take about three times the work of the one before.
bool BranchAndPrice::start_tree() {
  const double tree_work = work_ - std::exchange(work_before_tree_, work_);
  const double growth = tree_work / std::max(last_tree_work_, trivial_work);
  step_ *= std::clamp(std::log(3.0) / std::log(std::max(growth, 1.01)), 0.5, 1.6);
  last_tree_work_ = tree_work;
  target_ += step_;
  // Near the incumbent, a last tree that stops short of it would be wasted.
  if (const double last = incumbent_->pruning_cutoff(); last < target_ + step_ / 2) {
    target_ = last;
  }
  std::optional<PricedNode> root = root_->node_below(cutoff());
  spend(root_->take_work());
  if (root) {
    spend(root->solve(whole_, cutoff()));
    open_.push_back(std::move(*root));
  }
  return root.has_value();
}

/// Reduced-cost fixing of arcs. It bans the options that are left with none, in the item or a copy.
void BranchAndPrice::filter(PricedNode& node) {
  const Lagrangian relaxed(whole_, node.duals);
  const double gap = cutoff() - node.bound + 2 * relaxed.error;
  std::vector<bool> live(whole_.options.size());
  for (std::shared_ptr<const Diagram>& diagram : node.diagrams) {
    spend(static_cast<double>(500 + 10 * diagram->arcs.size()));
    diagram = std::make_shared<Diagram>(diagram->within(relaxed.costs, gap));
    for (const Diagram::Arc& arc : diagram->arcs) {
      live[arc.option] = true;
    }
  }
  for (OptionIndex option = 0; option < live.size(); ++option) {
    node.banned[option] = node.banned[option] || !live[option];
  }
}

/// The best first. If the master's solution is integral, it is offered, and any open item will do.
std::vector<BranchAndPrice::Split> BranchAndPrice::splits_of(const PricedNode& node) {
  const std::vector<double> shares = node.master.shares();
  std::vector<std::pair<double, Split>> ranked;
  std::vector<OptionIndex> rounded;
  std::optional<Split> any;
  for (std::size_t i = 0; i < whole_.source.items.size(); ++i) {
    std::vector<OptionIndex> open;
    for (OptionIndex o = whole_.items[i].first; o < whole_.items[i].end; ++o) {
      if (!node.banned[o]) {
        open.push_back(o);
      }
    }
    if (open.empty()) {
      return {};
    }
    rounded.push_back(std::ranges::max(open, {}, [&](OptionIndex o) { return shares[o]; }));
    open.pop_back();
    double share = 0;
    for (const OptionIndex o : open) {
      share += shares[o];
      any = any.value_or(Split{o, 0.5});
      if (shares[o] > 1e-4 && share < 1 - 1e-4) {
        const double size = pseudocosts_.trials(o) > 0 ? 1 : whole_.items[i].size;
        ranked.emplace_back(pseudocosts_.rate({o, share}).score * size * size, Split{o, share});
      }
    }
  }
  if (ranked.empty()) {
    incumbent_->offer(whole_.point_of(*model_, rounded));
    return any && node.bound < cutoff() ? std::vector{*any} : std::vector<Split>();
  }
  std::ranges::stable_sort(ranked, std::greater(), [](const auto& entry) { return entry.first; });
  std::vector<Split> splits;
  splits.reserve(ranked.size());
  for (const auto& entry : ranked) {
    splits.push_back(entry.second);
  }
  return splits;
}

PricedNode BranchAndPrice::child_of(const PricedNode& node, const Split& split) {
  PricedNode child = node;
  const Decomposition::Item& item = whole_.items[whole_.options[split.column].item];
  const auto ban_in = [&](const Decomposition::Item& same) {
    for (OptionIndex k = 0; k < same.end - same.first; ++k) {
      child.banned[same.first + k] =
          node.banned[item.first + k] || (item.first + k <= split.column) != split.up;
    }
    Diagram diagram = *node.diagrams[same.block];
    std::erase_if(diagram.arcs, [&](const Diagram::Arc& arc) { return child.banned[arc.option]; });
    child.diagrams[same.block] = std::make_shared<Diagram>(std::move(diagram));
  };
  ban_in(item);
  for (const std::size_t copy : item.copies) {
    ban_in(whole_.items[copy]);
  }
  const double limit = cutoff();
  spend(child.solve(whole_, limit));
  pseudocosts_.record(split, std::min(child.bound, limit) - node.bound);
  return child;
}

/// Reliability branching: a few splits are tried, as long as their pseudocosts are unknown.
void BranchAndPrice::expand(PricedNode node) {
  if (node.bound >= cutoff()) {
    return;
  }
  incumbent_->count_nodes(1);
  filter(node);
  std::vector<PricedNode> best;
  double best_score = -1;
  std::size_t tried = 0;
  for (const Split& split : splits_of(node)) {
    if (tried > 0 && (tried == most_strong_branches ||
                      (pseudocosts_.trials(split.column) > 0 && open_.size() > strong_depth))) {
      break;
    }
    ++tried;
    std::vector<PricedNode> children;
    for (const bool up : {false, true}) {
      children.push_back(child_of(node, {split.column, split.value, up}));
    }
    const double score =
        BranchScore::of(split, children[0].bound - node.bound, children[1].bound - node.bound)
            .score;
    std::erase_if(children, [&](const PricedNode& child) { return child.bound >= cutoff(); });
    if (children.size() < 2) {
      best = std::move(children);
      break;
    }
    if (score > best_score) {
      best_score = score;
      best = std::move(children);
    }
  }
  std::ranges::sort(best, std::greater(), &PricedNode::bound);
  std::ranges::move(best, std::back_inserter(open_));
}

}  // namespace relplan::glpk

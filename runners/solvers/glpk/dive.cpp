#include "runners/solvers/glpk/dive.hpp"

#include <cmath>
#include <optional>

namespace relplan::glpk {
namespace {

constexpr std::size_t diving_width = 300;
constexpr std::size_t deepest_dive = 150;
constexpr int diving_steps = 200;

struct Choice {
  std::size_t row = 0;
  Branch first;
};

std::optional<Choice> choose_branch(const Tableau& tableau, const Pseudocosts& pseudocosts) {
  std::optional<Choice> best;
  double best_score = -1;
  for (std::size_t i = 0; i < tableau.basic().size(); ++i) {
    const Tableau::Variable& variable = tableau.basic()[i];
    if (!variable.integer) {
      continue;
    }
    const double fraction = variable.value - std::floor(variable.value);
    if (fraction < 1e-6 || fraction > 1 - 1e-6) {
      continue;
    }
    const Rating rating = pseudocosts.rate({variable.column, variable.value});
    // Days sent and received mostly follow from the binaries, so those go first.
    if (const double score = rating.score * (variable.general ? 1e-4 : 1); score > best_score) {
      best_score = score;
      best = {i, rating.first};
    }
  }
  return best;
}

}  // namespace

bool Diver::run(const Lp& lp, double cutoff, int nodes, const OnPlan& on_plan) {
  cutoff_ = cutoff;
  nodes_left_ = nodes;
  point_ = lp.values();
  pseudocosts_ = Pseudocosts(point_.size());
  if (levels_.empty()) {
    levels_.emplace_back();
  }
  levels_.front() = Tableau(lp, cutoff, diving_width);
  if (lp.objective() < cutoff) {
    descend(0, on_plan);
  }
  return nodes_left_ > 0;
}

std::uint64_t Diver::take_work() {
  std::uint64_t work = 0;
  for (Tableau& level : levels_) {
    work += level.take_work();
  }
  return work;
}

// NOLINTNEXTLINE(misc-no-recursion): at most deepest_dive levels.
void Diver::descend(std::size_t depth, const OnPlan& on_plan) {
  if (levels_.size() == depth + 1) {
    levels_.emplace_back();
  }
  Tableau& node = levels_[depth];
  Tableau& child = levels_[depth + 1];
  while (depth < deepest_dive && nodes_left_-- > 0) {
    std::optional<Choice> choice = choose_branch(node, pseudocosts_);
    if (!choice) {
      node.write(point_);
      cutoff_ = on_plan(point_, node.objective());
      return;
    }
    child.copy_from(node, cutoff_, point_);
    if (take(child, choice->row, choice->first)) {
      descend(depth + 1, on_plan);
    }
    choice->first.up = !choice->first.up;
    if (node.objective() >= cutoff_ || !take(node, choice->row, choice->first)) {
      return;
    }
  }
}

bool Diver::take(Tableau& tableau, std::size_t row, const Branch& branch) {
  const double before = tableau.objective();
  tableau.restrict(row, branch);
  const bool open = tableau.solve(cutoff_, diving_steps);
  if (open || std::isfinite(cutoff_)) {
    pseudocosts_.record(branch, (open ? tableau.objective() : cutoff_) - before);
  }
  return open;
}

}  // namespace relplan::glpk

#include "runners/solvers/glpk/cut_rounds.hpp"

#include <utility>

#include "runners/solvers/glpk/cuts.hpp"

namespace relplan::glpk {
namespace {

void remove_slack_cuts(Lp& lp, std::vector<Row>& cuts) {
  const std::size_t first = lp.row_count() - cuts.size();
  std::vector<std::size_t> slack;
  std::vector<Row> binding;
  for (std::size_t k = 0; k < cuts.size(); ++k) {
    if (lp.is_slack(first + k)) {
      slack.push_back(first + k);
    } else {
      binding.push_back(std::move(cuts[k]));
    }
  }
  lp.remove_rows(slack);
  cuts = std::move(binding);
}

}  // namespace

CutOutcome cut_relaxation(const Milp& model, Lp& lp, int rounds,
                          const std::function<bool()>& stop) {
  CutOutcome outcome;
  for (int round = 0; round < rounds && outcome.status == LpStatus::optimal && !stop(); ++round) {
    std::vector<Row> found = find_cuts(model.rows, model.columns, lp.values());
    if (found.empty()) {
      break;
    }
    remove_slack_cuts(lp, outcome.cuts);
    for (Row& cut : found) {
      lp.add_row(cut);
      outcome.cuts.push_back(std::move(cut));
    }
    outcome.status = lp.solve(stop);
  }
  if (outcome.status == LpStatus::optimal && !outcome.cuts.empty()) {
    remove_slack_cuts(lp, outcome.cuts);
    outcome.status = lp.solve(stop);
  }
  return outcome;
}

}  // namespace relplan::glpk

#include "runners/solvers/builtin/cuts/cut_rounds.hpp"

#include <utility>

#include "runners/solvers/builtin/cuts/cuts.hpp"
#include "runners/solvers/builtin/lp/farkas.hpp"
#include "runners/solvers/builtin/presolve/reserves.hpp"

namespace relplan::glpk {

LpStatus CutRounds::solve() {
  constexpr int most_rounds = 30;
  for (int round = 0;; ++round) {
    const LpStatus status = verify_infeasibility(lp_->solve(*stop_), *lp_);
    if (status != LpStatus::optimal || model_->reserves.empty() || round == most_rounds) {
      return status;
    }
    std::vector<Row> rows = violated_rows(*model_, model_->columns, lp_->values());
    if (rows.empty()) {
      return status;
    }
    add(std::move(rows));
  }
}

LpStatus CutRounds::cut(int rounds) {
  LpStatus status = LpStatus::optimal;
  for (int round = 0; round < rounds && status == LpStatus::optimal && !(*stop_)(); ++round) {
    std::vector<Row> found = find_cuts(*model_, model_->columns, lp_->values());
    if (found.empty()) {
      break;
    }
    remove_slack_cuts();
    add(std::move(found));
    status = solve();
  }
  if (status == LpStatus::optimal && has_cuts()) {
    remove_slack_cuts();
    status = solve();
  }
  return status;
}

void CutRounds::add(std::vector<Row> rows) {
  for (Row& row : rows) {
    lp_->add_row(row);
    cuts_.push_back(std::move(row));
  }
}

void CutRounds::remove_slack_cuts() {
  const std::size_t first = lp_->row_count() - cuts_.size();
  std::vector<std::size_t> slack;
  std::vector<Row> binding;
  for (std::size_t k = 0; k < cuts_.size(); ++k) {
    if (lp_->is_slack(first + k)) {
      slack.push_back(first + k);
    } else {
      binding.push_back(std::move(cuts_[k]));
    }
  }
  lp_->remove_rows(slack);
  cuts_ = std::move(binding);
}

}  // namespace relplan::glpk

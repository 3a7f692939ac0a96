#pragma once

#include <optional>
#include <string>

#include "runners/plan/result/result.hpp"
#include "runners/solve/guard/claim.hpp"

namespace relplan {

/// All that is known of a scenario's optimum after some answers. The status of a solve is
/// decided here.
class Findings {
 public:
  Findings(const Scenario& scenario, const ModelOptions& options, bool tidy_selection)
      : scenario_(scenario), options_(options), tidy_selection_(tidy_selection) {}

  const std::optional<CheckedPlan>& best() const { return best_; }
  /// No plan has a higher objective.
  std::optional<Decimal> bound() const;
  bool proved() const { return best_ && proved_bound_ && *proved_bound_ <= best_->objective(); }
  /// Whether more solving cannot, or may not, change anything.
  bool closed() const { return proved() || infeasible_ || !failure_.empty() || !stop_.empty(); }

  void offer(CheckedPlan plan);
  void prove_bound(Decimal bound);
  /// A bound that is shown, but that never makes a plan `optimal`.
  void report_bound(std::optional<Decimal> bound);
  /// Takes in an answer to the whole problem, whose values, if any, made `claim`.
  void take(const SolverAnswer& answer, const Claim& claim, const ObjectiveGrid& grid,
            const SolverSettings& settings);
  /// Takes in why a solver stopped early, if it did.
  void take_stop(const SolverAnswer& answer, const SolverSettings& settings);
  void stop(std::string reason) { stop_ = std::move(reason); }
  void fail(std::string cause) { failure_ = std::move(cause); }

  /// With the status, plan, bound and message.
  Result result() const;

 private:
  const Scenario& scenario_;
  const ModelOptions& options_;
  bool tidy_selection_;
  std::optional<CheckedPlan> best_;
  std::optional<Decimal> proved_bound_;
  std::optional<Decimal> reported_bound_;  ///< From a search that stopped early.
  bool infeasible_ = false;
  bool interrupted_ = false;
  std::string stop_;
  std::string failure_;
};

}  // namespace relplan

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runners/plan/check/check.hpp"
#include "runners/solvers/interface/solver.hpp"

namespace relplan {

/// The values that a model's objective can take, and how finely a solver tells them apart.
class ObjectiveGrid {
 public:
  ObjectiveGrid(const LinearModel& model, double resolution);

  /// Any two plans have the same objective, or are at least this far apart. Zero if all are the
  /// same.
  Decimal step() const { return step_; }
  /// Whether the solver could have overlooked a plan a step better than `objective`.
  bool too_fine(Decimal objective) const {
    return step_ > 0 && step_.to_double() <= noise(objective);
  }
  /// A solver's bound with room for its tolerances, rounded down to a value that a plan can have.
  std::optional<Decimal> safe_bound(std::optional<double> claimed) const;
  /// Whether a solver's figure is `objective`, but for tolerances and the digits that it prints.
  bool agrees(double claimed, Decimal objective) const;

 private:
  double size_at(Decimal objective) const;
  double noise(Decimal objective) const { return resolution_ * size_at(objective); }

  Decimal step_;
  Decimal offset_;
  double largest_;
  double resolution_;
};

struct CheckedPlan {
  Plan plan;
  Assessment assessment;

  Decimal objective() const { return assessment.objective(); }
};

/// The plan with its figures, if it keeps the scenario.
std::optional<CheckedPlan> valid_plan(const Scenario& scenario, const ModelOptions& options,
                                      Plan plan);

/// The sensible plan among those as good as `checked`.
CheckedPlan tidied(const Scenario& scenario, const ModelOptions& options, CheckedPlan checked,
                   bool tidy_selection);

/// What the values of a solver's answer come to.
struct Claim {
  std::optional<CheckedPlan> plan;  ///< If they pass every check.
  Decimal model_objective;          ///< The objective that the model gives them.
  std::string fault;                ///< Otherwise, what is wrong.
  bool repairable = false;  ///< Whether tolerances could explain the fault, or a lower objective.
};
Claim examine(const ReleaseModel& model, const SolverAnswer& answer, const ObjectiveGrid& grid);

/// Whether the fixed requirements and their prerequisites alone are a plan, which refutes a claim
/// of infeasibility. That plan is checked, so a yes is right under any extension.
bool has_obvious_plan(const Scenario& scenario, const ModelOptions& options);

/// Whether the plan for `values` gains clearly by adding one of a few small requirements. That
/// refutes an "optimal" from a solver that, say, an option sent the wrong way. Both plans pass
/// the check, so a gain is real under any extension.
bool has_easy_gain(const ReleaseModel& model, const std::vector<double>& values);

}  // namespace relplan

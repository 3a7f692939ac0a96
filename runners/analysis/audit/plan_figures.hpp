#pragma once

#include <string>
#include <vector>

#include "generator/model/release_model.hpp"
#include "runners/plan/check/check.hpp"

namespace relplan {

/// A plan put into a model, in exact arithmetic.
struct PlanFigures {
  std::string origin;               ///< Where the plan came from, for the reader.
  std::vector<Decimal> values;      ///< By column.
  std::vector<Decimal> activities;  ///< By row: the left side.
  Decimal objective;                ///< The model's, in the scenario's terms.
  Assessment assessment;            ///< Of the plan against the scenario, without the model.
  /// False if the model has no columns for part of the plan, so that `values` stand for another.
  bool faithful = true;
  // What the reader of a stored plan knows.
  bool scenario_changed = false;
  bool first_release_only = false;
};

/// Columns that a plan does not state take the values that suit it best.
PlanFigures figures_of(const ReleaseModel& model, const Plan& plan, std::string origin);

/// The bound less the activity.
inline Decimal slack_of(const Row& row, Decimal activity) { return row.bound - activity; }

inline bool is_broken(const Row& row, Decimal activity) {
  return row.sense == Sense::equal ? activity != row.bound : activity > row.bound;
}

}  // namespace relplan

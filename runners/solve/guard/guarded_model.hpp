#pragma once

#include <map>
#include <set>
#include <vector>

#include "generator/model/release_model.hpp"

namespace relplan {

/// Whether a model's numbers are too fine, large or small to be solved as they stand.
bool is_badly_scaled(const LinearModel& model);

/// A model as it is given to a solver that works in doubles, with tolerances.
///
/// A row with more digits than such a solver can respect is rounded outwards, so that no valid
/// plan is lost. If the solver then returns a point that breaks the true row, the row comes back
/// split by digits with carries. With a[n,j] and b[n] the n-th base-1000 digits of its coefficients
/// and bound, and integer carries c[n], each n has a row
///     sum_j a[n,j] v[j] + c[n-1] - 1000 c[n] <= b[n].
/// That is exact, and any violation of it is at least 1 in a row of small numbers.
class GuardedModel {
 public:
  explicit GuardedModel(ReleaseModel exact);

  const ReleaseModel& model() const { return model_; }

  /// Restores, digit by digit, each true row that the rounded values break. Gives whether any
  /// was not restored already.
  bool repair(const std::vector<double>& values);

  /// This model, but only with plans that reach `objective` in the scenario's terms.
  ReleaseModel demanding(Decimal objective) const;

 private:
  const Row& true_row(std::size_t index) const;
  Row worst_case_row(const Reserve& reserve, const std::vector<Decimal>& point) const;

  ReleaseModel model_;
  std::size_t true_row_count_;
  std::map<std::size_t, Row> rounded_rows_;  ///< As they were before rounding.
  std::set<std::pair<std::size_t, std::vector<Int128>>> restored_;
};

}  // namespace relplan

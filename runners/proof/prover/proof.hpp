#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "generator/model/linear_model.hpp"

namespace relplan::prover {

struct IntegerTerm {
  std::uint32_t column = 0;
  mpz_class coefficient;
};
using IntegerSum = std::vector<IntegerTerm>;

/// `terms <= limit`, as the certificate's constraint `index` states it, or its negative.
struct DerivedRow {
  IntegerSum terms{};
  mpz_class limit{};
  std::size_t index = 0;
  bool negated = false;
};

/// A row's multiplier, from floating point. One that is not positive counts as zero.
struct Multiplier {
  const DerivedRow* derived = nullptr;
  double value = 0;
};
using Multipliers = std::vector<Multiplier>;

/// A column's bound, and the constraint that states it.
struct Bound {
  mpz_class value;
  std::size_t index = 0;
};

/// The assumptions `sum <= b` and `sum >= b + 1`.
struct Split {
  DerivedRow low;
  DerivedRow high;
};

mpq_class fraction_of(Decimal number);
mpz_class floor_of(const mpq_class& number);
/// Adds the multiple of a row to a dense one, in floating point.
void add_multiple(std::vector<double>& sums, double& limit, const Multiplier& multiplier);

/// The derivations of a certificate while they are written. Each method adds only valid steps.
class Proof {
 public:
  /// Restates the rows in integers, and derives upper bounds for the continuous columns.
  explicit Proof(const LinearModel& model);

  const std::deque<DerivedRow>& rows() const { return rows_; }
  std::size_t column_count() const { return lower.size(); }
  bool is_integer(std::size_t j) const { return model_.columns[j].domain != Domain::continuous; }
  bool is_integral(const IntegerSum& terms) const;
  /// The scenario's objective is `objective_step()` times this, plus the model's offset.
  const IntegerSum& objective() const { return objective_; }
  const mpq_class& objective_step() const { return objective_step_; }

  Split assume(const IntegerSum& terms, const mpz_class& limit);
  /// The index of a contradiction, if these multipliers, rounded, and the bounds add up to one.
  std::optional<std::size_t> refute(const Multipliers& multipliers);
  /// A contradiction from one in each case of a split.
  std::size_t refute_both(const Split& split, std::size_t if_low, std::size_t if_high);
  /// The lowest limit on `terms` that follows from these multipliers, rounded, and the bounds.
  std::optional<DerivedRow> imply(const IntegerSum& terms, const Multipliers& multipliers);
  /// The weaker of two limits on one sum, one from each case of a split.
  DerivedRow join(const Split& split, const DerivedRow& if_low, const DerivedRow& if_high);
  /// The bound on the objective, from a split on it whose high case is contradictory.
  void conclude(const Split& split, std::size_t if_high);

  struct Mark {
    std::size_t bytes = 0;
    std::size_t constraints = 0;
  };
  Mark mark() const { return {text_.size(), next_index_}; }
  /// Forgets what was derived since.
  void rewind(Mark to);
  const std::string& text() const { return text_; }
  std::size_t derivation_count() const { return next_index_ - first_derived_; }

  // The bounds that hold under the present assumptions. The search sets and restores them.
  std::vector<Bound> lower;
  std::vector<std::optional<Bound>> upper;

 private:
  /// A sum of integer multiples of constraints.
  struct Combination {
    std::vector<std::pair<std::size_t, mpz_class>> multiples;
    mpz_class limit;
  };

  void restate(const Row& row, std::size_t index, int sign);
  void bound_continuous_columns();
  std::optional<Combination> combine(const IntegerSum& terms, const Multipliers& multipliers,
                                     int shift);
  double estimated_margin(const Multipliers& multipliers) const;
  std::size_t derive(std::string_view constraint, std::string_view reason);

  const LinearModel& model_;
  std::deque<DerivedRow> rows_;
  IntegerSum objective_;
  mpq_class objective_step_;
  std::vector<mpz_class> residual_;
  std::string text_;
  std::size_t first_derived_ = 0;
  std::size_t next_index_ = 0;
};

}  // namespace relplan::prover

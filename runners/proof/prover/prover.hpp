#pragma once

#include <cstddef>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "generator/model/linear_model.hpp"
#include "generator/writers/names.hpp"

namespace relplan::prover {

struct Goal {
  /// To prove that no solution has a higher objective, in the scenario's terms; with none, that
  /// there is no solution.
  std::optional<Decimal> bound{};
  /// A value for each column. It is stated in the certificate if it is a solution.
  std::vector<Decimal> solution{};
  std::optional<double> seconds{};
  std::size_t bytes = std::size_t{256} << 20U;  ///< Of the derivations.
  std::stop_token stop{};
};

struct Certificate {
  std::string problem;      ///< The file is this, and then
  std::string derivations;  ///< this.
  /// What it proves, as in `Goal`.
  std::optional<Decimal> bound;
  /// Why that falls short of the goal; empty if it does not.
  std::string shortfall;
  /// Integer columns that it could not rule out, although they beat the goal. Not checked.
  std::vector<double> counterexample;
};

/// Whether all columns of the objective are integer, as `prove` needs.
bool can_prove(const LinearModel& model);

/// Writes a proof in the VIPR format by branch and cut. Floating point only suggests the steps:
/// each is worked out in integers. Short of the goal, it proves the best bound that it can.
Certificate prove(const LinearModel& model, const ModelNames& names, const Goal& goal);

}  // namespace relplan::prover

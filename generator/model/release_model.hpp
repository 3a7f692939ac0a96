#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "generator/model/linear_model.hpp"
#include "generator/scenario/scenario.hpp"

namespace relplan {

class FigureRecord;
class ModelRecord;

/// A bit for each release in which a requirement may ship, and one for not shipping.
using ReleaseSet = std::uint64_t;
constexpr ReleaseSet release_bit(ReleaseIndex release) {
  return ReleaseSet{1} << (release == never ? max_releases : release);
}
inline constexpr ReleaseSet any_release = ~ReleaseSet{0};

struct ModelOptions {
  Variant variant;
  Form form = Form::tight;
  /// By requirement, for a neighbourhood of a roadmap: the model has no other choices. Empty allows
  /// all.
  std::vector<ReleaseSet> allowed{};
  /// With the scenario's `recorded_figures`, the model records the derivation of each number.
  const FigureRecord* figures = nullptr;
};

/// A column that holds one of a plan's decisions.
struct DecisionColumn {
  /// Where all pairs of teams have one efficiency, the tight form has no column for a pair: it has
  /// what `team` sends and receives in total.
  enum class Part : std::uint8_t { single, total_sent, total_received };

  DecisionKind kind = DecisionKind::transfer;
  ReleaseIndex release = 0;
  Variable variable;
  TeamIndex team = 0;  ///< That hires or lends. 0 for extra days.
  TeamIndex to = 0;    ///< That borrows, in a single transfer. Otherwise 0.
  Decimal days_per_unit = 1;
  Part part = Part::single;
};

/// The columns from which a plan is read.
struct PlanColumns {
  /// By release, then requirement: it has shipped by then. Several may share a column; with none it
  /// cannot have.
  std::vector<std::vector<std::optional<Variable>>> shipped;
  /// By release, then package: it is complete by then. Each is empty with that extension off.
  std::vector<std::vector<std::optional<Variable>>> complete;
  /// Those of one kind are together, by release. Transfers are then by `team` and `to`.
  std::vector<DecisionColumn> decisions;
};

/// The overruns against which a capacity row of the `robust` extension holds days in reserve.
struct Reserve {
  struct Overrun {
    Decimal days;
    std::vector<Term> counts;  ///< They sum to 1 if it is among the row's work, else to 0.
  };

  std::size_t row = 0;
  Variable threshold;
  std::vector<Overrun> overruns;
};

/// One way in which the `tight` form departs from the paper's, for the audit.
struct Reformulation {
  std::string what;
  std::string why_exact;
};

/// A formula's piece in both spellings, and its meaning.
struct FormulaPiece {
  std::string_view plain{};
  std::string_view latex{};
  std::string_view meaning{};
};

/// What a part of the model brings to the formulas, beside its variables and families.
struct UnitNotation {
  std::vector<Symbol> parameters{};  ///< Each is named by its key in the scenario.
  FormulaPiece objective{};
  FormulaPiece addition{};
  bool weighted = true;  ///< In a roadmap, whether each release's weight multiplies `objective`.
};

/// The linear model of a scenario, which must outlive it.
struct ReleaseModel {
  const Scenario* scenario = nullptr;
  ModelOptions options;
  LinearModel linear{};
  PlanColumns plan{};
  std::vector<Reserve> reserves{};
  std::vector<Reformulation> reformulations{};
  std::vector<UnitNotation> notation{};  ///< The selection, the formulation, then each extension.
  const Family* capacity_family = nullptr;
  std::shared_ptr<ModelRecord> record{};  ///< Null without `options.figures`.
};

}  // namespace relplan

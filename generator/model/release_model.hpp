#pragma once

#include <optional>
#include <string>
#include <vector>

#include "generator/model/linear_model.hpp"
#include "generator/scenario/scenario.hpp"

namespace relplan {

/// An extra rule for one solve of an analysis: sum of weight x selected <= `bound`.
struct SelectionRule {
  struct Weight {
    RequirementIndex requirement = 0;
    Decimal weight;
  };
  std::vector<Weight> weights;
  Decimal bound;
};

struct ModelOptions {
  Variant variant;
  Form form = Form::tight;
  std::vector<SelectionRule> rules{};
};

/// The columns from which a plan is read. Moves count in `transfers.unit` days.
struct PlanColumns {
  struct Move {
    TeamIndex from = 0;
    TeamIndex to = 0;
    Variable units;
  };
  std::vector<Variable> selected;                 ///< By requirement; several may share a column.
  std::vector<std::optional<Variable>> complete;  ///< By package; empty with that extension off.
  std::vector<Move> moves;
  std::vector<std::optional<Variable>> sent;      ///< By team, in place of `moves`; else empty.
  std::vector<std::optional<Variable>> received;  ///< Likewise.
  std::vector<std::optional<Variable>> hired;     ///< By team.
  std::optional<Variable> extra_days;
};

/// The overruns against which a capacity row of the `robust` extension holds days in reserve.
struct Reserve {
  std::size_t row = 0;
  Variable threshold;
  std::vector<Term> overruns;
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
};

}  // namespace relplan

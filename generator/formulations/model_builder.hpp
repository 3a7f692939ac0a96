#pragma once

#include <array>
#include <vector>

#include "generator/model/release_model.hpp"

namespace relplan {

/// The two sides of a capacity row, for one team or for the pool.
struct Crew {
  Expression workload;    ///< sum_j a_ij x_j, and what extensions add.
  Expression own_days;    ///< m_i, with the extra days.
  Expression hired_days;  ///< Never lent on.
  Reserve reserve;        ///< But for its row.
};

/// What the units of a model share. The selection comes first, then the extensions, which add to
/// the crews and the objective, and last the formulation, which turns each crew into a row.
class ModelBuilder {
 public:
  ModelBuilder(const Scenario& scenario, const ModelOptions& options);

  const Scenario& scenario() const { return *model_.scenario; }
  const ModelOptions& options() const { return model_.options; }
  bool tight() const { return model_.options.form == Form::tight; }
  bool pooled() const { return model_.options.variant.formulation == Formulation::pool; }
  PlanColumns& plan() { return model_.plan; }

  Variable binary(const Symbol& symbol, const Subjects& about, const Location& where);
  Variable whole(const Symbol& symbol, const Subjects& about, const Location& where, Decimal most);
  Variable continuous(const Symbol& symbol, const Subjects& about, const Location& where);
  /// x_j
  Variable selected(RequirementIndex requirement) const;
  /// The most that an expression of bounded columns can be.
  Decimal most(const Expression& expression) const;

  /// Under `pool`, all teams are one crew.
  Crew& crew(TeamIndex team) { return crews_[pooled() ? 0 : team]; }
  void add_effort(const std::vector<Effort>& effort, Variable when);
  void earn(const Expression& gain) { model_.linear.add_to_objective(gain); }
  void add(const Family& family, const Subjects& about, const Location& where, Relation relation);
  /// Adds `workload <= days` for a team, or the pool. This uses up the crew's workload.
  void add_capacity(const Family& family, TeamIndex team, const Expression& days);
  void describe(UnitNotation notation) { model_.notation.push_back(std::move(notation)); }
  void note_reformulation(std::string what, std::string why_exact);

  ReleaseModel finish() && { return std::move(model_); }

 private:
  ReleaseModel model_;
  std::vector<Crew> crews_;
};

// The units, each in the file of its name.
void add_selection(ModelBuilder& model);
void add_dependencies(ModelBuilder& model);
void add_packages(ModelBuilder& model);
void add_hiring(ModelBuilder& model);
void add_deadline(ModelBuilder& model);
void add_robust(ModelBuilder& model);
void add_baseline(ModelBuilder& model);
void add_pool(ModelBuilder& model);
void add_teams(ModelBuilder& model);
void add_transfers(ModelBuilder& model);
void add_net_transfers(ModelBuilder& model);

using ModelUnit = void (*)(ModelBuilder&);

// In the order of `Extension` and `Formulation`.
inline constexpr std::array<ModelUnit, extension_names.size()> extension_units{
    add_dependencies, add_packages, add_hiring, add_deadline, add_robust, add_baseline};
inline constexpr std::array<ModelUnit, formulation_names.size()> formulation_units{
    add_pool, add_teams, add_transfers};

}  // namespace relplan

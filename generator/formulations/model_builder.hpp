#pragma once

#include <array>
#include <vector>

#include "generator/derivation/figure_record.hpp"
#include "generator/model/release_model.hpp"
#include "generator/scenario/shortcut_scope.hpp"

namespace relplan {

/// The two sides of a capacity row, for one team or for the pool, in one release.
struct Crew {
  Expression workload;     ///< sum_j a_ij x_j, and what extensions add.
  Expression own_days;     ///< m_i, with the extra days.
  Expression bought_days;  ///< From outside. Never lent on.
  Expression reserved;     ///< Joins the work, and is never carried over.
  Reserve reserve;         ///< But for its row.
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

  /// Whether a shortcut of the tight form with that scope applies.
  bool tight_within(const ShortcutScope& scope) const {
    return tight() && scope.covers(model_.options.variant);
  }
  bool recording() const { return model_.options.figures != nullptr; }
  /// A number of the scenario, with what its reader recorded under `key`. Expressions carry that
  /// along, so a unit that takes its numbers this way needs nothing more for the audit.
  Traced figure(Decimal value, FigureKey key) const {
    return recording() ? model_.options.figures->derivation_of(value, key) : value;
  }
  /// What a reader recorded that is no number of the scenario, such as a reason.
  Traced recorded(FigureKey key) const {
    return recording() ? model_.options.figures->at(key) : Traced();
  }
  /// The id of a release, or nothing for a figure that is the same in all.
  std::string_view release_key(ReleaseIndex release, bool by_release = true) const {
    return by_release ? std::string_view(scenario().releases[release].id) : std::string_view();
  }
  const Traced& weight(ReleaseIndex release) const { return weights_[release]; }
  /// What a requirement or a package takes from one team, or without one from the pool.
  Traced effort(const std::vector<Effort>& parts, std::string_view section, std::string_view id,
                std::optional<TeamIndex> team) const;

  Variable binary(const Symbol& symbol, const Subjects& about, const Location& where);
  Variable integer(const Symbol& symbol, const Subjects& about, const Location& where,
                   const Traced& most);
  Variable continuous(const Symbol& symbol, const Subjects& about, const Location& where,
                      Decimal step = 1);
  /// Makes a column part of the plan.
  void decide(const DecisionColumn& column) { model_.plan.decisions.push_back(column); }
  ReleaseIndex releases() const { return scenario().release_count(); }
  /// `about`, and in a roadmap the release too.
  Subjects in_release(ReleaseIndex release, Subjects about = {}) const;

  /// x_jt: the requirement ships in that release or earlier. Before the first release, it is 0.
  Expression shipped_by(RequirementIndex requirement, int release) const;
  /// It ships in one of the releases from `first` to `last`.
  Expression ships_in(RequirementIndex requirement, int first, int last) const;
  /// x_j
  Expression selected(RequirementIndex requirement) const {
    return shipped_by(requirement, releases() - 1);
  }
  /// Whether it has a column for shipping in just that release.
  bool may_ship_in(RequirementIndex requirement, ReleaseIndex release) const;

  /// The most that an expression of bounded columns can be.
  Decimal most(const Expression& expression) const;
  /// Likewise, with its derivation. No column may have amounts of both signs.
  Traced traced_most(const Expression& expression) const;

  /// Under `pool`, all teams are one crew.
  Crew& crew(TeamIndex team, ReleaseIndex release) { return crews_[release][pooled() ? 0 : team]; }
  void add_effort(const std::vector<Effort>& parts, std::string_view section, std::string_view id,
                  ReleaseIndex release, const Expression& when);
  void earn(const Expression& gain);
  void add(const Family& family, const Subjects& about, const Location& where, Relation relation,
           std::optional<Traced> statement = std::nullopt);
  /// A row without figures, which the first subject, a requirement, asks for with `key: value`.
  void add_stated(const Family& family, const Subjects& about, const Location& where,
                  std::string_view key, std::string_view value, Relation relation);
  /// Adds `workload <= days` for a team, or the pool; with `carry_over`, for the sums up to this
  /// release. Releases must come in order. This uses up the crew's workload.
  void add_capacity(const Family& family, TeamIndex team, ReleaseIndex release,
                    const Expression& days);
  void describe(UnitNotation notation) { model_.notation.push_back(std::move(notation)); }
  void note_reformulation(std::string what, std::string why_exact) {
    model_.reformulations.push_back({std::move(what), std::move(why_exact)});
  }

  ReleaseModel finish() && { return std::move(model_); }

 private:
  ReleaseModel model_;
  std::vector<Traced> weights_;
  std::vector<std::vector<Crew>> crews_;  ///< By release.
  std::vector<Expression> overdrawn_;     ///< By crew: work less days so far, under `carry_over`.
};

/// The `source` of a family that only roadmaps have.
inline constexpr std::string_view roadmap_source = "Not in the paper, which plans one release.";

// The units, each in the file of its name.
void add_selection(ModelBuilder& model);
void add_selection(ModelBuilder& model, const Symbol& symbol);
void add_dependencies(ModelBuilder& model);
void add_packages(ModelBuilder& model);
void add_hiring(ModelBuilder& model);
void add_deadline(ModelBuilder& model);
void add_robust(ModelBuilder& model);
void add_baseline(ModelBuilder& model);
void add_rules(ModelBuilder& model);
void add_roadmap(ModelBuilder& model);
void add_pool(ModelBuilder& model);
void add_teams(ModelBuilder& model);
void add_transfers(ModelBuilder& model);

using ModelUnit = void (*)(ModelBuilder&);

// In the order of `Extension` and `Formulation`.
inline constexpr std::array<ModelUnit, extension_names.size()> extension_units{
    add_dependencies, add_packages, add_hiring, add_deadline, add_robust, add_baseline, add_rules};
inline constexpr std::array<ModelUnit, formulation_names.size()> formulation_units{
    add_pool, add_teams, add_transfers};

// What the paper's form of transfers and the tight one share.

/// u
Traced transfer_unit(const ModelBuilder& model);
/// alpha_ik
Traced transfer_efficiency(const ModelBuilder& model, TeamIndex from, TeamIndex to);
/// The most transfer units that the team's own days can hold.
Traced lendable_units(ModelBuilder& model, TeamIndex team, ReleaseIndex t);

void add_net_transfers(ModelBuilder& model);

}  // namespace relplan

#include "generator/formulations/model_builder.hpp"

#include <algorithm>

namespace relplan {

ModelBuilder::ModelBuilder(const Scenario& scenario, const ModelOptions& options)
    : model_{&scenario, options}, overdrawn_(pooled() ? 1 : scenario.teams.size()) {
  crews_.assign(releases(), std::vector<Crew>(overdrawn_.size()));
  model_.plan.shipped.assign(releases(),
                             std::vector<std::optional<Variable>>(scenario.requirements.size()));
  model_.plan.complete.resize(releases());
  model_.plan.resources.resize(releases());
  for (ReleaseIndex t = 0; t < releases(); ++t) {
    model_.plan.resources[t].hired.resize(scenario.teams.size());
    for (TeamIndex team = 0; team < scenario.teams.size(); ++team) {
      crew(team, t).own_days += scenario.teams[team].staff[t].capacity;
      crew(team, t).hired_days += scenario.teams[team].staff[t].granted;
    }
  }
}

Variable ModelBuilder::binary(const Symbol& symbol, const Subjects& about, const Location& where) {
  return model_.linear.add_column({&symbol, about, Domain::binary, Decimal(1), where});
}

Variable ModelBuilder::whole(const Symbol& symbol, const Subjects& about, const Location& where,
                             Decimal most) {
  return model_.linear.add_column({&symbol, about, Domain::integer, most, where});
}

Variable ModelBuilder::continuous(const Symbol& symbol, const Subjects& about,
                                  const Location& where, Decimal step) {
  return model_.linear.add_column(
      {&symbol, about, Domain::continuous, std::nullopt, where, 0, step});
}

Subjects ModelBuilder::in_release(ReleaseIndex release, Subjects about) const {
  if (scenario().is_roadmap()) {
    *std::ranges::find(about, Subject::Kind::none, &Subject::kind) = {Subject::Kind::release,
                                                                      release};
  }
  return about;
}

Expression ModelBuilder::shipped_by(RequirementIndex requirement, int release) const {
  return release < 0 ? Expression() : Expression(model_.plan.shipped[release][requirement]);
}

Expression ModelBuilder::ships_in(RequirementIndex requirement, int first, int last) const {
  Expression ships = shipped_by(requirement, last);
  if (first > 0) {
    (ships -= shipped_by(requirement, first - 1)).normalise();
  }
  return ships;
}

bool ModelBuilder::may_ship_in(RequirementIndex requirement, ReleaseIndex release) const {
  return !ships_in(requirement, release, release).terms.empty();
}

Decimal ModelBuilder::most(const Expression& expression) const {
  Decimal total = expression.constant;
  for (const Term& term : expression.terms) {
    if (term.coefficient > 0) {
      total += term.coefficient * model_.linear.columns[term.column].upper.value();
    }
  }
  return total;
}

void ModelBuilder::add_effort(const std::vector<Effort>& effort, ReleaseIndex release,
                              const Expression& when) {
  if (pooled()) {
    crew(0, release).workload.add(total_days(effort), when);
    return;
  }
  for (const Effort& part : effort) {
    crew(part.team, release).workload.add(part.days, when);
  }
}

void ModelBuilder::add(const Family& family, const Subjects& about, const Location& where,
                       Relation relation) {
  model_.linear.add_row(family, about, where, std::move(relation));
}

void ModelBuilder::add_capacity(const Family& family, TeamIndex team, ReleaseIndex release,
                                const Expression& days) {
  Crew& workers = crew(team, release);
  model_.capacity_family = &family;
  if (!workers.reserve.overruns.empty()) {
    workers.reserve.row = model_.linear.rows.size();
    model_.reserves.push_back(std::move(workers.reserve));
  }
  Expression overdrawn = std::move(workers.workload) - days;
  if (scenario().carry_over) {
    (overdrawn += overdrawn_[team]).normalise();
    overdrawn_[team] = overdrawn;
  }
  const Team& first = scenario().teams[team];
  add(family, in_release(release, {pooled() ? Subject{} : of_team(team)}),
      scenario().is_roadmap() ? first.staff[release].where : first.where,
      std::move(overdrawn) + workers.reserved <= Decimal(0));
}

void ModelBuilder::note_reformulation(std::string what, std::string why_exact) {
  model_.reformulations.push_back({std::move(what), std::move(why_exact)});
}

}  // namespace relplan

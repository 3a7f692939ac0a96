#include "generator/formulations/model_builder.hpp"

namespace relplan {

ModelBuilder::ModelBuilder(const Scenario& scenario, const ModelOptions& options)
    : model_{&scenario, options}, crews_(pooled() ? 1 : scenario.teams.size()) {
  model_.plan.selected.resize(scenario.requirements.size());
  model_.plan.hired.resize(scenario.teams.size());
  for (TeamIndex team = 0; team < scenario.teams.size(); ++team) {
    crew(team).own_days += scenario.teams[team].capacity;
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
                                  const Location& where) {
  return model_.linear.add_column({&symbol, about, Domain::continuous, std::nullopt, where});
}

Variable ModelBuilder::selected(RequirementIndex requirement) const {
  return model_.plan.selected[requirement];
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

void ModelBuilder::add_effort(const std::vector<Effort>& effort, Variable when) {
  if (pooled()) {
    crew(0).workload.add(total_days(effort), when);
    return;
  }
  for (const Effort& part : effort) {
    crew(part.team).workload.add(part.days, when);
  }
}

void ModelBuilder::add(const Family& family, const Subjects& about, const Location& where,
                       Relation relation) {
  model_.linear.add_row(family, about, where, std::move(relation));
}

void ModelBuilder::add_capacity(const Family& family, TeamIndex team, const Expression& days) {
  Crew& workers = crew(team);
  model_.capacity_family = &family;
  if (!workers.reserve.overruns.empty()) {
    workers.reserve.row = model_.linear.rows.size();
    model_.reserves.push_back(std::move(workers.reserve));
  }
  add(family, {pooled() ? Subject{} : of_team(team)}, scenario().teams[team].where,
      std::move(workers.workload) <= days);
}

void ModelBuilder::note_reformulation(std::string what, std::string why_exact) {
  model_.reformulations.push_back({std::move(what), std::move(why_exact)});
}

}  // namespace relplan

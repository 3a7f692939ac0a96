#include "generator/formulations/model_builder.hpp"

#include <algorithm>

#include "generator/model/model_record.hpp"

namespace relplan {

ModelBuilder::ModelBuilder(const Scenario& scenario, const ModelOptions& options)
    : model_{&scenario, options}, overdrawn_(pooled() ? 1 : scenario.teams.size()) {
  crews_.assign(releases(), std::vector<Crew>(overdrawn_.size()));
  model_.plan.shipped.assign(releases(),
                             std::vector<std::optional<Variable>>(scenario.requirements.size()));
  model_.plan.complete.resize(releases());
  if (recording()) {
    model_.record = std::make_shared<ModelRecord>(tight());
  }
  for (ReleaseIndex t = 0; t < releases(); ++t) {
    weights_.push_back(figure(scenario.releases[t].weight, {"releases", release_key(t), "weight"}));
    for (TeamIndex i = 0; i < scenario.teams.size(); ++i) {
      const Team& team = scenario.teams[i];
      crew(i, t).own_days +=
          figure(team.staff[t].capacity, {"teams", team.id, "capacity", release_key(t)});
      crew(i, t).bought_days += figure(team.staff[t].granted, {"teams", team.id, "granted"});
    }
  }
}

Traced ModelBuilder::effort(const std::vector<Effort>& parts, std::string_view section,
                            std::string_view id, std::optional<TeamIndex> team) const {
  if (!recording()) {
    return team ? days_in(parts, *team) : total_days(parts);
  }
  Traced days;
  for (const Effort& part : parts) {
    if (part.team == team.value_or(part.team)) {
      days = days + figure(part.days, {section, id, "effort", scenario().teams[part.team].id});
    }
  }
  return days;
}

Variable ModelBuilder::binary(const Symbol& symbol, const Subjects& about, const Location& where) {
  return model_.linear.add_column({&symbol, about, Domain::binary, Decimal(1), where});
}

Variable ModelBuilder::integer(const Symbol& symbol, const Subjects& about, const Location& where,
                               const Traced& most) {
  const Variable variable =
      model_.linear.add_column({&symbol, about, Domain::integer, most.value(), where});
  if (recording()) {
    model_.record->set_upper(variable, most);
  }
  return variable;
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

Traced ModelBuilder::traced_most(const Expression& expression) const {
  if (!recording()) {
    return most(expression);
  }
  std::vector<Traced> terms;
  for (const auto& [column, amount] : expression.amounts()) {
    if (!column || amount.value() >= 0) {
      terms.push_back(column ? amount * model_.record->upper(model_.linear, *column) : amount);
    }
  }
  return Traced::sum(std::move(terms));
}

void ModelBuilder::add_effort(const std::vector<Effort>& parts, std::string_view section,
                              std::string_view id, ReleaseIndex release, const Expression& when) {
  if (pooled()) {
    crew(0, release).workload.add(effort(parts, section, id, std::nullopt), when);
    return;
  }
  for (const Effort& part : parts) {
    crew(part.team, release)
        .workload.add(recording() ? effort(parts, section, id, part.team) : part.days, when);
  }
}

void ModelBuilder::earn(const Expression& gain) {
  for (const Term& term : gain.terms) {
    model_.linear.columns[term.column].objective += term.coefficient;
  }
  model_.linear.objective_offset += gain.constant;
  if (recording()) {
    model_.record->add_to_objective(gain);
  }
}

void ModelBuilder::add(const Family& family, const Subjects& about, const Location& where,
                       Relation relation, std::optional<Traced> statement) {
  if (recording()) {
    model_.record->add_row(relation.difference, std::move(statement));
  }
  model_.linear.add_row(family, about, where, std::move(relation));
}

void ModelBuilder::add_stated(const Family& family, const Subjects& about, const Location& where,
                              std::string_view key, std::string_view value, Relation relation) {
  std::optional<Traced> statement;
  if (recording()) {
    const Requirement& asker = scenario().requirements[about[0].index];
    const bool by_progress =
        scenario().is_done(about[0].index) && where.to_string() == asker.fixed_where.to_string();
    statement = Traced::stated(by_progress ? InputPlace{"progress.done", where, asker.id}
                                           : InputPlace{dotted({"requirements", asker.id, key}),
                                                        where, std::string(value)});
  }
  add(family, about, where, std::move(relation), std::move(statement));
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
    (overdrawn_[team] += overdrawn).normalise();
    overdrawn = overdrawn_[team];
  }
  const Team& first = scenario().teams[team];
  add(family, in_release(release, {pooled() ? Subject{} : of_team(team)}),
      scenario().is_roadmap() ? first.staff[release].where : first.where,
      std::move(overdrawn) + workers.reserved <= Decimal(0));
}

}  // namespace relplan

#include "generator/formulations/model_builder.hpp"

namespace relplan {
namespace {

constexpr Symbol extra_days_symbol{
    "extra_days", "d", "d",
    "the whole days by which the deadline moves; each adds a day for each person to every m[i]"};

}  // namespace

/// The paper sketches this in section 4. It needs no row of its own.
void add_deadline(ModelBuilder& model) {
  model.describe(
      {.parameters = {{"people", "n[i]", "n_i", "the people in team i"},
                      {"deadline.cost_per_day", "delta", R"(\delta)", "the cost of an extra day"}},
       .objective = {"- delta d", R"(- \delta d)", "less the cost of extra days"},
       .addition = {"m[i] + n[i] d", "m_i + n_i d",
                    "A later deadline, which the paper only sketches in section 4, turns the "
                    "capacity of team i into:"}});
  const Scenario& scenario = model.scenario();
  const DayOffer& deadline = *scenario.deadline();
  for (ReleaseIndex t = scenario.current_release(); t < model.releases(); ++t) {
    const Variable days = model.integer(extra_days_symbol, model.in_release(t), deadline.where,
                                        model.figure(deadline.limit, {"deadline.max_extra_days"}));
    model.decide({DecisionKind::extra_days, t, days});
    model.earn(-model.weight(t) * model.figure(deadline.unit_cost, {"deadline.cost_per_day"}) *
               days);
    for (TeamIndex i = 0; i < scenario.teams.size(); ++i) {
      const Team& team = scenario.teams[i];
      model.crew(i, t).own_days.add(
          model.figure(team.staff[t].per_day.value(),
                       {"teams", team.id, "per_day", model.release_key(t)}),
          days);
    }
  }
}

}  // namespace relplan

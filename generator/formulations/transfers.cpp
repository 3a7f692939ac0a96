#include "generator/formulations/model_builder.hpp"

namespace relplan {
namespace {

constexpr Symbol stay_symbol{"stay", "y[i,i]", "y_{ii}", "the days that team i spends at home"};
constexpr Symbol move_symbol{
    "move", "y[i,k]", "y_{ik}",
    "the days that team i spends in team k; the column counts whole transfer units of u days"};

constexpr Family work_family{
    .name = "work",
    .equation = "(3)",
    .meaning =
        "A team's work fits in the days it keeps and the days it borrows, which count for less.",
    .plain = "sum_j a[i,j] x[j] <= y[i,i] + sum_{k != i} alpha[k,i] y[k,i]",
    .latex = R"(\sum_j a_{ij} x_j \le y_{ii} + \sum_{k \ne i} \alpha_{ki} y_{ki})"};

constexpr Family days_family{
    .name = "days",
    .equation = "(4)",
    .meaning = "Each of a team's own days is spent at home or in one other team.",
    .plain = "sum_k y[i,k] = m[i]",
    .latex = R"(\sum_k y_{ik} = m_i)"};

/// The net form has no column for the days at home, and may have none for a pair of teams. That is
/// exact only while no other row looks at them.
constexpr ShortcutScope net_transfers_scope{
    {Formulation::transfers},
    {Extension::dependencies, Extension::packages, Extension::hiring, Extension::deadline,
     Extension::robust, Extension::baseline, Extension::rules}};

void add_moves(ModelBuilder& model, ReleaseIndex t) {
  const std::vector<Team>& teams = model.scenario().teams;
  const TransferRules& rules = model.scenario().transfers;
  const Traced unit = transfer_unit(model);
  std::vector<Expression> spent(teams.size());   // sum_k y_ik
  std::vector<Expression> worked(teams.size());  // y_ii + sum_k alpha_ki y_ki

  for (TeamIndex i = 0; i < teams.size(); ++i) {
    const Variable at_home =
        model.continuous(stay_symbol, model.in_release(t, {of_team(i)}), teams[i].where);
    spent[i] += at_home;
    worked[i] += at_home;
    const Traced most = lendable_units(model, i, t);
    for (TeamIndex k = 0; k < teams.size(); ++k) {
      const Traced efficiency = transfer_efficiency(model, i, k);
      if (k != i && efficiency.value() != 0) {
        const Variable units = model.integer(
            move_symbol, model.in_release(t, {of_team(i), of_team(k)}), rules.where, most);
        model.decide({DecisionKind::transfer, t, units, i, k, rules.unit});
        spent[i].add(unit, units);
        worked[k].add(efficiency * unit, units);
      }
    }
  }
  for (TeamIndex i = 0; i < teams.size(); ++i) {
    model.add_capacity(work_family, i, t, worked[i] + model.crew(i, t).bought_days);
  }
  for (TeamIndex i = 0; i < teams.size(); ++i) {
    model.add(days_family, model.in_release(t, {of_team(i)}), teams[i].where,
              equal(spent[i], model.crew(i, t).own_days));
  }
}

}  // namespace

Traced transfer_unit(const ModelBuilder& model) {
  return model.figure(model.scenario().transfers.unit, {"transfers.unit"});
}

Traced transfer_efficiency(const ModelBuilder& model, TeamIndex from, TeamIndex to) {
  const Scenario& scenario = model.scenario();
  const auto pair = scenario.transfers.pairs.find({from, to});
  return pair == scenario.transfers.pairs.end()
             ? model.figure(scenario.transfers.efficiency, {"transfers.efficiency"})
             : model.figure(pair->second, {"transfers.pairs", scenario.teams[from].id,
                                           scenario.teams[to].id, "efficiency"});
}

Traced lendable_units(ModelBuilder& model, TeamIndex team, ReleaseIndex t) {
  const Traced days = model.traced_most(model.crew(team, t).own_days);
  const Traced unit = transfer_unit(model);
  const Decimal units = days.value().divided_by(unit.value(), 0, Rounding::down);
  PhraseBuilder phrase;
  if (unit.is_constant()) {
    phrase.add("{}", {days});
  } else {
    phrase.add("{} / {}", {days, unit});
  }
  return phrase.add(units * unit.value() == days.value() ? "" : ", rounded down")
      .with_value(units)
      .named({"units that ", model.scenario().teams[team].id, " can lend",
              model.scenario().releases[t].named(" in ")});
}

void add_transfers(ModelBuilder& model) {
  model.describe(
      {.parameters = {{"transfers.efficiency", "alpha[k,i]", R"(\alpha_{ki})",
                       "what a day of team k is worth in team i"},
                      {"transfers.unit", "u", "u", "days move in whole multiples of this"}}});
  if (model.tight_within(net_transfers_scope)) {
    add_net_transfers(model);
    return;
  }
  for (ReleaseIndex t = 0; t < model.releases(); ++t) {
    add_moves(model, t);
  }
}

}  // namespace relplan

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
    .source = "",
    .meaning =
        "A team's work fits in the days it keeps and the days it borrows, which count for less.",
    .plain = "sum_j a[i,j] x[j] <= y[i,i] + sum_{k != i} alpha[k,i] y[k,i]",
    .latex = R"(\sum_j a_{ij} x_j \le y_{ii} + \sum_{k \ne i} \alpha_{ki} y_{ki})"};

constexpr Family days_family{
    .name = "days",
    .equation = "(4)",
    .source = "",
    .meaning = "Each of a team's own days is spent at home or in one other team.",
    .plain = "sum_k y[i,k] = m[i]",
    .latex = R"(\sum_k y_{ik} = m_i)"};

UnitNotation transfers_notation() {
  return {.parameters = {{"transfers.efficiency", "alpha[k,i]", R"(\alpha_{ki})",
                          "what a day of team k is worth in team i"},
                         {"transfers.unit", "u", "u", "days move in whole multiples of this"}}};
}

void add_moves(ModelBuilder& model, ReleaseIndex t) {
  const std::vector<Team>& teams = model.scenario().teams;
  const TransferRules& rules = model.scenario().transfers;
  std::vector<Expression> spent(teams.size());   // sum_k y_ik
  std::vector<Expression> worked(teams.size());  // y_ii + sum_k alpha_ki y_ki

  for (TeamIndex i = 0; i < teams.size(); ++i) {
    const Variable at_home =
        model.continuous(stay_symbol, model.in_release(t, {of_team(i)}), teams[i].where);
    spent[i] += at_home;
    worked[i] += at_home;
    const Decimal most =
        model.most(model.crew(i, t).own_days).divided_by(rules.unit, 0, Rounding::down);
    for (TeamIndex k = 0; k < teams.size(); ++k) {
      const Decimal efficiency = rules.efficiency_of(i, k);
      if (k != i && !efficiency.is_zero()) {
        const Variable units = model.whole(
            move_symbol, model.in_release(t, {of_team(i), of_team(k)}), rules.where, most);
        model.plan().resources[t].moves.push_back({i, k, units});
        model.decide({DecisionKind::transfer, t, units, i, k, rules.unit});
        spent[i].add(rules.unit, units);
        worked[k].add(efficiency * rules.unit, units);
      }
    }
  }
  for (TeamIndex i = 0; i < teams.size(); ++i) {
    model.add_capacity(work_family, i, t, worked[i] + model.crew(i, t).hired_days);
  }
  for (TeamIndex i = 0; i < teams.size(); ++i) {
    model.add(days_family, model.in_release(t, {of_team(i)}), teams[i].where,
              equal(spent[i], model.crew(i, t).own_days));
  }
}

}  // namespace

void add_transfers(ModelBuilder& model) {
  model.describe(transfers_notation());
  if (model.tight()) {
    add_net_transfers(model);
    return;
  }
  for (ReleaseIndex t = 0; t < model.releases(); ++t) {
    add_moves(model, t);
  }
}

}  // namespace relplan

#include "runners/solve/plan_columns.hpp"

#include <algorithm>
#include <map>

#include "generator/formulations/net_transfers.hpp"
#include "runners/plan/lending.hpp"

namespace relplan {

Plan decode_plan(const ReleaseModel& model, const std::vector<double>& values) {
  const Scenario& scenario = *model.scenario;
  const PlanColumns& columns = model.plan;
  const auto value_of = [&](const std::optional<Variable>& variable) {
    return variable ? Decimal::from_double(values[variable->index], 0) : Decimal(0);
  };
  Plan plan = Plan::empty(scenario);
  for (RequirementIndex j = 0; j < plan.selected.size(); ++j) {
    plan.selected[j] = value_of(columns.selected[j]) > 0;
  }

  std::transform(columns.hired.begin(), columns.hired.end(), plan.hired.begin(), value_of);
  plan.extra_days = value_of(columns.extra_days);

  const Decimal unit = scenario.transfers.unit;
  for (const PlanColumns::Move& move : columns.moves) {
    if (const Decimal units = value_of(move.units); !units.is_zero()) {
      plan.transfers.push_back({move.from, move.to, unit * units});
    }
  }
  if (!columns.sent.empty()) {
    std::vector<Decimal> sendable;
    std::vector<Decimal> wanted;
    for (TeamIndex i = 0; i < columns.sent.size(); ++i) {
      const Decimal net = unit * (value_of(columns.sent[i]) - value_of(columns.received[i]));
      sendable.push_back(std::max<Decimal>(net, 0));
      wanted.push_back(std::max<Decimal>(-net, 0));
    }
    plan.transfers = match_days(std::move(sendable), std::move(wanted));
  }
  return plan;
}

std::vector<Decimal> encode_plan(const ReleaseModel& model, const Plan& plan) {
  const Scenario& scenario = *model.scenario;
  const PlanColumns& columns = model.plan;
  std::vector<Decimal> values(model.linear.columns.size());
  const auto add = [&](const std::optional<Variable>& variable, Decimal value) {
    if (variable) {
      values[variable->index] += value;
    }
  };
  // Requirements and packages may share a column.
  const auto switch_on = [&](const std::optional<Variable>& variable, bool on) {
    if (variable && on) {
      values[variable->index] = 1;
    }
  };
  for (RequirementIndex j = 0; j < plan.selected.size(); ++j) {
    switch_on(columns.selected[j], plan.selected[j]);
  }
  for (PackageIndex p = 0; p < columns.complete.size(); ++p) {
    const std::vector<RequirementIndex>& members = scenario.packages[p].requirements;
    switch_on(columns.complete[p],
              std::all_of(members.begin(), members.end(),
                          [&](RequirementIndex j) { return plan.selected[j]; }));
  }
  for (TeamIndex i = 0; i < plan.hired.size(); ++i) {
    add(columns.hired[i], plan.hired[i]);
  }
  add(columns.extra_days, plan.extra_days);

  std::map<std::pair<TeamIndex, TeamIndex>, Decimal> units_moved;
  for (const Transfer& transfer : plan.transfers) {
    const Decimal units = transfer.days.divided_by(scenario.transfers.unit, Decimal::max_places);
    units_moved[{transfer.from, transfer.to}] += units;
    if (!columns.sent.empty()) {
      add(columns.sent[transfer.from], units);
      add(columns.received[transfer.to], units);
    }
  }
  for (const PlanColumns::Move& move : columns.moves) {
    if (const auto found = units_moved.find({move.from, move.to}); found != units_moved.end()) {
      add(move.units, found->second);
    }
  }
  fill_move_sums(model.linear, values);
  return values;
}

}  // namespace relplan

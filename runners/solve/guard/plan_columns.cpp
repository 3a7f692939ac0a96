#include "runners/solve/guard/plan_columns.hpp"

#include <algorithm>
#include <map>

#include "generator/formulations/net_transfers.hpp"
#include "generator/formulations/rules.hpp"
#include "runners/plan/improve/lending.hpp"

namespace relplan {
namespace {

Decimal whole_value(const std::optional<Variable>& variable, const std::vector<double>& values) {
  return variable ? Decimal::from_double(values[variable->index], 0) : Decimal(0);
}

void decode_resources(const ResourceColumns& columns, Decimal unit,
                      const std::vector<double>& values, Resources& resources) {
  const auto value_of = [&](const std::optional<Variable>& variable) {
    return whole_value(variable, values);
  };
  std::transform(columns.hired.begin(), columns.hired.end(), resources.hired.begin(), value_of);
  resources.extra_days = value_of(columns.extra_days);

  for (const ResourceColumns::Move& move : columns.moves) {
    if (const Decimal units = value_of(move.units); !units.is_zero()) {
      resources.transfers.push_back({move.from, move.to, unit * units});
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
    resources.transfers = match_days(std::move(sendable), std::move(wanted));
  }
}

void encode_resources(const ResourceColumns& columns, Decimal unit, const Resources& resources,
                      std::vector<Decimal>& values) {
  const auto add = [&](const std::optional<Variable>& variable, Decimal value) {
    if (variable) {
      values[variable->index] += value;
    }
  };
  for (TeamIndex i = 0; i < resources.hired.size(); ++i) {
    add(columns.hired[i], resources.hired[i]);
  }
  add(columns.extra_days, resources.extra_days);

  std::map<std::pair<TeamIndex, TeamIndex>, Decimal> units_moved;
  for (const Transfer& transfer : resources.transfers) {
    const Decimal units = transfer.days.divided_by(unit, Decimal::max_places);
    units_moved[{transfer.from, transfer.to}] += units;
    if (!columns.sent.empty()) {
      add(columns.sent[transfer.from], units);
      add(columns.received[transfer.to], units);
    }
  }
  for (const ResourceColumns::Move& move : columns.moves) {
    if (const auto found = units_moved.find({move.from, move.to}); found != units_moved.end()) {
      add(move.units, found->second);
    }
  }
}

}  // namespace

Plan decode_plan(const ReleaseModel& model, const std::vector<double>& values) {
  const Scenario& scenario = *model.scenario;
  Plan plan = Plan::empty(scenario);
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    for (RequirementIndex j = 0; j < plan.selected.size(); ++j) {
      if (!plan.selected[j] && whole_value(model.plan.shipped[t][j], values) > 0) {
        plan.selected.set(j, t);
      }
    }
    decode_resources(model.plan.resources[t], scenario.transfers.unit, values, plan.releases[t]);
  }
  return plan;
}

std::vector<Decimal> encode_plan(const ReleaseModel& model, const Plan& plan) {
  const Scenario& scenario = *model.scenario;
  std::vector<Decimal> values(model.linear.columns.size());
  // Requirements, packages and releases may share a column.
  const auto switch_on = [&](const std::optional<Variable>& variable, bool on) {
    if (variable && on) {
      values[variable->index] = 1;
    }
  };
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    const auto has_shipped = [&](RequirementIndex j) { return plan.selected.release_of(j) <= t; };
    for (RequirementIndex j = 0; j < plan.selected.size(); ++j) {
      switch_on(model.plan.shipped[t][j], has_shipped(j));
    }
    for (PackageIndex p = 0; p < model.plan.complete[t].size(); ++p) {
      switch_on(model.plan.complete[t][p],
                std::ranges::all_of(scenario.packages[p].requirements, has_shipped));
    }
    encode_resources(model.plan.resources[t], scenario.transfers.unit, plan.releases[t], values);
  }
  fill_move_sums(model.linear, values);
  fill_breaches(model.linear, values);
  return values;
}

}  // namespace relplan

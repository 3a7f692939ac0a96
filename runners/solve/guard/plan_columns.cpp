#include "runners/solve/guard/plan_columns.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "generator/formulations/net_transfers.hpp"
#include "generator/formulations/rules.hpp"
#include "runners/plan/improve/lending.hpp"

namespace relplan {
namespace {

Decimal integer_value(const std::optional<Variable>& variable, const std::vector<double>& values) {
  return variable ? Decimal::from_double(values[variable->index], 0) : Decimal(0);
}

using ColumnPart = DecisionColumn::Part;

void decode_decisions(const ReleaseModel& model, const std::vector<double>& values, Plan& plan) {
  // By release and team, for a model that has totals in place of pairs.
  std::map<ReleaseIndex, std::vector<Decimal>> net_sent;
  for (const DecisionColumn& column : model.plan.decisions) {
    const Decimal amount = column.days_per_unit * integer_value(column.variable, values);
    if (column.part != ColumnPart::single) {
      std::vector<Decimal>& teams = net_sent[column.release];
      teams.resize(model.scenario->teams.size());
      teams[column.team] += column.part == ColumnPart::total_sent ? amount : -amount;
    } else if (!amount.is_zero()) {
      plan.releases[column.release].add({column.kind, amount, column.team, column.to});
    }
  }
  for (const auto& [release, teams] : net_sent) {
    plan.releases[release].replace(DecisionKind::transfer, match_days(teams));
  }
}

void encode_decisions(const ReleaseModel& model, const Plan& plan, std::vector<Decimal>& values) {
  std::map<std::tuple<ReleaseIndex, DecisionKind, ColumnPart, TeamIndex, TeamIndex>, Decimal> sums;
  for (ReleaseIndex t = 0; t < model.scenario->release_count(); ++t) {
    for (const DecisionTraits& traits : decision_kinds) {
      for (const auto& [kind, amount, team, to] : plan.releases[t].of(traits.kind)) {
        sums[{t, kind, ColumnPart::single, team, to}] += amount;
        sums[{t, kind, ColumnPart::total_sent, team, 0}] += amount;
        sums[{t, kind, ColumnPart::total_received, to, 0}] += amount;
      }
    }
  }
  for (const DecisionColumn& column : model.plan.decisions) {
    const auto sum = sums.find({column.release, column.kind, column.part, column.team, column.to});
    if (sum != sums.end()) {
      values[column.variable.index] +=
          sum->second.divided_by(column.days_per_unit, Decimal::max_places);
    }
  }
}

}  // namespace

Plan decode_plan(const ReleaseModel& model, const std::vector<double>& values) {
  const Scenario& scenario = *model.scenario;
  Plan plan = Plan::empty(scenario);
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    for (RequirementIndex j = 0; j < plan.selected.size(); ++j) {
      if (!plan.selected[j] && integer_value(model.plan.shipped[t][j], values) > 0) {
        plan.selected.set(j, t);
      }
    }
  }
  decode_decisions(model, values, plan);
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
  }
  encode_decisions(model, plan, values);
  fill_move_sums(model.linear, values);
  fill_breaches(model.linear, values);
  return values;
}

}  // namespace relplan

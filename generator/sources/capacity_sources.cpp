// The part of `ModelSources` for the rows that count a team's days.

#include <algorithm>
#include <iterator>
#include <set>
#include <utility>

#include "generator/sources/model_sources.hpp"
#include "generator/text/format.hpp"

namespace relplan {
namespace {

/// The sum of `days(i)` for the team, or for the pool over the teams that have some `effort`.
template <typename Days>
Traced sum_over_effort(const std::vector<Effort>& effort, std::optional<TeamIndex> team,
                       const Days& days) {
  std::vector<Traced> terms;
  for (const Effort& part : effort) {
    if (part.team == team.value_or(part.team)) {
      terms.push_back(days(part.team));
    }
  }
  return Traced::sum(std::move(terms));
}

/// The team, or all for the pool.
std::vector<TeamIndex> teams_of_crew(const Scenario& scenario, std::optional<TeamIndex> team) {
  std::vector<TeamIndex> teams;
  for (TeamIndex i = team.value_or(0); i < (team ? *team + 1 : scenario.teams.size()); ++i) {
    teams.push_back(i);
  }
  return teams;
}

}  // namespace

Traced ModelSources::effort(RequirementIndex j, std::optional<TeamIndex> team) const {
  return sum_over_effort(scenario().requirements[j].effort, team,
                         [&](TeamIndex i) { return sources_.effort(j, i); });
}

Traced ModelSources::lendable(TeamIndex i, ReleaseIndex t) const {
  Traced days = sources_.capacity(i, t);
  if (model_.plan.resources[t].extra_days) {
    days = days + sources_.per_day(i, t) * sources_.deadline("max_extra_days");
  }
  const Traced unit = sources_.transfer_unit();
  const Decimal units = days.value().divided_by(unit.value(), 0, Rounding::down);
  const std::string rounding = units * unit.value() == days.value() ? "" : ", rounded down";
  if (!unit.is_constant()) {
    days = Traced::phrase(units, "{} / {}" + rounding, {days, unit});
  } else if (!rounding.empty()) {
    days = Traced::phrase(units, "{}" + rounding, {days});
  }
  return days.named(fmt::format("units that {} can lend{}{}", scenario().teams[i].id,
                                scenario().is_roadmap() ? " in " : "", scenario().releases[t].id));
}

std::vector<TeamIndex> ModelSources::lenders(const Column& column) const {
  const TeamIndex team = column.about[0].index;
  std::vector<TeamIndex> others = teams_of_crew(scenario(), std::nullopt);
  std::erase(others, team);
  if (column.symbol->name == "receive") {
    return others;
  }
  const auto worth = [&](TeamIndex k) { return scenario().transfers.efficiency_of(k, team); };
  std::set<Decimal> efficiencies;
  std::ranges::transform(others, std::inserter(efficiencies, efficiencies.end()), worth);
  efficiencies.erase(0);
  // A `gather` is numbered by rising efficiency.
  const auto number = subject(column.about, Subject::Kind::number);
  const Decimal wanted = number ? *std::next(efficiencies.begin(), *number - 1) : 1;
  std::erase_if(others, [&](TeamIndex k) { return worth(k) != wanted; });
  return others;
}

/// The one that all lenders of the column have.
Traced ModelSources::efficiency(const Column& column) const {
  const TeamIndex team = column.about[0].index;
  std::vector<Traced> stated;
  std::string pattern = "{}";
  bool has_usual = false;
  for (const TeamIndex k : lenders(column)) {
    if (scenario().transfers.pairs.contains({k, team}) || !std::exchange(has_usual, true)) {
      pattern += stated.empty() ? "" : ", like {}";
      stated.push_back(sources_.efficiency(k, team));
    }
  }
  return stated.size() == 1 ? stated[0] : Traced::phrase(stated.at(0).value(), pattern, stated);
}

Traced ModelSources::overrun_count(std::optional<TeamIndex> team) const {
  std::size_t count = 0;
  for (RequirementIndex j = 0; j < scenario().requirements.size(); ++j) {
    const bool has_work =
        std::ranges::any_of(scenario().requirements[j].effort, [&](const Effort& part) {
          return part.team == team.value_or(part.team) && !part.days.is_zero();
        });
    count += has_work && !scenario().robust->overrun[j].is_zero() ? 1 : 0;
  }
  const Traced budget = sources_.overrun_budget();
  return budget.value() <= count
             ? budget
             : Traced::phrase(count, fmt::format("{{}}, but only {} can overrun", count), {budget});
}

/// The days that 1 in the column takes, in a row of the team's work or else of its own days.
std::optional<Traced> ModelSources::days_of_column(const Column& column, bool is_work) const {
  const std::string_view symbol = column.symbol->name;
  const std::uint32_t team = column.about[0].index;
  if (symbol == "stay" || symbol == "excess") {
    return Traced(symbol == "stay" && is_work ? -1 : 1);
  }
  if (symbol == "threshold") {
    return overrun_count(subject(column.about, Subject::Kind::team));
  }
  if (symbol == "hire") {
    return -sources_.offer(team, "efficiency");
  }
  if (symbol == "send" || (symbol == "move" && !is_work)) {
    return sources_.transfer_unit();
  }
  if (symbol == "move") {
    return -(sources_.efficiency(team, column.about[1].index) * sources_.transfer_unit());
  }
  if (symbol == "hand") {
    return -sources_.transfer_unit();
  }
  if (symbol == "receive" || symbol == "gather") {
    return -(efficiency(column) * sources_.transfer_unit());
  }
  return std::nullopt;
}

void ModelSources::add_work(std::optional<TeamIndex> team, ReleaseIndex first, ReleaseIndex last,
                            Sums& sums) const {
  for (RequirementIndex j = 0; j < scenario().requirements.size(); ++j) {
    if (const Traced days = effort(j, team); !days.is_constant()) {
      sums.add(days, model_.plan.shipped, j, first, last);
    }
  }
  for (PackageIndex p = 0; p < model_.plan.complete[last].size(); ++p) {
    const auto days = [&](TeamIndex i) { return sources_.package_effort(p, i); };
    sums.add(sum_over_effort(scenario().packages[p].effort, team, days), model_.plan.complete, p,
             first, last);
  }
}

ModelSources::RowParts ModelSources::days_row(const Row& row) const {
  const std::string_view family = row.family->name;
  const bool is_work = family != "days" && family != "lend";
  const std::optional<TeamIndex> team = subject(row.about, Subject::Kind::team);
  const ReleaseIndex last = release_in(row.about);
  const ReleaseIndex first = is_work && scenario().carry_over ? 0 : last;
  RowParts parts;
  if (is_work) {
    add_work(team, first, last, parts.sums);
  }
  for (const Term& term : row.terms) {
    if (const auto days = days_of_column(model_.linear.columns[term.column], is_work)) {
      parts.sums.add(*days, term.column);
    }
  }
  // Equation (3) leaves a team's own days to equation (4).
  std::vector<Traced> own_days;
  for (ReleaseIndex t = first; t <= last && family != "work"; ++t) {
    for (const TeamIndex i : teams_of_crew(scenario(), team)) {
      own_days.push_back(sources_.capacity(i, t));
      if (family == "pair_work") {
        own_days.push_back(-(sources_.transfer_unit() * lendable(i, t)));
      }
      if (const std::optional<Variable>& extra = model_.plan.resources[t].extra_days) {
        parts.sums.add(-sources_.per_day(i, t), extra->index);
      }
    }
  }
  parts.bound = Traced::sum(std::move(own_days));
  return parts;
}

}  // namespace relplan

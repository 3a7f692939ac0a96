#include <algorithm>

#include "runners/plan/check/units.hpp"

namespace relplan {
namespace {

const Location& capacity_place(const Scenario& scenario, const Team& team, std::size_t release) {
  return scenario.is_roadmap() ? team.staff[release].where : team.where;
}

void check_loads(Checking& check, ReleaseIndex t) {
  const std::vector<Team>& teams = check.scenario.teams;
  ReleaseAccount& account = check.result.releases[t];
  const auto require_fit = [&](const Load& load, TeamIndex i) {
    if (load.spare() < 0) {
      check.broken(Violation::Kind::capacity, capacity_place(check.scenario, teams[i], t),
                   fmt::format("{} needs {} days{}, but has {}",
                               check.pooled() ? "the pool" : "team " + check.team_id(i),
                               load.work + load.reserve, check.in_release(t), load.available()));
    }
  };
  for (TeamIndex i = 0; i < teams.size(); ++i) {
    Load& load = account.teams[i];
    if (check.scenario.carry_over && t > 0) {
      const Load& before = check.result.releases[t - 1].teams[i];
      load.carried = before.available() - before.work;
    }
    account.total += load;
    if (load.sent > load.own_days) {
      check.broken(Violation::Kind::transfer, teams[i].where,
                   fmt::format("team {} lends {} days{}, but has {} of its own", check.team_id(i),
                               load.sent, check.in_release(t), load.own_days));
    }
    if (!check.pooled()) {
      require_fit(load, i);
    }
  }
  if (check.pooled()) {
    require_fit(account.total, 0);
  }
}

Citation cite_capacity(const Scenario& scenario, std::uint32_t index) {
  const Team& team = scenario.teams[index % scenario.teams.size()];
  const std::size_t t = index / scenario.teams.size();
  const Release& release = scenario.releases[t];
  return {fmt::format("{}teams.{}.capacity", release.named("releases.", "."), team.id),
          fmt::format("{} has {}{}", team.id, counted_days(team.staff[t].capacity),
                      release.named(" in ")),
          capacity_place(scenario, team, t)};
}

void lift_capacity(LiftedScenario& lifted, std::uint32_t index) {
  const std::size_t teams = lifted.scenario.teams.size();
  lifted.unlimit_own_days(index % teams, static_cast<ReleaseIndex>(index / teams));
}

/// By team, all that it could ever have to do or hold in reserve.
std::vector<Decimal> most_work(const Scenario& scenario) {
  std::vector<Decimal> days(scenario.teams.size());
  for (RequirementIndex j = 0; j < scenario.requirements.size(); ++j) {
    for (const Effort& part : scenario.requirements[j].effort) {
      days[part.team] += part.days * (1 + (scenario.robust ? scenario.robust->overrun[j] : 0));
    }
  }
  for (const Package& package : scenario.packages) {
    for (const Effort& part : package.effort) {
      days[part.team] += std::max<Decimal>(part.days, 0);
    }
  }
  return days;
}

}  // namespace

void check_capacity(Checking& check) {
  for (ReleaseIndex t = 0; t < check.scenario.release_count(); ++t) {
    check_loads(check, t);
  }
}

const StatementKind capacity_statements{
    [](const Scenario& scenario) { return scenario.teams.size() * scenario.releases.size(); },
    cite_capacity, lift_capacity};

void LiftedScenario::unlimit_bought_days(TeamIndex team, ReleaseIndex release) {
  unlimited[release][team] = true;
  if (scenario.formulation == Formulation::pool) {
    unlimited[release].assign(scenario.teams.size(), true);
  }
}

void LiftedScenario::unlimit_own_days(TeamIndex team, ReleaseIndex release) {
  unlimit_bought_days(team, release);
  for (TeamIndex other = 0;
       scenario.formulation == Formulation::transfers && other < scenario.teams.size(); ++other) {
    if (other != team && scenario.transfers.efficiency_of(team, other) > 0) {
      unlimited[release][other] = true;
    }
  }
}

Scenario LiftedScenario::finish() && {
  const auto is_free = [&](const Effort& effort) {
    return std::ranges::all_of(unlimited,
                               [&](const std::vector<bool>& teams) { return teams[effort.team]; });
  };
  for (Requirement& requirement : scenario.requirements) {
    std::erase_if(requirement.effort, is_free);
  }
  for (Package& package : scenario.packages) {
    std::erase_if(package.effort, is_free);
  }
  // A team that is unlimited in only some releases is given enough days there.
  const std::vector<Decimal> enough = most_work(scenario);
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    for (TeamIndex i = 0; i < enough.size(); ++i) {
      scenario.teams[i].staff[t].granted += unlimited[t][i] ? enough[i] : 0;
    }
  }
  return std::move(scenario);
}

}  // namespace relplan

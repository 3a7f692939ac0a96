#include "runners/plan/units.hpp"

namespace relplan {
namespace {

void require_fit(Checking& check, const Load& load, const Location& where, const std::string& who) {
  if (load.spare() < 0) {
    check.broken(Violation::Kind::capacity, where,
                 fmt::format("{} needs {} days, but has {}", who, load.work + load.reserve,
                             load.available()));
  }
}

Citation cite_capacity(const Scenario& scenario, TeamIndex index) {
  const Team& team = scenario.teams[index];
  return {fmt::format("teams.{}.capacity", team.id),
          fmt::format("{} has {}", team.id, counted_days(team.capacity)), team.where};
}

}  // namespace

void check_capacity(Checking& check) {
  Load& total = check.result.total;
  for (TeamIndex i = 0; i < check.scenario.teams.size(); ++i) {
    const Load& load = check.result.teams[i];
    total = {total.work + load.work, total.reserve + load.reserve,   total.own_days + load.own_days,
             total.sent + load.sent, total.received + load.received, total.hired + load.hired};
    if (load.sent > load.own_days) {
      check.broken(Violation::Kind::transfer, check.scenario.teams[i].where,
                   fmt::format("team {} lends {} days, but has {} of its own", check.team_id(i),
                               load.sent, load.own_days));
    }
    if (!check.pooled()) {
      require_fit(check, load, check.scenario.teams[i].where, "team " + check.team_id(i));
    }
  }
  if (check.pooled()) {
    require_fit(check, total, check.scenario.teams.front().where, "the pool");
  }
}

const StatementKind capacity_statements{
    .count = [](const Scenario& scenario) { return scenario.teams.size(); },
    .cite = cite_capacity,
    .lift = [](Relaxation& relaxed, TeamIndex team) { relaxed.unlimit_own_days(team); }};

void Relaxation::unlimit_hired_days(TeamIndex team) {
  unlimited[team] = true;
  if (scenario.formulation == Formulation::pool) {
    unlimited.assign(unlimited.size(), true);
  }
}

void Relaxation::unlimit_own_days(TeamIndex team) {
  unlimit_hired_days(team);
  if (scenario.formulation != Formulation::transfers) {
    return;
  }
  for (TeamIndex other = 0; other < unlimited.size(); ++other) {
    if (other != team && scenario.transfers.efficiency_of(team, other) > 0) {
      unlimited[other] = true;
    }
  }
}

}  // namespace relplan

// `with_only` of statement.hpp. No large number stands for "infinite", which would strain a
// solver: a team whose days have no limit simply loses its work.

#include <algorithm>
#include <vector>

#include "runners/analysis/explain/statement.hpp"

namespace relplan {
namespace {

/// Teams that can have as many days as they like.
class UnlimitedTeams {
 public:
  explicit UnlimitedTeams(const Scenario& scenario)
      : scenario_(scenario), unlimited_(scenario.teams.size()) {}

  /// Hired days stay in their team.
  void add_hired_days(TeamIndex team) {
    unlimited_[team] = true;
    if (scenario_.formulation == Formulation::pool) {
      unlimited_.assign(unlimited_.size(), true);
    }
  }

  void add_own_days(TeamIndex team) {
    add_hired_days(team);
    if (scenario_.formulation != Formulation::transfers) {
      return;
    }
    for (TeamIndex other = 0; other < unlimited_.size(); ++other) {
      if (other != team && scenario_.transfers.efficiency_of(team, other) > 0) {
        unlimited_[other] = true;
      }
    }
  }

  template <typename Entry>
  void take_work_from(std::vector<Entry>& entries) const {
    for (Entry& entry : entries) {
      std::erase_if(entry.effort, [&](const Effort& effort) { return unlimited_[effort.team]; });
    }
  }

 private:
  const Scenario& scenario_;
  std::vector<bool> unlimited_;
};

void lift_hiring_limit(HiringOffer& offer, const std::optional<Decimal>& budget,
                       UnlimitedTeams& unlimited) {
  if (offer.efficiency.is_zero()) {
    return;
  }
  if (!budget || offer.cost_per_day.is_zero()) {
    unlimited.add_hired_days(offer.team);
    return;
  }
  constexpr Decimal most_days = 1'000'000'000;
  const Decimal affordable = budget->divided_by(offer.cost_per_day, 0, Rounding::down);
  offer.max_days = std::min(affordable, most_days).to_int64();
}

void lift_deadline_limit(const Scenario& scenario, UnlimitedTeams& unlimited) {
  for (TeamIndex team = 0; team < scenario.teams.size(); ++team) {
    if (scenario.teams[team].people.value_or(0) > 0) {
      unlimited.add_own_days(team);
    }
  }
}

}  // namespace

Scenario with_only(const Scenario& scenario, const std::vector<Statement>& kept) {
  std::vector<Statement> sorted = kept;
  std::sort(sorted.begin(), sorted.end());
  const auto is_kept = [&](Statement statement) {
    return std::binary_search(sorted.begin(), sorted.end(), statement);
  };

  Scenario relaxed = scenario;
  relaxed.dependencies.clear();
  if (!is_kept({Statement::Kind::hiring_budget})) {
    relaxed.hiring.budget.reset();
  }
  if (!is_kept({Statement::Kind::reserve})) {
    relaxed.robust.reset();
  }
  UnlimitedTeams unlimited(scenario);
  for (const Statement statement : statements_of(scenario)) {
    if (is_kept(statement)) {
      if (statement.kind == Statement::Kind::dependency) {
        relaxed.dependencies.push_back(scenario.dependencies[statement.index]);
      }
    } else if (statement.kind == Statement::Kind::fixed) {
      relaxed.requirements[statement.index].fixed = Fixed::no;
    } else if (statement.kind == Statement::Kind::capacity) {
      unlimited.add_own_days(statement.index);
    } else if (statement.kind == Statement::Kind::deadline_limit) {
      lift_deadline_limit(scenario, unlimited);
    } else if (statement.kind == Statement::Kind::hiring_limit) {
      lift_hiring_limit(relaxed.hiring.offers[statement.index], relaxed.hiring.budget, unlimited);
    }
  }
  unlimited.take_work_from(relaxed.requirements);
  unlimited.take_work_from(relaxed.packages);
  return relaxed;
}

}  // namespace relplan

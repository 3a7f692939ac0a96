#include "runners/analysis/review/difference.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace relplan::review {
namespace {

Turnover turnover_between(const std::vector<std::string>& before,
                          const std::vector<std::string>& after) {
  const auto only_in = [](const std::vector<std::string>& ids,
                          const std::vector<std::string>& others) {
    std::set<std::string_view> seen(others.begin(), others.end());
    std::vector<std::string> rest;
    for (const std::string& id : ids) {
      if (seen.insert(id).second) {
        rest.push_back(id);
      }
    }
    return rest;
  };
  Turnover turnover{only_in(after, before), only_in(before, after)};
  turnover.kept = only_in(after, {}).size() - turnover.entered.size();
  return turnover;
}

/// Lines up the teams and transfers of two plans, in the order in which they first appear.
class Alignment {
 public:
  explicit Alignment(Difference& difference) : difference_(difference) {}

  void add(const PlanSummary& plan, std::optional<Decimal> Movement::*side) {
    for (const PlanSummary::TeamLoad& load : plan.teams) {
      team(load.id).work.*side = load.work;
      team(load.id).available.*side = load.available;
    }
    for (const auto& [id, days] : plan.hired) {
      team(id).hired.*side = days;
    }
    for (const PlanSummary::Lent& lent : plan.transfers) {
      const auto [entry, is_new] = routes_.try_emplace({lent.from, lent.to}, routes_.size());
      if (is_new) {
        difference_.transfers.push_back({lent.from, lent.to});
      }
      *(difference_.transfers[entry->second].days.*side) += lent.days;
    }
  }

 private:
  Difference::TeamMovement& team(const std::string& id) {
    const auto [entry, is_new] = teams_.try_emplace(id, teams_.size());
    if (is_new) {
      difference_.teams.push_back({id});
    }
    return difference_.teams[entry->second];
  }

  Difference& difference_;
  std::map<std::string, std::size_t> teams_;
  std::map<std::pair<std::string, std::string>, std::size_t> routes_;
};

}  // namespace

bool Difference::same_plan() const {
  const auto steady = [](const Movement& one) {
    return one.before.value_or(0) == one.after.value_or(0);
  };
  static_assert(PlanSummary::figure_names.back().first == "extra_days");
  return comparable() && requirements.entered.empty() && requirements.left.empty() &&
         steady(figures.back()) &&
         std::all_of(teams.begin(), teams.end(), [&](auto& team) { return steady(team.hired); }) &&
         std::all_of(transfers.begin(), transfers.end(),
                     [&](auto& transfer) { return steady(transfer.days); });
}

Difference difference_between(PlanSummary before, PlanSummary after) {
  Difference difference{std::move(before), std::move(after)};
  if (!difference.comparable()) {
    return difference;
  }
  const PlanSummary& first = difference.before;
  const PlanSummary& second = difference.after;
  difference.requirements = turnover_between(first.selected, second.selected);
  difference.packages = turnover_between(first.packages, second.packages);
  for (std::size_t k = 0; k < first.figures.size(); ++k) {
    difference.figures.push_back({first.figures.at(k), second.figures.at(k)});
  }
  Alignment alignment(difference);
  alignment.add(first, &Movement::before);
  alignment.add(second, &Movement::after);
  return difference;
}

}  // namespace relplan::review

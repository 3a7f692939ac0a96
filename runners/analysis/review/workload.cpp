#include "runners/analysis/review/workload.hpp"

#include <algorithm>

#include "runners/analysis/risk/exposure.hpp"

namespace relplan::review {

Workload::Workload(const Scenario& scenario, const Variant& variant)
    : scenario_(scenario),
      variant_(variant),
      lending_(scenario),
      selected_(scenario.requirements.size()),
      accounts_(variant.formulation == Formulation::pool ? 1 : scenario.teams.size()),
      packages_of_(scenario.requirements.size()) {
  for (TeamIndex i = 0; i < scenario.teams.size(); ++i) {
    account_of(i).capacity += scenario.teams[i].capacity;
  }
  if (variant.has(Extension::packages)) {
    for (PackageIndex p = 0; p < scenario.packages.size(); ++p) {
      lacking_.push_back(scenario.packages[p].requirements.size());
      for (const RequirementIndex member : scenario.packages[p].requirements) {
        packages_of_[member].push_back(p);
      }
    }
  }
}

void Workload::book(const std::vector<Effort>& effort, Decimal worth, Decimal sign) {
  worth_ += worth * sign;
  for (const Effort& part : effort) {
    account_of(part.team).work += part.days * sign;
  }
}

void Workload::book_overruns(RequirementIndex requirement) {
  std::vector<Effort> effort = scenario_.requirements[requirement].effort;
  if (accounts_.size() == 1) {
    effort = {{0, total_days(effort)}};
  }
  for (const Effort& part : effort) {
    auto& overruns = account_of(part.team).overruns;
    const Decimal days = part.days * scenario_.robust->overrun[requirement];
    if (selected_[requirement]) {
      overruns.insert(days);
    } else {
      overruns.erase(overruns.find(days));
    }
  }
}

void Workload::flip(RequirementIndex requirement) {
  const bool entering = !selected_[requirement];
  const Decimal sign = entering ? 1 : -1;
  selected_[requirement] = entering;
  book(scenario_.requirements[requirement].effort, scenario_.requirements[requirement].revenue,
       sign);
  if (variant_.has(Extension::robust)) {
    book_overruns(requirement);
  }
  for (const PackageIndex p : packages_of_[requirement]) {
    const bool completeness_changes = entering ? --lacking_[p] == 0 : lacking_[p]++ == 0;
    if (completeness_changes) {
      book(scenario_.packages[p].effort, scenario_.packages[p].bonus, sign);
    }
  }
}

Decimal Workload::spare(const Account& account) const {
  Decimal days = account.capacity - account.work;
  std::int64_t counted = 0;
  for (const Decimal overrun : account.overruns) {
    if (counted++ == scenario_.robust->budget) {
      break;
    }
    days -= overrun;
  }
  return days;
}

bool Workload::fits() const {
  const auto has_room = [this](const Account& account) { return spare(account) >= 0; };
  if (std::all_of(accounts_.begin(), accounts_.end(), has_room)) {
    return true;
  }
  if (variant_.formulation != Formulation::transfers) {
    return false;
  }
  std::vector<risk::Slack> teams;
  teams.reserve(accounts_.size());
  for (const Account& account : accounts_) {
    const double allowance = risk::rounding_allowance(account.capacity + account.work.abs());
    teams.push_back(
        {spare(account).to_double() + allowance, account.capacity.to_double() + allowance});
  }
  return lending_.missing_days(teams) == 0;
}

}  // namespace relplan::review

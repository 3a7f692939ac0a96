#pragma once

#include <functional>
#include <set>
#include <vector>

#include "runners/analysis/risk/lending.hpp"

namespace relplan::review {

/// The work and worth of a selection that changes one requirement at a time.
/// It guides a heuristic, whose result still goes through `check_plan`.
class Workload {
 public:
  Workload(const Scenario& scenario, const Variant& variant);

  const std::vector<bool>& selected() const { return selected_; }
  /// Selects the requirement if it is out, and drops it if it is in.
  void flip(RequirementIndex requirement);
  /// Revenue and bonuses.
  Decimal worth() const { return worth_; }
  /// Without hiring or delay, but with transfers where the formulation has them.
  bool fits() const;

 private:
  /// A team, or the pool.
  struct Account {
    Decimal capacity;
    Decimal work;
    std::multiset<Decimal, std::greater<>> overruns;
  };
  Account& account_of(TeamIndex team) { return accounts_[accounts_.size() == 1 ? 0 : team]; }
  void book(const std::vector<Effort>& effort, Decimal worth, Decimal sign);
  void book_overruns(RequirementIndex requirement);
  Decimal spare(const Account& account) const;

  const Scenario& scenario_;
  Variant variant_;
  risk::Lending lending_;
  std::vector<bool> selected_;
  std::vector<Account> accounts_;
  std::vector<std::vector<PackageIndex>> packages_of_;  ///< By requirement.
  std::vector<std::size_t> lacking_;                    ///< By package: requirements still out.
  Decimal worth_;
};

}  // namespace relplan::review

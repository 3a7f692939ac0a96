#include "runners/report/text/tables.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace relplan::reporting {

std::string_view Reported::release_id(ReleaseIndex t) const {
  return t != never ? std::string_view(scenario.releases[t].id) : "";
}

Table::Column Reported::money_column(std::string_view title) const {
  return number_column(money_title(scenario, title));
}

std::size_t Reported::rows_each(std::size_t lists) const {
  constexpr std::size_t fewest = 3;
  return max_rows == 0 ? SIZE_MAX : std::max(max_rows / lists, std::min(max_rows, fewest));
}

RequirementRow::RequirementRow(const Reported& report, RequirementIndex index)
    : requirement(report.scenario.requirements[index]),
      release(report.result.plan ? report.plan().selected.release_of(index) : never),
      revenue(ships() ? requirement.revenue_in(release) : requirement.revenue),
      days(total_days(requirement.effort)) {}

std::vector<RequirementIndex> ranked_requirements(const Reported& report) {
  std::vector<RequirementIndex> order(report.scenario.requirements.size());
  std::iota(order.begin(), order.end(), 0);
  std::vector<std::pair<ReleaseIndex, Decimal>> ranks;
  for (const RequirementIndex j : order) {
    const RequirementRow row(report, j);
    ranks.emplace_back(row.release, -row.revenue);
  }
  std::ranges::stable_sort(
      order, {}, [&](RequirementIndex j) -> const auto& { return ranks[j]; });
  return order;
}

std::vector<PackageRow> package_rows(const Reported& report) {
  std::vector<PackageRow> rows;
  rows.reserve(report.scenario.packages.size());
  for (const Package& package : report.scenario.packages) {
    rows.push_back({package});
  }
  for (ReleaseIndex t = 0; t < report.scenario.release_count(); ++t) {
    for (const PackageIndex p : report.figures().releases[t].complete_packages) {
      rows[p].release = t;
    }
  }
  return rows;
}

std::vector<ReleaseRow> release_rows(const Reported& report) {
  const Plan& plan = report.plan();
  std::vector<ReleaseRow> rows;
  Decimal so_far;
  for (ReleaseIndex t = 0; t < report.scenario.release_count(); ++t) {
    const Release& release = report.scenario.releases[t];
    const ReleaseAccount& account = report.figures().releases[t];
    const Decimal weighted = release.weight * account.objective();
    so_far += weighted;
    rows.push_back({release, account, planned_date(report.scenario, plan, t),
                    plan.selected.members(t, t).size(), plan.releases[t].delay(), weighted,
                    so_far});
  }
  return rows;
}

std::optional<double> LoadRow::used() const {
  if (load.available() <= 0) {
    return std::nullopt;
  }
  return (load.work + load.reserve).to_double() / load.available().to_double();
}

std::vector<LoadRow> load_rows(const Reported& report, const Account& account,
                               std::string_view total_name) {
  std::vector<LoadRow> rows;
  for (TeamIndex i = 0; i < account.teams.size(); ++i) {
    rows.push_back({report.scenario.teams[i].id, account.teams[i], !report.is_pooled()});
    // A pool carries days over only as a whole.
    if (report.is_pooled() && account.teams.size() > 1) {
      rows.back().load.carried = 0;
    }
  }
  rows.push_back({.name = total_name, .load = account.total, .is_total = true});
  return rows;
}

}  // namespace relplan::reporting

#include <algorithm>
#include <numeric>

#include "runners/report/html/sections.hpp"

namespace relplan::html {

Json packages_section(const Scenario& scenario, const Result& result) {
  if (!result.plan || !result.variant.has(Extension::packages) || scenario.packages.empty()) {
    return nullptr;
  }
  std::vector<bool> complete(scenario.packages.size());
  std::vector<std::string> release(scenario.packages.size());
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    for (const PackageIndex index : result.assessment.releases[t].complete_packages) {
      complete[index] = true;
      release[index] = scenario.releases[t].id;
    }
  }
  std::vector<PackageIndex> order(scenario.packages.size());
  std::iota(order.begin(), order.end(), 0);
  const auto rank = [&](PackageIndex index) {
    return std::pair<bool, Decimal>(complete[index], scenario.packages[index].bonus);
  };
  std::stable_sort(order.begin(), order.end(),
                   [&](PackageIndex left, PackageIndex right) { return rank(left) > rank(right); });
  Json rows = Json::array();
  for (const PackageIndex index : order) {
    const Package& package = scenario.packages[index];
    const auto selected =
        std::count_if(package.requirements.begin(), package.requirements.end(),
                      [&](RequirementIndex member) { return result.plan->selected[member]; });
    rows.push_back({{"name", mention(package)},
                    {"complete", static_cast<bool>(complete[index])},
                    {"release", release[index]},
                    {"selected", selected},
                    {"members", package.requirements.size()},
                    {"bonus", money_cell(scenario, package.bonus)}});
  }
  return {{"complete_count", result.assessment.complete_packages.size()},
          {"count", scenario.packages.size()},
          {"rows", std::move(rows)}};
}

}  // namespace relplan::html

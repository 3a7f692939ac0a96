#include "runners/report/html/sections.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>

namespace relplan::html {

std::string_view status_label(Status status) {
  constexpr std::array<std::string_view, 5> labels{"Optimal", "Not proved optimal", "Infeasible",
                                                   "No plan found", "Solver failure"};
  return labels[static_cast<std::size_t>(status)];
}

std::string css_share(double part, double whole) {
  return fmt::format("{:.1f}%", whole > 0 && part > 0 ? std::min(part / whole, 1.0) * 100 : 0.0);
}

std::vector<RequirementIndex> ranked_requirements(const Scenario& scenario, const Result& result) {
  std::vector<RequirementIndex> order(scenario.requirements.size());
  std::iota(order.begin(), order.end(), 0);
  const auto rank = [&](RequirementIndex index) {
    return std::pair(result.plan && result.plan->selected[index],
                     scenario.requirements[index].revenue);
  };
  std::stable_sort(order.begin(), order.end(), [&](RequirementIndex left, RequirementIndex right) {
    return rank(left) > rank(right);
  });
  return order;
}

}  // namespace relplan::html

#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <string>

namespace relplan::testing {

/// A knapsack in many dimensions: plans are easy to find, and a proof is out of any solver's reach.
inline std::string hard_scenario_yaml() {
  std::string yaml = "teams:\n";
  for (int team = 0; team < 20; ++team) {
    yaml += fmt::format("  - {{id: t{}, capacity: 25000}}\n", team);
  }
  yaml += "requirements:\n";
  std::uint32_t state = 1;
  const auto draw = [&](unsigned most) {
    return (state = state * 1664525 + 1013904223) / 256 % most;
  };
  for (int requirement = 0; requirement < 200; ++requirement) {
    std::string efforts;
    unsigned total = 0;
    for (int team = 0; team < 20; ++team) {
      const unsigned effort = 1 + draw(1000);
      efforts += fmt::format("t{}: {}, ", team, effort);
      total += effort;
    }
    yaml += fmt::format("  - {{id: r{}, revenue: {}, effort: {{{}}}}}\n", requirement,
                        total / 20 + draw(500), efforts);
  }
  return yaml;
}

}  // namespace relplan::testing

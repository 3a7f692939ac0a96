#pragma once

#include <string>

namespace relplan::testing {

/// Every formulation's and extension's data, under ids that files and solvers trip over.
inline std::string awkward_scenario_yaml() {
  const std::string long_id(300, 'x');
  return R"(name: "form: tight; end\nENDATA"
period: {days: 5}
teams:
  - {id: name, people: 2, capacity: 9.5}
  - {id: "チーム", people: 1}
  - {id: "it's", people: 1}
requirements:
  - {id: end, revenue: 31, effort: {name: 6, "チーム": 2}, requires: ["1e3"]}
  - {id: "1e3", revenue: -2, effort: {name: 1.5}}
  - {id: a b, revenue: 17, effort: {"チーム": 6}, excludes: [a_b]}
  - {id: a_b, revenue: 12.25, effort: {"it's": 3}}
  - {id: "Привет", revenue: 9, effort: {name: 4}, together: ["line\nbreak \\ *"]}
  - {id: "line\nbreak \\ *", revenue: 0, fixed: in}
  - {id: )" +
         long_id + R"(, revenue: 14, effort: {"it's": 1, name: 3}}
  - {id: )" +
         long_id + R"(y, revenue: 50, fixed: out}
packages:
  - {id: end, requirements: [end, a_b], bonus: 7, effort: {name: -1}}
  - {id: inf, requirements: [a b, "Привет"], bonus: -4}
transfers: {efficiency: 0.7, unit: 2, pairs: [{from: name, to: "it's", efficiency: 0}]}
hiring: {budget: 5, offers: [{team: name, cost_per_day: 1.5, max_days: 4, efficiency: 0.8}]}
deadline: {max_extra_days: 2, cost_per_day: 4}
robust: {budget: 1, overrun: 0.25}
baseline: {selected: [a b, end], change_cost: 1.5}
rules:
  - {id: end, of: [a b, a_b], measure: effort, at_least: 20%, at_most: 7, penalty: 1.5}
  - {id: "1 チーム", weights: {end: 2, "1e3": -1}, exactly: 1}
)";
}

}  // namespace relplan::testing

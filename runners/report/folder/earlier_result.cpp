#include "runners/report/folder/earlier_result.hpp"

#include <algorithm>
#include <initializer_list>

#include "generator/files/file_io.hpp"
#include "generator/input/sections/read.hpp"
#include "generator/input/sections/write.hpp"
#include "generator/scenario/decision_kinds.hpp"
#include "runners/report/folder/file_sets.hpp"

namespace relplan {
namespace {

bool results_agree(const Json& left, const Json& right,
                   std::initializer_list<std::string_view> keys) {
  return std::all_of(keys.begin(), keys.end(), [&](std::string_view key) {
    return left.value(key, Json()) == right.value(key, Json());
  });
}

/// `uncertainty` is no part of the model, and is often given to `risk` alone, with `--set`.
bool differs_only_in_uncertainty(const std::filesystem::path& folder, const Json& stored,
                                 Scenario scenario) {
  if (const auto yaml = try_read_file(folder / resolved_scenario_name);
      yaml && (scenario.uncertainty || yaml->find("\nuncertainty:") != std::string::npos)) {
    try {
      Scenario before = parse_scenario(*yaml);
      if (stored.value("scenario_fingerprint", Json()) != scenario_fingerprint(before)) {
        return false;
      }
      before.uncertainty.reset();
      scenario.uncertainty.reset();
      return scenario_fingerprint(before) == scenario_fingerprint(scenario);
    } catch (const InputError&) {
      return false;
    }
  }
  return false;
}

}  // namespace

EarlierResult earlier_result(const std::filesystem::path& folder, const Scenario& scenario,
                             const Json& result) {
  const Json stored = stored_result_in(folder);
  if (stored.is_null()) {
    return {};
  }
  const Json objective = stored.value("objective", Json());
  EarlierResult earlier{.has_plan = objective.is_number()};
  const bool same_content = results_agree(stored, result, {"scenario_fingerprint"});
  if (!results_agree(stored, result, {"formulation", "extensions"}) ||
      !(same_content || differs_only_in_uncertainty(folder, stored, scenario))) {
    return earlier;
  }
  const auto decides_alike = [&](const DecisionTraits& traits) {
    return results_agree(stored, result, {traits.key});
  };
  earlier.is_same = results_agree(stored, result, {"objective", "selected", "releases"}) &&
                    std::ranges::all_of(decision_kinds, decides_alike) &&
                    (earlier.has_plan || results_agree(stored, result, {"status"}));
  earlier.risk_differs = !same_content && scenario.uncertainty;
  earlier.is_better = earlier.has_plan && result.at("objective") < objective;
  return earlier;
}

}  // namespace relplan

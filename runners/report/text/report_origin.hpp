#pragma once

#include <string>
#include <vector>

#include "generator/scenario/scenario.hpp"
#include "runners/render/json/json.hpp"

namespace relplan {

/// What a report is of, so that nobody takes a what-if for the plan.
struct ReportOrigin {
  std::vector<std::string> files{};  ///< The scenario's own first.
  /// The settings, axes and flags that change the question. Those for the solver do not.
  std::vector<std::string> what_if{};

  static ReportOrigin of(const Scenario& scenario);
  /// From the `inputs` of a result.
  static ReportOrigin of_inputs(const Json& inputs);

  /// "roadmap.yaml and backlog.csv"
  std::string files_text() const;
  /// "teams.api.people=4 and --formulation=teams"; empty for the scenario as it stands.
  std::string what_if_text() const;
  /// "Input: plan.yaml. What-if: teams.api.people=4."
  std::string text() const;
};

}  // namespace relplan

#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "runners/plan/result/result.hpp"
#include "runners/render/document/document.hpp"
#include "runners/report/text/extras.hpp"

namespace relplan {

/// The outcome in plain words: "This plan has a value of 182, and is proved optimal."
Text verdict(const Scenario& scenario, const Result& result);

/// "Formulation: transfers, with packages and hiring. Solver: glpk 5.0."
std::string run_description(const Scenario& scenario, const Result& result);

/// What a report opens with: a replan's changes, the verdict, and the chance of fitting.
Document outcome_document(const Scenario& scenario, const Result& result, std::size_t max_rows,
                          const std::optional<FitNote>& fit);

/// The report under its title. Lists longer than `max_rows` are cut, and say so; 0 is no limit.
Document report_document(const Scenario& scenario, const Result& result, std::size_t max_rows = 0,
                         const std::optional<FitNote>& fit = std::nullopt);

/// The results of one scenario under several formulations.
Document side_by_side_document(const Scenario& scenario, const std::vector<Result>& results);

}  // namespace relplan

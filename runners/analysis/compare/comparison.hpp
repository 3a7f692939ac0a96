#pragma once

#include <vector>

#include "generator/diagnostics/error.hpp"
#include "runners/plan/result/result.hpp"
#include "runners/render/document/document.hpp"
#include "runners/render/json/json.hpp"

namespace relplan {

// `results` are those of several solvers for one model.

/// A solver failure after a contradiction or an error; else that of the best result.
ExitCode comparison_exit_code(const std::vector<Result>& results);

Document comparison_document(const Scenario& scenario, const std::vector<Result>& results);
Json comparison_json(const Scenario& scenario, const std::vector<Result>& results);

}  // namespace relplan

#pragma once

#include <string>
#include <vector>

#include "runners/plan/result/result_json.hpp"
#include "runners/render/document/document.hpp"

namespace relplan {

/// A solver's claim that another solver's checked plan refutes.
struct Contradiction {
  std::string solver;
  std::string refuted_by;
  std::string message;
};

// `results` are those of several solvers for one model.

std::vector<Contradiction> find_contradictions(const std::vector<Result>& results);
/// A solver failure after a contradiction or an error; else that of the best result.
ExitCode comparison_exit_code(const std::vector<Result>& results);

Document comparison_document(const Scenario& scenario, const std::vector<Result>& results);
Json comparison_json(const Scenario& scenario, const std::vector<Result>& results);

}  // namespace relplan

#pragma once

#include <filesystem>

#include "runners/plan/result/result_json.hpp"
#include "runners/solve/solve.hpp"

namespace relplan {

/// Proves the bound of a result, or its infeasibility, within a time limit of its own, and writes
/// the certificate to `file`. Adds a note to the result on what is proved, and gives that as JSON;
/// null, with no file, if the result claims nothing. Should the proof come upon a valid plan that
/// refutes the result, that becomes an `error`.
Json certify(const Scenario& scenario, const SolveOptions& options, Result& result,
             const std::filesystem::path& file);

}  // namespace relplan

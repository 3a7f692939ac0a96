#pragma once

#include <string>

#include "runners/grid/solver_study/solver_study.hpp"
#include "runners/grid/summary/plots.hpp"
#include "runners/render/document/document.hpp"
#include "runners/render/json/json.hpp"

namespace relplan {

/// Contradictions between cells; then, for a solver study, its table and what to make of it.
Document solver_study_document(const Grid& grid, const GridSummary& summary);

/// The keys `contradictions` and `study`, each only if there is one.
Json solver_study_json(const Grid& grid, const GridSummary& summary);

/// The table as a `tabular`, to put in a paper's own float. It needs `booktabs`.
std::string solver_study_latex(const SolverStudy& study, const GridSummary& summary);

/// The performance profile and the cactus plot.
GridPlots solver_study_plots(const SolverStudy& study);

}  // namespace relplan

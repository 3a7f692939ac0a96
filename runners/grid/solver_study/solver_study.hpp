#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runners/grid/summary/summary.hpp"

namespace relplan {

// The shifts of the geometric means, which keep the easiest instances from deciding them.
inline constexpr double seconds_shift = 1;
inline constexpr double nodes_shift = 100;

/// How one combination of the configuration axes did. To prove an instance infeasible is to prove
/// it.
struct ConfigurationFigures {
  std::vector<std::string> labels;
  std::vector<double> proof_seconds{};  ///< Of each instance that it proved, rising.
  std::vector<double> ratios{};         ///< Each such time over the instance's least, rising.
  double seconds = 0;                   ///< The shifted geometric mean over all instances.
  std::optional<double> nodes{};        ///< The same, over those that every configuration proved.
  double gap = 0;                       ///< The mean; a run without a plan or a bound counts as 1.
  // Mean gaps to the instance's best plan, if the figure is known for each instance that has one.
  std::optional<double> root_gap{};
  std::optional<double> relaxation_gap{};

  /// The performance profile of Dolan and Moré, as a count: proved within `factor` of the fastest.
  std::size_t within(double factor) const;
};

struct SolverStudy {
  std::vector<AxisColumn> columns;  ///< Those of `ConfigurationFigures::labels`.
  std::vector<ConfigurationFigures> configurations{};
  std::size_t instances = 0;   ///< Those for which every configuration has a result.
  std::size_t incomplete = 0;  ///< The others, which are left out.
  std::size_t proved_by_all = 0;
  bool has_repeats = false;  ///< The median run stands for a cell's repeats.
};

/// Whether an axis varies the solver, its options or the form, and nothing of the problem.
bool is_solver_study(const Grid& grid);

/// Nothing unless it is such a grid, and some instance is complete.
std::optional<SolverStudy> solver_study(const Grid& grid, const GridSummary& summary);

/// One cell has a checked plan that the other, of the same problem, claims cannot exist.
struct CellContradiction {
  const SummaryRow* plan = nullptr;
  const SummaryRow* claim = nullptr;
};

/// Each refuted cell once, against the best plan of its problem.
std::vector<CellContradiction> contradicting_cells(const Grid& grid, const GridSummary& summary);
std::string contradiction_sentence(const Grid& grid, const CellContradiction& found);

/// How many cells were solved while another was, on the same machine. It goes by the records, so it
/// holds for any number of processes.
std::size_t overlapping_cells(const GridSummary& summary);

/// Sentences that say why the cells' times cannot be compared as they stand.
std::vector<std::string> timing_doubts(const GridSummary& summary);

}  // namespace relplan

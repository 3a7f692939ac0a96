#pragma once

#include <set>

#include "runners/grid/store/survey.hpp"
#include "runners/plan/result/result_json.hpp"
#include "runners/render/document/document.hpp"

namespace relplan {

/// The cells that a run would take up. `grid` and `cells` must outlive it.
class DryRun {
 public:
  DryRun(const Grid& grid, const GridCells& cells, const GridCells& missing, const GridCells& redo);

  Json json() const;
  Document document() const;

 private:
  const Grid& grid_;
  const GridCells& cells_;
  std::set<CellIndex> to_solve_;
};

}  // namespace relplan

#pragma once

#include <string>
#include <variant>
#include <vector>

#include "runners/grid/summary/summary.hpp"
#include "runners/render/plot/charts.hpp"

namespace relplan {

struct GridPlot {
  std::string file;
  std::variant<LineChart, HeatMap> chart;
  std::string caption{};  ///< What the picture leaves unsaid; may be empty.

  std::string svg() const {
    return std::visit([](const auto& drawn) { return render_svg(drawn); }, chart);
  }
  Figure figure() const {
    return std::visit([this](const auto& drawn) { return figure_of(drawn, caption); }, chart);
  }
};

struct GridPlots {
  std::vector<GridPlot> plots;
  std::size_t left_out = 0;  ///< Past the most that a page can usefully show.
};

/// The objective as lines over the one numeric axis, or else as a heat map over the first two
/// axes, numeric ones first. Other axes become lines, as far as is legible, or further plots.
GridPlots plot_grid(const Grid& grid, const GridSummary& summary);

}  // namespace relplan

#include "runners/grid/summary/plots.hpp"

#include <gmock/gmock.h>

namespace relplan::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::Eq;

/// Each cell's objective is its index, but cell 1 is infeasible.
GridPlots plots_of(const std::vector<std::string>& axes) {
  Diagnostics diagnostics;
  const Grid grid = read_grid(Node::map({}, {}), axes, diagnostics);
  GridSummary summary;
  for (const CellIndex cell : grid.cells) {
    SummaryRow row{{cell, grid.name(cell), ""}, CellRecord{"", Status::infeasible}};
    if (cell != 1) {
      row.record->status = Status::optimal;
      row.record->figures = CellFigures{cell};
      row.plan = 0;
    }
    summary.rows.push_back(std::move(row));
  }
  return plot_grid(grid, summary);
}

TEST(GridPlots, OneNumericAxisGivesLinesInAscendingOrder) {
  const GridPlots found = plots_of({"kind=a,b", "days=30,10,20"});
  ASSERT_EQ(found.plots.size(), 1U);
  EXPECT_EQ(found.plots[0].file, "plot.svg");
  EXPECT_EQ(found.plots[0].caption, "Blank for want of a plan: 1 cell.");
  std::vector<std::tuple<std::string, double, double>> points;
  for (const LineChart::Series& series : std::get<LineChart>(found.plots[0].chart).series) {
    for (const LineChart::Point& point : series.points) {
      points.emplace_back(series.name, point.x, point.y.value_or(-1));
    }
  }
  EXPECT_EQ(
      points,
      (decltype(points){
          {"a", 10, -1}, {"a", 20, 2}, {"a", 30, 0}, {"b", 10, 4}, {"b", 20, 5}, {"b", 30, 3}}));
}

TEST(GridPlots, TwoGiveAHeatMapForEachValueOfTheRest) {
  const GridPlots found = plots_of({"kind=a,b", "x=1,2", "y=9,8,7"});
  ASSERT_EQ(found.plots.size(), 2U);
  EXPECT_EQ(found.plots[1].file, "plot+kind-b.svg");
  const auto& map = std::get<HeatMap>(found.plots[1].chart);
  EXPECT_EQ(map.scale, std::pair(0.0, 11.0));
  EXPECT_THAT(map.x_ticks, ElementsAre("1", "2"));
  EXPECT_THAT(map.y_ticks, ElementsAre("7", "8", "9"));
  EXPECT_THAT(map.values, ElementsAre(ElementsAre(Eq(8), Eq(11)), ElementsAre(Eq(7), Eq(10)),
                                      ElementsAre(Eq(6), Eq(9))));
}

TEST(GridPlots, TheirNumberIsLimitedAndOneCellHasNone) {
  const GridPlots found = plots_of({"x=1,2", "y=1,2", "z={from: 1, to: 30}"});
  EXPECT_EQ(found.plots.size(), 24U);
  EXPECT_EQ(found.left_out, 6U);
  EXPECT_TRUE(plots_of({"x=1"}).plots.empty());
}

}  // namespace
}  // namespace relplan::testing

#include "runners/grid/solver_study/solver_study.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "runners/grid/solver_study/solver_study_report.hpp"

namespace relplan {
namespace {

using ::testing::ElementsAre;

struct StudiedRun {
  double seconds = 0;
  Status status = Status::optimal;
  int objective = 100;
  std::optional<Decimal> bound = Decimal(100);
};

/// A grid whose cells ended like `runs`, one after another.
struct StudiedGrid {
  StudiedGrid(const std::vector<std::string>& axes, const std::vector<StudiedRun>& runs) {
    Diagnostics diagnostics;
    grid = read_grid(Node::map({}, {}), axes, diagnostics);
    for (const CellIndex cell : grid.cells) {
      const StudiedRun& run = runs.at(cell);
      CellRecord record{"", run.status};
      if (run.status == Status::optimal || run.status == Status::feasible) {
        record.figures = CellFigures{run.objective};
        record.bound = run.bound;
        record.gap = 1 - run.objective / run.bound.value_or(1).to_double();
      }
      record.time_limit = "15";
      record.run.seconds = run.seconds;
      record.run.started = 100 * static_cast<double>(cell + 1);
      record.run.machine = "here";
      summary.rows.push_back({{cell, grid.name(cell), ""}, record});
    }
  }

  CellRun& run(CellIndex cell) { return summary.rows.at(cell).record.value().run; }
  SolverStudy study() const { return solver_study(grid, summary).value(); }

  Grid grid;
  GridSummary summary;
};

// Worked by hand:    instance   1    2    3        4
//                    a          1    7    3        15, unproved
//                    b          3    1    3        failed at once, so charged its limit of 15
//                    ratios a   1    7    1        -
//                    ratios b   3    1    1        -
StudiedGrid worked_study() {
  return {{"seed=1,2,3,4", "solver=a,b"},
          {{1}, {3}, {7}, {1}, {3}, {3}, {15, Status::feasible, 80}, {0, Status::error}}};
}

TEST(StudyFigures, MeansAndCountsOfACaseWorkedByHand) {
  StudiedGrid worked = worked_study();
  for (const auto& [cell, nodes] : {std::pair(0, 0), {2, 100}, {4, 300}, {6, 99999}}) {
    worked.run(cell).statistics = {.nodes = nodes, .relaxation = 200};
  }
  const SolverStudy study = worked.study();
  EXPECT_EQ(study.instances, 4U);
  EXPECT_EQ(study.proved_by_all, 3U);
  const ConfigurationFigures& a = study.configurations.at(0);
  const ConfigurationFigures& b = study.configurations.at(1);
  EXPECT_THAT(a.ratios, ElementsAre(1, 1, 7));
  EXPECT_THAT(b.ratios, ElementsAre(1, 1, 3));
  EXPECT_NEAR(a.seconds, std::sqrt(32.0) - 1, 1e-12);        // 2 x 8 x 4 x 16 = 1024
  EXPECT_NEAR(b.seconds, std::pow(512.0, 0.25) - 1, 1e-12);  // 4 x 2 x 4 x 16
  EXPECT_NEAR(a.nodes.value(), 100, 1e-9);                   // 100 x 200 x 400 = 200^3
  EXPECT_EQ(b.nodes, std::nullopt);
  EXPECT_NEAR(a.gap, 0.2 / 4, 1e-12);
  EXPECT_NEAR(b.gap, 1.0 / 4, 1e-12);
  EXPECT_NEAR(a.relaxation_gap.value(), (0.5 + 0.5 + 0.5 + 0.6) / 4, 1e-12);
  EXPECT_THAT(solver_study_latex(study, worked.summary),
              ::testing::EndsWith(R"(\begin{tabular}{@{}lrrrrrrr@{}}
\toprule
solver & Proved & Fastest & Seconds & Scaled & Nodes & Gap & LP gap \\
\midrule
a & 3 & 2 & 4.7 & 1.2 & 100 & 5.00\% & 52.50\% \\
b & 3 & 2 & 3.8 & 1.0 & -- & 25.00\% & -- \\
\bottomrule
\end{tabular}
)"));
}

TEST(StudyFigures, ThePlotsOfThatCase) {
  const GridPlots found = solver_study_plots(worked_study().study());
  const auto points = [&](std::size_t plot, std::size_t series) {
    std::vector<std::pair<double, double>> marked;
    for (const auto& point :
         std::get<LineChart>(found.plots.at(plot).chart).series.at(series).points) {
      if (point.marked) {
        marked.emplace_back(point.x, point.y.value());
      }
    }
    return marked;
  };
  using ::testing::Pair;
  EXPECT_THAT(points(0, 0), ElementsAre(Pair(1, 0.5), Pair(7, 0.75)));
  EXPECT_THAT(points(0, 1), ElementsAre(Pair(1, 0.5), Pair(3, 0.75)));
  EXPECT_THAT(points(1, 0), ElementsAre(Pair(1, 1), Pair(2, 3), Pair(3, 7)));
  EXPECT_THAT(points(1, 1), ElementsAre(Pair(1, 1), Pair(2, 3), Pair(3, 3)));
}

TEST(StudyFigures, PlotsAreDrawnWhenNothingIsProved) {
  const StudiedGrid failed({"form=paper,tight"}, {{0, Status::error}, {15, Status::no_solution}});
  for (const GridPlot& plot : solver_study_plots(failed.study()).plots) {
    EXPECT_THAT(plot.svg(), ::testing::Not(::testing::ContainsRegex("[^a-z](nan|inf)[^a-z]")));
  }
}

TEST(StudyFigures, TheMedianStandsForRepeatsAndIncompleteInstancesAreLeftOut) {
  StudiedGrid studied(
      {"seed=1,2", "form=paper,tight", "repeat=3"},
      {{9}, {2}, {4}, {1}, {0, Status::error}, {0, Status::error}, {1}, {1}, {1}, {1}, {1}, {1}});
  for (const CellIndex pending : {9, 10, 11}) {
    studied.summary.rows[pending].record.reset();
  }
  const SolverStudy study = studied.study();
  EXPECT_EQ(study.incomplete, 1U);
  EXPECT_THAT(study.configurations.at(0).proof_seconds, ElementsAre(4));
  EXPECT_THAT(study.configurations.at(1).proof_seconds, ElementsAre());
}

TEST(StudyFigures, OnlyAChoiceOfSolverOptionsOrFormMakesOne) {
  const auto is_study = [](const std::string& axis) {
    return is_solver_study(StudiedGrid({axis}, {{1}, {1}}).grid);
  };
  EXPECT_TRUE(is_study("solver_option=none,threads=2"));
  EXPECT_TRUE(is_study("way={variants: {plain: {}, other: {solver: cbc, form: paper}}}"));
  EXPECT_FALSE(is_study("way={variants: {plain: {}, other: {solver: cbc, period.days: 9}}}"));
  EXPECT_FALSE(is_study("formulation=pool,teams"));
  EXPECT_FALSE(is_study("solver.time_limit=1,2"));
}

TEST(StudyFigures, ACheckedPlanRefutesAnotherCellOfTheSameProblem) {
  const StudiedGrid studied({"seed=1,2,3,4", "solver=a,b"}, {{1, Status::optimal, 90, Decimal(90)},
                                                             {1, Status::feasible, 91},
                                                             {1},
                                                             {1, Status::infeasible},
                                                             {1, Status::feasible, 5, Decimal(7)},
                                                             {1, Status::optimal, 7, Decimal(7)},
                                                             {1, Status::infeasible},
                                                             {1, Status::no_solution}});
  std::vector<std::string> sentences;
  for (const CellContradiction& found : contradicting_cells(studied.grid, studied.summary)) {
    sentences.push_back(contradiction_sentence(studied.grid, found));
  }
  EXPECT_THAT(
      sentences,
      ElementsAre("Contradiction: the cell seed = 1, solver = a claims that no plan has a value "
                  "above 90, but the cell seed = 1, solver = b has a checked plan of value 91.",
                  "Contradiction: the cell seed = 2, solver = b claims that there is no plan, but "
                  "the cell seed = 2, solver = a has a checked plan of value 100."));
}

TEST(StudyFigures, TimesAreDoubtedWhenCellsShareAMachineAtOnce) {
  StudiedGrid worked = worked_study();
  EXPECT_THAT(timing_doubts(worked.summary), ElementsAre());
  worked.run(0).seconds = 250;  // From 100, so over the starts at 200 and 300.
  EXPECT_EQ(overlapping_cells(worked.summary), 3U);
  EXPECT_THAT(timing_doubts(worked.summary),
              ElementsAre(::testing::HasSubstr("unreliable: 3 cells")));
  worked.run(0).machine = "elsewhere";
  EXPECT_THAT(timing_doubts(worked.summary), ElementsAre(::testing::HasSubstr("on 2 machines")));
}

}  // namespace
}  // namespace relplan

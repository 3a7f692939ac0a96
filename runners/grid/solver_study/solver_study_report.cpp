#include "runners/grid/solver_study/solver_study_report.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/render/plot/axis.hpp"

namespace relplan {
namespace {

std::string study_share_text(const std::optional<double>& share) {
  if (!share) {
    return "";
  }
  return *share > 1e-9 && *share < 5e-5 ? "<0.01%" : fmt::format("{:.2f}%", 100 * *share);
}

Table solver_study_table(const SolverStudy& study) {
  Table table = axis_table(study.columns);
  for (const char* title :
       {"Proved", "Fastest", "Seconds", "Scaled", "Nodes", "Gap", "Root gap", "LP gap"}) {
    table.columns.push_back(number_column(title));
  }
  const double least =
      std::ranges::min_element(study.configurations, {}, &ConfigurationFigures::seconds)->seconds;
  for (const ConfigurationFigures& figures : study.configurations) {
    std::vector<Text>& row = table.rows.emplace_back(figures.labels.begin(), figures.labels.end());
    row.insert(row.end(), {std::to_string(figures.ratios.size()), std::to_string(figures.within(1)),
                           fmt::format("{:.{}f}", figures.seconds, least < 1 ? 3 : 1),
                           least > 0 ? fmt::format("{:.1f}", figures.seconds / least) : "",
                           figures.nodes ? fmt::format("{:.0f}", *figures.nodes) : "",
                           study_share_text(figures.gap), study_share_text(figures.root_gap),
                           study_share_text(figures.relaxation_gap)});
  }
  remove_blank_columns(table);
  return table;
}

std::string solver_study_legend(const SolverStudy& study) {
  return fmt::format(
      "{}{}. Seconds is the geometric mean over all of them, shifted by {} s; an unproved run "
      "counts as the time it took, and a failed one as its limit. "
      "Nodes is that mean, shifted by {}, over the {} that every configuration proved. The gaps "
      "are arithmetic means; a run without a plan or a bound has a gap of 100%.{}",
      counted(study.instances, "instance"),
      study.has_repeats ? ", each by the median of its repeats" : "", seconds_shift, nodes_shift,
      study.proved_by_all,
      study.incomplete > 0
          ? fmt::format(" Left out, for want of a result in some configuration: {}.",
                        counted(study.incomplete, "instance"))
          : "");
}

std::string configuration_name(const ConfigurationFigures& figures) {
  return fmt::format("{}", fmt::join(figures.labels, ", "));
}

LineChart performance_profile(const SolverStudy& study) {
  LineChart chart{.title = "Performance profile",
                  .x_label = "Time to proof, as a multiple of the fastest configuration's",
                  .y_label = "Share of instances",
                  .steps = true,
                  .log_x = true,
                  .y_range = std::pair(0.0, 1.0)};
  double widest = 2;
  for (const ConfigurationFigures& figures : study.configurations) {
    widest = std::max(widest, figures.ratios.empty() ? 0 : 1.01 * figures.ratios.back());
  }
  widest = log_axis_over(std::vector{1.0, widest}).ticks.back().value;
  for (const ConfigurationFigures& figures : study.configurations) {
    LineChart::Series series{configuration_name(figures)};
    std::vector<double> factors{1};
    factors.insert(factors.end(), figures.ratios.begin(), figures.ratios.end());
    factors.erase(std::unique(factors.begin(), factors.end()), factors.end());
    factors.push_back(widest);
    for (const double factor : factors) {
      series.points.push_back(
          {factor,
           static_cast<double>(figures.within(factor)) / static_cast<double>(study.instances), "",
           factor < widest});
    }
    chart.series.push_back(std::move(series));
  }
  return chart;
}

LineChart cactus_plot(const SolverStudy& study) {
  LineChart chart{.title = "Cactus plot",
                  .x_label = fmt::format("Instances proved, of {}", study.instances),
                  .y_label = "Seconds for each, at most",
                  .log_y = true};
  for (const ConfigurationFigures& figures : study.configurations) {
    LineChart::Series series{configuration_name(figures)};
    for (const double seconds : figures.proof_seconds) {
      series.points.push_back({static_cast<double>(series.points.size() + 1), seconds});
    }
    chart.series.push_back(std::move(series));
  }
  return chart;
}

}  // namespace

Document solver_study_document(const Grid& grid, const GridSummary& summary) {
  constexpr std::size_t max_contradictions = 10;
  Document document;
  const std::vector<CellContradiction> found = contradicting_cells(grid, summary);
  for (std::size_t k = 0; k < std::min(found.size(), max_contradictions); ++k) {
    document.add(Paragraph{contradiction_sentence(grid, found[k])});
  }
  if (found.size() > max_contradictions) {
    document.add(
        Paragraph{fmt::format("All {} contradictions are in summary.json.", found.size())});
  }
  if (const std::optional<SolverStudy> study = solver_study(grid, summary)) {
    document.add(Heading{"Solver study"});
    document.add(solver_study_table(*study));
    document.add(Paragraph{solver_study_legend(*study)});
    for (std::string& doubt : timing_doubts(summary)) {
      document.add(Paragraph{std::move(doubt)});
    }
  }
  return document;
}

Json solver_study_json(const Grid& grid, const GridSummary& summary) {
  Json json = Json::object();
  for (const CellContradiction& found : contradicting_cells(grid, summary)) {
    json["contradictions"].push_back({{"claim", found.claim->cell.name},
                                      {"plan", found.plan->cell.name},
                                      {"message", contradiction_sentence(grid, found)}});
  }
  if (const std::optional<SolverStudy> study = solver_study(grid, summary)) {
    json["study"] = {{"instances", study->instances},
                     {"incomplete", study->incomplete},
                     {"proved_by_all", study->proved_by_all},
                     {"overlapping_cells", overlapping_cells(summary)},
                     {"doubts", timing_doubts(summary)}};
    for (const ConfigurationFigures& figures : study->configurations) {
      json["study"]["configurations"].push_back(
          {{"values", axis_values_json(study->columns, figures.labels)},
           {"proved", figures.ratios.size()},
           {"fastest", figures.within(1)},
           {"seconds", figures.seconds},
           {"nodes", json_or_null(figures.nodes)},
           {"gap", figures.gap},
           {"root_gap", json_or_null(figures.root_gap)},
           {"relaxation_gap", json_or_null(figures.relaxation_gap)},
           {"proof_seconds", figures.proof_seconds},
           {"ratios", figures.ratios}});
    }
  }
  return json;
}

std::string solver_study_latex(const SolverStudy& study, const GridSummary& summary) {
  const Table table = solver_study_table(study);
  std::string text = "% Needs booktabs. " + solver_study_legend(study) + "\n";
  for (const std::string& doubt : timing_doubts(summary)) {
    text += "% " + doubt + "\n";
  }
  std::string alignment;
  std::vector<Text> titles;
  for (const Table::Column& column : table.columns) {
    alignment += column.content == Table::Content::number ? 'r' : 'l';
    titles.emplace_back(column.title);
  }
  const auto line_of = [](const std::vector<Text>& row) {
    std::vector<std::string> cells(row.size());
    std::ranges::transform(row, cells.begin(), [](const Text& cell) {
      return cell.empty() ? "--" : escape_latex(one_line(spelled(cell)));
    });
    // The braces keep a bracket from being read as an option of the rule before it.
    return fmt::format("{}{} \\\\\n", cells.front().find_first_of("([*") == 0 ? "{}" : "",
                       fmt::join(cells, " & "));
  };
  text +=
      "\\begin{tabular}{@{}" + alignment + "@{}}\n\\toprule\n" + line_of(titles) + "\\midrule\n";
  for (const std::vector<Text>& row : table.rows) {
    text += line_of(row);
  }
  return text + "\\bottomrule\n\\end{tabular}\n";
}

GridPlots solver_study_plots(const SolverStudy& study) {
  return {{{"plot+profile.svg", performance_profile(study),
            "After Dolan and Moré. Higher is better: at 1, the share on which it was the fastest; "
            "at the right, the share that it proved."},
           {"plot+cactus.svg", cactus_plot(study),
            "Each configuration's times to proof, in rising order. Lower and longer is better."}}};
}

}  // namespace relplan

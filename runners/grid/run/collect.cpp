#include "runners/grid/run/collect.hpp"

#include <utility>

#include "generator/files/output_folder.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/grid/run/summary_data.hpp"
#include "runners/grid/run/summary_document.hpp"
#include "runners/grid/solver_study/solver_study_report.hpp"
#include "runners/grid/summary/plots.hpp"
#include "runners/report/html/pages.hpp"

namespace relplan {
namespace {

/// Writes each plot's file, and gives them as figures.
Document write_plots(const OutputFolder& files, const GridPlots& found) {
  Document document;
  for (const GridPlot& plot : found.plots) {
    Figure figure = plot.figure();
    files.write(plot.file, figure.svg);
    document.add(std::move(figure));
  }
  if (found.left_out > 0) {
    document.add(Paragraph{fmt::format("Not drawn: {}. The table has every cell.",
                                       counted(found.left_out, "more plot"))});
  }
  return document;
}

void write_documents(const OutputFolder& files, const Study& study, const GridSummary& summary) {
  const Paragraph outcome{summary_sentence(summary)};
  const Document solvers = solver_study_document(study.grid(), summary);

  Document tables{{outcome, cell_table_with_reasons(study.grid(), summary)}};
  tables.append(solvers);
  tables.append(selection_document(summary));
  tables = as_text_report(summary.currency, std::move(tables));
  files.write("summary.tex", render_latex(tables));
  tables.blocks.insert(tables.blocks.begin(),
                       {Heading{study.title(), 1}, Paragraph{summary.origin.text()}});
  files.write("summary.md", render_markdown(tables));

  // A study of solvers asks about them, not about the requirements.
  const std::optional<SolverStudy> figures = solver_study(study.grid(), summary);
  Document page = figures ? Document{{outcome}} : varying_document(summary);
  page.append(reasons_document(study.grid(), summary));
  page.append(solvers);
  if (figures) {
    files.write("summary-solvers.tex", solver_study_latex(*figures, summary));
    page.append(write_plots(files, solver_study_plots(*figures)));
    page.add(Heading{"Values"});
  }
  page.append(write_plots(files, plot_grid(study.grid(), summary)));
  page.append(figures ? selection_document(summary) : steady_document(summary));
  page.add(Heading{"Cells"});
  page.add(
      Paragraph{"Each row leads to its report. Cells with the same plan number select the same "
                "requirements" +
                std::string(summary.releases.empty() ? "." : " for the same releases.")});
  LinkedTable index{cell_table(study.grid(), summary), {}};
  for (const SummaryRow& row : summary.rows) {
    index.links.push_back(row.record ? "cells/" + row.cell.name + "/report.html" : "");
  }
  files.write("index.html",
              document_page(study.title(), page, study.setup().templates, &index, summary.origin));
}

}  // namespace

GridSummary collect_grid(const Study& study, const GridFolder& folder, const GridCells& cells) {
  // Held from the first read, so that an earlier view of the cells never replaces a later one.
  const auto held = folder.lock(study.stop());
  GridSummary summary = summarise(study, folder, cells);
  FileSet set = folder.summary_files();
  set.writes = nullptr;  // It is too late to refuse: a file that was edited meanwhile is set aside.
  const OutputFolder files(folder.path(), std::move(set));
  files.write("summary.csv", summary_csv(study.grid(), summary));
  files.write("summary.json", json_text(summary_json(study.grid(), summary)));
  files.write("runs.csv", runs_csv(study.grid(), summary));
  files.write("selection.csv", selection_csv(summary));
  write_documents(files, study, summary);
  files.commit({.last = "summary.csv", .insists = true});
  return summary;
}

}  // namespace relplan

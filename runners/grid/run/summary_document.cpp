#include "runners/grid/run/summary_document.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <functional>
#include <iterator>
#include <map>
#include <set>
#include <span>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/grid/solver_study/solver_study.hpp"
#include "runners/render/document/figures.hpp"

namespace relplan {
namespace {

std::string unproved_cells_text(const GridSummary& summary) {
  const std::size_t unproved = summary.count(name_of(Status::feasible));
  const auto gap = largest_gap(summary.all_rows());
  const std::string bound =
      gap ? "with a gap of up to " + percent(*gap) : "and not each has a bound";
  return unproved == 0 ? ""
                       : fmt::format(" In {} it is only the best found, {}.",
                                     counted(unproved, "cell"), bound);
}

std::string left_out_sentence(const GridSummary& summary) {
  std::set<std::string> kinds;
  std::size_t cells = 0;
  for (const SummaryRow& row : summary.rows) {
    if (row.record && row.record->extensions_off && !row.record->extensions_off->empty()) {
      kinds.insert(listed(*row.record->extensions_off));
      ++cells;
    }
  }
  return cells == 0 ? ""
                    : fmt::format(" {} was left out in {}.",
                                  kinds.size() == 1 ? "What the scenario says of " + *kinds.begin()
                                                    : "Some of what the scenario says",
                                  counted(cells, "cell"));
}

using CellText = std::function<Text(const SummaryRow&)>;

void add_cell_column(const GridSummary& summary, Table::Column column, const CellText& text,
                     Table& table) {
  table.columns.push_back(std::move(column));
  for (std::size_t i = 0; i < summary.rows.size(); ++i) {
    table.rows[i].push_back(text(summary.rows[i]));
  }
}

/// Adds a column, if it tells the cells that have a plan apart.
void add_if_varied(const GridSummary& summary, Table::Column column,
                   const std::function<Text(const CellFigures&)>& text, Table& table) {
  const auto text_of = [&](const SummaryRow& row) {
    return row.objective() ? text(*row.record->figures) : "";
  };
  const auto first = std::ranges::find_if(
      summary.rows, [](const SummaryRow& row) { return row.objective().has_value(); });
  if (std::any_of(first, summary.rows.end(), [&](const SummaryRow& row) {
        return row.objective() && text_of(row) != text_of(*first);
      })) {
    add_cell_column(summary, std::move(column), text_of, table);
  }
}

/// " to 130" for a plan that is not proved; else empty.
Text cell_bound_text(const SummaryRow& row, Currency currency) {
  return row.unproved() && row.record->bound
             ? " to " + currency.amount(*row.record->bound, Rounding::up)
             : "";
}

/// Whether it is in some plans and not in others, or ships in different releases.
bool depends_on_cell(const SelectionCount& count) {
  return count.selected > 0 && (count.selected < count.cells || count.in_release.size() > 1);
}

/// The most often selected first.
Table selection_table(const GridSummary& summary,
                      const std::function<bool(const SelectionCount&)>& wanted) {
  std::vector<SelectionCount> counts;
  std::ranges::copy_if(summary.requirements, std::back_inserter(counts), wanted);
  std::ranges::stable_sort(counts, std::greater{}, &SelectionCount::share);
  Table table{
      {{"Requirement"}, prose_column("Title"), number_column("Cells"), number_column("Share")}};
  for (const std::string& release : summary.releases) {
    table.columns.push_back(number_column("In " + release));
  }
  for (const SelectionCount& count : counts) {
    table.rows.push_back({count.id, count.title,
                          fmt::format("{} of {}", count.selected, count.cells),
                          percent(count.share())});
    for (std::size_t t = 0; t < summary.releases.size(); ++t) {
      table.rows.back().emplace_back(std::to_string(count.cells_in(t)));
    }
  }
  return table;
}

}  // namespace

Text summary_sentence(const GridSummary& summary) {
  std::vector<std::string> counts;
  for (const auto& [status, cells] : summary.statuses()) {
    counts.push_back(fmt::format("{} {}", cells, status));
  }
  Text text = fmt::format("{}: {}.", counted(summary.rows.size(), "cell"), fmt::join(counts, ", "));
  const auto range = summary.objective_range();
  if (!range) {
    return text + left_out_sentence(summary);
  }
  const auto [least, most] = *range;
  const Currency currency{summary.currency};
  const Text highest = currency.after(currency.amount(most));
  text += least == most ? " The value is " + highest
                        : phrase(" The value runs from {} to {}", currency.amount(least), highest);
  const std::string_view noun = summary.releases.empty() ? "selection" : "roadmap";
  return phrase("{}, with {}.{}{}", text,
                summary.plans.size() == 1
                    ? fmt::format("one {}", noun)
                    : fmt::format("{} different {}s", summary.plans.size(), noun),
                unproved_cells_text(summary), left_out_sentence(summary));
}

Table cell_table(const Grid& grid, const GridSummary& summary) {
  const Currency currency{summary.currency};
  Table table = axis_table(grid.columns());
  table.columns.insert(table.columns.end(), {{"Status"},
                                             number_column(currency.title("Value")),
                                             number_column("Plan"),
                                             number_column("Selected")});
  for (const SummaryRow& row : summary.rows) {
    const std::vector<std::string> labels = grid.labels(row.cell.index);
    std::vector<Text>& texts = table.rows.emplace_back(labels.begin(), labels.end());
    const auto objective = row.objective();
    texts.insert(texts.end(),
                 {Text(row.status()),
                  (objective ? currency.amount(*objective) : "") + cell_bound_text(row, currency),
                  row.plan ? std::to_string(*row.plan + 1) : "",
                  row.plan ? std::to_string(summary.plans[*row.plan].size()) : ""});
  }
  // Cells with one plan number can still differ in these.
  for (const DecisionTraits& traits : decision_kinds) {
    const auto total = [&](const CellFigures& figures) {
      return quantity(figures.totals[traits.kind]);
    };
    add_if_varied(summary, number_column(std::string(traits.title)), total, table);
  }
  add_if_varied(summary, {"Date"}, &CellFigures::release_date, table);
  if (is_solver_study(grid) || std::ranges::any_of(grid.axes, &GridAxis::repeats)) {
    table.columns.insert(table.columns.end(), {number_column("Seconds"), number_column("Gap")});
    for (std::size_t i = 0; i < summary.rows.size(); ++i) {
      const auto& record = summary.rows[i].record;
      table.rows[i].emplace_back(record ? fmt::format("{:.3f}", record->run.seconds) : "");
      table.rows[i].emplace_back(record && record->gap ? percent(*record->gap) : "");
    }
  }
  return table;
}

Table cell_table_with_reasons(const Grid& grid, const GridSummary& summary) {
  Table table = cell_table(grid, summary);
  if (std::ranges::any_of(summary.rows,
                          [](const SummaryRow& row) { return !row.reason().empty(); })) {
    add_cell_column(summary, prose_column("Reason"), &SummaryRow::reason, table);
  }
  return table;
}

Document reasons_document(const Grid& grid, const GridSummary& summary) {
  constexpr std::size_t max_reasons = 10;
  SummaryRows firsts;
  std::map<std::pair<std::string_view, std::string_view>, std::size_t> counts;
  for (const SummaryRow& row : summary.rows) {
    if (!row.reason().empty() && ++counts[{row.status(), row.reason()}] == 1) {
      firsts.push_back(&row);
    }
  }
  Bullets reasons;
  for (const SummaryRow* row : std::span(firsts).first(std::min(firsts.size(), max_reasons))) {
    const std::size_t others = counts[{row->status(), row->reason()}] - 1;
    reasons.items.emplace_back(fmt::format("{}: {} (in the cell {}{})", row->status(),
                                           row->reason(), grid.description(row->cell.index),
                                           others > 0 ? fmt::format(", and {} more", others) : ""));
  }
  if (firsts.size() > max_reasons) {
    reasons.items.emplace_back("Further reasons are in summary.csv.");
  }
  return reasons.items.empty() ? Document() : Document{{std::move(reasons)}};
}

std::string cell_lines(const GridSummary& summary) {
  std::string lines;
  for (const SummaryRow& row : summary.rows) {
    lines += fmt::format("{}: {}{}{}{}\n", row.cell.name, row.status(),
                         row.objective() ? ", " + row.objective()->to_string() : "",
                         spelled(cell_bound_text(row, {})),
                         row.reason().empty() ? "" : " (" + one_line(row.reason()) + ")");
  }
  return lines;
}

Document selection_document(const GridSummary& summary) {
  if (summary.requirements.empty()) {
    return {};
  }
  const std::size_t always = std::ranges::count_if(
      summary.requirements,
      [](const SelectionCount& count) { return count.selected == count.cells; });
  const std::size_t in_none =
      std::ranges::count(summary.requirements, 0U, &SelectionCount::selected);
  return {{Heading{"How often each requirement is selected"},
           Paragraph{fmt::format("In every plan: {}. In none: {}. Depending on the cell: {}.",
                                 always, in_none, summary.requirements.size() - always - in_none)},
           selection_table(summary, [](const SelectionCount& /*count*/) { return true; })}};
}

Document varying_document(const GridSummary& summary) {
  if (summary.requirements.empty()) {
    return {{Paragraph{summary_sentence(summary), true}}};
  }
  Table table = selection_table(summary, depends_on_cell);
  const std::size_t varying = table.rows.size();
  const Text answer =
      varying == 0 ? fmt::format("Every cell with a plan selects the same requirements{}.",
                                 summary.releases.empty() ? "" : ", for the same releases")
                   : phrase("{} of the {} {} from cell to cell.", quantity(varying),
                            with_grouping(counted(summary.requirements.size(), "requirement")),
                            varying == 1 ? "varies" : "vary");
  Document document{{Paragraph{answer, true}, Paragraph{summary_sentence(summary)}}};
  if (varying > 0) {
    remove_blank_columns(table);
    document.add(std::move(table));
  }
  return document;
}

Document steady_document(const GridSummary& summary) {
  Table table = selection_table(summary, std::not_fn(depends_on_cell));
  if (table.rows.empty()) {
    return {};
  }
  remove_blank_columns(table);
  return {{Heading{"The same in every cell"}, std::move(table)}};
}

}  // namespace relplan

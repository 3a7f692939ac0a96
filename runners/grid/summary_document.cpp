#include "runners/grid/summary_document.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <span>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/grid/solver_study.hpp"

namespace relplan {
namespace {

std::string unproved_cells_text(const GridSummary& summary) {
  std::vector<const SummaryRow*> rows;
  rows.reserve(summary.rows.size());
  for (const SummaryRow& row : summary.rows) {
    rows.push_back(&row);
  }
  const std::size_t unproved = summary.count(name_of(Status::feasible));
  const auto gap = largest_gap(rows);
  return unproved == 0
             ? ""
             : fmt::format(
                   " In {} it is only the best found, {}.", counted(unproved, "cell"),
                   gap ? "with a gap of up to " + percent(*gap) : "and not each has a bound");
}

std::string left_out_text(const SummaryRow& row) {
  if (!row.record || !row.record->extensions_off) {
    return "";
  }
  const std::vector<std::string>& off = *row.record->extensions_off;
  return listed(std::vector<std::string_view>(off.begin(), off.end()));
}

std::string left_out_sentence(const GridSummary& summary) {
  std::set<std::string> kinds;
  std::size_t cells = 0;
  for (const SummaryRow& row : summary.rows) {
    if (const std::string off = left_out_text(row); !off.empty()) {
      kinds.insert(off);
      ++cells;
    }
  }
  return cells == 0 ? ""
                    : fmt::format(" {} was left out in {}.",
                                  kinds.size() == 1 ? "What the scenario says of " + *kinds.begin()
                                                    : "Some of what the scenario says",
                                  counted(cells, "cell"));
}

/// Adds a column, if it tells the cells that have a plan apart.
void add_if_varied(const GridSummary& summary, Table::Column column,
                   const std::function<std::string(const SummaryRow&)>& text, Table& table) {
  std::set<std::string> distinct;
  for (const SummaryRow& row : summary.rows) {
    if (row.objective()) {
      distinct.insert(text(row));
    }
  }
  if (distinct.size() < 2) {
    return;
  }
  table.columns.push_back(std::move(column));
  for (std::size_t i = 0; i < summary.rows.size(); ++i) {
    table.rows[i].push_back(summary.rows[i].objective() ? text(summary.rows[i]) : "");
  }
}

/// Cells with one plan number can still differ in these.
void add_resource_columns(const GridSummary& summary, Table& table) {
  const auto add_days = [&](std::string title, Decimal CellFigures::*days) {
    add_if_varied(
        summary, {std::move(title), Table::Content::number},
        [days](const SummaryRow& row) { return (*row.record->figures.*days).to_string(); }, table);
  };
  add_days("Lent", &CellFigures::moved_days);
  add_days("Hired", &CellFigures::hired_days);
  add_days("Extra days", &CellFigures::extra_days);
  add_if_varied(
      summary, {"Date"}, [](const SummaryRow& row) { return row.record->figures->release_date; },
      table);
}

void add_effort_columns(const GridSummary& summary, Table& table) {
  for (const char* title : {"Seconds", "Gap"}) {
    table.columns.push_back({title, Table::Content::number});
  }
  for (std::size_t i = 0; i < summary.rows.size(); ++i) {
    const std::optional<CellRecord>& record = summary.rows[i].record;
    table.rows[i].push_back(record ? fmt::format("{:.3f}", record->run.seconds) : "");
    table.rows[i].push_back(record && record->gap ? percent(*record->gap) : "");
  }
}

/// Empty unless the cell's plan is not proved.
std::string cell_bound_text(const SummaryRow& row) {
  return row.status() == name_of(Status::feasible) && row.record->bound
             ? row.record->bound->to_string()
             : "";
}

}  // namespace

std::string summary_sentence(const GridSummary& summary) {
  std::vector<std::string> counts;
  for (const auto& [status, cells] : summary.statuses()) {
    counts.push_back(fmt::format("{} {}", cells, status));
  }
  std::string text =
      fmt::format("{}: {}.", counted(summary.rows.size(), "cell"), fmt::join(counts, ", "));
  const auto range = summary.objective_range();
  if (!range) {
    return text + left_out_sentence(summary);
  }
  const auto [least, most] = *range;
  text += least == most ? fmt::format(" The objective is {}", least)
                        : fmt::format(" The objective runs from {} to {}", least, most);
  const std::string_view noun = summary.releases.empty() ? "selection" : "roadmap";
  return fmt::format("{}, with {}.{}{}", text,
                     summary.plans.size() == 1
                         ? fmt::format("one {}", noun)
                         : fmt::format("{} different {}s", summary.plans.size(), noun),
                     unproved_cells_text(summary), left_out_sentence(summary));
}

Table cell_table(const Grid& grid, const GridSummary& summary) {
  using Content = Table::Content;
  Table table;
  for (const AxisColumn& column : grid.columns()) {
    table.columns.push_back({column.name, column.numeric ? Content::number : Content::name});
  }
  table.columns.insert(table.columns.end(), {{"Status"},
                                             {"Objective", Content::number},
                                             {"Plan", Content::number},
                                             {"Selected", Content::number}});
  for (const SummaryRow& row : summary.rows) {
    std::vector<std::string> texts = grid.labels(row.cell.index);
    const auto objective = row.objective();
    texts.emplace_back(row.status());
    const std::string bound = cell_bound_text(row);
    texts.push_back((objective ? objective->to_string() : "") +
                    (bound.empty() ? "" : " to " + bound));
    texts.push_back(row.plan ? std::to_string(*row.plan + 1) : "");
    texts.push_back(row.plan ? std::to_string(summary.plans[*row.plan].size()) : "");
    table.rows.push_back(std::move(texts));
  }
  add_resource_columns(summary, table);
  if (is_solver_study(grid) || std::ranges::any_of(grid.axes, &GridAxis::repeats)) {
    add_effort_columns(summary, table);
  }
  return table;
}

Table cell_table_with_reasons(const Grid& grid, const GridSummary& summary) {
  Table table = cell_table(grid, summary);
  if (std::any_of(summary.rows.begin(), summary.rows.end(),
                  [](const SummaryRow& row) { return !row.reason().empty(); })) {
    table.columns.push_back({"Reason", Table::Content::prose});
    for (std::size_t i = 0; i < summary.rows.size(); ++i) {
      table.rows[i].emplace_back(summary.rows[i].reason());
    }
  }
  return table;
}

Document reasons_document(const Grid& grid, const GridSummary& summary) {
  constexpr std::size_t max_reasons = 10;
  std::vector<const SummaryRow*> firsts;
  std::map<std::pair<std::string_view, std::string_view>, std::size_t> counts;
  for (const SummaryRow& row : summary.rows) {
    if (!row.reason().empty() && ++counts[{row.status(), row.reason()}] == 1) {
      firsts.push_back(&row);
    }
  }
  Bullets reasons;
  for (const SummaryRow* row : std::span(firsts).first(std::min(firsts.size(), max_reasons))) {
    const std::size_t others = counts[{row->status(), row->reason()}] - 1;
    reasons.items.push_back(fmt::format("{}: {} (in the cell {}{})", row->status(), row->reason(),
                                        grid.description(row->cell.index),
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
    lines += fmt::format("{}: {}", row.cell.name, row.status());
    if (const auto objective = row.objective()) {
      lines += ", " + objective->to_string();
    }
    if (const std::string bound = cell_bound_text(row); !bound.empty()) {
      lines += " to " + bound;
    }
    if (!row.reason().empty()) {
      lines += " (" + one_line(row.reason()) + ")";
    }
    lines += '\n';
  }
  return lines;
}

Document selection_document(const GridSummary& summary) {
  using Content = Table::Content;
  if (summary.requirements.empty()) {
    return {};
  }
  std::vector<SelectionCount> counts = summary.requirements;
  std::stable_sort(counts.begin(), counts.end(),
                   [](const SelectionCount& left, const SelectionCount& right) {
                     return left.share() > right.share();
                   });
  Table table{{{"Requirement"},
               {"Title", Content::prose},
               {"Cells", Content::number},
               {"Share", Content::number}}};
  for (const std::string& release : summary.releases) {
    table.columns.push_back({"In " + release, Content::number});
  }
  std::size_t always = 0;
  std::size_t in_none = 0;
  for (const SelectionCount& count : counts) {
    always += count.selected == count.cells ? 1 : 0;
    in_none += count.selected == 0 ? 1 : 0;
    table.rows.push_back({count.id, count.title,
                          fmt::format("{} of {}", count.selected, count.cells),
                          percent(count.share())});
    for (std::size_t t = 0; t < summary.releases.size(); ++t) {
      table.rows.back().push_back(std::to_string(count.cells_in(t)));
    }
  }
  Document document;
  document.add(Heading{"How often each requirement is selected"});
  document.add(Paragraph{fmt::format("In every plan: {}. In none: {}. Depending on the cell: {}.",
                                     always, in_none, counts.size() - always - in_none)});
  document.add(std::move(table));
  return document;
}

}  // namespace relplan

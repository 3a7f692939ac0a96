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
#include "runners/render/document/spans.hpp"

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
        [days](const SummaryRow& row) { return quantity(*row.record->figures.*days); }, table);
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
std::string cell_bound_text(const SummaryRow& row, Currency currency) {
  return row.status() == name_of(Status::feasible) && row.record->bound
             ? currency.amount(*row.record->bound, Rounding::up)
             : "";
}

/// Whether it is in some plans and not in others, or ships in different releases.
bool depends_on_cell(const SelectionCount& count) {
  return count.selected > 0 && (count.selected < count.cells || count.in_release.size() > 1);
}

/// The most often selected first.
Table selection_table(const GridSummary& summary,
                      const std::function<bool(const SelectionCount&)>& wanted) {
  using Content = Table::Content;
  std::vector<SelectionCount> counts;
  std::ranges::copy_if(summary.requirements, std::back_inserter(counts), wanted);
  std::ranges::stable_sort(counts, std::greater{}, &SelectionCount::share);
  Table table{{{"Requirement"},
               {"Title", Content::prose},
               {"Cells", Content::number},
               {"Share", Content::number}}};
  for (const std::string& release : summary.releases) {
    table.columns.push_back({"In " + release, Content::number});
  }
  for (const SelectionCount& count : counts) {
    table.rows.push_back({count.id, count.title,
                          fmt::format("{} of {}", count.selected, count.cells),
                          percent(count.share())});
    for (std::size_t t = 0; t < summary.releases.size(); ++t) {
      table.rows.back().push_back(std::to_string(count.cells_in(t)));
    }
  }
  return table;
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
  const Currency currency{summary.currency};
  const std::string highest = currency.after(currency.amount(most));
  text += least == most
              ? " The value is " + highest
              : fmt::format(" The value runs from {} to {}", currency.amount(least), highest);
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
  const Currency currency{summary.currency};
  for (const AxisColumn& column : grid.columns()) {
    table.columns.push_back({column.name, column.numeric ? Content::number : Content::name});
  }
  table.columns.insert(table.columns.end(), {{"Status"},
                                             {currency.title("Value"), Content::number},
                                             {"Plan", Content::number},
                                             {"Selected", Content::number}});
  for (const SummaryRow& row : summary.rows) {
    std::vector<std::string> texts = grid.labels(row.cell.index);
    const auto objective = row.objective();
    texts.emplace_back(row.status());
    const std::string bound = cell_bound_text(row, currency);
    texts.push_back((objective ? currency.amount(*objective) : "") +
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
    if (const std::string bound = spelled(cell_bound_text(row, {})); !bound.empty()) {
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
  if (summary.requirements.empty()) {
    return {};
  }
  const auto count_of = [&](auto test) {
    return static_cast<std::size_t>(std::ranges::count_if(summary.requirements, test));
  };
  const std::size_t always =
      count_of([](const SelectionCount& count) { return count.selected == count.cells; });
  const std::size_t in_none =
      count_of([](const SelectionCount& count) { return count.selected == 0; });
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
  const std::string answer =
      varying == 0 ? fmt::format("Every cell with a plan selects the same requirements{}.",
                                 summary.releases.empty() ? "" : ", for the same releases")
                   : fmt::format("{} of the {} {} from cell to cell.", quantity(varying),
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

Document as_text_report(const GridSummary& summary, Document document) {
  return summary.currency.empty() ? std::move(document) : for_people(std::move(document));
}

}  // namespace relplan

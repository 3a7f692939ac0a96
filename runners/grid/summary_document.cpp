#include "runners/grid/summary_document.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {

std::string summary_sentence(const GridSummary& summary) {
  std::vector<std::string> counts;
  for (const auto& [status, cells] : summary.statuses()) {
    counts.push_back(fmt::format("{} {}", cells, status));
  }
  std::string text =
      fmt::format("{}: {}.", counted(summary.rows.size(), "cell"), fmt::join(counts, ", "));
  const auto range = summary.objective_range();
  if (!range) {
    return text;
  }
  const auto [least, most] = *range;
  text += least == most ? fmt::format(" The objective is {}", least)
                        : fmt::format(" The objective runs from {} to {}", least, most);
  return fmt::format("{}, with {}.", text,
                     summary.plans.size() == 1
                         ? "one selection"
                         : fmt::format("{} different selections", summary.plans.size()));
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
    texts.push_back(objective ? objective->to_string() : "");
    texts.push_back(row.plan ? std::to_string(*row.plan + 1) : "");
    texts.push_back(row.plan ? std::to_string(summary.plans[*row.plan].size()) : "");
    table.rows.push_back(std::move(texts));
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
  for (const SummaryRow* row : firsts) {
    if (reasons.items.size() == max_reasons) {
      reasons.items.emplace_back("Further reasons are in summary.csv.");
      break;
    }
    const std::size_t others = counts[{row->status(), row->reason()}] - 1;
    reasons.items.push_back(fmt::format("{}: {} (in the cell {}{})", row->status(), row->reason(),
                                        grid.description(row->cell.index),
                                        others > 0 ? fmt::format(", and {} more", others) : ""));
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
  std::size_t always = 0;
  std::size_t in_none = 0;
  for (const SelectionCount& count : counts) {
    always += count.selected == count.cells ? 1 : 0;
    in_none += count.selected == 0 ? 1 : 0;
    table.rows.push_back({count.id, count.title,
                          fmt::format("{} of {}", count.selected, count.cells),
                          percent(count.share())});
  }
  Document document;
  document.add(Heading{"How often each requirement is selected"});
  document.add(Paragraph{fmt::format("In every plan: {}. In none: {}. Depending on the cell: {}.",
                                     always, in_none, counts.size() - always - in_none)});
  document.add(std::move(table));
  return document;
}

}  // namespace relplan

#include "runners/report/text/roadmap.hpp"

#include <algorithm>
#include <utility>

#include "runners/report/text/parts.hpp"

namespace relplan::reporting {
namespace {

std::string release_title(const Release& release) {
  return release.id + (release.closed ? " (past)" : "");
}

/// A line for each requirement; the last says how many more there are if they pass `most`.
std::vector<Text> cell_lines(const Scenario& scenario, const Board& board,
                             const std::vector<RequirementIndex>& cell, std::size_t most) {
  std::vector<Text> lines;
  for (const RequirementIndex j : cell) {
    const bool promised = board.promises[j].promised;
    if (!promised && cell.size() > most && lines.size() + 1 >= most) {
      lines.push_back(phrase("({} more)", cell.size() - lines.size()));
      break;
    }
    lines.emplace_back((promised ? "! " : "") + title_of(scenario.requirements[j]));
  }
  return lines;
}

Table board_table(const Reported& report, const Board& board,
                  const std::vector<ReleaseIndex>& run) {
  const bool has_lanes = !board.lanes.name.empty();
  Table table{std::vector(has_lanes ? 1 : 0, prose_column(board.lanes.name))};
  const std::size_t first = table.columns.size();
  for (const ReleaseIndex t : run) {
    table.columns.push_back(prose_column(release_title(report.scenario.releases[t])));
  }
  const std::vector<std::size_t> lanes = board.lanes_in(run);
  for (const std::size_t lane : lanes) {
    const std::size_t top = table.rows.size();
    for (std::size_t place = 0; place < run.size(); ++place) {
      const std::vector<Text> lines = cell_lines(
          report.scenario, board, board.cells[lane][run[place]], report.rows_each(lanes.size()));
      table.rows.resize(std::max(table.rows.size(), top + lines.size()),
                        std::vector<Text>(table.columns.size()));
      for (std::size_t line = 0; line < lines.size(); ++line) {
        table.rows[top + line][first + place] = lines[line];
      }
    }
    if (has_lanes) {
      table.rows[top].front() = board.lanes.labels[lane];
    }
  }
  return table;
}

}  // namespace

Board::Board(const Reported& report)
    : lanes(lane_grouping(report.scenario)),
      promises(commitments(report.scenario)),
      cells(lanes.labels.size(),
            std::vector<std::vector<RequirementIndex>>(report.scenario.releases.size())) {
  std::vector<RequirementIndex> ranked = ranked_requirements(report);
  std::stable_partition(ranked.begin(), ranked.end(),
                        [&](RequirementIndex j) { return promises[j].promised; });
  for (const RequirementIndex j : ranked) {
    if (const ReleaseIndex t = report.plan().selected.release_of(j); t != never) {
      cells[lanes.groups_of[j].front()][t].push_back(j);
    }
  }
}

std::vector<std::size_t> Board::lanes_in(const std::vector<ReleaseIndex>& run) const {
  std::vector<std::size_t> used;
  for (std::size_t lane = 0; lane < cells.size(); ++lane) {
    if (std::ranges::any_of(run, [&](ReleaseIndex t) { return !cells[lane][t].empty(); })) {
      used.push_back(lane);
    }
  }
  return used;
}

Document releases_part(const Reported& report) {
  const Scenario& scenario = report.scenario;
  if (!scenario.is_roadmap()) {
    return {};
  }
  Table table{{{"Release"}, {"Date"}}};
  for (const char* title :
       {"Ships", "Revenue", "Bonuses", "Costs", "Weight", "Counts as", "So far"}) {
    table.columns.push_back(number_column(title));
  }
  const std::vector<ReleaseRow> rows = release_rows(report);
  for (const ReleaseRow& row : rows) {
    const Decimal revenue = row.account.terms[ObjectiveTerm::revenue];
    const Decimal bonuses = row.account.terms[ObjectiveTerm::bonuses];
    table.rows.push_back({release_title(row.release), row.date, exact_number(row.shipped),
                          report.money_cell(revenue), money_unless_zero(scenario, bonuses),
                          money_unless_zero(scenario, row.account.objective() - revenue - bonuses),
                          exact_number(row.release.weight), report.money_cell(row.weighted),
                          report.money_cell(row.so_far)});
  }
  Document document =
      table_part(Heading{money_title(scenario, "Value over time")}, std::move(table));
  Text remarks = weights_text(scenario);
  if (const Decimal rest = rows.back().so_far - report.result.objective(); !rest.is_zero()) {
    remarks += phrase(" Penalties and changes, which have no weight, take {} off the last figure.",
                      money(scenario, rest));
  }
  document.add(Paragraph{remarks});
  return document;
}

Document roadmap_part(const Reported& report) {
  if (report.scenario.releases.size() < 2 || report.plan().size() == 0) {
    return {};
  }
  const Board board(report);
  Document document{{Heading{"Roadmap"}}};
  for (const auto& run : release_runs(report.scenario, releases_side_by_side)) {
    if (Table table = board_table(report, board, run); !table.rows.empty()) {
      document.add(std::move(table));
    }
  }
  if (std::ranges::any_of(board.promises, &Commitment::promised)) {
    document.add(Paragraph{"! marks what was promised."});
  }
  return document;
}

}  // namespace relplan::reporting

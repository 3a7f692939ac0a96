#include "runners/report/text/roadmap.hpp"

#include <algorithm>
#include <utility>

#include "generator/text/format.hpp"
#include "runners/report/text/parts.hpp"
#include "runners/report/text/report.hpp"

namespace relplan::reporting {
namespace {

std::string release_title(const Release& release) {
  return release.id + (release.closed ? " (past)" : "");
}

/// A line for each requirement; the last says how many more there are if they pass `most`.
std::vector<std::string> cell_lines(const Scenario& scenario, const Board& board,
                                    const std::vector<RequirementIndex>& cell, std::size_t most) {
  std::vector<std::string> lines;
  for (const RequirementIndex j : cell) {
    const bool promised = board.promises[j].promised;
    if (!promised && cell.size() > most && lines.size() + 1 >= most) {
      lines.push_back(fmt::format("({} more)", cell.size() - lines.size()));
      break;
    }
    lines.push_back((promised ? "! " : "") + title_of(scenario.requirements[j]));
  }
  return lines;
}

Table board_table(const Reported& report, const Board& board,
                  const std::vector<ReleaseIndex>& run) {
  Table table{{{board.lanes.name, Table::Content::prose}}};
  for (const ReleaseIndex t : run) {
    table.columns.push_back({release_title(report.scenario.releases[t]), Table::Content::prose});
  }
  const std::vector<std::size_t> lanes = board.lanes_in(run);
  for (const std::size_t lane : lanes) {
    const std::size_t top = table.rows.size();
    for (std::size_t place = 0; place < run.size(); ++place) {
      const std::vector<std::string> lines = cell_lines(
          report.scenario, board, board.cells[lane][run[place]], report.rows_each(lanes.size()));
      table.rows.resize(std::max(table.rows.size(), top + lines.size()),
                        std::vector<std::string>(table.columns.size()));
      for (std::size_t line = 0; line < lines.size(); ++line) {
        table.rows[top + line][place + 1] = lines[line];
      }
    }
    table.rows[top].front() = board.lanes.labels[lane];
  }
  if (board.lanes.name.empty()) {
    table.columns.erase(table.columns.begin());
    for (std::vector<std::string>& row : table.rows) {
      row.erase(row.begin());
    }
  }
  return table;
}

}  // namespace

Board::Board(const Scenario& scenario, const Result& result)
    : lanes(lane_grouping(scenario)),
      promises(commitments(scenario)),
      cells(lanes.labels.size(),
            std::vector<std::vector<RequirementIndex>>(scenario.releases.size())) {
  std::vector<RequirementIndex> ranked = ranked_requirements(scenario, result);
  std::stable_partition(ranked.begin(), ranked.end(),
                        [&](RequirementIndex j) { return promises[j].promised; });
  for (const RequirementIndex j : ranked) {
    if (const ReleaseIndex t = result.plan.value().selected.release_of(j); t != never) {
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

/// Value over time.
Document releases_part(const Reported& report) {
  const Scenario& scenario = report.scenario;
  if (!scenario.is_roadmap()) {
    return {};
  }
  Table table{{{"Release"}, {"Date"}}};
  for (const char* title :
       {"Ships", "Revenue", "Bonuses", "Costs", "Weight", "Counts as", "So far"}) {
    table.columns.push_back({title, Table::Content::number});
  }
  Decimal so_far;
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    const Release& release = scenario.releases[t];
    const ReleaseAccount& account = report.figures().releases[t];
    const Decimal weighted = release.weight * account.worth();
    so_far += weighted;
    table.rows.push_back(
        {release_title(release), planned_date(scenario, report.plan(), t),
         std::to_string(report.plan().selected.members(t, t).size()),
         money_cell(scenario, account.revenue), money_unless_zero(scenario, account.bonuses),
         money_unless_zero(scenario, -account.hiring_cost - account.deadline_cost),
         release.weight.to_string(), money_cell(scenario, weighted), money_cell(scenario, so_far)});
  }
  Document document{{Heading{money_title(scenario, "Value over time")}}};
  add_table(document, std::move(table));
  std::string remarks = weights_text(scenario);
  if (const Decimal rest = so_far - report.result.objective(); !rest.is_zero()) {
    remarks +=
        fmt::format(" Penalties and changes, which have no weight, take {} off the last figure.",
                    money(scenario, rest));
  }
  document.add(Paragraph{remarks});
  return document;
}

Document roadmap_part(const Reported& report) {
  if (report.scenario.releases.size() < 2 || report.plan().size() == 0) {
    return {};
  }
  const Board board(report.scenario, report.result);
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

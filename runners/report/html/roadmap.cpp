#include "runners/report/text/roadmap.hpp"

#include <algorithm>
#include <utility>

#include "generator/text/text.hpp"
#include "runners/report/html/sections.hpp"
#include "runners/report/text/parts.hpp"

namespace relplan::reporting {
namespace {

TemplateData release_column(const Scenario& scenario, const Board& board,
                            const std::vector<std::size_t>& lanes, ReleaseIndex t,
                            const ReleaseRow& row) {
  const auto card = [&](RequirementIndex j) -> TemplateData {
    return {{"name", mention(scenario, j)},
            {"index", j},
            {"key", scenario.requirements[j].id},
            {"done", scenario.is_done(j)},
            {"promise", board.promises[j].promised ? board.promises[j].text : ""}};
  };
  const auto cell = [&](std::size_t lane) -> TemplateData {
    return {{"lane", board.lanes.labels[lane]},
            {"empty", board.cells[lane][t].empty()},
            {"cards", list_of(board.cells[lane][t], card)}};
  };
  return {{"id", row.release.id},
          {"past", row.release.closed},
          {"date", row.date},
          {"delay", row.delay > 0 ? counted_days(row.delay, "working day") : ""},
          {"count", row.shipped == 0 ? "Nothing ships" : counted(row.shipped, "requirement")},
          {"cells", list_of(lanes, cell)}};
}

bool passes_a_page(const Board& board, const std::vector<ReleaseIndex>& run) {
  constexpr std::size_t cards_on_a_page = 14;
  std::size_t height = 0;
  for (const auto& lane : board.cells) {
    std::size_t fullest = 0;
    for (const ReleaseIndex t : run) {
      fullest = std::max(fullest, lane[t].size());
    }
    height += fullest;
  }
  return height > cards_on_a_page;
}

}  // namespace

TemplateData roadmap_section(const Reported& report) {
  const Board board(report);
  const std::vector<ReleaseRow> rows = release_rows(report);
  TemplateData::List boards;
  for (const auto& run : release_runs(report.scenario, releases_side_by_side)) {
    const std::vector<std::size_t> lanes = board.lanes_in(run);
    const auto label = [&](std::size_t k) {
      return TemplateData{{"label", board.lanes.labels[k]}};
    };
    const auto column = [&](ReleaseIndex t) {
      return release_column(report.scenario, board, lanes, t, rows[t]);
    };
    boards.push_back({{"columns", run.size()},
                      {"rows", lanes.size() + 1},
                      {"long", passes_a_page(board, run)},
                      {"lanes", list_of(lanes, label)},
                      {"releases", list_of(run, column)}});
  }
  const std::size_t left_out = report.scenario.requirements.size() - report.plan().size();
  return {{"lane_name", board.lanes.name},
          {"promises", std::ranges::any_of(board.promises, &Commitment::promised)},
          {"left_out", left_out > 0 ? counted(left_out, "requirement") : ""},
          {"boards", std::move(boards)}};
}

TemplateData timeline_section(const Reported& report) {
  const std::vector<ReleaseRow> rows = release_rows(report);
  const double highest =
      std::ranges::max_element(rows, {}, &ReleaseRow::so_far)->so_far.to_double();
  const auto line = [&](const ReleaseRow& row) -> TemplateData {
    const Decimal kept = std::max<Decimal>(std::min(row.so_far - row.weighted, row.so_far), 0);
    return {{"id", row.release.id},
            {"past", row.release.closed},
            {"worth", report.money_cell(row.account.objective())},
            {"weight", row.release.weight.to_string()},
            {"weighted", report.money_cell(row.weighted)},
            {"so_far", report.money_cell(row.so_far)},
            {"earlier_width", css_share(kept.to_double(), highest)},
            {"own_width", css_share((row.so_far - kept).to_double(), highest)}};
  };
  const Decimal rest = rows.back().so_far - report.result.objective();
  return {{"weights", weights_text(report.scenario)},
          {"rest", rest.is_zero() ? "" : money(report.scenario, rest)},
          {"objective", money(report.scenario, report.result.objective())},
          {"rows", list_of(rows, line)}};
}

TemplateData resources_section(const Reported& report) {
  TemplateData::List releases;
  for (ReleaseIndex t = 0; t < report.scenario.release_count(); ++t) {
    if (const std::vector<Text> steps = decision_sentences(report, t); !steps.empty()) {
      releases.push_back({{"id", report.release_id(t)}, {"steps", steps}});
    }
  }
  return releases.empty() ? false : TemplateData{{"releases", std::move(releases)}};
}

}  // namespace relplan::reporting

#include "runners/report/text/roadmap.hpp"

#include <algorithm>
#include <utility>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/report/html/sections.hpp"
#include "runners/report/text/parts.hpp"

namespace relplan::html {
namespace {

Json board_cards(const Scenario& scenario, const reporting::Board& board,
                 const std::vector<RequirementIndex>& cell) {
  Json cards = Json::array();
  for (const RequirementIndex j : cell) {
    const reporting::Commitment& commitment = board.promises[j];
    cards.push_back({{"name", mention(scenario, j)},
                     {"index", j},
                     {"key", scenario.requirements[j].id},
                     {"done", scenario.is_done(j)},
                     {"promise", commitment.promised ? commitment.text : ""}});
  }
  return cards;
}

Json release_column(const Scenario& scenario, const Result& result, const reporting::Board& board,
                    const std::vector<std::size_t>& lanes, ReleaseIndex t) {
  const Plan& plan = result.plan.value();
  Json cells = Json::array();
  for (const std::size_t lane : lanes) {
    cells.push_back({{"lane", board.lanes.labels[lane]},
                     {"empty", board.cells[lane][t].empty()},
                     {"cards", board_cards(scenario, board, board.cells[lane][t])}});
  }
  const Decimal extra = plan.releases[t].extra_days;
  const std::size_t count = plan.selected.members(t, t).size();
  return {{"id", scenario.releases[t].id},
          {"past", scenario.releases[t].closed},
          {"date", reporting::planned_date(scenario, plan, t)},
          {"delay", extra > 0 ? counted_days(extra, "working day") : ""},
          {"count", count == 0 ? "Nothing ships" : counted(count, "requirement")},
          {"cells", std::move(cells)}};
}

bool passes_a_page(const reporting::Board& board, const std::vector<ReleaseIndex>& run) {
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

Json roadmap_section(const Scenario& scenario, const Result& result) {
  if (!result.plan || !scenario.is_roadmap()) {
    return nullptr;
  }
  const reporting::Board board(scenario, result);
  Json boards = Json::array();
  for (const auto& run : reporting::release_runs(scenario, reporting::releases_side_by_side)) {
    const std::vector<std::size_t> lanes = board.lanes_in(run);
    Json labels = Json::array();
    for (const std::size_t lane : lanes) {
      labels.push_back({{"label", board.lanes.labels[lane]}});
    }
    Json releases = Json::array();
    for (const ReleaseIndex t : run) {
      releases.push_back(release_column(scenario, result, board, lanes, t));
    }
    boards.push_back({{"columns", run.size()},
                      {"rows", lanes.size() + 1},
                      {"long", passes_a_page(board, run)},
                      {"lanes", std::move(labels)},
                      {"releases", std::move(releases)}});
  }
  const std::size_t left_out = scenario.requirements.size() - result.plan->size();
  return {{"lane_name", board.lanes.name},
          {"promises", std::ranges::any_of(board.promises, &reporting::Commitment::promised)},
          {"left_out", left_out > 0 ? counted(left_out, "requirement") : ""},
          {"boards", std::move(boards)}};
}

Json timeline_section(const Scenario& scenario, const Result& result) {
  if (!result.plan || !scenario.is_roadmap()) {
    return nullptr;
  }
  std::vector<Decimal> so_far{0};
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    so_far.push_back(so_far.back() +
                     scenario.releases[t].weight * result.assessment.releases[t].worth());
  }
  const double highest = std::ranges::max(so_far).to_double();
  Json rows = Json::array();
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    const Decimal kept = std::max<Decimal>(std::min(so_far[t], so_far[t + 1]), 0);
    rows.push_back({{"id", scenario.releases[t].id},
                    {"past", scenario.releases[t].closed},
                    {"worth", money_cell(scenario, result.assessment.releases[t].worth())},
                    {"weight", scenario.releases[t].weight.to_string()},
                    {"weighted", money_cell(scenario, so_far[t + 1] - so_far[t])},
                    {"so_far", money_cell(scenario, so_far[t + 1])},
                    {"earlier_width", css_share(kept.to_double(), highest)},
                    {"own_width", css_share((so_far[t + 1] - kept).to_double(), highest)}});
  }
  const Decimal rest = so_far.back() - result.objective();
  return {{"weights", reporting::weights_text(scenario)},
          {"rest", rest.is_zero() ? "" : money(scenario, rest)},
          {"objective", money(scenario, result.objective())},
          {"rows", std::move(rows)}};
}

Json resources_section(const Scenario& scenario, const Result& result) {
  Json releases = Json::array();
  for (ReleaseIndex t = 0; result.plan && scenario.is_roadmap() && t < scenario.release_count();
       ++t) {
    if (const auto steps = reporting::resource_sentences({scenario, result}, t); !steps.empty()) {
      releases.push_back({{"id", scenario.releases[t].id}, {"steps", steps}});
    }
  }
  return releases.empty() ? Json() : Json{{"releases", std::move(releases)}};
}

}  // namespace relplan::html

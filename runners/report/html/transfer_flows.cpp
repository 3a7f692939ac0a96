#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "generator/text/format.hpp"
#include "runners/render/document/document.hpp"
#include "runners/report/html/sections.hpp"

namespace relplan::html {
namespace {

/// One side of the picture: a row for each team, in which its ribbons are stacked.
class FlowSide {
 public:
  void add(TeamIndex team, Decimal days) { rows_[team].days += days; }

  /// Returns the height of all rows.
  double lay_out(double pixels_per_day) {
    constexpr double lowest_row = 44;
    double top = 0;
    for (auto& entry : rows_) {
      Row& row = entry.second;
      row.thickness = row.days.to_double() * pixels_per_day;
      row.height = std::max(lowest_row, row.thickness + 14);
      row.next_ribbon = top + (row.height - row.thickness) / 2;
      top += row.height;
    }
    return top;
  }

  /// The top of the team's next ribbon.
  double stack(TeamIndex team, double thickness) {
    double& next = rows_.at(team).next_ribbon;
    return std::exchange(next, next + thickness);
  }

  Json rows(const Scenario& scenario) const {
    Json list = Json::array();
    for (const auto& [team, row] : rows_) {
      list.push_back({{"name", scenario.teams[team].id},
                      {"days", quantity(row.days)},
                      {"height", fmt::format("{:.1f}", row.height)},
                      {"thickness", fmt::format("{:.1f}", std::max(2.0, row.thickness))}});
    }
    return list;
  }

 private:
  struct Row {
    Decimal days;
    double thickness = 0;
    double height = 0;
    double next_ribbon = 0;
  };
  std::map<TeamIndex, Row> rows_;
};

}  // namespace

Json transfers_section(const Scenario& scenario, const Result& result) {
  if (!result.plan || scenario.is_roadmap() || result.plan->total().transfers.empty()) {
    return nullptr;
  }
  std::vector<Transfer> transfers = result.plan->total().transfers;
  std::sort(transfers.begin(), transfers.end(), [](const Transfer& left, const Transfer& right) {
    return std::tie(left.from, left.to) < std::tie(right.from, right.to);
  });
  const auto efficiency = [&](const Transfer& transfer) {
    return scenario.transfers.efficiency_of(transfer.from, transfer.to);
  };
  FlowSide senders;
  FlowSide receivers;
  const Decimal sent = result.assessment.total.sent;
  const Decimal gained = result.assessment.total.received;
  for (const Transfer& transfer : transfers) {
    senders.add(transfer.from, transfer.days);
    receivers.add(transfer.to, transfer.days * efficiency(transfer));
  }
  const double pixels_per_day = std::min(280.0, 40 + 20.0 * transfers.size()) / sent.to_double();
  const double left_height = senders.lay_out(pixels_per_day);
  const double right_height = receivers.lay_out(pixels_per_day);
  const double height = std::max(left_height, right_height);

  Json moves = Json::array();
  for (const Transfer& transfer : transfers) {
    const Decimal arriving = transfer.days * efficiency(transfer);
    const double start = transfer.days.to_double() * pixels_per_day;
    const double end = arriving.to_double() * pixels_per_day;
    const double left = senders.stack(transfer.from, start) + (height - left_height) / 2;
    const double right = receivers.stack(transfer.to, end) + (height - right_height) / 2;
    moves.push_back({{"from", scenario.teams[transfer.from].id},
                     {"to", scenario.teams[transfer.to].id},
                     {"days", quantity(transfer.days)},
                     {"size", start},
                     {"efficiency", percent(efficiency(transfer).to_double())},
                     {"arriving", quantity(arriving)},
                     {"ribbon", fmt::format("M0 {0:.1f}C50 {0:.1f} 50 {1:.1f} 100 {1:.1f}V{2:.1f}"
                                            "C50 {2:.1f} 50 {3:.1f} 0 {3:.1f}z",
                                            left, right, right + end, left + start)}});
  }
  std::stable_sort(moves.begin(), moves.end(), [](const Json& left, const Json& right) {
    return left["size"] > right["size"];
  });
  return {{"sent", quantity(sent)},
          {"gained", quantity(gained)},
          {"lossy", gained < sent},
          {"height", fmt::format("{:.1f}", height)},
          {"senders", senders.rows(scenario)},
          {"receivers", receivers.rows(scenario)},
          {"moves", std::move(moves)}};
}

}  // namespace relplan::html

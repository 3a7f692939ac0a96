#include <algorithm>
#include <functional>
#include <map>
#include <utility>

#include "generator/text/format.hpp"
#include "runners/report/html/sections.hpp"

namespace relplan::reporting {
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

  TemplateData rows(const Scenario& scenario) const {
    return list_of(rows_, [&](const auto& entry) -> TemplateData {
      const auto& [team, row] = entry;
      return {{"name", scenario.teams[team].id},
              {"days", quantity(row.days)},
              {"height", fmt::format("{:.1f}", row.height)},
              {"thickness", fmt::format("{:.1f}", std::max(2.0, row.thickness))}};
    });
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

TemplateData transfers_section(const Reported& report) {
  const Scenario& scenario = report.scenario;
  std::vector<Decision> transfers = report.plan().total().of(DecisionKind::transfer);
  if (transfers.empty()) {
    return false;
  }
  std::ranges::sort(transfers, {}, &Decision::teams);
  const auto efficiency = [&](const Decision& transfer) {
    return scenario.transfers.efficiency_of(transfer.team, transfer.to);
  };
  FlowSide senders;
  FlowSide receivers;
  const Decimal sent = report.figures().total.sent;
  const Decimal gained = report.figures().total.received;
  for (const Decision& transfer : transfers) {
    senders.add(transfer.team, transfer.amount);
    receivers.add(transfer.to, transfer.amount * efficiency(transfer));
  }
  const double pixels_per_day = std::min(280.0, 40 + 20.0 * transfers.size()) / sent.to_double();
  const double left_height = senders.lay_out(pixels_per_day);
  const double right_height = receivers.lay_out(pixels_per_day);
  const double height = std::max(left_height, right_height);

  std::multimap<double, TemplateData, std::greater<>> moves;
  for (const Decision& transfer : transfers) {
    const Decimal arriving = transfer.amount * efficiency(transfer);
    const double start = transfer.amount.to_double() * pixels_per_day;
    const double end = arriving.to_double() * pixels_per_day;
    const double left = senders.stack(transfer.team, start) + (height - left_height) / 2;
    const double right = receivers.stack(transfer.to, end) + (height - right_height) / 2;
    moves.insert({start,
                  {{"from", scenario.teams[transfer.team].id},
                   {"to", scenario.teams[transfer.to].id},
                   {"days", quantity(transfer.amount)},
                   {"size", fmt::to_string(start)},
                   {"efficiency", percent(efficiency(transfer).to_double())},
                   {"arriving", quantity(arriving)},
                   {"ribbon", fmt::format("M0 {0:.1f}C50 {0:.1f} 50 {1:.1f} 100 {1:.1f}V{2:.1f}"
                                          "C50 {2:.1f} 50 {3:.1f} 0 {3:.1f}z",
                                          left, right, right + end, left + start)}}});
  }
  return {{"sent", quantity(sent)},
          {"gained", quantity(gained)},
          {"lossy", gained < sent},
          {"height", fmt::format("{:.1f}", height)},
          {"senders", senders.rows(scenario)},
          {"receivers", receivers.rows(scenario)},
          {"moves", list_of(moves, [](const auto& move) { return move.second; })}};
}

}  // namespace relplan::reporting

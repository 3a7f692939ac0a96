// The sentences for a plan's decisions. A new kind needs its own wording only in this file.

#include <algorithm>
#include <iterator>
#include <utility>

#include "generator/text/text.hpp"
#include "runners/report/text/parts.hpp"

namespace relplan::reporting {
namespace {

/// More decisions of one kind are summed up in one step.
constexpr std::size_t most_steps_of_a_kind = 3;

/// ", from 2027-03-31 to 2027-04-02" for a release that extra days move; "" without a calendar.
Text date_shift(const Reported& report, ReleaseIndex release) {
  const auto before = report.scenario.release_date(release);
  return before ? phrase(", from {} to {}", date_text(*before),
                         planned_date(report.scenario, report.plan(), release))
                : "";
}

Text decision_sentence(const Reported& report, ReleaseIndex release, const Decision& decision) {
  const Scenario& scenario = report.scenario;
  const DecisionTraits& traits = traits_of(decision.kind);
  const Text deed = phrase("{} {} {}", scenario.teams[decision.team].id, traits.verb,
                           days_text(decision.amount, traits.unit));
  if (decision.kind == DecisionKind::transfer) {
    return phrase(
        "{} to {}, which count for {} there.", deed, scenario.teams[decision.to].id,
        quantity(decision.amount * scenario.transfers.efficiency_of(decision.team, decision.to)));
  }
  const Text cost = money(scenario, cost_of(scenario, decision));
  if (decision.kind != DecisionKind::extra_days) {
    return phrase("{}, at a cost of {}.", deed, cost);
  }
  const Text shift = date_shift(report, release);
  return phrase("The release moves back by {}{}, at a cost of {}.",
                days_text(decision.amount, shift.empty() ? "day" : "working day"), shift, cost);
}

std::vector<Text> transfer_steps(const Reported& report) {
  const Scenario& scenario = report.scenario;
  std::vector<Text> steps;
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    for (const Decision& transfer : report.plan().releases[t].of(DecisionKind::transfer)) {
      steps.push_back(phrase("Move {} from {} to {}{}.", days_text(transfer.amount, "person-day"),
                             scenario.teams[transfer.team].id, scenario.teams[transfer.to].id,
                             scenario.releases[t].named(" in ")));
    }
  }
  if (steps.size() > most_steps_of_a_kind) {
    return {phrase("Move {} between teams, in {} transfers.",
                   days_text(report.figures().total.sent, "person-day"), steps.size())};
  }
  return steps;
}

std::vector<Text> delay_steps(const Reported& report) {
  std::vector<Text> steps;
  for (ReleaseIndex t = 0; t < report.scenario.release_count(); ++t) {
    if (const Decimal delay = report.plan().releases[t].delay(); delay > 0) {
      const std::string move = report.scenario.releases[t].named("Move ", " back by");
      steps.push_back(phrase("{} {}{}{}.", move.empty() ? "Release" : move,
                             days_text(delay, "working day"), move.empty() ? " later" : "",
                             date_shift(report, t)));
    }
  }
  if (steps.size() > most_steps_of_a_kind) {
    return {phrase("Move {} releases back, by {} in all.", steps.size(),
                   days_text(report.plan().total().delay(), "working day"))};
  }
  return steps;
}

}  // namespace

std::vector<Text> decision_sentences(const Reported& report, ReleaseIndex release) {
  const Decisions& decisions = report.plan().releases[release];
  const std::size_t releases = report.scenario.releases.size();
  const std::size_t transfers = decisions.of(DecisionKind::transfer).size();
  const bool summed_up = releases > 1 && transfers > report.rows_each(releases);
  std::vector<Text> lines;
  if (summed_up) {
    lines.push_back(phrase("Teams lend {} in {}; --all lists them.",
                           days_text(decisions.total(DecisionKind::transfer)),
                           counted(transfers, "transfer")));
  }
  for (const Decision& decision : listed_decisions(report.scenario, decisions)) {
    if (!summed_up || decision.kind != DecisionKind::transfer) {
      lines.push_back(decision_sentence(report, release, decision));
    }
  }
  return lines;
}

std::vector<Text> arrangements(const Reported& report) {
  std::vector<Text> steps = transfer_steps(report);
  const Decisions total = report.plan().total();
  std::vector<Text> hires;
  for (const Decision& hire : total.of(DecisionKind::hire)) {
    hires.push_back(days_text(hire.amount) + " for " + report.scenario.teams[hire.team].id);
  }
  if (!hires.empty()) {
    steps.push_back(phrase("Hire {}{}.", listing(hires),
                           report.scenario.releases.size() > 1 ? ", in all" : ""));
  }
  std::ranges::move(delay_steps(report), std::back_inserter(steps));
  return steps;
}

Document decisions_part(const Reported& report) {
  Bullets lines;
  for (ReleaseIndex t = 0; t < report.scenario.release_count(); ++t) {
    for (const Text& sentence : decision_sentences(report, t)) {
      lines.items.push_back(report.scenario.releases[t].named("", ": ") + sentence);
    }
  }
  if (lines.items.empty()) {
    return {};
  }
  return {{Heading{"Transfers, hires and extra days"}, std::move(lines)}};
}

}  // namespace relplan::reporting

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/report/text/parts.hpp"

namespace relplan::reporting {
namespace {

bool is_pooled(const Reported& report) {
  return report.result.variant.formulation == Formulation::pool;
}

std::string load_share(const Load& load) {
  return load.available() > 0
             ? percent((load.work + load.reserve).to_double() / load.available().to_double())
             : "";
}

Table load_accounts(const Reported& report) {
  constexpr std::size_t available_column = 7;
  const Scenario& scenario = report.scenario;
  Table table{{{"Release"}, {"Team"}}};
  for (const char* title : {"Own days", "Carried", "Lent", "Borrowed", "Hired", "Available", "Work",
                            "Reserve", "Spare", "Load"}) {
    table.columns.push_back({title, Table::Content::number});
  }
  bool any_differs = false;
  for (ReleaseIndex t = scenario.current_release(); t < scenario.release_count(); ++t) {
    const auto add = [&](const std::string& name, const Load& load, bool binds) {
      any_differs = any_differs || load.available() != load.own_days;
      table.rows.push_back(
          {scenario.releases[t].id, name, quantity(load.own_days), unless_zero(load.carried),
           unless_zero(-load.sent), unless_zero(load.received), unless_zero(load.hired),
           quantity(load.available()), quantity(load.work), unless_zero(load.reserve),
           binds ? quantity(load.spare()) : "", binds ? load_share(load) : ""});
    };
    for (TeamIndex i = 0; i < scenario.teams.size(); ++i) {
      add(scenario.teams[i].id, team_load(report.result, t, i), !is_pooled(report));
    }
    if (is_pooled(report)) {
      add("The pool", report.figures().releases[t].total, true);
    }
  }
  for (std::size_t row = 0; !any_differs && row < table.rows.size(); ++row) {
    table.rows[row][available_column].clear();
  }
  return table;
}

Table load_matrix(const Reported& report, const std::vector<ReleaseIndex>& run) {
  const Scenario& scenario = report.scenario;
  Table table{{{"Team"}}};
  for (TeamIndex i = 0; i < (is_pooled(report) ? 1 : scenario.teams.size()); ++i) {
    table.rows.push_back({is_pooled(report) ? "The pool" : scenario.teams[i].id});
  }
  for (const ReleaseIndex t : run) {
    const ReleaseAccount& account = report.figures().releases[t];
    table.columns.push_back({scenario.releases[t].id, Table::Content::number});
    for (TeamIndex i = 0; i < table.rows.size(); ++i) {
      table.rows[i].push_back(load_share(is_pooled(report) ? account.total : account.teams[i]));
    }
  }
  return table;
}

}  // namespace

Document teams_part(const Reported& report) {
  constexpr std::size_t releases_in_a_line = 6;
  const Scenario& scenario = report.scenario;
  Table accounts = load_accounts(report);
  Document document;
  if (scenario.releases.size() == 1 || accounts.rows.size() <= report.rows_each()) {
    document.add(Heading{"Teams, in person-days"});
    add_table(document, std::move(accounts));
  } else {
    document.add(Heading{"Team load"});
    for (const auto& run : release_runs(scenario, releases_in_a_line, scenario.current_release())) {
      document.add(load_matrix(report, run));
    }
    document.add(Paragraph{"Work as a share of the available days; --all gives the days."});
  }
  if (scenario.carry_over && scenario.releases.size() > 1) {
    document.add(
        Paragraph{"Days that a release leaves spare are carried into the next, and count as "
                  "available there."});
  }
  return document;
}

std::vector<std::string> resource_sentences(const Reported& report, ReleaseIndex release) {
  const Scenario& scenario = report.scenario;
  const Resources& resources = report.plan().releases[release];
  const ReleaseAccount& account = report.figures().releases[release];
  std::vector<std::string> lines;
  if (scenario.releases.size() > 1 &&
      resources.transfers.size() > report.rows_each(scenario.releases.size())) {
    lines.push_back(fmt::format("Teams lend {} in {}; --all lists them.",
                                days_text(account.total.sent),
                                counted(resources.transfers.size(), "transfer")));
  } else {
    for (const Transfer& transfer : resources.transfers) {
      lines.push_back(fmt::format(
          "{} lends {} to {}, which count for {} there.", scenario.teams[transfer.from].id,
          days_text(transfer.days), scenario.teams[transfer.to].id,
          quantity(transfer.days * scenario.transfers.efficiency_of(transfer.from, transfer.to))));
    }
  }
  for (const HiringOffer& offer : scenario.hiring.offers) {
    if (const Decimal hired = resources.hired[offer.team]; hired > 0) {
      lines.push_back(fmt::format("{} hires {}, at a cost of {}.", scenario.teams[offer.team].id,
                                  days_text(hired), money(scenario, hired * offer.cost_per_day)));
    }
  }
  if (resources.extra_days > 0) {
    const std::string shift = date_shift(scenario, report.plan(), release);
    lines.push_back(
        fmt::format("The release moves back by {}{}, at a cost of {}.",
                    days_text(resources.extra_days, shift.empty() ? "day" : "working day"), shift,
                    money(scenario, account.deadline_cost)));
  }
  return lines;
}

Document resources_part(const Reported& report) {
  Bullets lines;
  for (ReleaseIndex t = 0; t < report.scenario.release_count(); ++t) {
    const std::string& id = report.scenario.releases[t].id;
    for (const std::string& sentence : resource_sentences(report, t)) {
      lines.items.push_back(id.empty() ? sentence : fmt::format("{}: {}", id, sentence));
    }
  }
  if (lines.items.empty()) {
    return {};
  }
  return {{Heading{"Transfers, hires and extra days"}, std::move(lines)}};
}

}  // namespace relplan::reporting

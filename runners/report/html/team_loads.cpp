#include <algorithm>

#include "generator/text/text.hpp"
#include "runners/report/html/sections.hpp"
#include "runners/report/text/roadmap.hpp"

namespace relplan::reporting {
namespace {

/// Where the available days come from, unless they are all the team's own.
Text days_account(const Load& load) {
  Text account;
  for (const DaySource& source : day_sources) {
    if (const Decimal days = load.*source.days; !days.is_zero()) {
      account += phrase(" {} {} {}", source.sign > 0 ? "+" : "−", quantity(days),
                        ascii_lower(source.title));
    }
  }
  account = account.empty() ? "" : quantity(load.own_days) + " own" + account;
  append_item(account, "; ", load.reserve.is_zero() ? "" : quantity(load.reserve) + " in reserve");
  return account;
}

/// Each bar has its own scale: on a common one, a small team that is full would look idle.
TemplateData load_bar(const LoadRow& row) {
  const Load& load = row.load;
  const Decimal needed = load.work + load.reserve;
  const Decimal available = load.available();
  const auto width = [&](Decimal days) {
    return days > 0 ? css_share(days.to_double(), std::max(needed, available).to_double()) : "";
  };
  const Decimal covered = std::min(load.work, available);
  const Decimal at_home = std::min(covered, load.own_days - load.sent);
  const Text used = row.used() ? percent(*row.used()) : "";
  return {{"name", row.name},
          {"total", row.is_total},
          {"work", quantity(load.work)},
          {"available", quantity(available)},
          {"use", needed > available ? quantity(needed - available) + " over" : used},
          {"account", days_account(load)},
          {"available_width", width(available)},
          {"own_width", width(at_home)},
          {"helped_width", width(covered - at_home)},
          {"reserve_width", width(std::min(needed, available) - covered)},
          {"over_width", width(needed - available)}};
}

bool pools_teams(const Reported& report) {
  return report.is_pooled() && report.scenario.teams.size() > 1;
}

/// The total comes first if it has a bar. It needs no second one for a single team.
std::vector<LoadRow> bar_rows(const Reported& report, const Account& account, bool with_total) {
  std::vector<LoadRow> rows = load_rows(report, account, "All teams");
  std::rotate(rows.begin(), rows.end() - 1, rows.end());
  if (!with_total) {
    rows.erase(rows.begin());
  } else if (rows.size() == 2) {
    rows.pop_back();
  }
  return rows;
}

/// With no plan, the work that is fixed in or promised is all that is known.
Account fixed_loads(const Scenario& scenario) {
  const std::vector<Commitment> promises = commitments(scenario);
  Plan plan = Plan::empty(scenario);
  for (RequirementIndex j = 0; j < plan.selected.size(); ++j) {
    const bool must = scenario.requirements[j].fixed == Fixed::in || promises[j].promised;
    plan.selected.set(j, must ? scenario.last_release() : never);
  }
  return check_plan(scenario, {}, plan);
}

}  // namespace

TemplateData loads_section(const Reported& report) {
  const Scenario& scenario = report.scenario;
  const auto rows_in = [&](ReleaseIndex t) {
    return bar_rows(report, report.figures().releases[t], report.is_pooled());
  };
  const auto release = [&](ReleaseIndex t) -> TemplateData {
    return {{"id", report.release_id(t)}, {"bars", list_of(rows_in(t), load_bar)}};
  };
  const auto board = [&](const std::vector<ReleaseIndex>& run) -> TemplateData {
    const TemplateData lanes =
        list_of(rows_in(run[0]), [](const LoadRow& row) { return row.name; });
    return {{"columns", run.size()},
            {"rows", lanes.size() + 1},
            {"lanes", lanes},
            {"releases", list_of(run, release)}};
  };
  const Load& total = report.figures().total;
  const auto runs = release_runs(scenario, releases_side_by_side, scenario.current_release());
  return {{"pooled", pools_teams(report)},
          {"carried", scenario.carry_over},
          {"helped", scenario.carry_over || total.received + total.bought > 0},
          {"boards", list_of(runs, board)}};
}

TemplateData teams_section(const Reported& report) {
  const bool planned = report.result.plan.has_value();
  const Account account = planned ? report.figures().releases[0] : fixed_loads(report.scenario);
  const Load& total = account.total;
  if (!planned && total.work.is_zero()) {
    return false;
  }
  return {{"planned", planned},
          {"pooled", pools_teams(report)},
          {"helped", total.received + total.bought > 0},
          {"bars", list_of(bar_rows(report, account, pools_teams(report)), load_bar)}};
}

}  // namespace relplan::reporting

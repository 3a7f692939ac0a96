#include <utility>

#include "runners/report/text/parts.hpp"

namespace relplan::reporting {
namespace {

Text used_cell(const LoadRow& row) {
  return row.binds && row.used() ? percentage(*row.used()) : "";
}

Table load_accounts(const Reported& report) {
  Table table{{{"Release"}, {"Team"}, number_column("Own days")}};
  for (const DaySource& source : day_sources) {
    table.columns.push_back(number_column(std::string(source.title)));
  }
  const std::size_t available_column = table.columns.size();
  for (const char* title : {"Available", "Work", "Reserve", "Spare", "Load"}) {
    table.columns.push_back(number_column(title));
  }
  bool any_differs = false;
  for (ReleaseIndex t = report.scenario.current_release(); t < report.scenario.release_count();
       ++t) {
    for (const LoadRow& row : load_rows(report, report.figures().releases[t], "The pool")) {
      if (row.is_total && !report.is_pooled()) {
        continue;
      }
      const Load& load = row.load;
      any_differs = any_differs || load.available() != load.own_days;
      std::vector<Text> cells{report.release_id(t), row.name, quantity(load.own_days)};
      for (const DaySource& source : day_sources) {
        cells.push_back(unless_zero(source.sign * load.*source.days));
      }
      cells.insert(cells.end(),
                   {quantity(load.available()), quantity(load.work), unless_zero(load.reserve),
                    row.binds ? quantity(load.spare()) : "", used_cell(row)});
      table.rows.push_back(std::move(cells));
    }
  }
  for (std::size_t row = 0; !any_differs && row < table.rows.size(); ++row) {
    table.rows[row][available_column] = "";
  }
  return table;
}

Table load_matrix(const Reported& report, const std::vector<ReleaseIndex>& run) {
  Table table{{{"Team"}}};
  for (const ReleaseIndex t : run) {
    table.columns.push_back(number_column(report.scenario.releases[t].id));
    std::size_t line = 0;
    for (const LoadRow& row : load_rows(report, report.figures().releases[t], "The pool")) {
      if (row.is_total == report.is_pooled()) {
        if (t == run.front()) {
          table.rows.push_back({row.name});
        }
        table.rows[line++].push_back(used_cell(row));
      }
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
    document = table_part(Heading{"Teams, in person-days"}, std::move(accounts));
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

}  // namespace relplan::reporting

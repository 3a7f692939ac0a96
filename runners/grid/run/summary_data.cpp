#include "runners/grid/run/summary_data.hpp"

#include <fmt/ranges.h>

#include <map>

#include "generator/grid/summary_columns.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/version.hpp"
#include "runners/grid/solver_study/solver_study_report.hpp"
#include "runners/plan/result/statistics_json.hpp"
#include "runners/render/document/csv.hpp"

namespace relplan {
namespace {

std::string csv_header(const std::vector<AxisColumn>& columns,
                       std::span<const std::string_view> names) {
  std::string line;
  for (const AxisColumn& column : columns) {
    line += csv_text(column.name) + ",";
  }
  return fmt::format("{}{}\n", line, fmt::join(names, ","));
}

/// Ends with a comma.
std::string csv_labels(const std::vector<AxisColumn>& columns,
                       const std::vector<std::string>& labels) {
  std::string line;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    line += columns[i].numeric ? labels[i] : csv_text(labels[i]);
    line += ',';
  }
  return line;
}

std::string csv_number(const std::optional<Decimal>& number) {
  return number ? number->to_string() : "";
}

std::string csv_outcome(const GridSummary& summary, const SummaryRow& row) {
  const CellRecord none{};
  const CellRecord& record = row.record ? *row.record : none;
  const std::string plan =
      record.figures && row.plan
          ? fmt::format("{},{},{},{},{}", *row.plan + 1, summary.plans[*row.plan].size(),
                        record.figures->moved_days, record.figures->hired_days,
                        record.figures->extra_days)
          : ",,,,";
  return fmt::format("{},{},{},{},{},{},{}", row.status(), csv_number(row.objective()),
                     csv_number(record.bound), record.gap ? fmt::format("{:.6g}", *record.gap) : "",
                     plan, csv_text(one_line(record.message)), row.cell.name);
}

std::string csv_statistics(std::string_view status, const CellRecord& record) {
  std::string line =
      fmt::format("{},{},{}", status, record.figures ? record.figures->objective.to_string() : "",
                  record.gap ? fmt::format("{:.6g}", *record.gap) : "");
  for (const Json& figure : statistics_json(record.run.statistics)) {
    line += "," + (figure.is_null() ? "" : figure.dump());
  }
  return line;
}

Json row_json(const Grid& grid, const SummaryRow& row) {
  Json json{{"cell", row.cell.name},
            {"values", cell_values_json(grid, row.cell.index)},
            {"status", row.status()},
            {"objective", json_or_null(row.objective())}};
  if (!row.record) {
    return json;
  }
  const CellRecord& record = *row.record;
  json["bound"] = json_or_null(record.bound);
  json["gap"] = record.gap ? Json(*record.gap) : Json();
  if (record.figures && row.plan) {
    json["plan"] = *row.plan + 1;
    json["moved_days"] = record.figures->moved_days;
    json["hired_days"] = record.figures->hired_days;
    json["extra_days"] = record.figures->extra_days;
    if (!record.figures->release_date.empty()) {
      json["release_date"] = record.figures->release_date;
    }
  }
  if (record.extensions_off && !record.extensions_off->empty()) {
    json["extensions_off"] = *record.extensions_off;
  }
  json["message"] = record.message;
  json["run"] = cell_run_json(record.run);
  return json;
}

Json plans_json(const GridSummary& summary) {
  Json plans = Json::array();
  for (const GridPlan& plan : summary.plans) {
    Json ids = Json::array();
    std::map<std::int32_t, std::vector<std::string>> by_release;
    for (const GridChoice choice : plan) {
      const std::string& id = summary.requirements[choice.requirement].id;
      ids.push_back(id);
      if (choice.release >= 0) {
        by_release[choice.release].push_back(id);
      }
    }
    plans.push_back({{"plan", plans.size() + 1}, {"selected", std::move(ids)}});
    for (std::size_t t = 0; t < summary.releases.size(); ++t) {
      plans.back()["releases"].push_back(
          {{"id", summary.releases[t]}, {"selected", by_release[static_cast<std::int32_t>(t)]}});
    }
  }
  return plans;
}

}  // namespace

std::string summary_csv(const Grid& grid, const GridSummary& summary) {
  const std::vector<AxisColumn> columns = grid.columns();
  const bool dated = summary.has_dates();
  std::vector<std::string_view> names(summary_column_names.begin(), summary_column_names.end());
  if (dated) {
    names.emplace_back("release_date");
  }
  std::string csv = csv_header(columns, names);
  for (const SummaryRow& row : summary.rows) {
    csv += csv_labels(columns, grid.labels(row.cell.index)) + csv_outcome(summary, row);
    if (dated) {
      csv += "," + (row.objective() ? csv_text(row.record->figures->release_date) : "");
    }
    csv += '\n';
  }
  return csv;
}

std::string runs_csv(const Grid& grid, const GridSummary& summary) {
  const std::vector<AxisColumn> columns = grid.columns();
  std::vector<std::string_view> names(run_column_names.begin(), run_column_names.end());
  names.insert(names.end(), run_statistic_names.begin(), run_statistic_names.end());
  std::string csv = csv_header(columns, names);
  for (const SummaryRow& row : summary.rows) {
    if (!row.record) {
      continue;
    }
    const CellRun& run = row.record->run;
    csv += fmt::format("{}{},{},{},{},{},{},{},{:.6f},{:.6f},{}\n",
                       csv_labels(columns, grid.labels(row.cell.index)), row.cell.name,
                       csv_text(run.scenario_fingerprint), csv_text(run.relplan_version),
                       csv_text(run.solver_name), csv_text(run.solver_version),
                       csv_text(fmt::format("{}", fmt::join(run.solver_options, " "))),
                       csv_text(run.finished), run.seconds, run.solver_seconds,
                       csv_statistics(row.status(), *row.record));
  }
  return csv;
}

std::string selection_csv(const GridSummary& summary) {
  std::string csv = "id,title,selected,cells,share";
  for (const std::string& release : summary.releases) {
    csv += "," + csv_text("in " + release);
  }
  csv += '\n';
  for (const SelectionCount& count : summary.requirements) {
    csv += fmt::format("{},{},{},{},{:.6g}", csv_text(count.id), csv_text(count.title),
                       count.selected, count.cells, count.share());
    for (std::size_t t = 0; t < summary.releases.size(); ++t) {
      csv += fmt::format(",{}", count.cells_in(t));
    }
    csv += '\n';
  }
  return csv;
}

Json cell_values_json(const Grid& grid, CellIndex cell) {
  const std::vector<AxisColumn> columns = grid.columns();
  const std::vector<std::string> labels = grid.labels(cell);
  Json values = Json::object();
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const auto number = number_of(columns[i], labels[i]);
    values[columns[i].name] = number ? Json(*number) : Json(labels[i]);
  }
  return values;
}

Json summary_json(const Grid& grid, const GridSummary& summary) {
  const std::vector<AxisColumn> columns = grid.columns();
  Json axes = Json::array();
  for (const AxisColumn& column : columns) {
    axes.push_back(column.name);
  }
  Json statuses = Json::object();
  for (const auto& [status, cells] : summary.statuses()) {
    statuses[std::string(status)] = cells;
  }
  Json cells = Json::array();
  for (const SummaryRow& row : summary.rows) {
    cells.push_back(row_json(grid, row));
  }
  Json requirements = Json::array();
  for (const SelectionCount& count : summary.requirements) {
    requirements.push_back({{"id", count.id},
                            {"title", count.title},
                            {"selected", count.selected},
                            {"cells", count.cells}});
    for (std::size_t t = 0; t < summary.releases.size(); ++t) {
      requirements.back()["releases"][summary.releases[t]] = count.cells_in(t);
    }
  }
  // A growing ordered object copies its values, so the keys come first and the values move in.
  Json json{{"format", format_version}, {"axes", axes},     {"statuses", statuses},
            {"cells", nullptr},         {"plans", nullptr}, {"requirements", nullptr}};
  json["cells"] = std::move(cells);
  json["plans"] = plans_json(summary);
  json["requirements"] = std::move(requirements);
  json.update(solver_study_json(grid, summary));
  return json;
}

}  // namespace relplan

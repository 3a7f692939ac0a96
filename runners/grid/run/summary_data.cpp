#include "runners/grid/run/summary_data.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <functional>
#include <map>

#include "generator/grid/summary_columns.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/version.hpp"
#include "runners/grid/solver_study/solver_study_report.hpp"
#include "runners/plan/result/result_json.hpp"
#include "runners/render/document/csv.hpp"

namespace relplan {
namespace {

using CsvFields = std::vector<std::string>;

std::string csv_line(const CsvFields& fields) {
  return fmt::format("{}\n", fmt::join(fields, ","));
}

/// A line for each of `rows`: its labels, then the fields that `names` stand over.
std::string cells_csv(const Grid& grid, const SummaryRows& rows,
                      const std::vector<std::string_view>& names,
                      const std::function<CsvFields(const SummaryRow&)>& fields_of) {
  const std::vector<AxisColumn> columns = grid.columns();
  std::string csv;
  for (const AxisColumn& column : columns) {
    csv += csv_text(column.name) + ",";
  }
  csv += csv_line({names.begin(), names.end()});
  for (const SummaryRow* row : rows) {
    const std::vector<std::string> labels = grid.labels(row->cell.index);
    for (std::size_t i = 0; i < columns.size(); ++i) {
      csv += (columns[i].numeric ? labels[i] : csv_text(labels[i])) + ",";
    }
    csv += csv_line(fields_of(*row));
  }
  return csv;
}

std::string csv_number(const std::optional<Decimal>& number) {
  return number ? number->to_string() : "";
}

std::string csv_share(const std::optional<double>& share) {
  return share ? fmt::format("{:.6g}", *share) : "";
}

Json row_json(const Grid& grid, const SummaryRow& row) {
  Json json{{"cell", row.cell.name},
            {"values", axis_values_json(grid.columns(), grid.labels(row.cell.index))},
            {"status", row.status()},
            {"objective", json_or_null(row.objective())}};
  if (!row.record) {
    return json;
  }
  const CellRecord& record = *row.record;
  json["bound"] = json_or_null(record.bound);
  json["gap"] = json_or_null(record.gap);
  if (record.figures && row.plan) {
    json["plan"] = *row.plan + 1;
    for (const DecisionTraits& traits : decision_kinds) {
      json[traits.total_key] = record.figures->totals[traits.kind];
    }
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
  const auto date_of = [](const SummaryRow& row) {
    return row.objective() ? row.record->figures->release_date : "";
  };
  const bool dated = std::ranges::any_of(
      summary.rows, [&](const SummaryRow& row) { return !date_of(row).empty(); });
  std::vector<std::string_view> names = summary_column_names();
  if (dated) {
    names.emplace_back("release_date");
  }
  return cells_csv(grid, summary.all_rows(), names, [&](const SummaryRow& row) {
    const CellRecord none{};
    const CellRecord& record = row.record ? *row.record : none;
    CsvFields fields{std::string(row.status()),
                     csv_number(row.objective()),
                     csv_number(record.bound),
                     csv_share(record.gap),
                     row.plan ? std::to_string(*row.plan + 1) : "",
                     row.plan ? std::to_string(summary.plans[*row.plan].size()) : ""};
    for (const DecisionTraits& traits : decision_kinds) {
      fields.push_back(record.figures ? record.figures->totals[traits.kind].to_string() : "");
    }
    fields.insert(fields.end(),
                  {csv_text(one_line(record.message)), row.cell.name, csv_text(date_of(row))});
    fields.resize(names.size());
    return fields;
  });
}

std::string runs_csv(const Grid& grid, const GridSummary& summary) {
  std::vector<std::string_view> names(run_column_names.begin(), run_column_names.end());
  names.insert(names.end(), run_statistic_names.begin(), run_statistic_names.end());
  SummaryRows rows = summary.all_rows();
  std::erase_if(rows, [](const SummaryRow* row) { return !row->record; });
  return cells_csv(grid, rows, names, [](const SummaryRow& row) {
    const CellRun& run = row.record->run;
    CsvFields fields{row.cell.name,
                     csv_text(run.scenario_fingerprint),
                     csv_text(run.relplan_version),
                     csv_text(run.solver_name),
                     csv_text(run.solver_version),
                     csv_text(fmt::format("{}", fmt::join(run.solver_options, " "))),
                     csv_text(run.finished),
                     fmt::format("{:.6f}", run.seconds),
                     fmt::format("{:.6f}", run.solver_seconds),
                     std::string(row.status()),
                     csv_number(row.objective()),
                     csv_share(row.record->gap)};
    for (const Json& figure : statistics_json(run.statistics)) {
      fields.push_back(figure.is_null() ? "" : figure.dump());
    }
    return fields;
  });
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

Json summary_json(const Grid& grid, const GridSummary& summary) {
  Json axes = Json::array();
  for (const AxisColumn& column : grid.columns()) {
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

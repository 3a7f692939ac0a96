#include "runners/report/text/report.hpp"

#include <algorithm>
#include <utility>

#include "runners/report/text/parts.hpp"
#include "runners/report/text/row_account.hpp"

namespace relplan {

Document reporting::table_part(Block opening, Table table, std::size_t row_count,
                               std::string_view order) {
  Document document{{std::move(opening)}};
  if (const std::size_t shown = table.rows.size(); shown > 0) {
    remove_blank_columns(table);
    document.add(std::move(table));
    if (row_count > shown) {
      document.add(
          Paragraph{phrase("... and {} more{}; --all lists them.", row_count - shown, order)});
    }
  }
  return document;
}

Document reporting::value_part(const Reported& report) {
  Table table{{{"Value"}, report.money_column("Amount")}};
  table.columns.front().title += if_roadmap(report.scenario, ", after weights");
  for (const TermTraits& traits : term_traits) {
    const Decimal amount = traits.sign * report.figures().terms[traits.term];
    if (!amount.is_zero() || traits.term == ObjectiveTerm::revenue) {
      table.rows.push_back({traits.label, report.money_cell(amount)});
    }
  }
  if (table.rows.size() == 1) {
    return {};
  }
  table.rows.push_back({"Total", report.money_cell(report.result.objective())});
  return {{std::move(table)}};
}

namespace {

Document verdict_document(const Scenario& scenario, const Result& result, std::size_t max_rows,
                          const std::optional<FitNote>& fit) {
  Document document =
      result.plan ? reporting::replan_part({scenario, result, max_rows}) : Document();
  document.add(Paragraph{verdict(scenario, result) + (fit ? " " + fit->text : "")});
  return document;
}

}  // namespace

Document outcome_document(const Scenario& scenario, const Result& result, std::size_t max_rows,
                          const std::optional<FitNote>& fit) {
  Document document = verdict_document(scenario, result, max_rows, fit);
  if (const auto rows = reporting::RowAccount::of(scenario, result.plan)) {
    Text text = rows->sum();
    append_item(text, " ", rows->alert());
    document.add(Paragraph{std::move(text)});
  }
  return document;
}

Document report_document(const Scenario& scenario, const Result& result, std::size_t max_rows,
                         const std::optional<FitNote>& fit) {
  Document document = verdict_document(scenario, result, max_rows, fit);
  document.add(Paragraph{run_description(scenario, result)});
  if (result.plan) {
    for (const reporting::ReportPart& part : reporting::report_parts) {
      document.append(part.write({scenario, result, max_rows}));
    }
  }
  if (const auto rows = reporting::RowAccount::of(scenario, result.plan)) {
    constexpr std::size_t most_open_rows = 10;
    document.append(rows->document(std::min(max_rows, most_open_rows), "--all lists them"));
  }
  return document;
}

}  // namespace relplan

#include "runners/report/text/report.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "generator/text/format.hpp"
#include "runners/report/text/parts.hpp"

namespace relplan {

void reporting::add_table(Document& document, Table table, std::size_t row_count,
                          std::string_view order) {
  remove_blank_columns(table);
  const std::size_t shown = table.rows.size();
  document.add(std::move(table));
  if (row_count > shown) {
    document.add(
        Paragraph{fmt::format("... and {} more{}; --all lists them.", row_count - shown, order)});
  }
}

Document outcome_document(const Scenario& scenario, const Result& result, std::size_t max_rows,
                          const std::optional<FitNote>& fit) {
  Document document =
      result.plan ? reporting::replan_part({scenario, result, max_rows}) : Document();
  document.add(Paragraph{verdict(scenario, result) + (fit ? " " + fit->text : "")});
  return document;
}

Document report_document(const Scenario& scenario, const Result& result, std::size_t max_rows,
                         const std::optional<FitNote>& fit) {
  Document document = outcome_document(scenario, result, max_rows, fit);
  document.add(Paragraph{run_description(scenario, result)});
  if (result.plan) {
    for (const reporting::ReportPart& part : reporting::report_parts) {
      document.append(part.write({scenario, result, max_rows}));
    }
  }
  return document;
}

std::vector<RequirementIndex> ranked_requirements(const Scenario& scenario, const Result& result) {
  std::vector<RequirementIndex> order(scenario.requirements.size());
  std::iota(order.begin(), order.end(), 0);
  const auto rank = [&](RequirementIndex index) {
    return std::pair(result.plan ? result.plan->selected.release_of(index) : never,
                     -reporting::planned_revenue(scenario, result, index));
  };
  std::stable_sort(order.begin(), order.end(), [&](RequirementIndex left, RequirementIndex right) {
    return rank(left) < rank(right);
  });
  return order;
}

}  // namespace relplan

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/report/text/report.hpp"

namespace relplan {
namespace {

std::string outcome_sentence(const Result& result) {
  switch (result.status) {
    case Status::optimal:
      return fmt::format("This plan is worth {}, and is proved optimal.", result.objective());
    case Status::feasible:
      return fmt::format("This plan is worth {}. It is valid, but not proved optimal: {}. {}",
                         result.objective(), result.message,
                         result.bound
                             ? fmt::format("No plan is worth more than {} (a gap of {}).",
                                           *result.bound, percent(result.gap().value_or(0)))
                             : "How much better a plan could be is not known.");
    case Status::infeasible:
      return "The scenario is infeasible: no plan keeps all its rules.";
    case Status::no_solution:
      return fmt::format("No plan was found: {}. There may still be one.", result.message);
    case Status::error:
      break;
  }
  return fmt::format("There is no result, because the solver failed: {}.", result.message);
}

}  // namespace

std::string verdict(const Result& result) {
  std::string text = outcome_sentence(result);
  if (!result.extensions_off.empty()) {
    text += fmt::format(" What the scenario says of {} was left out.",
                        listed(result.extensions_off.names()));
  }
  for (const std::string& note : result.notes) {
    text += " " + note;
  }
  return text;
}

std::string run_description(const Scenario& scenario, const Result& result) {
  const Variant& variant = result.variant;
  std::string text = fmt::format("Formulation: {}", name_of(variant.formulation));
  if (variant.formulation == Formulation::transfers && !scenario.transfers.stated) {
    text +=
        fmt::format(" (at the paper's efficiency of {}, as the scenario has no transfers section)",
                    scenario.transfers.efficiency);
  }
  if (!variant.extensions.empty()) {
    text += ", with " + listed(variant.extensions.names());
  }
  if (!result.solver.name.empty()) {
    text += fmt::format(". Solver: {}", trimmed(result.solver.name + " " + result.solver_version));
  }
  return text + ".";
}

Document side_by_side_document(const Scenario& scenario, const std::vector<Result>& results) {
  constexpr auto number = Table::Content::number;
  Table table{{{"Formulation"},
               {"Status"},
               {"Worth", number},
               {"Selected", number},
               {"Days lent", number}}};
  for (const Result& result : results) {
    std::vector<std::string> row{std::string(name_of(result.variant.formulation)),
                                 std::string(name_of(result.status)), "", "", ""};
    if (result.plan) {
      row[2] = result.objective().to_string();
      row[3] = fmt::format("{} of {}", result.plan->size(), scenario.requirements.size());
      row[4] = result.assessment.total.sent.to_string();
    }
    table.rows.push_back(std::move(row));
  }
  return {{Heading{"Formulations side by side"}, std::move(table)}};
}

}  // namespace relplan

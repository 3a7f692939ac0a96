#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/plan/result/result.hpp"
#include "runners/report/text/report.hpp"
#include "runners/report/text/tables.hpp"

namespace relplan {
namespace {

using reporting::money;
using reporting::money_cell;

Text distance_to_best(const Scenario& scenario, const Result& result) {
  if (!result.bound) {
    return "How much better a plan could be is not known.";
  }
  const Text bound = money(scenario, *result.bound, Rounding::up);
  const std::string gap = percent(result.gap().value_or(0));
  if (!scenario.is_roadmap()) {
    return phrase("No plan has a value above {} (a gap of {}).", bound, gap);
  }
  return phrase(
      "No roadmap has a value above {}, so this one falls short of the best by at most {} ({}).",
      bound, money(scenario, *result.bound - result.objective(), Rounding::up), gap);
}

Text outcome_sentence(const Scenario& scenario, const Result& result) {
  const Text opening =
      phrase("This {} has a value of {}", reporting::if_roadmap(scenario, "roadmap", "plan"),
             money(scenario, result.objective()));
  switch (result.status) {
    case Status::optimal:
      return opening + ", and is proved optimal.";
    case Status::feasible:
      return phrase("{}. It is valid, but not proved optimal: {}. {}", opening, result.message,
                    distance_to_best(scenario, result));
    case Status::infeasible:
      return "The scenario is infeasible: no plan keeps all its rules.";
    case Status::no_solution:
      return phrase("No plan was found: {}. There may still be one.", result.message);
    case Status::error:
      break;
  }
  return phrase("There is no result, because the solver failed: {}.", result.message);
}

/// Empty without a calendar, and for a roadmap, which gives its dates by release.
std::string period_date(const Scenario& scenario, const Result& result) {
  return result.plan && !scenario.is_roadmap() ? planned_date(scenario, *result.plan, 0) : "";
}

Text release_date_sentence(const Scenario& scenario, const Result& result) {
  const std::string date = period_date(scenario, result);
  if (date.empty()) {
    return "";
  }
  const Decimal delay = result.plan->releases.front().delay();
  return phrase(" The release date is {}{}.", titled_name(date),
                delay > 0 ? phrase(", {} after {}", counted_days(delay, "working day"),
                                   titled_name(date_text(scenario.release_date(0).value())))
                          : "");
}

/// Each release of a roadmap that extra days move: "Q1 to 2027-04-05, Q3 by 2 days".
Text delayed_releases(const Scenario& scenario, const Result& result) {
  Text moved;
  for (const reporting::ReleaseRow& row : reporting::release_rows({scenario, result})) {
    if (row.delay > 0) {
      append_item(moved, ", ",
                  row.release.named(
                      "", row.date.empty() ? " by " + counted_days(row.delay) : " to " + row.date));
    }
  }
  return moved;
}

void add_compared_figures(std::vector<Text>& row, const Scenario& scenario, const Result& result) {
  const Plan& plan = result.plan.value();
  const Text bound = result.bound ? money_cell(scenario, *result.bound, Rounding::up) : "unknown";
  row.insert(row.end(), {money_cell(scenario, result.objective()),
                         result.status == Status::optimal ? "" : bound,
                         phrase("{} of {}", plan.size(), scenario.requirements.size())});
  for (const DecisionTraits& traits : decision_kinds) {
    const Decimal total = plan.total().total(traits.kind);
    if (!traits.extension) {
      row.push_back(quantity(total));
    } else {
      row.push_back(result.variant.has(*traits.extension) ? exact_number(total) : "");
    }
  }
  row.emplace_back(period_date(scenario, result));
}

}  // namespace

Text verdict(const Scenario& scenario, const Result& result) {
  Text text = outcome_sentence(scenario, result) + release_date_sentence(scenario, result);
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
    text += fmt::format(". Solver: {}", solver_description(result));
  }
  return text + ".";
}

Document side_by_side_document(const Scenario& scenario, const std::vector<Result>& results) {
  Table table{{{"Formulation"},
               {"Status"},
               number_column(reporting::money_title(scenario, "Value")),
               number_column("At most"),
               number_column("Selected")}};
  for (const DecisionTraits& traits : decision_kinds) {
    table.columns.push_back(number_column(
        traits.kind == DecisionKind::transfer ? "Days lent" : std::string(traits.title)));
  }
  table.columns.push_back({"Release date"});
  Bullets remarks;
  for (const Result& result : results) {
    std::vector<Text> row{name_of(result.variant.formulation), name_of(result.status)};
    if (result.plan) {
      add_compared_figures(row, scenario, result);
    }
    row.resize(table.columns.size());
    if (result.status != Status::optimal && result.status != Status::infeasible) {
      remarks.items.push_back(phrase("{} is not settled: {}.", row.front(), result.message));
    }
    if (const Text moved = result.plan ? delayed_releases(scenario, result) : ""; !moved.empty()) {
      remarks.items.push_back(phrase("{} moves back {}.", row.front(), moved));
    }
    table.rows.push_back(std::move(row));
  }
  remove_blank_columns(table);
  return {{Heading{"Formulations side by side"}, std::move(table), std::move(remarks)}};
}

}  // namespace relplan

#include <numeric>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/plan/result/solver_description.hpp"
#include "runners/report/text/report.hpp"
#include "runners/report/text/wording.hpp"

namespace relplan {
namespace {

std::string distance_to_best(const Scenario& scenario, const Result& result) {
  if (!result.bound) {
    return "How much better a plan could be is not known.";
  }
  const std::string bound = reporting::money(scenario, *result.bound, Rounding::up);
  const std::string gap = percent(result.gap().value_or(0));
  if (!scenario.is_roadmap()) {
    return fmt::format("No plan has a value above {} (a gap of {}).", bound, gap);
  }
  return fmt::format(
      "No roadmap has a value above {}, so this one falls short of the best by at most {} ({}).",
      bound, reporting::money(scenario, *result.bound - result.objective(), Rounding::up), gap);
}

std::string outcome_sentence(const Scenario& scenario, const Result& result) {
  const std::string opening =
      fmt::format("This {} has a value of {}", scenario.is_roadmap() ? "roadmap" : "plan",
                  reporting::money(scenario, result.objective()));
  switch (result.status) {
    case Status::optimal:
      return opening + ", and is proved optimal.";
    case Status::feasible:
      return fmt::format("{}. It is valid, but not proved optimal: {}. {}", opening, result.message,
                         distance_to_best(scenario, result));
    case Status::infeasible:
      return "The scenario is infeasible: no plan keeps all its rules.";
    case Status::no_solution:
      return fmt::format("No plan was found: {}. There may still be one.", result.message);
    case Status::error:
      break;
  }
  return fmt::format("There is no result, because the solver failed: {}.", result.message);
}

/// A roadmap gives its dates by release.
std::string release_date_sentence(const Scenario& scenario, const Result& result) {
  const auto due = scenario.release_date(0);
  if (!result.plan || !due || scenario.is_roadmap()) {
    return "";
  }
  const Decimal extra = result.plan->releases.front().extra_days;
  return fmt::format(" The release date is {}{}.",
                     name_span(reporting::planned_date(scenario, *result.plan, 0), ""),
                     extra > 0 ? fmt::format(", {} after {}", counted_days(extra, "working day"),
                                             name_span(date_text(*due), ""))
                               : "");
}

/// Each release of a roadmap that extra days move: "Q1 to 2027-04-05, Q3 by 2 days".
std::string delayed_releases(const Scenario& scenario, const Plan& plan) {
  std::string moved;
  for (ReleaseIndex t = 0; scenario.is_roadmap() && t < scenario.release_count(); ++t) {
    if (const Decimal extra = plan.releases[t].extra_days; extra > 0) {
      const std::string date = reporting::planned_date(scenario, plan, t);
      moved += fmt::format("{}{} {}", moved.empty() ? "" : ", ", scenario.releases[t].id,
                           date.empty() ? "by " + counted_days(extra) : "to " + date);
    }
  }
  return moved;
}

std::vector<std::string> compared_figures(const Scenario& scenario, const Result& result) {
  const Plan& plan = result.plan.value();
  const Resources total = plan.total();
  const std::string bound =
      result.bound ? reporting::money_cell(scenario, *result.bound, Rounding::up) : "unknown";
  return {reporting::money_cell(scenario, result.objective()),
          result.status == Status::optimal ? "" : bound,
          fmt::format("{} of {}", plan.size(), scenario.requirements.size()),
          quantity(result.assessment.total.sent),
          result.variant.has(Extension::hiring)
              ? std::accumulate(total.hired.begin(), total.hired.end(), Decimal()).to_string()
              : "",
          result.variant.has(Extension::deadline) ? total.extra_days.to_string() : "",
          scenario.is_roadmap() ? "" : reporting::planned_date(scenario, plan, 0)};
}

}  // namespace

std::string verdict(const Scenario& scenario, const Result& result) {
  std::string text = outcome_sentence(scenario, result) + release_date_sentence(scenario, result);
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
  constexpr auto number = Table::Content::number;
  Table table{{{"Formulation"},
               {"Status"},
               {reporting::money_title(scenario, "Value"), number},
               {"At most", number},
               {"Selected", number},
               {"Days lent", number},
               {"Hired", number},
               {"Extra days", number},
               {"Release date"}}};
  Bullets remarks;
  for (const Result& result : results) {
    std::vector<std::string> row =
        result.plan ? compared_figures(scenario, result) : std::vector<std::string>();
    row.insert(row.begin(), {std::string(name_of(result.variant.formulation)),
                             std::string(name_of(result.status))});
    row.resize(table.columns.size());
    if (result.status != Status::optimal && result.status != Status::infeasible) {
      remarks.items.push_back(fmt::format("{} is not settled: {}.", row.front(), result.message));
    }
    if (const std::string moved = result.plan ? delayed_releases(scenario, *result.plan) : "";
        !moved.empty()) {
      remarks.items.push_back(fmt::format("{} moves back {}.", row.front(), moved));
    }
    table.rows.push_back(std::move(row));
  }
  remove_blank_columns(table);
  return {{Heading{"Formulations side by side"}, std::move(table), std::move(remarks)}};
}

}  // namespace relplan

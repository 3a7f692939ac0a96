#include "runners/analysis/compare/comparison.hpp"

#include <algorithm>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/analysis/inquiry/caveats.hpp"
#include "runners/report/text/wording.hpp"

namespace relplan {
namespace {

const Result* best_result(const std::vector<Result>& results) {
  const Result* best = nullptr;
  for (const Result& result : results) {
    if (result.plan && (best == nullptr || result.objective() > best->objective())) {
      best = &result;
    }
  }
  return best;
}

/// What `result` claims that a plan with this `objective` refutes; empty if nothing.
std::string refuted_claim(const Result& result, Decimal objective) {
  if (result.status == Status::infeasible) {
    return "called the scenario infeasible";
  }
  if (result.status == Status::optimal && result.objective() < objective) {
    return fmt::format("called {} optimal", result.objective());
  }
  if (result.status != Status::error && result.bound && *result.bound < objective) {
    return fmt::format("gave a bound of {}", *result.bound);
  }
  return {};
}

std::size_t count_with_status(const std::vector<Result>& results, Status status) {
  return static_cast<std::size_t>(std::ranges::count(results, status, &Result::status));
}

std::string least_bound_text(const Scenario& scenario, const std::vector<Result>& results) {
  std::optional<Decimal> least;
  for (const Result& result : results) {
    if (result.status != Status::error && result.bound) {
      least = std::min(*result.bound, least.value_or(*result.bound));
    }
  }
  return least ? fmt::format("; no plan has a value above {}",
                             reporting::money(scenario, *least, Rounding::up))
               : "";
}

std::string agreement(const Scenario& scenario, const std::vector<Result>& results) {
  const Result* best = best_result(results);
  const std::size_t proofs =
      count_with_status(results, best != nullptr ? Status::optimal : Status::infeasible);
  if (proofs == 0) {
    return best == nullptr
               ? "No solver found a plan."
               : fmt::format("The best plan has a value of {}, from {}. None is proved optimal{}.",
                             reporting::money(scenario, best->objective()), best->solver.name,
                             least_bound_text(scenario, results));
  }
  return fmt::format("{} of {} proved {}.", proofs, counted(results.size(), "solver"),
                     best == nullptr ? "that there is no plan"
                                     : fmt::format("the optimum of {}",
                                                   reporting::money(scenario, best->objective())));
}

std::vector<std::string> comparison_row(const Scenario& scenario, const Result& result) {
  const std::optional<double> gap = result.gap();
  return {result.solver.name,
          result.solver_version.empty() ? "-" : result.solver_version,
          std::string(name_of(result.status)),
          result.plan ? reporting::money_cell(scenario, result.objective()) : "-",
          result.bound ? reporting::money_cell(scenario, *result.bound, Rounding::up) : "-",
          gap ? percent(*gap) : "-",
          fmt::format("{:.3f}", result.seconds)};
}

}  // namespace

std::vector<Contradiction> find_contradictions(const std::vector<Result>& results) {
  std::vector<Contradiction> contradictions;
  const Result* best = best_result(results);
  if (best == nullptr) {
    return contradictions;
  }
  for (const Result& result : results) {
    if (const std::string claim = refuted_claim(result, best->objective()); !claim.empty()) {
      contradictions.push_back(
          {result.solver.name, best->solver.name,
           fmt::format("{} {}, but {} found a checked plan of value {}.", result.solver.name, claim,
                       best->solver.name, best->objective())});
    }
  }
  return contradictions;
}

ExitCode comparison_exit_code(const std::vector<Result>& results) {
  if (std::ranges::any_of(results, &Result::interrupted)) {
    return ExitCode::interrupted;
  }
  if (!find_contradictions(results).empty() || count_with_status(results, Status::error) > 0) {
    return ExitCode::solver_failure;
  }
  if (best_result(results) != nullptr) {
    return ExitCode::done;
  }
  return count_with_status(results, Status::infeasible) > 0 ? ExitCode::infeasible
                                                            : ExitCode::no_plan;
}

Document comparison_document(const Scenario& scenario, const std::vector<Result>& results) {
  constexpr auto number = Table::Content::number;
  Table table{{{"Solver"},
               {"Version"},
               {"Status"},
               {reporting::money_title(scenario, "Value"), number},
               {"Bound", number},
               {"Gap", number},
               {"Seconds", number}}};
  for (const Result& result : results) {
    table.rows.push_back(comparison_row(scenario, result));
  }
  Document document;
  document.add(Heading{fmt::format("{}: solvers on the {} formulation", scenario.name,
                                   name_of(results.front().variant.formulation))});
  document.add(std::move(table));
  const std::vector<Contradiction> contradictions = find_contradictions(results);
  for (const Contradiction& contradiction : contradictions) {
    document.add(Paragraph{"Contradiction: " + contradiction.message});
  }
  if (contradictions.empty()) {
    document.add(Paragraph{agreement(scenario, results)});
  }
  if (std::string text = Caveats::of(scenario, results.front().variant).text(); !text.empty()) {
    document.add(Paragraph{std::move(text)});
  }
  if (results.back().interrupted) {
    document.add(Paragraph{
        fmt::format("The comparison was interrupted while {} ran; no later solver had its turn.",
                    results.back().solver.name)});
  }
  return document;
}

Json comparison_json(const Scenario& scenario, const std::vector<Result>& results) {
  Json json{{"format", 1}, {"results", Json::array()}, {"contradictions", Json::array()}};
  for (const Result& result : results) {
    json["results"].push_back(result_json(scenario, result));
  }
  for (const Contradiction& contradiction : find_contradictions(results)) {
    json["contradictions"].push_back({{"solver", contradiction.solver},
                                      {"refuted_by", contradiction.refuted_by},
                                      {"message", contradiction.message}});
  }
  json["interrupted"] = results.back().interrupted;
  Caveats::of(scenario, results.front().variant).add_to(json);
  return json;
}

}  // namespace relplan

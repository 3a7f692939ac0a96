#include "runners/analysis/compare/comparison.hpp"

#include <algorithm>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/analysis/inquiry/caveats.hpp"
#include "runners/analysis/inquiry/wording.hpp"
#include "runners/analysis/inquiry/writeup.hpp"
#include "runners/plan/result/result_json.hpp"

namespace relplan {
namespace {

const Result* best_result(const std::vector<Result>& results) {
  const auto best = std::ranges::max_element(results, {}, [](const Result& result) {
    return result.plan ? std::optional(result.objective()) : std::nullopt;
  });
  return best != results.end() && best->plan ? &*best : nullptr;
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
  return std::ranges::count(results, status, &Result::status);
}

Text agreement(const Scenario& scenario, const std::vector<Result>& results) {
  const Result* best = best_result(results);
  const std::size_t proofs =
      count_with_status(results, best != nullptr ? Status::optimal : Status::infeasible);
  if (proofs > 0) {
    return phrase("{} of {} proved {}.", proofs, counted(results.size(), "solver"),
                  best == nullptr ? "that there is no plan"
                                  : "the optimum of " + money(scenario, best->objective()));
  }
  if (best == nullptr) {
    return "No solver found a plan.";
  }
  std::optional<Decimal> bound;
  for (const Result& result : results) {
    bound = result.status == Status::error ? bound : tighter(bound, result.bound);
  }
  return phrase(
      "The best plan has a value of {}, from {}. None is proved optimal{}.",
      money(scenario, best->objective()), best->solver.name,
      bound ? "; no plan has a value above " + money(scenario, *bound, Rounding::up) : "");
}

/// The solvers' claims that another solver's checked plan refutes.
Json contradictions_in(const std::vector<Result>& results) {
  Json contradictions = Json::array();
  const Result* best = best_result(results);
  for (const Result& result : results) {
    if (const std::string claim = best != nullptr ? refuted_claim(result, best->objective()) : "";
        !claim.empty()) {
      contradictions.push_back(
          {{"solver", result.solver.name},
           {"refuted_by", best->solver.name},
           {"message",
            fmt::format("{} {}, but {} found a checked plan of value {}.", result.solver.name,
                        claim, best->solver.name, best->objective())}});
    }
  }
  return contradictions;
}

}  // namespace

ExitCode comparison_exit_code(const std::vector<Result>& results) {
  if (std::ranges::any_of(results, &Result::interrupted)) {
    return ExitCode::interrupted;
  }
  if (!contradictions_in(results).empty() || count_with_status(results, Status::error) > 0) {
    return ExitCode::solver_failure;
  }
  if (best_result(results) != nullptr) {
    return ExitCode::done;
  }
  return count_with_status(results, Status::infeasible) > 0 ? ExitCode::infeasible
                                                            : ExitCode::no_plan;
}

Document comparison_document(const Scenario& scenario, const std::vector<Result>& results) {
  Table table{{{"Solver"},
               {"Version"},
               {"Status"},
               number_column(money_title(scenario, "Value")),
               number_column("Bound"),
               number_column("Gap"),
               number_column("Seconds")}};
  for (const Result& result : results) {
    const std::optional<double> gap = result.gap();
    table.rows.push_back(
        {result.solver.name, result.solver_version.empty() ? "-" : result.solver_version,
         Text(name_of(result.status)), result.plan ? money_cell(scenario, result.objective()) : "-",
         result.bound ? money_cell(scenario, *result.bound, Rounding::up) : "-",
         gap ? percent(*gap) : "-", fmt::format("{:.3f}", result.seconds)});
  }
  const Variant& variant = results.front().variant;
  Writeup document(
      {phrase("{}: solvers on the {} formulation", scenario.name, name_of(variant.formulation))});
  document.add(std::move(table));
  const Json contradictions = contradictions_in(results);
  for (const Json& contradiction : contradictions) {
    document.say("Contradiction: " + contradiction.at("message").get<std::string>());
  }
  document.say(contradictions.empty() ? agreement(scenario, results) : "");
  document.say(Caveats::of(scenario, variant).text());
  if (results.back().interrupted) {
    document.say("The comparison was interrupted while {} ran; no later solver had its turn.",
                 results.back().solver.name);
  }
  return document;
}

Json comparison_json(const Scenario& scenario, const std::vector<Result>& results) {
  Json json{{"format", 1},
            {"results", Json::array()},
            {"contradictions", contradictions_in(results)},
            {"interrupted", results.back().interrupted}};
  for (const Result& result : results) {
    json["results"].push_back(result_json(scenario, result));
  }
  Caveats::of(scenario, results.front().variant).add_to(json);
  return json;
}

}  // namespace relplan

#include "runners/solvers/solution_files/answer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

/// Far wider than any solver's tolerance: this catches relaxations, the check catches the rest.
constexpr double integrality_margin = 1e-3;

void check_size(const Solution& solution, const LinearModel& model, const ModelFile& file) {
  const auto compare = [&](std::optional<std::size_t> found, std::size_t size, const char* noun) {
    if (found && *found != size) {
      fail_at({solution.source},
              "the solution has {} and the model {}: it is cut short, or belongs to "
              "another model",
              counted(*found, noun), size);
    }
  };
  compare(solution.columns, file.columns.size(), "column");
  if (file.format != FileFormat::ampl) {  // A symbolic model has rows of its own.
    const bool has_spare_row = file.columns.size() > model.columns.size();
    compare(solution.rows, model.rows.size() + (has_spare_row ? 1 : 0), "row");
  }
}

/// AMPL writes `select['a']` where glpsol writes `select[a]`.
std::string without_quoted_subscripts(std::string name) {
  if (name.ends_with(']')) {
    std::erase_if(name, [](char c) { return c == '\'' || c == '"'; });
  }
  return name;
}

/// glpsol takes a model with no integer column, such as an empty backlog's, for a linear program.
void refuse_relaxation(const Solution& solution, const LinearModel& model, const ModelFile& file) {
  const auto is_integer = [&](const FileColumn& each) {
    return !each.column || model.columns[*each.column].domain != Domain::continuous;
  };
  if (solution.relaxation_line && std::ranges::any_of(file.columns, is_integer)) {
    fail_at({solution.source, *solution.relaxation_line},
            "this solves the linear relaxation, not the integer model; run glpsol without --nomip");
  }
}

/// The place in the file of the value's column, or the end. `by_name` is filled at the first need.
std::size_t position_of(const SolutionValue& value, std::size_t expected, const ModelFile& file,
                        std::unordered_map<std::string, std::size_t>& by_name) {
  const std::size_t size = file.columns.size();
  const std::size_t guess = value.position.value_or(expected);
  if (value.name.empty() || (guess < size && file.columns[guess].name == value.name)) {
    return guess;
  }
  if (by_name.empty()) {
    for (std::size_t position = 0; position < size; ++position) {
      by_name.emplace(without_quoted_subscripts(file.columns[position].name), position);
    }
  }
  const auto found = by_name.find(without_quoted_subscripts(value.name));
  return found == by_name.end() ? size : found->second;
}

/// What is wrong with the value, if anything. Only integer columns are judged here.
std::string fault_of_value(double value, const Column& column, int digits) {
  if (column.domain == Domain::continuous) {
    return {};
  }
  if (std::abs(value - std::round(value)) > integrality_margin) {
    return "must be whole";
  }
  if (std::abs(value) >= std::pow(10.0, digits)) {
    return fmt::format("needs more than the {} digits that this solver prints", digits);
  }
  if (std::round(value) < 0 || std::round(value) > column.upper.value_or(0).to_double()) {
    return fmt::format("must be from 0 to {}", column.upper.value_or(0).to_string());
  }
  return {};
}

std::optional<std::vector<double>> column_values(const Solution& solution, const LinearModel& model,
                                                 const ModelFile& file) {
  std::vector<double> values(model.columns.size());
  std::vector<bool> seen(file.columns.size());
  std::unordered_map<std::string, std::size_t> by_name;
  std::size_t expected = 0;
  for (const SolutionValue& each : solution.values) {
    const std::size_t position = position_of(each, expected, file, by_name);
    if (position >= seen.size()) {
      fail_at({solution.source, each.line},
              "the model has no column {}: the solution belongs to another model",
              each.name.empty() ? "of this number" : in_quotes(each.name));
    }
    const FileColumn& found = file.columns[position];
    if (seen[position]) {
      fail_at({solution.source, each.line}, "{} has two values", in_quotes(found.name));
    }
    seen[position] = true;
    expected = position + 1;
    if (!solution.has_plan || !found.column) {
      continue;
    }
    values[*found.column] = each.value;
    const Column& column = model.columns[*found.column];
    if (const std::string fault = fault_of_value(each.value, column, solution.digits);
        !fault.empty()) {
      if (solution.may_be_relaxed) {
        return std::nullopt;
      }
      fail_at({solution.source, each.line}, "{} is {}, but {}", in_quotes(found.name), each.value,
              fault);
    }
  }
  return solution.has_plan ? std::optional(std::move(values)) : std::nullopt;
}

/// Formats that omit zeros have no end mark, so only the objective shows that lines are missing.
/// Returns whether the values reach `claimed` in full, and not only within solvers' tolerances.
bool check_objective(const Solution& solution, const LinearModel& model,
                     const std::vector<double>& values, double claimed) {
  const double scale = model.objective_scale.to_double();
  const double printing_error = std::pow(10.0, 1 - solution.digits);
  double sum = model.objective_offset.to_double();
  double margin = 1e-6 * std::abs(scale);
  double largest_cost = 0;
  for (std::size_t index = 0; index < values.size(); ++index) {
    const Column& column = model.columns[index];
    const double cost = scale * column.objective.to_double();
    sum += cost * values[index];
    margin += std::abs(cost * values[index]) *
              (1e-6 + (column.domain == Domain::continuous ? printing_error : 0));
    largest_cost = std::max(largest_cost, std::abs(cost));
  }
  // A solver may print as an integer what it counted as nearly so.
  if (!(std::abs(sum - claimed) <= margin + 2e-5 * largest_cost)) {
    fail_at({solution.source},
            "the solution claims an objective of {:.12g} but its values give {:.12g}: "
            "it is cut short, or belongs to another model",
            claimed + 0.0, sum + 0.0);
  }
  return claimed - sum <= 1e-6 * std::abs(scale) + 1e-9 * std::abs(claimed);
}

/// The objective and the bound in the scenario's terms. The bound allows for how it was printed.
void add_figures(const Solution& solution, const ModelFile& file, SolverAnswer& answer) {
  const double file_scale = file.objective_scale.to_double();
  const double scale = solution.always_minimises ? -std::abs(file_scale) : file_scale;
  const double offset = file.objective_offset.to_double();
  if (answer.values && solution.objective) {
    answer.objective = scale * *solution.objective + offset;
  }
  if (solution.bound) {
    const double error = solution.bound_error + 1e-9 * std::abs(*solution.bound);
    answer.bound = scale * *solution.bound + offset + std::abs(scale) * error;
  }
}

/// What the report must add about why the solver stopped.
std::string stop_message(const Solution& solution, SolverAnswer::Stop stop) {
  const std::string said = in_quotes(solution.status);
  switch (solution.claim) {
    case StopClaim::optimal_or_gap:
      return stop == SolverAnswer::Stop::gap && !solution.bound
                 ? "the solver gives no bound, and may have stopped within a gap"
                 : "";
    case StopClaim::interrupted:
      return "the solver was interrupted";
    case StopClaim::other_limit:
    case StopClaim::unstated:
      return solution.status.empty() ? "the solution does not say why the solver stopped"
                                     : "the solver stopped with " + said;
    case StopClaim::infeasible_or_time_limit:
      return "the solver said " + said + ", as it also does when it runs out of time";
    default:
      return stop == SolverAnswer::Stop::failed ? "it reported " + said : "";
  }
}

}  // namespace

SolverAnswer::Stop stop_of(StopClaim claim) {
  switch (claim) {
    case StopClaim::optimal:
      return SolverAnswer::Stop::optimal;
    case StopClaim::optimal_or_gap:
    case StopClaim::gap:
      return SolverAnswer::Stop::gap;
    case StopClaim::infeasible:
    case StopClaim::infeasible_or_unbounded:  // No release model is unbounded.
      return SolverAnswer::Stop::infeasible;
    case StopClaim::unbounded:
    case StopClaim::failed:
      return SolverAnswer::Stop::failed;
    default:
      return SolverAnswer::Stop::time_limit;
  }
}

SolverAnswer answer_from(const Solution& solution, const LinearModel& model, const ModelFile& file,
                         bool gap_ruled_out) {
  using Stop = SolverAnswer::Stop;
  refuse_relaxation(solution, model, file);
  const bool bound_is_reached = solution.bound && solution.objective &&
                                std::abs(*solution.bound - *solution.objective) <=
                                    1e-6 + 1e-9 * std::abs(*solution.objective);
  const bool no_gap = solution.claim == StopClaim::optimal_or_gap &&
                      (solution.bound ? bound_is_reached : gap_ruled_out);
  SolverAnswer answer{.stop = no_gap ? Stop::optimal : stop_of(solution.claim)};
  answer.message = stop_message(solution, answer.stop);
  if (answer.stop == Stop::failed) {
    return answer;
  }
  answer.values = column_values(solution, model, file);
  check_size(solution, model, file);
  const bool needs_plan = answer.stop == Stop::optimal || answer.stop == Stop::gap;
  if (answer.values ? answer.stop == Stop::infeasible : needs_plan) {
    return {.message = fmt::format("it reported {} {} a plan", in_quotes(solution.status),
                                   answer.values ? "along with" : "without")};
  }
  if (answer.stop != Stop::infeasible) {
    add_figures(solution, file, answer);
  }
  const bool reached = !answer.values || !answer.objective ||
                       check_objective(solution, model, *answer.values, *answer.objective);
  if (answer.stop == Stop::optimal && reached) {
    answer.bound.reset();  // The last in a log may be an old one.
  } else if (answer.stop == Stop::optimal) {
    answer.stop = Stop::gap;
    answer.bound = answer.objective;
    answer.message = "the solver's values fall just short of the optimum that it claims";
  }
  return answer;
}

}  // namespace relplan

#include "runners/solve/guard/claim.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "generator/model/tighten.hpp"
#include "generator/text/format.hpp"
#include "runners/plan/improve/dependency_graph.hpp"
#include "runners/plan/improve/tidy.hpp"
#include "runners/solve/guard/plan_columns.hpp"

namespace relplan {
namespace {

/// Past this a solver's figure is "infinity", and would not fit a `Decimal`.
constexpr double largest_figure = 1e19;

/// What makes the values no point of the model at all, or "".
std::string fault_of_values(const LinearModel& model, const std::vector<double>& values) {
  constexpr double widest_tolerance = 1e-3;
  if (values.size() != model.columns.size()) {
    return "its solution does not have a value for each column";
  }
  for (std::size_t j = 0; j < values.size(); ++j) {
    const Column& column = model.columns[j];
    const double rounded = std::round(values[j]);
    if (!(std::abs(values[j]) < largest_figure)) {
      return "its solution has a value that is not finite";
    }
    if (column.domain != Domain::continuous &&
        (std::abs(values[j] - rounded) > widest_tolerance || rounded < 0 ||
         rounded > column.upper.value().to_double())) {
      return fmt::format(
          "its solution gives {} to a '{}' column, which takes whole values up to {}", values[j],
          column.symbol->name, *column.upper);
    }
  }
  return {};
}

Decimal objective_at(const LinearModel& model, const std::vector<double>& values) {
  Decimal sum;
  for (std::size_t j = 0; j < values.size(); ++j) {
    if (const Column& column = model.columns[j]; !column.objective.is_zero()) {
      sum += Decimal::from_double(values[j] / column.step.to_double(), 0) * column.step *
             column.objective;
    }
  }
  return sum * model.objective_scale + model.objective_offset;
}

/// The unselected requirements with revenue above `least` that need the fewest days, by their days.
std::vector<std::pair<Decimal, RequirementIndex>> smallest_candidates(const Scenario& scenario,
                                                                      const Plan& plan,
                                                                      double least) {
  constexpr std::size_t most_tries = 8;
  std::vector<std::pair<Decimal, RequirementIndex>> by_days;
  for (RequirementIndex j = 0; j < plan.selected.size(); ++j) {
    const Requirement& requirement = scenario.requirements[j];
    if (!plan.selected[j] && requirement.fixed != Fixed::out &&
        requirement.revenue.to_double() > least) {
      by_days.emplace_back(total_days(requirement.effort), j);
    }
  }
  std::ranges::sort(by_days);
  by_days.resize(std::min(most_tries, by_days.size()));
  return by_days;
}

}  // namespace

ObjectiveGrid::ObjectiveGrid(const LinearModel& model, double resolution)
    : offset_(model.objective_offset), resolution_(resolution) {
  const Grain grain = objective_grain(model);
  step_ = grain.step * model.objective_scale;
  // Solvers' tolerances are absolute for numbers below 1.
  largest_ = (std::max<Decimal>(grain.largest, 1) * model.objective_scale).to_double();
}

double ObjectiveGrid::size_at(Decimal objective) const {
  return (objective - offset_).abs().to_double() + largest_;
}

std::optional<Decimal> ObjectiveGrid::safe_bound(std::optional<double> claimed) const {
  if (step_.is_zero()) {
    return offset_;
  }
  if (!claimed || !(std::abs(*claimed) < largest_figure)) {
    return std::nullopt;
  }
  const Decimal bound = Decimal::from_double(*claimed);
  const Int128 above = (bound + Decimal::from_double(noise(bound)) - offset_).units();
  const Int128 rest = (above % step_.units() + step_.units()) % step_.units();
  return offset_ + Decimal::from_units(above - rest);
}

bool ObjectiveGrid::agrees(double claimed, Decimal objective) const {
  constexpr double tolerance = 1e-4;
  return std::abs(claimed - objective.to_double()) <=
         tolerance * (size_at(objective) + offset_.abs().to_double());
}

std::optional<CheckedPlan> valid_plan(const Scenario& scenario, const ModelOptions& options,
                                      Plan plan) {
  Assessment assessment = check_plan(scenario, options.variant, plan);
  if (!assessment.valid()) {
    return std::nullopt;
  }
  return CheckedPlan{std::move(plan), std::move(assessment)};
}

CheckedPlan tidied(const Scenario& scenario, const ModelOptions& options, CheckedPlan checked,
                   bool tidy_selection) {
  // What is reported has always passed the check itself, whatever tidying promises.
  const auto accept = [&](Plan plan) {
    auto other = valid_plan(scenario, options, std::move(plan));
    if (other && other->objective() >= checked.objective()) {
      checked = std::move(*other);
    }
  };
  if (tidy_selection) {
    accept(without_worthless(scenario, options.variant, checked.plan));
    accept(as_early_as_possible(scenario, options.variant, checked.plan));
  }
  accept(without_idle_days(scenario, options.variant, checked.plan));
  return checked;
}

Claim examine(const ReleaseModel& model, const SolverAnswer& answer, const ObjectiveGrid& grid) {
  const std::vector<double>& values = answer.values.value();
  Claim claim;
  claim.fault = fault_of_values(model.linear, values);
  if (!claim.fault.empty()) {
    return claim;
  }
  claim.model_objective = objective_at(model.linear, values);
  Plan plan = decode_plan(model, values);
  Assessment assessment = check_plan(*model.scenario, model.options.variant, plan);
  if (!assessment.valid()) {
    claim.fault = "its plan does not pass the check: " + assessment.violations.front().message;
    claim.repairable = true;
  } else if (answer.objective && !grid.agrees(*answer.objective, claim.model_objective)) {
    claim.fault = fmt::format("it reports an objective of {} for values that come to {}",
                              *answer.objective, claim.model_objective);
  } else {
    claim.plan = CheckedPlan{std::move(plan), std::move(assessment)};
    // A soft rule that was rounded can be broken by more than the model charged for.
    claim.repairable = claim.plan->objective() < claim.model_objective;
  }
  return claim;
}

bool has_obvious_plan(const Scenario& scenario, const ModelOptions& options) {
  auto forced = DependencyGraph(scenario, options.variant).forced_selection();
  if (!forced || !options.allowed.empty()) {
    return false;
  }
  Plan plan = Plan::empty(scenario);
  plan.selected = std::move(*forced);
  return valid_plan(scenario, options, std::move(plan)).has_value();
}

bool has_easy_gain(const ReleaseModel& model, const std::vector<double>& values) {
  const Scenario& scenario = *model.scenario;
  std::optional<CheckedPlan> claimed =
      valid_plan(scenario, model.options, decode_plan(model, values));
  if (!claimed || !model.options.allowed.empty()) {
    return false;
  }
  // A gain within the solver's tolerances does not refute it; further solves look for those.
  Decimal largest = 1;
  for (const Column& column : model.linear.columns) {
    largest = std::max(largest, column.objective.abs());
  }
  const double noise =
      1e-4 * (largest.to_double() * model.linear.objective_scale.to_double() +
              (claimed->objective() - model.linear.objective_offset).abs().to_double());

  const CheckedPlan tidy = tidied(scenario, model.options, std::move(*claimed), false);
  return std::ranges::any_of(smallest_candidates(scenario, tidy.plan, noise), [&](auto added) {
    Plan plan = tidy.plan;
    plan.selected.set(added.second, scenario.current_release());
    const auto larger = valid_plan(scenario, model.options, std::move(plan));
    return larger && (larger->objective() - tidy.objective()).to_double() > noise;
  });
}

}  // namespace relplan

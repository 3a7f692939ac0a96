#include "runners/solvers/builtin/worker/optimiser.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <future>
#include <utility>
#include <vector>

#include "runners/solvers/builtin/lp/lp.hpp"
#include "runners/solvers/builtin/worker/search.hpp"

namespace relplan::glpk {
namespace {

/// The point with the best values for its continuous columns, if there are any that fit.
std::optional<Point> with_continuous_values(const Milp& model, Point point) {
  if (std::ranges::all_of(model.columns, &Column::integer)) {
    return point;
  }
  Milp rest{.columns = model.columns};
  for (std::size_t j = 0; j < point.size(); ++j) {
    if (rest.columns[j].integer) {
      rest.columns[j].lower = rest.columns[j].upper = point[j];
    }
  }
  for (const Row& row : model.rows) {
    if (std::ranges::any_of(row.entries,
                            [&](Entry e) { return !rest.columns[e.column].integer; })) {
      rest.rows.push_back(row);
    }
  }
  try {
    Lp lp(rest);
    return lp.solve() == LpStatus::optimal ? std::optional(lp.values()) : std::nullopt;
  } catch (const GlpkFailure&) {
    return std::nullopt;
  }
}

std::optional<double> if_finite(double number) {
  return std::isfinite(number) ? std::optional(number) : std::nullopt;
}

}  // namespace

Optimiser::Optimiser(Milp model, OptimiserSettings settings)
    : original_(std::move(model)),
      settings_(std::move(settings)),
      scaled_(scale_to_integers(original_)),
      incumbent_(scaled_.model, scaled_.integral_costs,
                 {.gap = settings_.gap,
                  .gap_offset = settings_.gap_offset * scaled_.cost_factor,
                  .work = settings_.work,
                  .stop = &stopping_}) {}

SearchResult Optimiser::run() {
  if (settings_.stages.size() != original_.columns.size()) {
    settings_.stages.clear();
  }
  try_start();
  if (settings_.known_bound) {
    incumbent_.raise_bound(*settings_.known_bound * scaled_.cost_factor);
  }
  try {
    race();
  } catch (const GlpkFailure& failure) {
    SearchResult partial = solution();
    if (partial.status == Status::stopped && !stopping_) {
      partial.status = Status::failed;
      partial.message = failure.what();
    }
    return partial;
  }
  SearchResult result = solution();
  if (result.status == Status::stopped && !stopping_ && !incumbent_.out_of_work()) {
    result.status = Status::gap;
    result.message = "the search is complete only to within GLPK's tolerances";
  }
  return result;
}

void Optimiser::try_start() {
  if (settings_.start.size() != original_.columns.size()) {
    return;
  }
  Point start = settings_.start;
  std::ranges::transform(start, start.begin(), [](double value) { return std::round(value); });
  if (const std::optional<Point> point = with_continuous_values(scaled_.model, std::move(start))) {
    incumbent_.offer(*point);
  }
}

void Optimiser::race() {
  std::vector<std::future<void>> others;
  for (int racer = 1; racer < settings_.threads && Lp::is_reentrant(); ++racer) {
    others.push_back(std::async(std::launch::async, [this, racer] {
      search(scaled_.model, incumbent_,
             {static_cast<std::uint64_t>(racer), racer % 2 == 1, settings_.stages});
    }));
  }
  try {
    search(scaled_.model, incumbent_, {.stages = settings_.stages});
    incumbent_.abandon();
  } catch (...) {
    incumbent_.abandon();  // Otherwise the futures of the other threads would never be ready.
    throw;
  }
}

SearchResult Optimiser::solution() const {
  // In this order, a plan that another thread finds meanwhile cannot make the status false.
  const bool proved = incumbent_.proved();
  const bool within_gap = incumbent_.within_gap();
  SearchResult result{.status = Status::stopped, .bound = progress().bound};
  if (const std::optional<Point> point = incumbent_.point()) {
    result.values = with_continuous_values(original_, *point).value_or(*point);
    result.objective = objective(scaled_.model, *point) / scaled_.cost_factor;
  }
  if (proved) {
    result.status = result.values ? Status::optimal : Status::infeasible;
    result.exact = result.values && incumbent_.is_exact();
  } else if (within_gap) {
    result.status = Status::gap;
  }
  return result;
}

SolveStatistics Optimiser::statistics(double seconds) const {
  const SearchStatistics counted = incumbent_.statistics();
  SolveStatistics statistics{
      .nodes = counted.nodes,
      .root_bound =
          if_finite(counted.root_bound.value_or(incumbent_.bound()) / scaled_.cost_factor)};
  if (counted.last_improved) {
    const std::chrono::duration<double> since =
        std::chrono::steady_clock::now() - *counted.last_improved;
    statistics.seconds_to_best = std::max(0.0, seconds - since.count());
  }
  return statistics;
}

Progress Optimiser::progress() const {
  return {.best = if_finite(incumbent_.value() / scaled_.cost_factor),
          .bound = if_finite(incumbent_.bound() / scaled_.cost_factor)};
}

}  // namespace relplan::glpk

#include "runners/analysis/inquiry/inquiry.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "runners/analysis/inquiry/proved_range.hpp"
#include "runners/solve/solve.hpp"

namespace relplan {
namespace {

/// With more questions than this waiting for a thread, each still gets this share of the time
/// left: a few answers are worth more than many solves too short to find anything.
constexpr std::size_t most_turns = 16;

Result unasked() {
  Result result;
  result.status = Status::no_solution;
  return result;
}

bool was_cut_short(const Result& result) {
  const bool open = result.status == Status::feasible || result.status == Status::no_solution;
  const auto& limit = result.solver.time_limit;
  return open && limit && result.seconds >= limit->to_double() / 2;
}

/// A solve starts afresh, so another helps only with clearly more time.
bool deserves_retry(const Result& earlier, const std::optional<Decimal>& seconds) {
  return seconds && earlier.solver.time_limit &&
         *seconds >= *earlier.solver.time_limit * Decimal(2);
}

}  // namespace

Inquiry::Inquiry(const Scenario& scenario, SolveOptions options, const Solver& solver,
                 InquirySettings settings)
    : scenario_(std::make_shared<const Scenario>(as_applied(scenario, options.model.variant))),
      options_(std::move(options)),
      solver_(&solver),
      settings_(std::move(settings)) {
  options_.folder.clear();
  options_.on_progress = nullptr;
  options_.stop = settings_.budget.stop();
  options_.record_fingerprint = false;
}

Inquiry Inquiry::stage(double share) const {
  Inquiry stage = *this;
  if (const auto left = settings_.budget.share()) {
    const Decimal seconds = out_of_time() ? 0 : Decimal::from_double(left->to_double() * share, 3);
    stage.settings_.budget = TimeBudget(seconds, settings_.budget.stop());
  }
  return stage;
}

Result Inquiry::ask(Question question) const {
  return out_of_time() ? unasked() : ask_within(std::move(question), settings_.budget.share());
}

std::vector<Result> Inquiry::ask_all(std::size_t count,
                                     const std::function<Question(std::size_t)>& question,
                                     const CountProgress& on_progress) const {
  std::vector<Result> results(count, unasked());
  const auto slice = [&](std::size_t waiting) {
    return settings_.budget.share(std::min(most_turns, (waiting - 1) / settings_.jobs + 1));
  };
  parallel_for(count, {settings_.jobs, settings_.budget, on_progress}, [&](std::size_t index) {
    results[index] = ask_within(question(index), slice(count - index));
  });

  std::vector<std::size_t> open(count);
  std::iota(open.begin(), open.end(), 0);
  std::erase_if(open, [&](std::size_t index) { return !was_cut_short(results[index]); });
  for_each(open.size(), [&](std::size_t turn) {
    Result& result = results[open[turn]];
    const auto seconds = slice(open.size() - turn);
    if (deserves_retry(result, seconds)) {
      Question again = question(open[turn]);
      if (result.plan) {
        again.start = result.plan;
      }
      again.known_bound = tighter(again.known_bound, result.bound);
      result = ask_within(std::move(again), seconds);
    }
  });
  return results;
}

std::size_t Inquiry::for_each(std::size_t count,
                              const std::function<void(std::size_t)>& task) const {
  return parallel_for(count, {settings_.jobs, settings_.budget}, task);
}

void Inquiry::show_progress(std::size_t done, std::size_t total, std::string_view things) const {
  if (settings_.on_progress) {
    settings_.on_progress(done, total, things);
  }
}

Result Inquiry::ask_within(Question question, std::optional<Decimal> seconds) const {
  SolveOptions options = options_;
  options.model.variant = question.scenario.default_variant();

  options.settings.time_limit = seconds;
  options.start = std::move(question.start);
  options.known_bound = question.known_bound;
  options.tidy_selection = question.tidy_selection;
  Result result = solve(question.scenario, options, *solver_);
  if (result.status == Status::error) {
    if (!result.interrupted) {
      throw Error(ExitCode::solver_failure, "a solve of the analysis failed: " + result.failure());
    }
    result.status = Status::no_solution;
  }
  result.bound = tighter(result.bound, question.known_bound);
  return result;
}

}  // namespace relplan

#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "generator/scenario/shortcut_scope.hpp"
#include "runners/plan/plan.hpp"
#include "runners/plan/result/result.hpp"
#include "runners/solve/options/solve_options.hpp"
#include "runners/system/parallel/parallel_for.hpp"

namespace relplan {

/// A changed scenario to solve, with what is already known about it; see `SolveOptions`.
struct Question {
  Scenario scenario;

  std::optional<Plan> start{};
  std::optional<Decimal> known_bound{};
  bool tidy_selection = true;
};

struct InquirySettings {
  unsigned jobs = 1;
  TimeBudget
      budget{};  ///< For all solves together. It replaces the limit and token of `SolveOptions`.
  std::function<void(std::size_t done, std::size_t total, std::string_view things)> on_progress{};
};

/// Puts the questions of an analysis to a solver, within one time limit. Cheap to copy.
/// A solver's failure throws `Error`: no analysis is built on it.
class Inquiry {
 public:
  /// `solver` must outlive the inquiry.
  Inquiry(const Scenario& scenario, SolveOptions options, const Solver& solver,
          InquirySettings settings = {});

  /// The scenario with the chosen formulation and without the data of extensions that are off.
  /// So its `default_variant()`, and that of any changed copy, is the one to solve.
  const Scenario& scenario() const { return *scenario_; }
  const SolveOptions& options() const { return options_; }
  const Solver& solver() const { return *solver_; }
  const InquirySettings& settings() const { return settings_; }

  /// Whether a shortcut with that scope may be taken.
  bool allows(const ShortcutScope& scope) const { return scope.covers(options_.model.variant); }

  bool out_of_time() const { return settings_.budget.spent(); }
  /// The same inquiry, for a stage that may take `share` (0 to 1) of the time left.
  Inquiry stage(double share) const;

  Result ask(Question question) const;
  /// Asks in parallel. Each question gets a slice of the time, and what the quick ones leave goes
  /// to those that were cut short. One that never had its turn has the status `no_solution`.
  std::vector<Result> ask_all(std::size_t count,
                              const std::function<Question(std::size_t)>& question,
                              const CountProgress& on_progress = {}) const;
  /// `parallel_for` with this inquiry's threads and time.
  std::size_t for_each(std::size_t count, const std::function<void(std::size_t)>& task) const;
  void show_progress(std::size_t done, std::size_t total, std::string_view things) const;

 private:
  Result ask_within(Question question, std::optional<Decimal> seconds) const;

  std::shared_ptr<const Scenario> scenario_;
  SolveOptions options_;
  const Solver* solver_;
  InquirySettings settings_;
};

}  // namespace relplan

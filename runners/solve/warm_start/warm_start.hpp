#pragma once

#include <future>
#include <optional>
#include <stop_token>

#include "runners/solve/solve.hpp"

namespace relplan {

/// What single plain releases, which solve quickly, can tell of a roadmap or a robust plan. A
/// search of the whole model may never get as far.
struct HeadStart {
  std::optional<Plan> plan{};  ///< Still to be checked.
  std::optional<Decimal> bound{};
};

/// Empty where the whole model is as quick.
HeadStart head_start(const Scenario& scenario, const SolveOptions& options, const Solver& solver);

/// A roadmap's nested bound, worked out beside the built-in solver's search and so on a second core
/// if there is one. It depends on timing, so it is only for a search that is cut short.
class BackgroundBound {
 public:
  /// `spent` seconds of the time limit are gone. The scenario and the solver must outlive this.
  BackgroundBound(const Scenario& scenario, SolveOptions options, const Solver& solver,
                  double spent);
  ~BackgroundBound();
  BackgroundBound(const BackgroundBound&) = delete;
  BackgroundBound(BackgroundBound&&) = delete;
  BackgroundBound& operator=(const BackgroundBound&) = delete;
  BackgroundBound& operator=(BackgroundBound&&) = delete;

  /// Ends the work, and gives what it came to.
  std::optional<Decimal> take();

 private:
  std::stop_source stop_;
  std::future<std::optional<Decimal>> bound_;
};

}  // namespace relplan

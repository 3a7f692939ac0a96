#pragma once

#include <future>
#include <optional>
#include <thread>

#include "runners/solve/warm_start/subsolves.hpp"

namespace relplan {

/// A roadmap's nested bound, worked out beside the built-in solver's search and so on a second core
/// if there is one. It depends on timing, so it is only for a search that is cut short.
class BackgroundBound {
 public:
  /// `spent` seconds of the time limit are gone. The scenario must outlive this.
  BackgroundBound(const Scenario& scenario, SolveOptions options, const Subsolver& solver,
                  double spent);

  /// Stops the work, and gives the bound that it has reached.
  std::optional<Decimal> take();

 private:
  std::future<std::optional<Decimal>> bound_;
  std::jthread thread_;
};

}  // namespace relplan

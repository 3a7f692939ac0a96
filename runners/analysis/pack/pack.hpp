#pragma once

#include <cstddef>

#include "runners/analysis/inquiry/inquiry.hpp"
#include "runners/render/json/json.hpp"
#include "runners/report/text/extras.hpp"

namespace relplan {

/// All that a meeting needs to know of one plan.
struct Pack {
  /// It improves on an unproved plan if an analysis comes across a better.
  Result best;
  ReportExtras extras{};
  /// Of the sections. That of a simulated risk is left out, since `extras.fit` gives the chance.
  std::vector<Text> answers{};
  Json json{};  ///< A result, with `explain`, `alternatives`, `risk` and `changes`.
};

/// Runs the analyses within the time that is left, all about the same plan. `best` is the result,
/// with a plan, of `scenario`, which is that of the inquiry. After a request to stop, it gives what
/// was known by then. It lists that many `plans`, the best included.
Pack make_pack(const Scenario& scenario, const Inquiry& inquiry, const Result& best,
               std::size_t plans);

}  // namespace relplan

#pragma once

#include <optional>

#include "runners/analysis/risk/price_of_safety.hpp"
#include "runners/analysis/risk/simulation.hpp"
#include "runners/render/document/text.hpp"
#include "runners/report/text/extras.hpp"

namespace relplan::risk {

/// A lower chance of fitting is poor.
inline constexpr double fair_chance = 0.8;

/// A plan's chance of fitting and, if that is poor, a valid plan whose chance is fair.
struct FitOutlook {
  struct Safer {
    Chance fit;
    Decimal loss;  ///< Of value. The cheapest such plan may lose less.
  };

  std::optional<Chance> fit{};  ///< Nothing if the plan is too large to simulate in passing.
  Decimal value{};
  std::optional<Safer> safer{};  ///< Even without it, such a plan may exist.
  bool priced = false;           ///< Whether the price of safety was considered.

  bool is_poor() const { return fit && fit->probability() < fair_chance; }
  /// Takes the cheapest level with a fair chance, if it beats `safer`.
  void consider(const std::vector<SafetyLevel>& levels);
};

/// Takes few draws and no solver. Its work is counted, not timed, so that it is the same on every
/// run. `simulated` is the chance, if a full simulation has given it.
FitOutlook fit_outlook(const Scenario& scenario, const Variant& variant, const Plan& plan,
                       const std::optional<Chance>& simulated = std::nullopt);

/// "A safer plan, with a chance of about 85%, would cost at most 12 (3%)." Empty unless it is poor.
Text safer_plan_text(const Scenario& scenario, const FitOutlook& outlook);
FitNote fit_note(const Scenario& scenario, const FitOutlook& outlook);
/// Nothing without a plan or without `uncertainty`.
std::optional<FitNote> fit_note(const Scenario& scenario, const Result& result);

}  // namespace relplan::risk

#include "runners/analysis/risk/fit_outlook.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "runners/analysis/inquiry/replanning.hpp"
#include "runners/analysis/inquiry/shortcuts.hpp"
#include "runners/analysis/risk/draw.hpp"
#include "runners/render/document/figures.hpp"
#include "runners/report/text/wording.hpp"

namespace relplan::risk {
namespace {

constexpr std::size_t most_outlook_draws = 2000;
constexpr std::size_t fewest_outlook_draws = 200;
/// Estimates and teams that are drawn, in all draws together, unless the draws would be too few.
constexpr std::size_t outlook_work = 400'000;
/// The search for a safer plan takes time in the square of this.
constexpr std::size_t most_requirements_replanned = 600;

/// With transfers held. Nothing if the plan is too large or out of scope, or as soon as its chance
/// is sure to be below `wanted`.
std::optional<Chance> quick_chance(const Scenario& scenario, const Variant& variant,
                                   const Plan& plan, double wanted = 0) {
  if (!shortcut::simulation.covers(variant)) {
    return std::nullopt;
  }
  const Assessment assessment = check_plan(scenario, variant, plan);
  const Lending lending(scenario);
  std::vector<Exposure> exposures;
  exposures.reserve(scenario.releases.size());
  std::size_t size = 0;
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    Exposure& exposure = exposures.emplace_back(
        exposure_of(scenario, plan, assessment, t, SimulationOptions().seed));
    exposure.revenues.clear();
    size += exposure.estimates.size() + exposure.teams.size();
    if (size > outlook_work / 10) {
      return std::nullopt;
    }
  }
  std::vector<Draw> draws;
  draws.reserve(exposures.size());
  for (const Exposure& exposure : exposures) {
    draws.emplace_back(exposure, lending);
  }
  const Cover cover = variant.formulation == Formulation::pool ? Cover::pooled : Cover::held;
  const std::size_t count = std::clamp(outlook_work / std::max<std::size_t>(size, 1),
                                       fewest_outlook_draws, most_outlook_draws);
  Chance at_best{count, count};
  for (std::size_t n = 0; n < count; ++n) {
    const auto overruns = [&](Draw& draw) {
      draw.roll(n);
      return draw.missing_days(cover) > 0;
    };
    at_best.hits -= std::ranges::any_of(draws, overruns) ? 1 : 0;
    if (at_best.probability() < wanted) {
      return std::nullopt;
    }
  }
  return at_best;
}

/// Fixes in what the plan selects toward a rule's minimum or as an option, since the greedy search
/// drops requirements by their revenue alone.
Scenario with_supports_fixed(Scenario scenario, const Selection& selected) {
  const auto fix = [&](RequirementIndex j) {
    if (selected[j]) {
      scenario.requirements[j].fixed = Fixed::in;
    }
  };
  for (const Rule& rule : scenario.rules) {
    for (const Rule::Term& term : rule.terms) {
      if (rule.at_least && !rule.penalty && term.concerned) {
        fix(term.requirement);
      }
    }
  }
  for (const AnyOf& condition : scenario.requires_any) {
    std::ranges::for_each(condition.options, fix);
  }
  return scenario;
}

/// Replans greedily for ever larger efforts, until a plan's real chance is fair.
std::optional<FitOutlook::Safer> plan_with_margin(const Scenario& scenario, Scenario padded,
                                                  Plan plan, Decimal value) {
  const Variant variant = scenario.default_variant();
  const DependencyGraph graph(padded);
  for (const int margin : {2, 4, 6, 9, 12, 16, 20, 25, 32, 40, 50, 70, 100, 150, 250}) {
    const Decimal factor = Decimal(100 + margin).divided_by(100, 2);
    for (RequirementIndex j = 0; j < scenario.requirements.size(); ++j) {
      padded.requirements[j].effort = scenario.requirements[j].effort;
      for (Effort& part : padded.requirements[j].effort) {
        part.days = part.days * factor;
      }
    }
    std::optional<KnownPlan> known = replanned(padded, graph, std::move(plan));
    if (!known) {
      break;
    }
    plan = std::move(known->plan);
    const Assessment real = check_plan(scenario, variant, plan);
    if (const auto fit =
            real.valid() ? quick_chance(scenario, variant, plan, fair_chance) : std::nullopt) {
      return FitOutlook::Safer{*fit, value - real.objective()};
    }
  }
  return std::nullopt;
}

/// Few draws warrant whole percentages, and never certainty.
std::string chance_text(const Chance& chance) {
  if (chance.draws > most_outlook_draws) {
    return percent(chance.probability());
  }
  const long whole = std::lround(100 * chance.probability());
  return fmt::format("{} {}%", whole == 0 || whole == 100 ? "close to" : "about", whole);
}

}  // namespace

void FitOutlook::consider(const std::vector<SafetyLevel>& levels) {
  priced = priced || !levels.empty();
  for (const SafetyLevel& level : levels) {
    if (level.fit && level.fit->probability() >= fair_chance &&
        (!safer || value - level.result.objective() <= safer->loss)) {
      safer = Safer{*level.fit, value - level.result.objective()};
    }
  }
}

FitOutlook fit_outlook(const Scenario& scenario, const Variant& variant, const Plan& plan,
                       const std::optional<Chance>& simulated) {
  FitOutlook outlook{simulated ? simulated : quick_chance(scenario, variant, plan),
                     check_plan(scenario, variant, plan).objective()};
  if (outlook.is_poor() && scenario.requirements.size() <= most_requirements_replanned) {
    const Scenario applied = as_applied(scenario, variant);
    outlook.safer = plan_with_margin(applied, applied, plan, outlook.value);
    if (!outlook.safer && !(applied.rules.empty() && applied.requires_any.empty())) {
      outlook.safer = plan_with_margin(applied, with_supports_fixed(applied, plan.selected), plan,
                                       outlook.value);
    }
  }
  return outlook;
}

Text safer_plan_text(const Scenario& scenario, const FitOutlook& outlook) {
  if (!outlook.is_poor()) {
    return "";
  }
  if (!outlook.safer) {
    return outlook.priced ? phrase("No plan with a chance of {} was found.", percent(fair_chance))
                          : "What a safer plan would cost is not worked out; run relplan risk "
                            "--price-of-safety.";
  }
  const Currency currency{scenario.currency};
  const Decimal loss = outlook.safer->loss;
  const Text share = reporting::share_text(loss, outlook.value);
  const Text cost = loss <= 0 ? "nothing"
                              : phrase("at most {}{}",
                                       currency.after(currency.estimate(loss, loss, Rounding::up)),
                                       share.empty() ? "" : " (" + share + ")");
  return phrase("A safer plan, with a chance of {}, would cost {}.",
                chance_text(outlook.safer->fit), cost);
}

FitNote fit_note(const Scenario& scenario, const FitOutlook& outlook) {
  if (!outlook.fit) {
    return {"", "Its chance of fitting is not worked out; run relplan risk."};
  }
  const std::string chance = chance_text(*outlook.fit);
  const Text safer = safer_plan_text(scenario, outlook);
  return {"Chance of fitting: " + chance,
          phrase("Given the uncertainty of the estimates, {} is {}.{}",
                 scenario.release_count() > 1 ? "the chance that every release fits"
                                              : "its chance of fitting",
                 chance, safer.empty() ? "" : " " + safer),
          outlook.is_poor()};
}

std::optional<FitNote> fit_note(const Scenario& scenario, const Result& result) {
  if (!scenario.uncertainty || !result.plan) {
    return std::nullopt;
  }
  return fit_note(scenario, fit_outlook(scenario, result.variant, *result.plan));
}

}  // namespace relplan::risk

#include "runners/analysis/explain/flip_ledger.hpp"

#include <algorithm>
#include <utility>

namespace relplan {
namespace {

bool measures_revenue_of(const Scenario& scenario, const Rule& rule, RequirementIndex requirement) {
  const bool has_share =
      (rule.at_least && rule.at_least->is_share) || (rule.at_most && rule.at_most->is_share);
  // A revenue of zero need not have a term.
  return rule.subject.measure == Rule::Subject::Measure::revenue &&
         (has_share || scenario.requirements[requirement].revenue.is_zero() ||
          std::ranges::any_of(rule.terms, [&](const Rule::Term& term) {
            return term.requirement == requirement && term.concerned;
          }));
}

}  // namespace

FlipLedger::FlipLedger(const Result& best)
    : releases_(best.plan->releases.size()),
      choices_(best.plan->selected.size() * (releases_ + 1)),
      bound_(optimum_of(best).at_most) {
  add_plan({*best.plan, best.objective()});
}

void FlipLedger::add_plan(KnownPlan plan) {
  const Decimal objective = plan.objective;
  const auto known = std::make_shared<const KnownPlan>(std::move(plan));
  const Selection& selected = known->plan.selected;
  for (RequirementIndex index = 0; index < selected.size(); ++index) {
    Choice& choice = choices_[slot({index, selected.release_of(index)})];
    if (!choice.plan || choice.plan->objective < objective) {
      choice.plan = known;
    }
  }
  if (!best_ || best_->objective < objective) {
    best_ = known;
  }
}

void FlipLedger::replace_plan(Placement placement, KnownPlan plan) {
  choices_[slot(placement)].plan.reset();
  add_plan(std::move(plan));
}

void FlipLedger::add_bound(Placement placement, Decimal bound) {
  Choice& choice = choices_[slot(placement)];
  choice.bound = tighter(choice.bound, bound);
}

bool FlipLedger::impossible(Placement placement) const {
  return std::ranges::all_of(choices_of(placement), &Choice::impossible);
}

const KnownPlan* FlipLedger::plan_with(Placement placement) const {
  const KnownPlan* plan = nullptr;
  for (const Choice& choice : choices_of(placement)) {
    if (choice.plan && (plan == nullptr || plan->objective < choice.plan->objective)) {
      plan = choice.plan.get();
    }
  }
  return plan;
}

ProvedRange FlipLedger::optimum_with(Placement placement) const {
  const KnownPlan* plan = plan_with(placement);
  ProvedRange range{plan != nullptr ? std::optional(plan->objective) : std::nullopt, std::nullopt};
  for (const Choice& choice : choices_of(placement)) {
    if (choice.impossible) {
      continue;
    }
    const std::optional<Decimal> bound = tighter(choice.bound, bound_);
    if (!bound) {
      return {range.at_least, std::nullopt};
    }
    range.at_most = std::max(range.at_most, bound);
  }
  return range;
}

std::span<const FlipLedger::Choice> FlipLedger::choices_of(Placement placement) const {
  return placement.release == sometime
             ? std::span(choices_).subspan(slot({placement.requirement, 0}), releases_)
             : std::span(choices_).subspan(slot(placement), 1);
}

std::string_view why_no_break_even(const Scenario& scenario, RequirementIndex requirement) {
  if (!scenario.requirements[requirement].revenue_by_release.empty()) {
    return "its revenue differs by release";
  }
  const auto measures = [&](const Rule& rule) {
    return measures_revenue_of(scenario, rule, requirement);
  };
  return std::ranges::any_of(scenario.rules, measures) ? "a rule measures its revenue" : "";
}

// More revenue raises every plan with the requirement in one release alike, by that release's
// weight, and no other plan. So it gets in when the first release catches up with `never`.
std::optional<ProvedRange> break_even_revenue(const Scenario& scenario, const FlipLedger& ledger,
                                              RequirementIndex requirement) {
  if (ledger.impossible({requirement, never})) {
    return std::nullopt;
  }
  const ProvedRange without = ledger.optimum_with({requirement, never});
  std::optional<ProvedRange> least;
  for (ReleaseIndex t = scenario.current_release(); t < scenario.release_count(); ++t) {
    if (ledger.impossible({requirement, t})) {
      continue;
    }
    const ProvedRange with = ledger.optimum_with({requirement, t});
    const ProvedRange behind = without - with;
    const Decimal weight = scenario.releases[t].weight;
    if (weight.is_zero()) {
      if (behind.at_least > Decimal(0)) {
        continue;
      }
      return std::nullopt;  // It may ship there whatever its revenue.
    }
    const auto revenue_for = [&](std::optional<Decimal> lag) -> std::optional<Decimal> {
      if (!lag) {
        return std::nullopt;
      }
      return scenario.requirements[requirement].revenue +
             lag->divided_by(weight, std::max(2, lag->places()), Rounding::up);
    };
    ProvedRange here{revenue_for(behind.at_least), revenue_for(behind.at_most)};
    if (!ledger.optimum().exact() && without.at_least && with.at_least) {
      here.found = revenue_for(*without.at_least - *with.at_least);
    }
    // A missing lower end is the least of all, as `std::optional` has it.
    least = least ? ProvedRange{std::min(least->at_least, here.at_least),
                                tighter(least->at_most, here.at_most),
                                tighter(least->found, here.found)}
                  : here;
  }
  return least;
}

}  // namespace relplan

#include "runners/analysis/explain/explanation.hpp"

#include <algorithm>
#include <utility>

#include "runners/analysis/explain/flip_search.hpp"

namespace relplan {
namespace {

Flip flip_from(const Scenario& scenario, const FlipLedger& ledger, RequirementIndex index) {
  const Selection& selected = ledger.best().plan.selected;
  Flip flip{index, selected[index]};
  if (scenario.requirements[index].fixed != Fixed::no) {
    flip.obstacles = Obstacles{{{Statement::Kind::fixed, index}}, {}};
  }
  if (ledger.impossible(index)) {
    return flip;
  }
  // More revenue raises every plan with the requirement alike, and no other plan.
  const Estimate lead = ledger.optimum() - ledger.optimum_with_flip(index);
  const Estimate revenue = Estimate::exactly(scenario.requirements[index].revenue);
  flip.cost = lead.non_negative();
  flip.break_even_revenue = revenue - (flip.selected ? lead : Estimate::exactly(0) - lead);
  if (const KnownPlan* other = ledger.plan_with_flip(index)) {
    flip.change = SelectionChange::between(selected, other->plan.selected);
  }
  return flip;
}

void adopt_if_better(const Scenario& scenario, const KnownPlan& known, Result& result) {
  if (known.objective <= result.objective()) {
    return;
  }
  result.plan = known.plan;
  result.assessment = check_plan(scenario, result.variant, known.plan);
  if (result.bound == known.objective) {
    result.status = Status::optimal;
    result.message.clear();
  }
}

void find_obstacles(const Inquiry& inquiry, const Plan& plan, std::vector<Flip>& flips) {
  const DependencyGraph graph(inquiry.scenario());
  inquiry.for_each(flips.size(), [&](std::size_t turn) {
    Flip& flip = flips[turn];
    if (!flip.obstacles) {
      flip.obstacles = obstacles_in_plan(inquiry.scenario(), graph, plan, flip.requirement);
    }
  });
  // These may need a solver, so they come last.
  inquiry.for_each(flips.size(), [&](std::size_t turn) {
    Flip& flip = flips[turn];
    if (!flip.cost && inquiry.scenario().requirements[flip.requirement].fixed == Fixed::no) {
      flip.obstacles = obstacles_in_any_plan(inquiry, graph, plan, flip.requirement);
    }
  });
}

}  // namespace

bool Explanation::exact() const {
  return std::all_of(flips.begin(), flips.end(),
                     [](const Flip& flip) { return !flip.cost || flip.cost->exact(); }) &&
         std::all_of(what_ifs.begin(), what_ifs.end(),
                     [&](const WhatIf& what_if) { return what_if.gain(best).exact(); });
}

Explanation explain_plan(const Inquiry& inquiry, const Result& best,
                         const ExplanationRequest& request) {
  const Scenario& scenario = inquiry.scenario();
  Explanation explanation{best};
  if (request.resources) {
    explanation.what_ifs = resource_what_ifs(scenario, request.more_days);
  }
  for (WhatIf& what_if : unfixing_what_ifs(scenario, request.requirements)) {
    explanation.what_ifs.push_back(std::move(what_if));
  }
  solve_what_ifs(inquiry.stage(request.requirements.empty() ? 1 : 0.3), *best.plan,
                 explanation.what_ifs);

  const FlipLedger ledger = search_flips(inquiry.stage(0.9), best, request.requirements);
  adopt_if_better(scenario, ledger.best(), explanation.best);
  for (const RequirementIndex index : request.requirements) {
    explanation.flips.push_back(flip_from(scenario, ledger, index));
  }
  find_obstacles(inquiry, ledger.best().plan, explanation.flips);
  return explanation;
}

}  // namespace relplan

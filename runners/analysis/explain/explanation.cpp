#include "runners/analysis/explain/explanation.hpp"

#include <algorithm>
#include <iterator>

#include "runners/analysis/explain/flip_ledger.hpp"
#include "runners/analysis/inquiry/capacity.hpp"
#include "runners/analysis/inquiry/shortcuts.hpp"

namespace relplan {
namespace {

OtherChoice choice_from(const Scenario& scenario, const FlipLedger& ledger, Placement placement) {
  OtherChoice choice{placement};
  const RequirementIndex index = placement.requirement;
  if (placement.defies_fixed(scenario)) {
    choice.obstacles = Obstacles{{{Statement::Kind::fixed, index}}, {}};
  }
  if (ledger.impossible(placement)) {
    return choice;
  }
  choice.cost =
      lead_over(ledger.optimum(), ledger.optimum_with(placement), !ledger.optimum().exact());
  if (const KnownPlan* other = ledger.plan_with(placement)) {
    choice.placement.release = other->plan.selected.release_of(index);
    choice.change = PlanChange::between(scenario, ledger.best().plan, other->plan);
  }
  return choice;
}

Flip flip_from(const Inquiry& inquiry, const FlipLedger& ledger, RequirementIndex index) {
  const Scenario& scenario = inquiry.scenario();
  const ReleaseIndex planned = ledger.best().plan.selected.release_of(index);
  Flip flip{choice_from(scenario, ledger, {index, planned == never ? sometime : never}), index,
            planned != never, planned};
  flip.why_no_break_even = inquiry.allows(shortcut::break_even) ? why_no_break_even(scenario, index)
                                                                : shortcut::out_of_scope;
  if (flip.cost && flip.why_no_break_even.empty()) {
    flip.break_even_revenue = break_even_revenue(scenario, ledger, index);
  }
  for (ReleaseIndex t = scenario.current_release();
       scenario.is_roadmap() && !scenario.is_done(index) && t < scenario.release_count(); ++t) {
    if (t != planned) {
      flip.other_releases.push_back(choice_from(scenario, ledger, {index, t}));
    }
  }
  return flip;
}

void find_obstacles(const Inquiry& inquiry, const Plan& plan, std::vector<Flip>& flips) {
  if (!inquiry.allows(shortcut::obstacles)) {
    return;
  }
  std::vector<OtherChoice*> open;
  open.reserve(flips.size());
  for (Flip& flip : flips) {
    open.push_back(&flip);
  }
  for (Flip& flip : flips) {
    for (OtherChoice& choice : flip.other_releases) {
      open.push_back(&choice);
    }
  }
  std::erase_if(open, [](const OtherChoice* choice) { return choice->obstacles.has_value(); });
  const DependencyGraph graph(inquiry.scenario());
  inquiry.for_each(open.size(), [&](std::size_t turn) {
    open[turn]->obstacles =
        obstacles_in_plan(inquiry.scenario(), graph, plan, open[turn]->placement);
  });
  // These may need a solver, so they come last.
  std::erase_if(open, [](const OtherChoice* choice) { return choice->cost.has_value(); });
  inquiry.for_each(open.size(), [&](std::size_t turn) {
    open[turn]->obstacles = obstacles_in_any_plan(inquiry, graph, plan, open[turn]->placement);
  });
}

std::vector<std::string> assumptions_of(const Inquiry& inquiry, const ExplanationRequest& request) {
  const Scenario& scenario = inquiry.scenario();
  std::vector<std::string> sentences;
  if (request.resources && inquiry.allows(shortcut::capacity)) {
    const Rule::Span open{scenario.current_release(), scenario.last_release()};
    sentences = person_assumptions(scenario, open);
    std::ranges::move(period_assumptions(scenario, open), std::back_inserter(sentences));
  }
  const auto note = [&](bool asked, const ShortcutScope& scope, const char* subject) {
    if (asked && !inquiry.allows(scope)) {
      sentences.push_back(
          spelled(phrase("{} is not worked out, since {}.", subject, shortcut::out_of_scope)));
    }
  };
  note(request.resources, shortcut::capacity, "The value of more people and days");
  note(!request.requirements.empty(), shortcut::obstacles, "What blocks a choice");
  note(!request.requirements.empty(), shortcut::break_even, "The break-even revenue");
  return sentences;
}

}  // namespace

bool Explanation::exact() const {
  const auto is_exact = [](const OtherChoice& choice) {
    return !choice.cost || choice.cost->exact();
  };
  const auto is_exact_flip = [&](const Flip& flip) {
    return is_exact(flip) && std::ranges::all_of(flip.other_releases, is_exact) &&
           (!flip.break_even_revenue || flip.break_even_revenue->exact());
  };
  return std::ranges::all_of(flips, is_exact_flip) &&
         std::ranges::all_of(what_ifs, [&](const WhatIf& one) { return one.gain(best).exact(); });
}

Explanation explain_plan(const Inquiry& inquiry, const Result& best,
                         const ExplanationRequest& request) {
  const Scenario& scenario = inquiry.scenario();
  Explanation explanation{.best = best,
                          .what_ifs = what_ifs_for(inquiry, request),
                          .assumptions = assumptions_of(inquiry, request)};
  // The what-ifs stay right if the flips then improve on an unproved plan: each loosens the
  // scenario, and is never shown as worse than the plan.
  solve_what_ifs(inquiry.stage(request.requirements.empty() ? 1 : 0.5), best, explanation.what_ifs);
  FlipLedger ledger = search_flips(inquiry.stage(0.85), best, request.requirements);
  tidy_flips(inquiry.stage(0.5), request.requirements, ledger);
  if (Result& shown = explanation.best; ledger.best().objective > shown.objective()) {
    shown.plan = ledger.best().plan;
    shown.assessment = check_plan(scenario, shown.variant, *shown.plan);
    if (shown.bound == ledger.best().objective) {
      shown.status = Status::optimal;
      shown.message.clear();
    }
  }
  for (const RequirementIndex index : request.requirements) {
    explanation.flips.push_back(flip_from(inquiry, ledger, index));
  }
  find_obstacles(inquiry, ledger.best().plan, explanation.flips);
  return explanation;
}

}  // namespace relplan

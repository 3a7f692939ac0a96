// The sum of the Gamma largest overruns is the optimum of a small linear program. Its dual,
// Gamma w_i + sum_j q_ij, joins each capacity row (Bertsimas and Sim, 2004).

#include "generator/formulations/model_builder.hpp"

namespace relplan {
namespace {

constexpr Symbol threshold_symbol{"threshold", "w[i]", "w_i",
                                  "the days that team i reserves for each of Gamma overruns"};
constexpr Symbol excess_symbol{"excess", "q[i,j]", "q_{ij}",
                               "the days that team i reserves beyond w[i] for requirement j"};

constexpr Family overrun_family{
    .name = "overrun",
    .source = "Not in the paper: the budget of uncertainty of Bertsimas and Sim (2004).",
    .meaning =
        "The reserve Gamma w[i] + sum_j q[i,j], which is added to a team's work, covers its "
        "Gamma largest overruns.",
    .plain = "w[i] + q[i,j] >= o[j] a[i,j] x[j]",
    .latex = R"(w_i + q_{ij} \ge o_j a_{ij} x_j)"};

struct Overrun {
  RequirementIndex requirement = 0;
  Traced days;
};

std::vector<std::vector<Overrun>> overruns_by_crew(const ModelBuilder& model) {
  const Scenario& scenario = model.scenario();
  std::vector<std::vector<Overrun>> overruns(model.pooled() ? 1 : scenario.teams.size());
  for (RequirementIndex j = 0; j < scenario.requirements.size(); ++j) {
    const Requirement& requirement = scenario.requirements[j];
    const Traced share = model.figure(scenario.robust->overrun[j],
                                      {"robust.requirements", requirement.id, "overrun"});
    const auto add = [&](std::optional<TeamIndex> team) {
      if (Traced days =
              share * model.effort(requirement.effort, "requirements", requirement.id, team);
          days.value() != 0) {
        overruns[team.value_or(0)].push_back({j, std::move(days)});
      }
    };
    if (model.pooled()) {
      add(std::nullopt);
      continue;
    }
    for (const Effort& part : requirement.effort) {
      add(part.team);
    }
  }
  return overruns;
}

void add_reserve(ModelBuilder& model, TeamIndex i, ReleaseIndex t,
                 const std::vector<Overrun>& overruns) {
  const Robust& robust = model.scenario().robust.value();
  Crew& crew = model.crew(i, t);
  const Subject team = model.pooled() ? Subject{} : of_team(i);
  const Variable threshold =
      model.continuous(threshold_symbol, model.in_release(t, {team}), robust.where);
  crew.reserve.threshold = threshold;
  const Traced budget = model.figure(robust.budget, {"robust.budget"});
  const Decimal count = overruns.size();
  crew.reserved.add(budget.value() <= count
                        ? budget
                        : Traced::phrase(count, "{}, but only {} can overrun", {budget, count}),
                    threshold);
  for (const Overrun& overrun : overruns) {
    const Expression counts =
        model.ships_in(overrun.requirement, model.scenario().carry_over ? 0 : t, t);
    if (counts.terms.empty()) {
      continue;
    }
    const Subject requirement = of_requirement(overrun.requirement);
    const Subjects about =
        model.in_release(t, model.pooled() ? Subjects{requirement} : Subjects{team, requirement});
    const Variable excess = model.continuous(excess_symbol, about, robust.where);
    crew.reserved += excess;
    crew.reserve.overruns.push_back({overrun.days.value(), counts.terms});
    model.add(overrun_family, about, robust.where, threshold + excess >= overrun.days * counts);
  }
}

}  // namespace

void add_robust(ModelBuilder& model) {
  model.describe(
      {.parameters = {{"robust.budget", "Gamma", R"(\Gamma)",
                       "how many requirements overrun at once; at most all that can"},
                      {"robust.overrun", "o[j]", "o_j",
                       "the worst overrun of requirement j, as a share of its effort"}},
       .addition = {"Gamma w[i] + sum_j q[i,j]", R"(\Gamma w_i + \sum_j q_{ij})",
                    "A reserve for overruns, which is not in the paper, joins the work of team i "
                    "(under pool, of all teams as one):"}});
  const auto overruns = overruns_by_crew(model);
  for (ReleaseIndex t = 0; t < model.releases() && model.scenario().robust->budget > 0; ++t) {
    for (TeamIndex i = 0; i < overruns.size(); ++i) {
      if (!overruns[i].empty()) {
        add_reserve(model, i, t, overruns[i]);
      }
    }
  }
}

}  // namespace relplan

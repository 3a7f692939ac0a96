// A dependency matters here when it forbids a change of one decision: dropping a requirement
// that is in, or adding one with revenue that is out. What that costs takes another solve.

#include <algorithm>
#include <optional>

#include "runners/report/html/sections.hpp"

namespace relplan::html {
namespace {

struct DependencyEffect {
  RequirementIndex subject = 0;  ///< Whose decision is held.
  std::string_view relation;
  RequirementIndex cause = 0;
  const AnyOf* options = nullptr;  ///< In place of `cause`, when none of them is in.
};

std::optional<DependencyEffect> effect_of(const Scenario& scenario, const Dependency& dependency,
                                          const Plan& plan) {
  const bool from_in = plan.selected[dependency.from];
  const bool to_in = plan.selected[dependency.to];
  if (dependency.kind == Dependency::Kind::together) {
    // The poorer one is pulled in, and the richer one held out.
    const bool from_richer = scenario.requirements[dependency.from].revenue >
                             scenario.requirements[dependency.to].revenue;
    return from_richer == from_in
               ? DependencyEffect{dependency.to, "goes together with", dependency.from}
               : DependencyEffect{dependency.from, "goes together with", dependency.to};
  }
  if (dependency.kind == Dependency::Kind::excludes) {
    if (from_in == to_in) {
      return std::nullopt;
    }
    return from_in ? DependencyEffect{dependency.to, "cannot go with", dependency.from}
                   : DependencyEffect{dependency.from, "cannot go with", dependency.to};
  }
  if (from_in != to_in) {
    return std::nullopt;
  }
  const bool after = dependency.kind == Dependency::Kind::after;
  return from_in ? DependencyEffect{dependency.to, after ? "must come before" : "is required by",
                                    dependency.from}
                 : DependencyEffect{dependency.from, after ? "must come after" : "requires",
                                    dependency.to};
}

std::optional<DependencyEffect> effect_of(const AnyOf& condition, const Plan& plan) {
  const std::vector<RequirementIndex> met = reporting::options_met(condition, plan.selected);
  if (met.empty()) {
    return DependencyEffect{condition.from, "requires", condition.options.front(), &condition};
  }
  if (met.size() == 1 && plan.selected[condition.from]) {
    return DependencyEffect{met.front(), "is the chosen option for", condition.from};
  }
  return std::nullopt;
}

/// An item for each subject, the surprises first: the poorest that are in, the richest that are
/// out.
Json effect_list(const Scenario& scenario, const Result& result,
                 std::vector<DependencyEffect> effects, bool selected) {
  const Plan& plan = result.plan.value();
  const auto rank = [&](const DependencyEffect& effect) {
    const Decimal revenue = planned_revenue(scenario, result, effect.subject);
    return std::pair(selected ? revenue : -revenue, effect.subject);
  };
  std::stable_sort(effects.begin(), effects.end(),
                   [&](const auto& left, const auto& right) { return rank(left) < rank(right); });
  Json items = Json::array();
  for (std::size_t i = 0; i < effects.size(); ++i) {
    const DependencyEffect& effect = effects[i];
    if (i == 0 || effect.subject != effects[i - 1].subject) {
      items.push_back(
          {{"subject", mention(scenario, effect.subject)},
           {"index", effect.subject},
           {"revenue", money_cell(scenario, planned_revenue(scenario, result, effect.subject))},
           {"reasons", Json::array()}});
    }
    items.back()["reasons"].push_back(
        {{"relation", effect.relation},
         {"cause", effect.options != nullptr ? reporting::options_text(scenario, *effect.options)
                                             : mention(scenario, effect.cause)},
         {"several", effect.options != nullptr && effect.options->options.size() > 1},
         {"cause_in", static_cast<bool>(plan.selected[effect.cause])}});
  }
  return {{"heading", selected ? "Held in" : "Held out"},
          {"side", selected ? "in" : "out"},
          {"items", std::move(items)}};
}

}  // namespace

Json dependencies_section(const Scenario& scenario, const Result& result) {
  if (!result.plan || !result.variant.has(Extension::dependencies)) {
    return nullptr;
  }
  std::vector<DependencyEffect> held_in;
  std::vector<DependencyEffect> held_out;
  const std::vector<reporting::Commitment> commitments = reporting::commitments(scenario);
  const auto consider = [&](const std::optional<DependencyEffect>& effect) {
    if (!effect || scenario.requirements[effect->subject].fixed != Fixed::no ||
        commitments[effect->subject].promised) {
      return;
    }
    if (result.plan->selected[effect->subject]) {
      held_in.push_back(*effect);
    } else if (scenario.requirements[effect->subject].revenue > 0) {
      held_out.push_back(*effect);
    }
  };
  for (const Dependency& dependency : scenario.dependencies) {
    consider(effect_of(scenario, dependency, *result.plan));
  }
  for (const AnyOf& condition : scenario.requires_any) {
    consider(effect_of(condition, *result.plan));
  }
  if (held_in.empty() && held_out.empty()) {
    return nullptr;
  }
  Json lists = Json::array();
  if (!held_in.empty()) {
    lists.push_back(effect_list(scenario, result, std::move(held_in), true));
  }
  if (!held_out.empty()) {
    lists.push_back(effect_list(scenario, result, std::move(held_out), false));
  }
  return {{"lists", std::move(lists)}};
}

}  // namespace relplan::html

#include <algorithm>
#include <array>

#include "generator/scenario/scenario.hpp"

namespace relplan {
namespace {

/// What can be done with an extension's data, whatever it means.
struct ExtensionData {
  bool (*present)(const Scenario&);
  void (*remove)(Scenario&);
  void (*remove_objective)(Scenario&) = [](Scenario&) {};
};

void remove_bonuses(Scenario& scenario) {
  for (Package& package : scenario.packages) {
    package.bonus = 0;
  }
}

/// The data of an extension that offers days of one kind. Costs stay where a budget limits them.
template <DecisionKind kind>
constexpr ExtensionData offer_data{
    [](const Scenario& scenario) { return !scenario.offers[kind].list.empty(); },
    [](Scenario& scenario) { scenario.offers[kind] = {}; },
    [](Scenario& scenario) {
      if (DayOffers& offers = scenario.offers[kind];
          !offers.budget_binds(scenario.releases.size())) {
        offers.budget.reset();
        std::ranges::for_each(offers.list, [](DayOffer& offer) { offer.unit_cost = 0; });
      }
    }};

// In the order of `Extension`.
constexpr std::array<ExtensionData, extension_names.size()> extension_data{{
    {[](const Scenario& s) { return !s.dependencies.empty() || !s.requires_any.empty(); },
     [](Scenario& s) {
       s.dependencies.clear();
       s.requires_any.clear();
     }},
    {[](const Scenario& s) { return !s.packages.empty(); }, [](Scenario& s) { s.packages.clear(); },
     remove_bonuses},
    offer_data<DecisionKind::hire>,
    offer_data<DecisionKind::extra_days>,
    {[](const Scenario& s) { return s.robust.has_value(); }, [](Scenario& s) { s.robust.reset(); }},
    {[](const Scenario& s) { return s.baseline && !s.baseline->change_cost.is_zero(); },
     [](Scenario& s) { s.baseline.reset(); }, [](Scenario& s) { s.baseline.reset(); }},
    {[](const Scenario& s) { return !s.rules.empty(); }, [](Scenario& s) { s.rules.clear(); },
     [](Scenario& s) {
       std::erase_if(s.rules, [](const Rule& rule) { return rule.penalty.has_value(); });
     }},
}};

}  // namespace

ExtensionSet Scenario::extensions() const {
  ExtensionSet set;
  for (std::size_t i = 0; i < extension_data.size(); ++i) {
    if (extension_data[i].present(*this)) {
      set.add(static_cast<Extension>(i));
    }
  }
  return set;
}

Scenario as_applied(Scenario scenario, const Variant& variant) {
  scenario.formulation = variant.formulation;
  for (std::size_t i = 0; i < extension_data.size(); ++i) {
    if (!variant.has(static_cast<Extension>(i))) {
      extension_data[i].remove(scenario);
    }
  }
  return scenario;
}

Scenario without_objective(Scenario scenario) {
  for (Requirement& requirement : scenario.requirements) {
    requirement.revenue = 0;
    requirement.revenue_by_release.clear();
  }
  for (Release& release : scenario.releases) {
    release.weight = 1;
  }
  for (const ExtensionData& data : extension_data) {
    if (data.present(scenario)) {
      data.remove_objective(scenario);
    }
  }
  return scenario;
}

}  // namespace relplan

#include <array>

#include "generator/scenario/scenario.hpp"

namespace relplan {
namespace {

/// What can be done with an extension's data, whatever it means.
struct ExtensionData {
  bool (*present)(const Scenario&);
  void (*remove)(Scenario&);
  void (*remove_worth)(Scenario&) = [](Scenario&) {};
};

void remove_bonuses(Scenario& scenario) {
  for (Package& package : scenario.packages) {
    package.bonus = 0;
  }
}

void remove_hiring_costs(Scenario& scenario) {
  if (!scenario.hiring.budget_binds(scenario.releases.size())) {
    scenario.hiring.budget.reset();
    for (HiringOffer& offer : scenario.hiring.offers) {
      offer.cost_per_day = 0;
    }
  }
}

// In the order of `Extension`.
constexpr std::array<ExtensionData, extension_names.size()> extension_data{{
    {[](const Scenario& s) { return !s.dependencies.empty() || !s.requires_any.empty(); },
     [](Scenario& s) {
       s.dependencies.clear();
       s.requires_any.clear();
     }},
    {[](const Scenario& s) { return !s.packages.empty(); }, [](Scenario& s) { s.packages.clear(); },
     remove_bonuses},
    {[](const Scenario& s) { return !s.hiring.offers.empty(); }, [](Scenario& s) { s.hiring = {}; },
     remove_hiring_costs},
    {[](const Scenario& s) { return s.deadline.has_value(); },
     [](Scenario& s) { s.deadline.reset(); }, [](Scenario& s) { s.deadline->cost_per_day = 0; }},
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

Scenario without_worth(Scenario scenario) {
  for (Requirement& requirement : scenario.requirements) {
    requirement.revenue = 0;
    requirement.revenue_by_release.clear();
  }
  for (Release& release : scenario.releases) {
    release.weight = 1;
  }
  for (const ExtensionData& data : extension_data) {
    if (data.present(scenario)) {
      data.remove_worth(scenario);
    }
  }
  return scenario;
}

}  // namespace relplan

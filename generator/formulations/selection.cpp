#include "generator/formulations/model_builder.hpp"

namespace relplan {
namespace {

constexpr Symbol select_symbol{"select", "x[j]", "x_j", "1 if requirement j is selected, else 0"};

constexpr Family fixed_family{
    .name = "fixed",
    .source = "The paper prints no equation for this.",
    .meaning = "A requirement that is fixed in is selected; one that is fixed out is not.",
    .plain = "x[j] = 1 (in), x[j] = 0 (out)",
    .latex = R"(x_j = 1 \mbox{ (in)}, \quad x_j = 0 \mbox{ (out)})"};

/// The tight form has no column for a release that a promise rules out.
std::vector<ReleaseSet> releases_with_columns(ModelBuilder& model) {
  std::vector<ReleaseSet> allowed = model.options().allowed;
  allowed.resize(model.scenario().requirements.size(), any_release);
  if (model.tight() && !model.scenario().promises.empty()) {
    for (const Promise& promise : model.scenario().promises) {
      for (ReleaseIndex t = 0; t < model.releases(); ++t) {
        if (t < promise.earliest() || t > promise.latest()) {
          allowed[promise.requirement] &= ~release_bit(t);
        }
      }
    }
    model.note_reformulation(
        "A requirement has no column for a release that its by, release or not_before rules out.",
        "Before its first possible release, x[j,t] is 0. After its last, x[j,t] equals x[j,t-1].");
  }
  return allowed;
}

}  // namespace

/// x_j for every requirement, with its revenue, its effort and whether it is fixed. In a roadmap it
/// is x_jt, shipped by release t, for each t.
void add_selection(ModelBuilder& model, const Symbol& symbol) {
  model.describe({.parameters = {{"revenue", "v[j]", "v_j", "the revenue of requirement j"},
                                 {"effort", "a[i,j]", "a_{ij}",
                                  "the person-days that requirement j takes from team i"},
                                 {"capacity", "m[i]", "m_i", "the person-days that team i has"}},
                  .objective = {"sum_j v[j] x[j]", R"(\sum_j v_j x_j)",
                                "the revenue of the selected requirements"}});
  const Scenario& scenario = model.scenario();
  const std::vector<ReleaseSet> allowed = releases_with_columns(model);
  Expression revenue;
  for (RequirementIndex j = 0; j < scenario.requirements.size(); ++j) {
    const Requirement& requirement = scenario.requirements[j];
    std::optional<Variable> shipped;
    for (ReleaseIndex t = 0; t < model.releases(); ++t) {
      if ((allowed[j] & release_bit(t)) != 0) {
        shipped = model.binary(symbol, model.in_release(t, {of_requirement(j)}), requirement.where);
      }
      model.plan().shipped[t][j] = shipped;
      const Expression ships = model.ships_in(j, t, t);
      const std::string_view release =
          model.release_key(t, !requirement.revenue_by_release.empty());
      revenue.add(
          model.weight(t) * model.figure(requirement.revenue_in(t),
                                         {"requirements", requirement.id, "revenue", release}),
          ships);
      model.add_effort(requirement.effort, "requirements", requirement.id, t, ships);
    }
    if (requirement.fixed != Fixed::no) {
      const bool is_in = requirement.fixed == Fixed::in;
      model.add_stated(fixed_family, {of_requirement(j)}, requirement.fixed_where, "fixed",
                       is_in ? "in" : "out", equal(model.selected(j), Decimal(is_in ? 1 : 0)));
    }
    if ((allowed[j] & release_bit(never)) == 0) {
      model.add(fixed_family, {of_requirement(j)}, requirement.where,
                equal(model.selected(j), Decimal(1)));
    }
  }
  model.earn(revenue);
}

void add_selection(ModelBuilder& model) { add_selection(model, select_symbol); }

}  // namespace relplan

#include "generator/formulations/model_builder.hpp"

namespace relplan {
namespace {

constexpr Symbol select_symbol{"select", "x[j]", "x_j", "1 if requirement j is selected, else 0"};

constexpr Family fixed_family{
    .name = "fixed",
    .equation = "",
    .source = "The paper prints no equation for this.",
    .meaning = "A requirement that is fixed in is selected; one that is fixed out is not.",
    .plain = "x[j] = 1 (in), x[j] = 0 (out)",
    .latex = R"(x_j = 1 \mbox{ (in)}, \quad x_j = 0 \mbox{ (out)})"};

constexpr Family rule_family{.name = "rule",
                             .equation = "",
                             .source = "Not in the paper.",
                             .meaning = "A rule that an analysis adds for one solve.",
                             .plain = "sum_j w[j] x[j] <= b",
                             .latex = R"(\sum_j w_j x_j \le b)"};

UnitNotation selection_notation() {
  return {.parameters = {{"revenue", "v[j]", "v_j", "the revenue of requirement j"},
                         {"effort", "a[i,j]", "a_{ij}",
                          "the person-days that requirement j takes from team i"},
                         {"capacity", "m[i]", "m_i", "the person-days that team i has"}},
          .objective = {"sum_j v[j] x[j]", R"(\sum_j v_j x_j)",
                        "the revenue of the selected requirements"}};
}

}  // namespace

/// x_j for every requirement, with its revenue, its effort and whether it is fixed.
void add_selection(ModelBuilder& model) {
  model.describe(selection_notation());
  const std::vector<Requirement>& requirements = model.scenario().requirements;
  Expression revenue;
  for (RequirementIndex j = 0; j < requirements.size(); ++j) {
    const Requirement& requirement = requirements[j];
    const Variable selected = model.binary(select_symbol, {of_requirement(j)}, requirement.where);
    model.plan().selected[j] = selected;
    revenue.add(requirement.revenue, selected);
    model.add_effort(requirement.effort, selected);
    if (requirement.fixed != Fixed::no) {
      model.add(fixed_family, {of_requirement(j)}, requirement.fixed_where,
                equal(selected, Decimal(requirement.fixed == Fixed::in ? 1 : 0)));
    }
  }
  model.earn(revenue);

  std::uint32_t number = 0;
  for (const SelectionRule& rule : model.options().rules) {
    Expression sum;
    for (const SelectionRule::Weight& term : rule.weights) {
      sum.add(term.weight, model.selected(term.requirement));
    }
    model.add(rule_family, {numbered(++number)}, model.scenario().where, sum <= rule.bound);
  }
}

}  // namespace relplan

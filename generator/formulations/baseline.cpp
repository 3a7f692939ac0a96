#include "generator/formulations/model_builder.hpp"

namespace relplan {

/// Not in the paper. Each change from the baseline has a cost; it needs no row of its own.
void add_baseline(ModelBuilder& model) {
  model.describe(
      {.parameters = {{"baseline.selected", "S", "S", "the requirements of the earlier plan"},
                      {"baseline.change_cost", "kappa", R"(\kappa)",
                       "the cost of adding or dropping a requirement"}},
       .objective = {"- kappa (sum_{j in S} (1 - x[j]) + sum_{j not in S} x[j])",
                     R"(- \kappa (\sum_{j \in S} (1 - x_j) + \sum_{j \notin S} x_j))",
                     "less the cost of changes from the baseline, which is not in the paper"},
       .weighted = false});
  const Baseline& baseline = model.scenario().baseline.value();
  Expression costs;
  for (RequirementIndex j = 0; j < baseline.selected.size(); ++j) {
    if (const ReleaseIndex planned = baseline.selected.release_of(j); planned == never) {
      costs.add(-model.figure(baseline.change_cost, {"baseline.change_cost"}), model.selected(j));
    } else {
      costs.add(-model.figure(baseline.change_cost,
                              {"baseline.change_cost", model.scenario().requirements[j].id}),
                Decimal(1) - model.ships_in(j, planned, planned));
    }
  }
  model.earn(costs);
}

}  // namespace relplan

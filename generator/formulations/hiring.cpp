#include "generator/formulations/model_builder.hpp"

namespace relplan {
namespace {

constexpr Symbol hire_symbol{
    "hire", "h[i]", "h_i",
    "the whole days hired for team i; each costs c[i] and adds beta[i] days to its capacity row"};

constexpr Family budget_family{.name = "budget",
                               .source = "The paper only sketches hiring, in section 4.",
                               .meaning = "Hiring costs no more than its budget.",
                               .plain = "sum_i c[i] h[i] <= B",
                               .latex = R"(\sum_i c_i h_i \le B)"};

}  // namespace

void add_hiring(ModelBuilder& model) {
  model.describe(
      {.parameters = {{"hiring.offers.cost_per_day", "c[i]", "c_i",
                       "the cost of a day hired for team i"},
                      {"hiring.offers.efficiency", "beta[i]", R"(\beta_i)",
                       "what a hired day is worth in team i"},
                      {"hiring.budget", "B", "B", "the most that hiring may cost"}},
       .objective = {"- sum_i c[i] h[i]", R"(- \sum_i c_i h_i)", "less the cost of hiring"},
       .addition = {"beta[i] h[i]", R"(\beta_i h_i)",
                    "Hiring, which the paper only sketches in section 4, adds days that team i "
                    "can work but cannot lend:"}});
  const DayOffers& hiring = model.scenario().offers[DecisionKind::hire];
  Expression cost;
  for (ReleaseIndex t = model.scenario().current_release(); t < model.releases(); ++t) {
    for (const DayOffer& offer : hiring.list) {
      const auto figure = [&](Decimal value, std::string_view key) {
        return model.figure(value, {"hiring.offers", model.scenario().teams[offer.team].id, key});
      };
      const Traced cost_per_day = figure(offer.unit_cost, "cost_per_day");
      const Variable days = model.integer(hire_symbol, model.in_release(t, {of_team(offer.team)}),
                                          offer.where, figure(offer.limit, "max_days"));
      model.decide({DecisionKind::hire, t, days, offer.team});
      model.crew(offer.team, t).bought_days.add(figure(offer.efficiency, "efficiency"), days);
      model.earn(-model.weight(t) * cost_per_day * days);
      cost.add(cost_per_day, days);
    }
  }
  if (hiring.budget) {
    model.add(budget_family, {}, hiring.budget_where,
              cost <= model.figure(*hiring.budget, {"hiring.budget"}));
  }
}

}  // namespace relplan

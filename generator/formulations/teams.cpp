#include "generator/formulations/model_builder.hpp"

namespace relplan {
namespace {

constexpr Family capacity_family{.name = "capacity",
                                 .equation = "(2)",
                                 .meaning = "No team plans more work than it has days.",
                                 .plain = "sum_j a[i,j] x[j] <= m[i]",
                                 .latex = R"(\sum_j a_{ij} x_j \le m_i)"};

}  // namespace

void add_teams(ModelBuilder& model) {
  for (ReleaseIndex t = 0; t < model.releases(); ++t) {
    for (TeamIndex i = 0; i < model.scenario().teams.size(); ++i) {
      const Crew& team = model.crew(i, t);
      model.add_capacity(capacity_family, i, t, team.own_days + team.bought_days);
    }
  }
}

}  // namespace relplan

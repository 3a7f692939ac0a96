#include "generator/formulations/model_builder.hpp"

namespace relplan {
namespace {

constexpr Family pool_family{.name = "pool",
                             .equation = "(1)",
                             .meaning = "All selected work fits in the days of all teams together.",
                             .plain = "sum_ij a[i,j] x[j] <= sum_i m[i]",
                             .latex = R"(\sum_i \sum_j a_{ij} x_j \le \sum_i m_i)"};

}  // namespace

void add_pool(ModelBuilder& model) {
  for (ReleaseIndex t = 0; t < model.releases(); ++t) {
    const Crew& pool = model.crew(0, t);
    model.add_capacity(pool_family, 0, t, pool.own_days + pool.bought_days);
  }
}

}  // namespace relplan

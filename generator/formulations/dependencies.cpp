#include "generator/formulations/model_builder.hpp"

namespace relplan {
namespace {

constexpr Family requires_family{.name = "requires",
                                 .equation = "(5)",
                                 .meaning = "Requirement j is selected only with requirement k.",
                                 .plain = "x[j] <= x[k]",
                                 .latex = R"(x_j \le x_k)"};

constexpr Family excludes_family{.name = "excludes",
                                 .equation = "(5)",
                                 .meaning = "Requirements j and k are never both selected.",
                                 .plain = "x[j] + x[k] <= 1",
                                 .latex = R"(x_j + x_k \le 1)"};

constexpr Family together_family{
    .name = "together",
    .equation = "(5)",
    .meaning = "Requirements j and k are both selected, or neither is.",
    .plain = "x[j] = x[k]",
    .latex = R"(x_j = x_k)"};

constexpr Family after_family{
    .name = "after",
    .source = roadmap_source,
    .meaning = "Requirement j ships only in a later release than requirement k.",
    .plain = "x[j,t] <= x[k,t-1]",
    .latex = R"(x_{jt} \le x_{k,t-1})"};

constexpr Family requires_any_family{
    .name = "requires_any",
    .source = "Not in the paper.",
    .meaning = "Requirement j is selected only with at least one of the requirements in A.",
    .plain = "x[j] <= sum_{k in A} x[k]",
    .latex = R"(x_j \le \sum_{k \in A} x_k)"};

void add_dependency(ModelBuilder& model, const Dependency& dependency, ReleaseIndex t) {
  const Subjects pair{of_requirement(dependency.from), of_requirement(dependency.to)};
  const Subjects about = model.in_release(t, pair);
  const Expression from = model.shipped_by(dependency.from, t);
  const Expression to = model.shipped_by(dependency.to, t);
  // Where j has no column of its own for this release, the row of an earlier one says as much.
  const bool is_new = model.may_ship_in(dependency.from, t);
  const auto add = [&](const Family& family, const Subjects& subjects, Relation relation) {
    model.add_stated(family, subjects, dependency.where, family.name,
                     model.scenario().requirements[dependency.to].id, std::move(relation));
  };
  if (dependency.kind == Dependency::Kind::needs && is_new) {
    add(requires_family, about, from <= to);
  } else if (dependency.kind == Dependency::Kind::after && is_new) {
    add(after_family, about, from <= model.shipped_by(dependency.to, t - 1));
  } else if (dependency.kind == Dependency::Kind::together &&
             (is_new || model.may_ship_in(dependency.to, t))) {
    add(together_family, about, equal(from, to));
  } else if (dependency.kind == Dependency::Kind::excludes && t + 1 == model.releases()) {
    add(excludes_family, pair, from + to <= Decimal(1));
  }
}

}  // namespace

void add_dependencies(ModelBuilder& model) {
  for (const Dependency& dependency : model.scenario().dependencies) {
    for (ReleaseIndex t = 0; t < model.releases(); ++t) {
      add_dependency(model, dependency, t);
    }
  }
  for (const AnyOf& condition : model.scenario().requires_any) {
    for (ReleaseIndex t = 0; t < model.releases(); ++t) {
      if (!model.may_ship_in(condition.from, t)) {
        continue;
      }
      Expression options;
      for (const RequirementIndex option : condition.options) {
        options += model.shipped_by(option, t);
      }
      model.add_stated(requires_any_family, model.in_release(t, {of_requirement(condition.from)}),
                       condition.where, "requires_any",
                       model.scenario().requirements[condition.options.front()].id,
                       model.shipped_by(condition.from, t) <= options);
    }
  }
}

}  // namespace relplan

#include "runners/plan/units.hpp"

namespace relplan {
namespace {

Citation cite_dependency(const Scenario& scenario, std::uint32_t index) {
  const Dependency& dependency = scenario.dependencies[index];
  constexpr std::array<std::string_view, 3> verbs{"requires", "excludes", "goes together with"};
  const auto kind = static_cast<std::size_t>(dependency.kind);
  const std::string& from = scenario.requirements[dependency.from].id;
  return {fmt::format("requirements.{}.{}", from, dependency_keys.at(kind)),
          fmt::format("{} {} {}", from, verbs.at(kind), scenario.requirements[dependency.to].id),
          dependency.where};
}

}  // namespace

void check_dependencies(Checking& check) {
  if (!check.variant.has(Extension::dependencies)) {
    return;
  }

  for (const Dependency& dependency : check.scenario.dependencies) {
    const bool from = check.plan.selected[dependency.from];
    const bool to = check.plan.selected[dependency.to];
    const auto report = [&](std::string_view verb, std::string_view fault) {
      check.broken(Violation::Kind::dependency, dependency.where,
                   fmt::format("{} {} {}, {}", check.requirement_id(dependency.from), verb,
                               check.requirement_id(dependency.to), fault));
    };
    if (dependency.kind == Dependency::Kind::needs && from && !to) {
      report("requires", "which is not selected");
    } else if (dependency.kind == Dependency::Kind::excludes && from && to) {
      report("excludes", "but both are selected");
    } else if (dependency.kind == Dependency::Kind::together && from != to) {
      report("goes together with", "but only one is selected");
    }
  }
}

const StatementKind dependency_statements{
    .count = [](const Scenario& scenario) { return scenario.dependencies.size(); },
    .cite = cite_dependency,
    .lift =
        [](Relaxation& relaxed, std::uint32_t index) {
          auto& all = relaxed.scenario.dependencies;
          all.erase(all.begin() + index);
        }};

}  // namespace relplan

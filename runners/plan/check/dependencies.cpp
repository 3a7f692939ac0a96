#include <algorithm>

#include "runners/plan/check/units.hpp"

namespace relplan {
namespace {

constexpr std::array<std::string_view, 4> dependency_verbs{"requires", "excludes",
                                                           "goes together with", "comes after"};

Citation cite_dependency(const Scenario& scenario, std::uint32_t index) {
  const Dependency& dependency = scenario.dependencies[index];

  const auto kind = static_cast<std::size_t>(dependency.kind);
  const std::string& from = scenario.requirements[dependency.from].id;
  return {fmt::format("requirements.{}.{}", from, dependency_keys.at(kind)),
          fmt::format("{} {} {}", from, dependency_verbs.at(kind),
                      scenario.requirements[dependency.to].id),
          dependency.where};
}

std::string options_text(const Scenario& scenario, const AnyOf& condition, bool quoted) {
  std::vector<std::string> ids = ids_of(scenario, condition.options);
  if (quoted) {
    std::ranges::transform(ids, ids.begin(), in_quotes);
  }
  return listed(ids, "or");
}

Citation cite_any_of(const Scenario& scenario, std::uint32_t index) {
  const AnyOf& condition = scenario.requires_any[index];
  const std::string& from = scenario.requirements[condition.from].id;
  return {fmt::format("requirements.{}.requires_any", from),
          fmt::format("{} requires {}", from, options_text(scenario, condition, false)),
          condition.where};
}

/// How the two releases break a dependency of that kind, or "".
std::string_view dependency_fault(Dependency::Kind kind, ReleaseIndex from, ReleaseIndex to) {
  if (kind == Dependency::Kind::excludes) {
    return from != never && to != never ? "but both are selected" : "";
  }
  if (kind == Dependency::Kind::together) {
    if (from == to) {
      return "";
    }
    return from == never || to == never ? "but only one is selected"
                                        : "but they ship in different releases";
  }
  if (from == never || to < from || (to == from && kind == Dependency::Kind::needs)) {
    return "";
  }
  if (to == never) {
    return "which is not selected";
  }
  return to == from ? "which ships in the same release" : "which ships later";
}

}  // namespace

void check_dependencies(Checking& check) {
  if (!check.variant.has(Extension::dependencies)) {
    return;
  }
  const Selection& selected = check.plan.selected;
  for (std::uint32_t index = 0; index < check.scenario.dependencies.size(); ++index) {
    const Dependency& link = check.scenario.dependencies[index];
    if (const std::string_view fault = dependency_fault(link.kind, selected.release_of(link.from),
                                                        selected.release_of(link.to));
        !fault.empty()) {
      check.broken(Violation::Kind::dependency, link.where,
                   fmt::format("{} {} {}, {}", check.requirement_id(link.from),
                               dependency_verbs.at(static_cast<std::size_t>(link.kind)),
                               check.requirement_id(link.to), fault),
                   Statement{Statement::Kind::dependency, index});
    }
  }
  for (std::uint32_t index = 0; index < check.scenario.requires_any.size(); ++index) {
    const AnyOf& condition = check.scenario.requires_any[index];
    const auto in_time = [&](RequirementIndex j) {
      return selected.release_of(j) <= selected.release_of(condition.from);
    };
    if (std::ranges::none_of(condition.options, in_time)) {
      check.broken(
          Violation::Kind::dependency, condition.where,
          fmt::format("{} requires {}, but none of those {}", check.requirement_id(condition.from),
                      options_text(check.scenario, condition, true),
                      check.scenario.is_roadmap() ? "ships by then" : "is selected"),
          Statement{Statement::Kind::any_of, index});
    }
  }
}

const StatementKind any_of_statements =
    listed_statements<&Scenario::requires_any>({.cite = cite_any_of});
const StatementKind dependency_statements =
    listed_statements<&Scenario::dependencies>({.cite = cite_dependency});

}  // namespace relplan

#include "runners/plan/dependency_graph.hpp"

#include <utility>

namespace relplan {

DependencyGraph::DependencyGraph(const Scenario& scenario, const Variant& variant)
    : scenario_(&scenario), touching_(scenario.requirements.size()) {
  if (!variant.has(Extension::dependencies)) {
    return;
  }
  for (std::uint32_t index = 0; index < scenario.dependencies.size(); ++index) {
    touching_[scenario.dependencies[index].from].push_back(index);
    touching_[scenario.dependencies[index].to].push_back(index);
  }
}

std::vector<bool> DependencyGraph::with_prerequisites(std::vector<bool> selected,
                                                      std::vector<RequirementIndex> added) const {
  while (!added.empty()) {
    const RequirementIndex next = added.back();
    added.pop_back();
    if (selected[next]) {
      continue;
    }
    selected[next] = true;
    for (const std::uint32_t index : touching_[next]) {
      const Dependency& link = scenario_->dependencies[index];
      if (link.kind != Dependency::Kind::excludes && !holds(link, selected)) {
        added.push_back(selected[link.to] ? link.from : link.to);
      }
    }
  }
  return selected;
}

std::optional<std::vector<bool>> DependencyGraph::forced_selection() const {
  std::vector<RequirementIndex> fixed_in;
  for (RequirementIndex index = 0; index < touching_.size(); ++index) {
    if (scenario_->requirements[index].fixed == Fixed::in) {
      fixed_in.push_back(index);
    }
  }
  std::vector<bool> selected(touching_.size());
  if (!propagate(std::move(fixed_in), selected)) {
    return std::nullopt;
  }
  return selected;
}

std::optional<std::vector<bool>> DependencyGraph::flipped(std::vector<bool> selected,
                                                          RequirementIndex requirement) const {
  if (scenario_->requirements[requirement].fixed != Fixed::no ||
      !propagate({requirement}, selected)) {
    return std::nullopt;
  }
  return selected;
}

// Each dependency ties two requirements, so when a forced choice breaks one, the other end is
// forced too. A contradiction is therefore a proof, and no search is needed.
bool DependencyGraph::propagate(std::vector<RequirementIndex> changed,
                                std::vector<bool>& selected) const {
  std::vector<bool> forced(selected.size());
  for (const RequirementIndex requirement : changed) {
    selected[requirement].flip();
    forced[requirement] = true;
  }
  while (!changed.empty()) {
    const RequirementIndex requirement = changed.back();
    changed.pop_back();
    for (const std::uint32_t index : touching_[requirement]) {
      const Dependency& dependency = scenario_->dependencies[index];
      if (holds(dependency, selected)) {
        continue;
      }
      const auto other = dependency.from == requirement ? dependency.to : dependency.from;
      if (forced[other] || scenario_->requirements[other].fixed != Fixed::no) {
        return false;
      }
      selected[other].flip();
      forced[other] = true;
      changed.push_back(other);
    }
  }
  return true;
}

bool holds(const Dependency& dependency, const std::vector<bool>& selected) {
  const bool from = selected[dependency.from];
  const bool to = selected[dependency.to];
  switch (dependency.kind) {
    case Dependency::Kind::needs:
      return !from || to;
    case Dependency::Kind::excludes:
      return !from || !to;
    case Dependency::Kind::together:
      break;
  }
  return from == to;
}

}  // namespace relplan

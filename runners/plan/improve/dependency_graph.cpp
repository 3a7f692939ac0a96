#include "runners/plan/improve/dependency_graph.hpp"

#include <algorithm>
#include <numeric>

namespace relplan {

DependencyGraph::DependencyGraph(const Scenario& scenario, const Variant& variant)
    : scenario_(&scenario),
      end_(scenario.release_count()),
      touching_(scenario.requirements.size()) {
  for (std::uint32_t index = 0;
       variant.has(Extension::dependencies) && index < scenario.dependencies.size(); ++index) {
    touching_[scenario.dependencies[index].from].push_back(index);
    touching_[scenario.dependencies[index].to].push_back(index);
  }
  const int current = scenario.current_release();
  for (RequirementIndex j = 0; j < touching_.size(); ++j) {
    const Fixed fixed = scenario.requirements[j].fixed;
    const int earliest = scenario.is_done(j) ? 0 : current;
    windows_.push_back(
        {fixed == Fixed::out ? end_ : earliest, fixed == Fixed::in ? end_ - 1 : end_});
  }
  for (const Promise& promise : scenario.promises) {
    Window& window = windows_[promise.requirement];
    window = {std::max<int>(window.earliest, promise.earliest()),
              std::min<int>(window.latest, promise.latest())};
  }
  std::vector<RequirementIndex> all(touching_.size());
  std::iota(all.begin(), all.end(), 0);
  consistent_ = propagate(std::move(all), windows_);
}

std::vector<bool> DependencyGraph::with_prerequisites(std::vector<RequirementIndex> members) const {
  std::vector<bool> needed(touching_.size());
  while (!members.empty()) {
    const RequirementIndex next = members.back();
    members.pop_back();
    if (needed[next]) {
      continue;
    }
    needed[next] = true;
    for (const std::uint32_t index : touching_[next]) {
      const Dependency& link = scenario_->dependencies[index];
      if (link.kind == Dependency::Kind::together ||
          (link.kind != Dependency::Kind::excludes && link.from == next)) {
        members.push_back(link.from == next ? link.to : link.from);
      }
    }
  }
  return needed;
}

std::optional<Selection> DependencyGraph::forced_selection() const {
  if (!consistent_) {
    return std::nullopt;
  }
  Selection selected(windows_.size());
  for (RequirementIndex j = 0; j < windows_.size(); ++j) {
    selected.set(j, release_at(windows_[j].latest));
  }
  return selected;
}

std::optional<Selection> DependencyGraph::moved(Selection selected, RequirementIndex requirement,
                                                ReleaseIndex release) const {
  const int position = std::min<int>(release, end_);
  if (!consistent_ || position < windows_[requirement].earliest ||
      position > windows_[requirement].latest) {
    return std::nullopt;
  }
  std::vector<Window> windows = windows_;
  windows[requirement] = {position, position};
  if (!propagate({requirement}, windows)) {
    return std::nullopt;
  }
  for (RequirementIndex j = 0; j < windows.size(); ++j) {
    selected.set(j, release_at(std::clamp<int>(selected.release_of(j), windows[j].earliest,
                                               windows[j].latest)));
  }
  return selected;
}

// Each dependency ties two requirements, so a bound on one is a bound on the other. An empty window
// is therefore a proof, and no search is needed.
bool DependencyGraph::propagate(std::vector<RequirementIndex> changed,
                                std::vector<Window>& windows) const {
  const auto narrow = [&](RequirementIndex j, int earliest, int latest) {
    Window& window = windows[j];
    if (earliest > window.earliest || latest < window.latest) {
      window = {std::max(window.earliest, earliest), std::min(window.latest, latest)};
      changed.push_back(j);
    }
  };
  while (!changed.empty()) {
    const RequirementIndex next = changed.back();
    const Window own = windows[next];
    changed.pop_back();
    if (own.earliest > own.latest) {
      return false;
    }
    for (const std::uint32_t index : touching_[next]) {
      const Dependency& link = scenario_->dependencies[index];
      const RequirementIndex other = link.from == next ? link.to : link.from;
      const int lag = link.kind == Dependency::Kind::after ? 1 : 0;
      if (link.kind == Dependency::Kind::together) {
        narrow(other, own.earliest, own.latest);
      } else if (link.kind == Dependency::Kind::excludes) {
        narrow(other, own.latest < end_ ? end_ : 0, end_);
      } else if (link.from == next) {
        narrow(other, 0, own.latest < end_ ? own.latest - lag : end_);
      } else {
        narrow(other, std::min(own.earliest + lag, end_), end_);
      }
    }
  }
  return true;
}

}  // namespace relplan

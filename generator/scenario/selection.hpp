#pragma once

#include <algorithm>
#include <vector>

#include "generator/scenario/releases.hpp"

namespace relplan {

/// The release in which each requirement ships, or `never`.
class Selection {
 public:
  /// Nothing is selected.
  explicit Selection(std::size_t requirements = 0) : releases_(requirements, never) {}

  std::size_t size() const { return releases_.size(); }
  void resize(std::size_t requirements) { releases_.resize(requirements, never); }

  /// Whether it ships in any release.
  bool operator[](std::size_t requirement) const { return releases_[requirement] != never; }
  ReleaseIndex release_of(std::size_t requirement) const { return releases_[requirement]; }
  void set(std::size_t requirement, ReleaseIndex release) { releases_[requirement] = release; }

  /// How many are selected.
  std::size_t count() const { return size() - std::ranges::count(releases_, never); }
  /// Those that ship in the releases from `first` to `last`; by default, in any.
  std::vector<RequirementIndex> members(ReleaseIndex first = 0,
                                        ReleaseIndex last = never - 1) const {
    std::vector<RequirementIndex> found;
    for (RequirementIndex j = 0; j < size(); ++j) {
      if (first <= releases_[j] && releases_[j] <= last) {
        found.push_back(j);
      }
    }
    return found;
  }

  friend bool operator==(const Selection&, const Selection&) = default;

 private:
  std::vector<ReleaseIndex> releases_;
};

}  // namespace relplan

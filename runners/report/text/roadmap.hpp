#pragma once

#include <vector>

#include "runners/report/text/groups.hpp"
#include "runners/report/text/tables.hpp"

namespace relplan::reporting {

/// The selected requirements by lane and release, as the terminal and the page both lay them out.
struct Board {
  explicit Board(const Reported& report);

  /// The lanes that have a requirement in one of these releases.
  std::vector<std::size_t> lanes_in(const std::vector<ReleaseIndex>& run) const;

  Grouping lanes;
  std::vector<Commitment> promises;  ///< By requirement.
  /// By lane, then release. Promises come first, so that a list that is cut still shows them.
  std::vector<std::vector<std::vector<RequirementIndex>>> cells;
};

inline constexpr std::size_t releases_side_by_side = 4;

}  // namespace relplan::reporting

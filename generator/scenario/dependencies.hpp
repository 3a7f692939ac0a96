#pragma once

#include <array>
#include <string_view>

#include "generator/scenario/effort.hpp"

namespace relplan {

/// `from` requires, excludes or goes together with `to`. Never the same statement twice.
struct Dependency {
  enum class Kind : std::uint8_t { needs, excludes, together };
  Kind kind = Kind::needs;
  RequirementIndex from = 0;
  RequirementIndex to = 0;  ///< Never `from`.
  Location where;
};

/// The scenario's key for each `Dependency::Kind`.
inline constexpr std::array<std::string_view, 3> dependency_keys{"requires", "excludes",
                                                                 "together"};

}  // namespace relplan

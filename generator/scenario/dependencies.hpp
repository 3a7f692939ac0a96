#pragma once

#include <array>
#include <string_view>

#include "generator/scenario/effort.hpp"

namespace relplan {

/// `from` requires, excludes, goes together with or comes after `to`. Never the same statement
/// twice.
struct Dependency {
  enum class Kind : std::uint8_t { needs, excludes, together, after };
  Kind kind = Kind::needs;
  RequirementIndex from = 0;
  RequirementIndex to = 0;  ///< Never `from`.
  Location where;
};

/// The scenario's key for each `Dependency::Kind`.
inline constexpr std::array<std::string_view, 4> dependency_keys{"requires", "excludes", "together",
                                                                 "after"};

/// `from` ships only with one of `options`, or after it.
struct AnyOf {
  RequirementIndex from = 0;
  std::vector<RequirementIndex> options;  ///< At least one, none twice, never `from`.
  Location where;
};

}  // namespace relplan

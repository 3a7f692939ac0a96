#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "generator/yaml/fields.hpp"

namespace relplan {

/// A member of a seeded family of scenarios. `family_parameters` says what each figure means.
struct FamilyMember {
  Decimal requirements;
  Decimal teams;
  Decimal releases;
  Decimal seed;
  Decimal tightness;
  Decimal imbalance;
  Decimal correlation;
  Decimal teams_per_requirement;
  Decimal max_effort;
  Decimal dependencies;
  Decimal exclusions;
  Decimal packages;
  Decimal package_size;
  Decimal efficiency;
  Decimal extra_days;
  // Switches: 0 or 1.
  Decimal pair_efficiencies;
  Decimal hiring;
  Decimal cents;
  Decimal customers;
  Decimal everyday;
};

/// A flag of `relplan random`, and a key of a scenario's `random` section.
struct FamilyParameter {
  std::string_view key;
  Decimal FamilyMember::*figure;
  std::string_view placeholder;  ///< Empty for a switch.
  std::string_view standard;     ///< The default.
  Range range;
  std::string_view help;

  /// The key with dashes.
  std::string flag() const;
};
extern const std::array<FamilyParameter, 20> family_parameters;

/// Reads a map of parameters. With `as_flags`, messages spell them as flags. Nothing after a fault.
std::optional<FamilyMember> read_family_member(const Node& parameters, bool as_flags,
                                               Diagnostics& diagnostics);

/// The scenario as YAML. The bytes depend on `member` alone, and are a promise to those who cite a
/// seed: a new parameter must leave them as they are at its default.
std::string family_yaml(const FamilyMember& member);

/// A document with a `random` section, laid over the scenario that the section describes.
Node with_family_drawn(const Node& document, Diagnostics& diagnostics);

}  // namespace relplan

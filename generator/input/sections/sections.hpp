#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "generator/input/draft/draft.hpp"

namespace relplan {

/// A scenario's YAML while it is being written.
struct ScenarioText {
  const Scenario& scenario;
  std::vector<std::string> team_ids{};  ///< Quoted as need be.
  std::string yaml{};

  /// Opens a list's entry on one line; the caller closes it.
  void start_entry(const std::string& id, const std::string& title);
  void number(std::string_view label, Decimal value);
  void effort(const std::vector<Effort>& parts);
  void ids(std::string_view key, const std::vector<RequirementIndex>& indices);
  /// A list of the requirements that are `marked`.
  std::string marked_ids(const std::vector<bool>& marked) const;
  /// A section's key with the lines below it, unless there are none.
  void block(std::string_view key, const std::string& entries);
};

/// A top-level key, defined in the file of its name.
struct Section {
  std::string_view key;
  void (*read)(const Node&, Draft&);
  /// Writes nothing if the scenario lacks the section. Fingerprints are of this text, so it must
  /// stay the same.
  void (*write)(ScenarioText&);
  bool required = false;
};

extern const Section period_section, teams_section, requirements_section, packages_section,
    transfers_section, hiring_section, deadline_section, progress_section, uncertainty_section,
    robust_section, baseline_section;

/// In the order of reading and writing. A section may use those before it.
inline constexpr std::array scenario_sections{
    &period_section,      &teams_section,  &requirements_section, &packages_section,
    &transfers_section,   &hiring_section, &deadline_section,     &progress_section,
    &uncertainty_section, &robust_section, &baseline_section};

}  // namespace relplan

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
  std::string id_list(const std::vector<RequirementIndex>& indices) const;
  /// A section's key with the lines below it, unless there are none.
  void block(std::string_view key, const std::string& entries);
};

/// Each quoted as need be, with commas between.
std::string yaml_texts(const std::vector<std::string>& texts);

/// The keys, each after a comma, that give a team this staff. With `over_another`, one that is
/// absent is null.
std::string staff_keys(const Staff& staff, const Release& release, bool over_another = false);

/// A top-level key, defined in the file of its name.
struct Section {
  std::string_view key;
  void (*read)(const Node&, Draft&);
  /// Writes nothing if the scenario lacks the section. Fingerprints are of this text, so it must
  /// stay the same.
  void (*write)(ScenarioText&);
  bool required = false;
};

extern const Section period_section, releases_section, carry_over_section, teams_section,
    requirements_section, value_section, packages_section, transfers_section, hiring_section,
    deadline_section, progress_section, uncertainty_section, robust_section, baseline_section,
    rules_section, currency_section;

/// In the order of reading and writing. A section may use those before it.
inline constexpr std::array scenario_sections{
    &period_section,       &releases_section, &carry_over_section, &teams_section,
    &requirements_section, &value_section,    &packages_section,   &transfers_section,
    &hiring_section,       &deadline_section, &progress_section,   &uncertainty_section,
    &robust_section,       &baseline_section, &rules_section,      &currency_section};

}  // namespace relplan

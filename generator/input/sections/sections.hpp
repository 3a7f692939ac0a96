#pragma once

#include <array>
#include <map>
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
  std::string id_list(const std::vector<RequirementIndex>& indices) const;
  /// A section's key with the lines below it, unless there are none.
  void block(std::string_view key, const std::string& entries);
};

/// The keys, each after a comma, that give a team this staff. With `over_another`, one that is
/// absent is null.
std::string staff_keys(const Staff& staff, const Release& release, bool over_another = false);

/// Takes the dependencies that a requirement's `node` states, in place of any of the same keys.
void read_links(const Node& node, const Fields& fields, RequirementIndex index, Draft& draft);
/// Turns the draft's links into the scenario's dependencies, once all requirements are known.
void resolve_links(Draft& draft);
/// By requirement, the keys that state its dependencies, each after a comma.
std::map<RequirementIndex, std::string> link_keys(const ScenarioText& out);

/// Takes the `by`, `release` and `not_before` of a requirement's `node`, in place of any it has.
void read_promises(const Node& node, RequirementIndex index, Draft& draft);
/// Puts all promises in order, and reports each requirement to which they leave no release.
void check_promises(Draft& draft);

/// Takes the `days_elapsed`, or the days before the `date`, of `progress` off the releases and
/// their teams, from the first release on.
void deduct_elapsed_days(const Fields& progress, Draft& draft);

/// Reads which requirements a rule concerns and by what measure, and works out its terms. Its
/// limits must be read already.
void read_rule_terms(const Fields& fields, Rule& rule, Draft& draft);

/// Reads a rule's `where` into its subject, and gives whether each requirement matches.
std::vector<bool> read_where(const Node& where, Rule& rule, Draft& draft);

/// Warns of each entry that `changes`, an upper layer or a setting adds, if it looks meant for one
/// that is there already.
void warn_of_accidental_entries(const Node& document, Draft& draft);

/// Warns of a valid scenario whose best plan would mean little: placeholder figures of `init`
/// remain, nothing has any value, or the efforts are absurd for the teams.
void warn_of_implausible_figures(const Node& document, Draft& draft);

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

#include "cli/settings.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <optional>
#include <string_view>

#include "cli/terminal.hpp"
#include "generator/diagnostics/error.hpp"
#include "generator/files/standard_input.hpp"
#include "generator/input/sections/read.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/report/text/requirement_names.hpp"

namespace relplan::cli {
namespace {

/// Why the key is idle; empty if it is not.
std::string why_idle(std::string_view key, const Arguments& arguments, const Scenario& scenario,
                     const Variant& variant) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 5> flags_over_keys{
      {{"formulation", "formulation"},
       {"solver", "solver"},
       {"solver.name", "solver"},
       {"solver.gap", "gap"},
       {"solver.time_limit", "time-limit"}}};
  constexpr std::array<std::string_view, 5> links{"requires", "requires_any", "excludes",
                                                  "together", "after"};
  for (const auto& [overruled, flag] : flags_over_keys) {
    if (key == overruled && arguments.has(flag)) {
      return fmt::format("--{} takes its place", flag);
    }
  }
  std::string_view section = key.substr(0, key.find('.'));
  if (section == "requirements" && std::ranges::count(links, key.substr(key.rfind('.') + 1)) > 0) {
    section = name_of(Extension::dependencies);
  }
  if (std::ranges::count(scenario.extensions().without(variant.extensions).names(), section) > 0) {
    return fmt::format("--extensions leaves out {}", section);
  }
  if (section == "transfers" && scenario.transfers.stated &&
      variant.formulation != Formulation::transfers && !arguments.has("side-by-side")) {
    return fmt::format("no team lends people under the formulation {}",
                       name_of(variant.formulation));
  }
  const bool shows_chance =
      arguments.command == "risk" ||
      (arguments.command != "audit" && arguments.command != "compare" && shows_report(arguments));
  if (section == "uncertainty" && !shows_chance && !variant.has(Extension::robust)) {
    return "only reports, 'relplan risk' and the 'robust' section use the uncertainty";
  }
  return section == "grid" ? "only 'relplan grid' reads the grid" : "";
}

constexpr std::string_view requirement_key = "requirements.";

bool sets_requirement(std::string_view setting) { return setting.starts_with(requirement_key); }

/// A title may hold dots, so the longest name that a key can start with is taken.
std::string with_id_for_title(const Scenario& scenario, const RequirementNames& names,
                              const std::string& setting) {
  const std::size_t start = requirement_key.size();
  for (std::size_t dot = sets_requirement(setting) ? setting.rfind('.', setting.rfind('=')) : 0;
       dot > start; dot = setting.rfind('.', dot - 1)) {
    if (const std::string name = setting.substr(start, dot - start); names.knows(name)) {
      return std::string(requirement_key) + scenario.requirements[names.require(name)].id +
             setting.substr(dot);
    }
  }
  return setting;
}

/// The settings as they are if the scenario cannot be read without them either.
std::vector<std::string> with_ids_for_titles(const std::string& path,
                                             std::vector<std::string> settings,
                                             const Templates& templates) {
  std::vector<std::string> others = settings;
  std::erase_if(others, sets_requirement);
  // A pipe cannot be read again, but standard input is kept.
  std::error_code unreadable;
  if (others.size() == settings.size() ||
      !(path == standard_input_path || std::filesystem::is_regular_file(path, unreadable))) {
    return settings;
  }
  std::optional<Scenario> scenario;
  try {
    scenario = load_scenario(path, others, templates);
  } catch (const InputError&) {
    return settings;
  }
  const RequirementNames names(*scenario);
  for (std::string& setting : settings) {
    setting = with_id_for_title(*scenario, names, setting);
  }
  return settings;
}

}  // namespace

void warn_of_idle_settings(const Arguments& arguments, const Scenario& scenario,
                           const Variant& variant) {
  for (const std::string_view setting : arguments.texts("set")) {
    const std::string_view key = trimmed(setting.substr(0, setting.find('=')));
    if (const std::string reason = why_idle(key, arguments, scenario, variant); !reason.empty()) {
      print_note(
          fmt::format("--set {}: warning: this has no effect, since {}", one_line(key), reason));
    }
  }
}

Scenario load_with_titled_settings(const std::string& path,
                                   const std::vector<std::string>& settings,
                                   const Templates& templates) {
  try {
    return load_scenario(path, settings, templates);
  } catch (const InputError&) {
    const std::vector<std::string> by_id = with_ids_for_titles(path, settings, templates);
    if (by_id == settings) {
      throw;
    }
    return load_scenario(path, by_id, templates);
  }
}

}  // namespace relplan::cli

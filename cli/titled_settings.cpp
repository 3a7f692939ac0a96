#include "cli/titled_settings.hpp"

#include <algorithm>
#include <filesystem>
#include <optional>
#include <string_view>

#include "generator/diagnostics/error.hpp"
#include "generator/files/standard_input.hpp"
#include "generator/input/sections/read.hpp"
#include "runners/report/text/requirement_names.hpp"

namespace relplan::cli {
namespace {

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

#include "cli/idle_settings.hpp"

#include <algorithm>
#include <array>

#include "cli/terminal.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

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

}  // namespace relplan::cli

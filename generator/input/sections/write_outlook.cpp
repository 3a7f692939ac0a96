#include <algorithm>
#include <map>

#include "generator/input/sections/write.hpp"
#include "generator/text/format.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan {
namespace {

std::string marked_ids_yaml(const Scenario& scenario, const std::vector<bool>& marked) {
  std::string ids;
  for (RequirementIndex j = 0; j < marked.size(); ++j) {
    if (marked[j]) {
      ids += (ids.empty() ? "" : ", ") + yaml_text(scenario.requirements[j].id);
    }
  }
  return "[" + ids + "]";
}

std::string spread_yaml(const Spread& spread) {
  return fmt::format("{{low: {}, likely: {}, high: {}}}", spread.low, spread.likely, spread.high);
}

void append_entries(std::string_view key, const std::string& entries, std::string& yaml) {
  if (!entries.empty()) {
    yaml += fmt::format("  {}:\n{}", key, entries);
  }
}

void append_progress(const Scenario& scenario, const Progress& progress, std::string& yaml) {
  yaml += fmt::format("progress:\n  days_elapsed: {0}\n  days_deducted: {0}\n  done: {1}\n",
                      progress.days_elapsed, marked_ids_yaml(scenario, progress.done));
  // Stated outright, since a reader would take the effort of these packages as spent.
  std::string packages;
  for (const Package& package : scenario.packages) {
    const auto& members = package.requirements;
    if (package.effort.empty() ||
        std::none_of(members.begin(), members.end(), [&](auto j) { return progress.done[j]; })) {
      continue;
    }
    std::string days;
    for (const Effort& effort : package.effort) {
      days += fmt::format("{}{}: {}", days.empty() ? "" : ", ",
                          yaml_text(scenario.teams[effort.team].id), effort.days);
    }
    packages += fmt::format("    {}: {{{}}}\n", yaml_text(package.id), days);
  }
  append_entries("packages", packages, yaml);
}

void append_uncertainty(const Scenario& scenario, const Uncertainty& uncertainty,
                        std::string& yaml) {
  yaml += fmt::format(
      "uncertainty:\n  effort: {}\n  common: {}\n  revenue: {}\n  independent: {}\n",
      spread_yaml(uncertainty.effort), spread_yaml(uncertainty.common),
      spread_yaml(uncertainty.revenue),
      Uncertainty::independent_names.at(static_cast<std::size_t>(uncertainty.independent)));
  std::map<RequirementIndex, std::string> keys;
  for (const auto& [requirement, spread] : uncertainty.effort_of) {
    keys[requirement] += ", effort: " + spread_yaml(spread);
  }
  for (const auto& [requirement, spread] : uncertainty.revenue_of) {
    keys[requirement] += ", revenue: " + spread_yaml(spread);
  }
  std::string entries;
  for (const auto& [requirement, text] : keys) {
    entries +=
        fmt::format("    - {{id: {}{}}}\n", yaml_text(scenario.requirements[requirement].id), text);
  }
  append_entries("requirements", entries, yaml);
}

Decimal most_frequent(const std::vector<Decimal>& numbers) {
  std::map<Decimal, std::size_t> counts{{0, 0}};
  for (const Decimal number : numbers) {
    ++counts[number];
  }
  const auto rarer = [](const auto& left, const auto& right) { return left.second < right.second; };
  return std::max_element(counts.begin(), counts.end(), rarer)->first;
}

void append_robust(const Scenario& scenario, const Robust& robust, std::string& yaml) {
  const Decimal usual = most_frequent(robust.overrun);
  yaml += fmt::format("robust:\n  budget: {}\n  overrun: {}\n", robust.budget, usual);
  std::string entries;
  for (RequirementIndex j = 0; j < robust.overrun.size(); ++j) {
    if (robust.overrun[j] != usual) {
      entries += fmt::format("    - {{id: {}, overrun: {}}}\n",
                             yaml_text(scenario.requirements[j].id), robust.overrun[j]);
    }
  }
  append_entries("requirements", entries, yaml);
}

}  // namespace

void append_outlook_yaml(const Scenario& scenario, std::string& yaml) {
  if (scenario.progress) {
    append_progress(scenario, *scenario.progress, yaml);
  }
  if (scenario.uncertainty) {
    append_uncertainty(scenario, *scenario.uncertainty, yaml);
  }
  if (scenario.robust) {
    append_robust(scenario, *scenario.robust, yaml);
  }
  if (scenario.baseline) {
    yaml += fmt::format("baseline:\n  selected: {}\n  change_cost: {}\n",
                        marked_ids_yaml(scenario, scenario.baseline->selected),
                        scenario.baseline->change_cost);
  }
}

}  // namespace relplan

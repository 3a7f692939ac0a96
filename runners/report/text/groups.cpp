#include "runners/report/text/groups.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "generator/text/matcher.hpp"
#include "generator/text/text.hpp"

namespace relplan::reporting {
namespace {

bool is_theme(std::string_view name) {
  const std::string lower = ascii_lower(name);
  return lower == "theme" || lower == "themes";
}

/// Gives each requirement that has no group the one with that label.
void gather_the_rest(Grouping& grouping, const std::string& label) {
  const std::size_t rest = grouping.labels.size();
  for (std::vector<std::size_t>& groups : grouping.groups_of) {
    if (groups.empty()) {
      grouping.labels.resize(rest + 1, label);
      groups.push_back(rest);
    }
  }
}

std::optional<Grouping> grouping_by(const Scenario& scenario, AttributeIndex name) {
  const bool theme = is_theme(scenario.attribute_names[name]);
  const std::size_t most_values = theme ? 40 : 12;
  Grouping grouping{scenario.attribute_names[name], {}, {}};
  std::map<std::string, std::size_t> places;
  bool any_text = false;
  bool any_shared = false;
  for (const Requirement& requirement : scenario.requirements) {
    std::vector<std::size_t>& groups = grouping.groups_of.emplace_back();
    const Attribute* attribute = requirement.attribute(name);
    if (attribute == nullptr) {
      continue;
    }
    any_text = any_text || !attribute->number;
    for (const std::string& value : attribute->values) {
      const auto [place, is_new] = places.emplace(folded(value), places.size());
      any_shared = any_shared || !is_new;
      if (is_new) {
        grouping.labels.push_back(value);
      }
      if (std::ranges::count(groups, place->second) == 0) {
        groups.push_back(place->second);
      }
    }
    if (places.size() > most_values) {
      return std::nullopt;
    }
  }
  gather_the_rest(grouping, "No " + grouping.name);
  // Text that no two requirements share is a link or a remark.
  if (grouping.labels.size() < 2 || !(theme || (any_text && any_shared))) {
    return std::nullopt;
  }
  return grouping;
}

}  // namespace

std::vector<Grouping> attribute_groupings(const Scenario& scenario) {
  std::vector<Grouping> groupings;
  for (AttributeIndex name = 0; name < scenario.attribute_names.size(); ++name) {
    if (std::optional<Grouping> grouping = grouping_by(scenario, name)) {
      const auto place = is_theme(grouping->name) ? groupings.begin() : groupings.end();
      groupings.insert(place, std::move(*grouping));
    }
  }
  return groupings;
}

Grouping lane_grouping(const Scenario& scenario) {
  if (std::vector<Grouping> groupings = attribute_groupings(scenario); !groupings.empty()) {
    return std::move(groupings.front());
  }
  Grouping lanes{"", {}, std::vector<std::vector<std::size_t>>(scenario.requirements.size())};
  if (scenario.teams.size() < 2) {
    gather_the_rest(lanes, "");
    return lanes;
  }
  lanes.name = "main team";
  for (const Team& team : scenario.teams) {
    lanes.labels.push_back(team.id);
  }
  for (RequirementIndex j = 0; j < scenario.requirements.size(); ++j) {
    const bool started = scenario.progress && scenario.progress->spent.contains(j);
    const std::vector<Effort>& left = scenario.requirements[j].effort;
    const std::vector<Effort>& effort =
        left.empty() && started ? scenario.progress->spent.at(j) : left;
    if (!effort.empty()) {
      lanes.groups_of[j].push_back(std::ranges::max_element(effort, {}, &Effort::days)->team);
    }
  }
  gather_the_rest(lanes, "No team");
  return lanes;
}

std::string attribute_text(const Requirement& requirement, AttributeIndex name) {
  const Attribute* attribute = requirement.attribute(name);
  return attribute == nullptr ? "" : fmt::to_string(fmt::join(attribute->values, "; "));
}

}  // namespace relplan::reporting

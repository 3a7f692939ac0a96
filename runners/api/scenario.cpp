#include <fmt/format.h>

#include "generator/input/draft/layers.hpp"
#include "generator/input/sections/read.hpp"
#include "generator/input/sections/write.hpp"
#include "generator/version.hpp"
#include "generator/yaml/parse.hpp"
#include "runners/api/boundary.hpp"

namespace relplan::api {
namespace {

// Built data goes through the reader as YAML, an entry a line, so that one set of checks serves.

/// "[a, b]", with each item as `spell` gives it.
template <typename Items, typename Spell>
std::string flow_text(const Items& items, const Spell& spell, std::string_view brackets = "[]") {
  std::string text;
  for (const auto& item : items) {
    text += (text.empty() ? "" : ", ") + spell(item);
  }
  return brackets.front() + text + brackets.back();
}

template <typename Map, typename Spell>
std::string flow_map(const Map& map, const Spell& spell) {
  return flow_text(
      map, [&](const auto& entry) { return yaml_text(entry.first) + ": " + spell(entry.second); },
      "{}");
}

std::string days_map(const Days& days) {
  return flow_map(days, [](double amount) { return fmt::format("{}", amount); });
}

std::string fields_of(const Team& team) {
  return fmt::format("capacity: {}", team.capacity) +
         (team.people ? fmt::format(", people: {}", *team.people) : "");
}

std::string fields_of(const Requirement& requirement) {
  // With attributes, a revenue of 0 is left unstated, so that `value` can give it.
  std::string revenue = requirement.revenue != 0 || requirement.attributes.empty()
                            ? fmt::format(", revenue: {}", requirement.revenue)
                            : "";
  if (!requirement.revenue_by_release.empty()) {
    revenue = ", revenue: " + days_map(requirement.revenue_by_release);
  }
  std::string fields =
      fmt::format("title: {}{}, effort: {}, requires: {}, excludes: {}, together: {}",
                  yaml_text(requirement.title), revenue, days_map(requirement.effort),
                  yaml_list(requirement.needs), yaml_list(requirement.excludes),
                  yaml_list(requirement.together));
  // The keys of a roadmap are refused without one, so only those that are set are written.
  fields += requirement.after.empty() ? "" : ", after: " + yaml_list(requirement.after);
  fields += requirement.by.empty() ? "" : ", by: " + yaml_text(requirement.by);
  fields += requirement.release.empty() ? "" : ", release: " + yaml_text(requirement.release);
  fields +=
      requirement.not_before.empty() ? "" : ", not_before: " + yaml_text(requirement.not_before);
  if (!requirement.requires_any.empty()) {
    fields += ", requires_any: " + flow_text(requirement.requires_any, yaml_list);
  }
  if (!requirement.attributes.empty()) {
    fields += ", attributes: " + flow_map(requirement.attributes, [](const auto& values) {
                return values.size() == 1 ? yaml_text(values.front()) : yaml_list(values);
              });
  }
  if (requirement.fixed) {
    fields += *requirement.fixed ? ", fixed: in" : ", fixed: out";
  }
  return fields;
}

std::string fields_of(const Package& package) {
  return fmt::format("requirements: {}, bonus: {}, effort: {}", yaml_list(package.requirements),
                     package.bonus, days_map(package.effort));
}

std::string fields_of(const Release& release) {
  const auto team = [](double days) { return fmt::format("{{capacity: {}}}", days); };
  return fmt::format("weight: {}", release.weight) +
         (release.capacity.empty() ? "" : ", teams: " + flow_map(release.capacity, team));
}

template <typename Entry>
std::string yaml_section(std::string_view key, const std::vector<Entry>& entries) {
  std::string yaml = entries.empty() ? "" : fmt::format("{}:\n", key);
  for (const Entry& entry : entries) {
    yaml += fmt::format("  - {{id: {}, {}}}\n", yaml_text(entry.id), fields_of(entry));
  }
  return yaml;
}

}  // namespace

std::string version() { return std::string(relplan_version); }

Scenario Scenario::load(const std::filesystem::path& file, const Settings& settings) {
  return at_boundary(
      [&] { return Scenario(std::make_shared<Content>(Content{load_scenario(file, settings)})); });
}

Scenario Scenario::parse(const std::string& yaml, const Settings& settings) {
  return at_boundary([&] {
    Diagnostics diagnostics;
    Node document = parse_yaml(yaml, source_named("scenario", ""), diagnostics);
    require_readable_layer(document);
    document = with_settings(document, settings, diagnostics);
    return Scenario(std::make_shared<Content>(Content{read_scenario(document, diagnostics)}));
  });
}

Scenario Scenario::build(const ScenarioData& data, const Settings& settings) {
  return parse("name: " + yaml_text(data.name) + "\n" + yaml_section("teams", data.teams) +
                   yaml_section("requirements", data.requirements) +
                   yaml_section("packages", data.packages) +
                   yaml_section("releases", data.releases) +
                   (data.carry_over ? "carry_over: true\n" : ""),
               settings);
}

std::string Scenario::yaml() const { return scenario_yaml(content_->scenario); }

std::vector<std::string> Scenario::warnings() const { return content_->scenario.warnings; }

}  // namespace relplan::api

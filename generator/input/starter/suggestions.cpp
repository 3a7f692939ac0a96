#include "generator/input/starter/suggestions.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <string_view>

#include "generator/input/starter/roadmap_text.hpp"

namespace relplan::tables {

std::string easiest_promise(const Scenario& scenario) {
  std::vector<bool> tied(scenario.requirements.size());
  for (const Dependency& link : scenario.dependencies) {
    tied[link.from] = true;
    tied[link.to] = tied[link.to] || link.kind == Dependency::Kind::together ||
                    link.kind == Dependency::Kind::excludes;
  }
  for (const AnyOf& link : scenario.requires_any) {
    tied[link.from] = true;
  }
  for (const Promise& promise : scenario.promises) {
    tied[promise.requirement] = true;
  }
  const Requirement* easiest = nullptr;
  for (std::size_t j = 0; j < tied.size(); ++j) {
    const Requirement& one = scenario.requirements[j];
    if (!tied[j] && one.fixed == Fixed::no &&
        (easiest == nullptr || total_days(one.effort) < total_days(easiest->effort))) {
      easiest = &one;
    }
  }
  return easiest != nullptr ? easiest->id : "";
}

std::vector<std::string> evaluate_options(const Survey& survey, const ColumnProfile& versions,
                                          const Scenario& scenario) {
  std::set<std::string_view> planned;
  for (const Requirement& requirement : scenario.requirements) {
    planned.insert(requirement.id);
  }
  const ColumnProfile& id = *survey.column_of("id");
  const Columns columns = survey.header().find(versions.name);
  std::map<std::string, bool> usable;  // By folded version.
  RowFilter filter(survey.spec(), survey.sheet(), survey.header());
  for (Row row(survey.header().end()); survey.sheet().next(row);) {
    const std::string_view name = row[id.column].text;
    const bool accepted = name.empty() || planned.contains(name) ||
                          filter.verdict(filter.match(row)) == Verdict::finished;
    for (const std::uint32_t column : columns) {
      if (!row[column].blank()) {
        usable.try_emplace(folded(row[column].text), true).first->second &= accepted;
      }
    }
  }
  std::vector<std::string> options{"--column", id.own_name};
  if (scenario.is_roadmap()) {
    options.insert(options.end(), {"--release-column", versions.name});
    for (auto& entry : usable) {
      entry.second &= std::ranges::any_of(
          scenario.releases, [&](const Release& one) { return folded(one.id) == entry.first; });
    }
    if (std::ranges::all_of(usable, [](const auto& entry) { return entry.second; })) {
      return options;
    }
  }
  std::vector<ValueCount> open = versions.values;
  sort_as_releases(open);
  for (const ValueCount& version : open) {
    if (usable[folded(version.text)]) {
      options.insert(options.end(), {"--where", versions.name + "=" + version.text});
      return options;
    }
  }
  return {};
}

}  // namespace relplan::tables

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "generator/text/format.hpp"
#include "runners/report/html/sections.hpp"
#include "runners/report/text/groups.hpp"

namespace relplan::reporting {
namespace {

void add_note(Text& notes, const Text& note) { append_item(notes, " · ", note); }

std::string change_since_baseline(const Scenario& scenario, const Plan& plan,
                                  RequirementIndex index) {
  const ReleaseIndex before = scenario.baseline->selected.release_of(index);
  const ReleaseIndex now = plan.selected.release_of(index);
  if (before == now) {
    return "";
  }
  if (before == never || now == never) {
    return now == never ? "dropped since the baseline" : "added since the baseline";
  }
  return "moved from " + scenario.releases[before].id + " since the baseline";
}

/// By requirement, the statements that apply to it.
std::vector<Text> requirement_notes(const Scenario& scenario, const Result& result) {
  const std::vector<Commitment> promises = commitments(scenario);
  std::vector<Text> notes(scenario.requirements.size());
  for (RequirementIndex index = 0; index < notes.size(); ++index) {
    const Fixed fixed = scenario.requirements[index].fixed;
    if (scenario.is_done(index)) {
      add_note(notes[index], "done");
    } else if (fixed != Fixed::no) {
      add_note(notes[index], fixed == Fixed::in ? "fixed in" : "fixed out");
    }
    add_note(notes[index], promises[index].text);
    if (scenario.baseline && result.plan) {
      add_note(notes[index], change_since_baseline(scenario, *result.plan, index));
    }
  }
  if (result.variant.has(Extension::dependencies)) {
    constexpr std::array<std::string_view, 4> verbs{"requires", "excludes", "together with",
                                                    "after"};
    for (const Dependency& dependency : scenario.dependencies) {
      add_note(notes[dependency.from],
               phrase("{} {}", verbs[static_cast<std::size_t>(dependency.kind)],
                      mention(scenario, dependency.to)));
    }
    for (const AnyOf& condition : scenario.requires_any) {
      add_note(notes[condition.from], "requires " + options_text(scenario, condition));
    }
  }
  return notes;
}

Text attributes_line(const Scenario& scenario, const Requirement& requirement) {
  Text line;
  for (const Attribute& attribute : requirement.attributes) {
    add_note(line, phrase("{}: {}", scenario.attribute_names[attribute.name],
                          attribute_text(requirement, attribute.name)));
  }
  return line;
}

/// What the table can be filtered and grouped by: a roadmap's releases, and a few attributes.
std::vector<Grouping> facets_of(const Scenario& scenario, const Result& result, bool by_release) {
  constexpr std::size_t most_attributes = 5;
  std::vector<Grouping> facets = attribute_groupings(scenario);
  facets.resize(std::min(facets.size(), most_attributes));
  if (by_release) {
    Grouping releases{"release", {}, {}};
    for (const Release& release : scenario.releases) {
      releases.labels.push_back(release.id);
    }
    releases.labels.emplace_back("Left out");
    for (RequirementIndex index = 0; index < scenario.requirements.size(); ++index) {
      releases.groups_of.push_back(
          {std::min(result.plan->selected.release_of(index), scenario.release_count())});
    }
    facets.insert(facets.begin(), std::move(releases));
  }
  return facets;
}

/// The script knows a group by its tag, so that it handles no text of the user's.
std::string facet_tag(std::size_t facet, std::size_t group) {
  return fmt::format("{}.{}", facet, group);
}

std::string tags_of(const std::vector<Grouping>& facets, RequirementIndex index) {
  std::string tags;
  for (std::size_t facet = 0; facet < facets.size(); ++facet) {
    for (const std::size_t group : facets[facet].groups_of[index]) {
      tags += (tags.empty() ? "" : " ") + facet_tag(facet, group);
    }
  }
  return tags;
}

TemplateData facet_menus(const std::vector<Grouping>& facets) {
  TemplateData::List menus;
  for (std::size_t facet = 0; facet < facets.size(); ++facet) {
    TemplateData::List options;
    for (const std::string& label : facets[facet].labels) {
      options.push_back({{"tag", facet_tag(facet, options.size())}, {"label", label}});
    }
    menus.push_back(
        {{"number", facet}, {"name", facets[facet].name}, {"options", std::move(options)}});
  }
  return menus;
}

std::string revenue_per_day(Decimal revenue, Decimal days) {
  if (days.is_zero()) {
    return "";
  }
  const double ratio = revenue.to_double() / days.to_double();
  if (ratio != 0 && std::abs(ratio) < 0.01) {
    return fmt::format("{:.1g}", ratio);
  }
  return grouped(fmt::format("{:.{}f}", ratio, std::abs(ratio) < 100 ? 2 : 0));
}

/// Why it is in or out. The row shows the reason only where that adds to its notes.
TemplateData why_of(const FullReport& report, RequirementIndex index, const Text& notes) {
  const std::string reason = spelled(report.reasons[index]);
  const ForcedChoice* forced = report.forced[index];
  return {{"reason", report.reasons[index]},
          {"adds", reason != earns_its_place && spelled(notes).find(reason) == std::string::npos},
          {"has_facts", forced != nullptr},
          {"open", forced == nullptr && !report.scenario.is_done(index)},
          {"facts", forced != nullptr ? TemplateData(forced->facts) : false}};
}

/// Makes the rows one at a time, since all of them together take more memory than the page.
struct RequirementLines {
  const FullReport& report;
  std::vector<Grouping> facets;
  std::vector<RequirementIndex> ranked = ranked_requirements(report);
  std::vector<Text> notes = requirement_notes(report.scenario, report.result);

  TemplateData operator()(std::size_t rank) const {
    const RequirementIndex index = ranked[rank];
    const RequirementRow row(report, index);
    Text team_numbers;
    Text split;
    for (const Effort& effort : row.requirement.effort) {
      append_item(team_numbers, " ", std::to_string(effort.team));
      append_item(split, ", ", report.scenario.teams[effort.team].id + "\u00A0");
      split += quantity(effort.days);
    }
    return {{"id", row.requirement.id},
            {"title", row.requirement.title},
            {"index", index},
            {"why", report.result.plan ? why_of(report, index, notes[index]) : false},
            {"in", row.ships()},
            {"release", report.release_id(row.release)},
            {"order", row.release},
            {"tags", tags_of(facets, index)},
            {"attributes", attributes_line(report.scenario, row.requirement)},
            {"notes", notes[index]},
            {"revenue", report.money_cell(row.revenue)},
            {"effort", quantity(row.days)},
            {"per_day", revenue_per_day(row.revenue, row.days)},
            {"team_numbers", std::move(team_numbers)},
            {"split", std::move(split)}};
  }
};

}  // namespace

TemplateData requirements_section(const FullReport& report, bool by_release) {
  RequirementLines lines{report, facets_of(report.scenario, report.result, by_release)};
  TemplateData::List teams;
  for (const Team& team : report.scenario.teams) {
    teams.push_back({{"number", teams.size()}, {"name", team.id}});
  }
  return {{"planned", report.result.plan.has_value()},
          {"several_teams", teams.size() > 1},
          {"teams", std::move(teams)},
          {"has_facets", !lines.facets.empty()},
          {"facets", facet_menus(lines.facets)},
          {"rows", {report.scenario.requirements.size(), std::move(lines)}}};
}

TemplateData packages_section(const Reported& report) {
  const std::vector<PackageRow> rows = package_rows(report);
  if (!report.result.variant.has(Extension::packages) || rows.empty()) {
    return false;
  }
  // The complete ones first, and the highest bonus first.
  std::multimap<std::pair<bool, Decimal>, TemplateData> lines;
  for (const PackageRow& row : rows) {
    const auto& members = row.package.requirements;
    const auto ships = [&](RequirementIndex j) { return report.plan().selected[j]; };
    lines.insert({{!row.is_complete(), -row.package.bonus},
                  {{"name", mention(row.package)},
                   {"complete", row.is_complete()},
                   {"release", report.release_id(row.release)},
                   {"selected", std::ranges::count_if(members, ships)},
                   {"members", members.size()},
                   {"bonus", report.money_cell(row.package.bonus)}}});
  }
  return {{"complete_count", report.figures().complete_packages.size()},
          {"count", rows.size()},
          {"rows", list_of(lines, [](const auto& line) { return line.second; })}};
}

}  // namespace relplan::reporting

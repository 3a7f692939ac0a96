#include <algorithm>
#include <array>
#include <cmath>

#include "generator/text/format.hpp"
#include "runners/report/html/sections.hpp"
#include "runners/report/text/groups.hpp"
#include "runners/report/text/reasons.hpp"

namespace relplan::html {
namespace {

void add_note(std::string& notes, std::string_view note) {
  notes += notes.empty() || note.empty() ? "" : " · ";
  notes += note;
}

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
std::vector<std::string> requirement_notes(const Scenario& scenario, const Result& result) {
  const std::vector<reporting::Commitment> commitments = reporting::commitments(scenario);
  std::vector<std::string> notes(scenario.requirements.size());
  for (RequirementIndex index = 0; index < notes.size(); ++index) {
    const Fixed fixed = scenario.requirements[index].fixed;
    if (scenario.is_done(index)) {
      add_note(notes[index], "done");
    } else if (fixed != Fixed::no) {
      add_note(notes[index], fixed == Fixed::in ? "fixed in" : "fixed out");
    }
    add_note(notes[index], commitments[index].text);
    if (scenario.baseline && result.plan) {
      add_note(notes[index], change_since_baseline(scenario, *result.plan, index));
    }
  }
  if (result.variant.has(Extension::dependencies)) {
    constexpr std::array<std::string_view, 4> verbs{"requires", "excludes", "together with",
                                                    "after"};
    for (const Dependency& dependency : scenario.dependencies) {
      add_note(notes[dependency.from],
               fmt::format("{} {}", verbs[static_cast<std::size_t>(dependency.kind)],
                           mention(scenario, dependency.to)));
    }
    for (const AnyOf& condition : scenario.requires_any) {
      add_note(notes[condition.from], "requires " + reporting::options_text(scenario, condition));
    }
  }
  return notes;
}

std::string attributes_line(const Scenario& scenario, const Requirement& requirement) {
  std::string line;
  for (const Attribute& attribute : requirement.attributes) {
    add_note(line, fmt::format("{}: {}", scenario.attribute_names[attribute.name],
                               reporting::attribute_text(requirement, attribute.name)));
  }
  return line;
}

/// What the table can be filtered and grouped by: a roadmap's releases, and a few attributes.
std::vector<reporting::Grouping> facets_of(const Scenario& scenario, const Result& result) {
  constexpr std::size_t most_attributes = 5;
  std::vector<reporting::Grouping> facets = reporting::attribute_groupings(scenario);
  facets.resize(std::min(facets.size(), most_attributes));
  if (result.plan && scenario.is_roadmap()) {
    reporting::Grouping releases{"release", {}, {}};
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

std::string tags_of(const std::vector<reporting::Grouping>& facets, RequirementIndex index) {
  std::string tags;
  for (std::size_t facet = 0; facet < facets.size(); ++facet) {
    for (const std::size_t group : facets[facet].groups_of[index]) {
      tags += (tags.empty() ? "" : " ") + facet_tag(facet, group);
    }
  }
  return tags;
}

Json facet_menus(const std::vector<reporting::Grouping>& facets) {
  Json menus = Json::array();
  for (std::size_t facet = 0; facet < facets.size(); ++facet) {
    Json options = Json::array();
    for (std::size_t group = 0; group < facets[facet].labels.size(); ++group) {
      options.push_back({{"tag", facet_tag(facet, group)}, {"label", facets[facet].labels[group]}});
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
Json why_of(const Scenario& scenario, RequirementIndex index, const std::string& reason,
            const std::string& notes, const ForcedChoice* forced) {
  const bool adds = reason != reporting::earns_its_place && notes.find(reason) == std::string::npos;
  return {{"reason", reason},
          {"adds", adds},
          {"has_facts", forced != nullptr},
          {"open", forced == nullptr && !scenario.is_done(index)},
          {"facts", forced != nullptr ? Json(forced->facts) : Json::array()}};
}

}  // namespace

Json requirements_section(const Scenario& scenario, const Result& result,
                          const ReportExtras& extras) {
  const std::vector<std::string> reasons =
      result.plan ? reporting::choice_reasons({scenario, result}, extras)
                  : std::vector<std::string>();
  const auto forced = extras.forced_by_requirement(scenario.requirements.size());
  const std::vector<std::string> notes = requirement_notes(scenario, result);
  const std::vector<reporting::Grouping> facets = facets_of(scenario, result);
  Json rows = Json::array();
  for (const RequirementIndex index : ranked_requirements(scenario, result)) {
    const Requirement& requirement = scenario.requirements[index];
    std::string team_numbers;
    std::string split;
    for (const Effort& effort : requirement.effort) {
      team_numbers += fmt::format("{}{}", team_numbers.empty() ? "" : " ", effort.team);
      split += fmt::format("{}{}\u00A0{}", split.empty() ? "" : ", ",
                           scenario.teams[effort.team].id, quantity(effort.days));
    }
    const Decimal days = total_days(requirement.effort);
    const Decimal revenue = planned_revenue(scenario, result, index);
    const ReleaseIndex t = result.plan ? result.plan->selected.release_of(index) : never;
    rows.push_back(
        {{"id", requirement.id},
         {"title", requirement.title},
         {"index", index},
         {"why", result.plan ? why_of(scenario, index, reasons[index], notes[index], forced[index])
                             : Json()},
         {"in", t != never},
         {"release", t != never ? scenario.releases[t].id : ""},
         {"order", t},
         {"tags", tags_of(facets, index)},
         {"attributes", attributes_line(scenario, requirement)},
         {"notes", notes[index]},
         {"revenue", money_cell(scenario, revenue)},
         {"effort", quantity(days)},
         {"per_day", revenue_per_day(revenue, days)},
         {"team_numbers", std::move(team_numbers)},
         {"split", std::move(split)}});
  }
  Json teams = Json::array();
  for (TeamIndex team = 0; team < scenario.teams.size(); ++team) {
    teams.push_back({{"number", team}, {"name", scenario.teams[team].id}});
  }
  return {{"planned", result.plan.has_value()}, {"several_teams", scenario.teams.size() > 1},
          {"teams", std::move(teams)},          {"has_facets", !facets.empty()},
          {"facets", facet_menus(facets)},      {"rows", std::move(rows)}};
}

}  // namespace relplan::html

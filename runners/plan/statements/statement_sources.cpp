#include <algorithm>
#include <optional>
#include <set>
#include <utility>

#include "generator/sources/scenario_sources.hpp"
#include "generator/text/format.hpp"
#include "runners/plan/statements/derivations.hpp"
#include "runners/plan/statements/statement.hpp"

namespace relplan {
namespace {

std::optional<Traced> rule_limits(const ScenarioSources& sources, const Rule& rule) {
  const std::vector<Rule>& read = sources.scenario().rules;
  if (const auto own = std::ranges::find(read, rule.id, &Rule::id);
      own == read.end() || own->at_least != rule.at_least || own->at_most != rule.at_most) {
    return std::nullopt;
  }
  if (rule.at_least && rule.at_most && rule.at_least != rule.at_most) {
    return Traced::phrase(rule.at_least->value, "{}, up to {}",
                          {sources.limit(rule, true), sources.limit(rule, false)});
  }
  return sources.limit(rule, rule.at_least.has_value());
}

/// Nothing if the statement has no figure, or if an analysis has changed it.
std::optional<Traced> figure_of_statement(const ScenarioSources& sources, const Scenario& scenario,
                                          Statement statement) {
  const auto if_still = [](const Traced& figure, Decimal value) {
    return figure.value() == value && !figure.is_constant() ? std::optional(figure) : std::nullopt;
  };
  switch (statement.kind) {
    case Statement::Kind::capacity: {
      const TeamIndex i = statement.index % scenario.teams.size();
      const auto t = static_cast<ReleaseIndex>(statement.index / scenario.teams.size());
      return if_still(sources.capacity(i, t), scenario.teams[i].staff[t].capacity);
    }
    case Statement::Kind::hiring_limit: {
      const HiringOffer& offer = scenario.hiring.offers[statement.index];
      return if_still(sources.offer(offer.team, "max_days"), offer.max_days);
    }
    case Statement::Kind::hiring_budget:
      return if_still(sources.hiring_budget(), *scenario.hiring.budget);
    case Statement::Kind::deadline_limit:
      return if_still(sources.deadline("max_extra_days"), scenario.deadline->max_extra_days);
    case Statement::Kind::reserve:
      return if_still(sources.overrun_budget(), scenario.robust->budget);
    case Statement::Kind::rule:
      return rule_limits(sources, scenario.rules[statement.index]);
    case Statement::Kind::any_of:
    case Statement::Kind::dependency:
    case Statement::Kind::promise:
    case Statement::Kind::fixed:
      break;
  }
  return std::nullopt;
}

/// Those that the statement can force in.
std::vector<RequirementIndex> requirements_forced_by(const Scenario& scenario,
                                                     Statement statement) {
  const std::uint32_t index = statement.index;
  switch (statement.kind) {
    case Statement::Kind::fixed:
      return scenario.requirements[index].fixed == Fixed::in ? std::vector{index}
                                                             : std::vector<RequirementIndex>();
    case Statement::Kind::promise:
      return {scenario.promises[index].requirement};
    case Statement::Kind::dependency:
      return {scenario.dependencies[index].from, scenario.dependencies[index].to};
    case Statement::Kind::any_of:
      return scenario.requires_any[index].options;
    default:
      return {};
  }
}

}  // namespace

TracedCitation cite_with_sources(const Scenario& scenario, Statement statement) {
  TracedCitation citation{cite(scenario, statement)};
  // The others have no figure, and know their own places.
  const ScenarioSources* sources =
      statement.kind <= Statement::Kind::rule ? sources_of(scenario) : nullptr;
  citation.figure =
      Traced::stated({citation.key, citation.where, "0"});  // Plain: it has no derivation.
  if (const auto figure =
          sources != nullptr ? figure_of_statement(*sources, scenario, statement) : std::nullopt) {
    citation.figure = *figure;
    const std::vector<InputPlace> places = figure->places();
    citation.where = places.empty() ? citation.where : places.front().where;
  }
  return citation;
}

void add_conflict_figures(const Scenario& scenario, const std::vector<Statement>& statements,
                          Document& document, Json& json) {
  DerivedFigures derived;
  Bullets list;
  std::set<TeamIndex> teams;
  std::set<RequirementIndex> requirements;
  for (const Statement statement : statements) {
    if (const TracedCitation citation = cite_with_sources(scenario, statement);
        citation.figure.is_derived()) {
      list.items.push_back(citation.key + ": " + derived.text_of(citation.figure));
    }
    if (statement.kind == Statement::Kind::capacity) {
      teams.insert(statement.index % scenario.teams.size());
    }
    const std::vector<RequirementIndex> forced = requirements_forced_by(scenario, statement);
    requirements.insert(forced.begin(), forced.end());
  }
  Json efforts = Json::array();
  const ScenarioSources* sources = teams.empty() ? nullptr : sources_of(scenario);
  for (const RequirementIndex j :
       sources != nullptr ? requirements : std::set<RequirementIndex>()) {
    for (const Effort& part : scenario.requirements[j].effort) {
      if (const Traced days = sources->effort(j, part.team);
          teams.contains(part.team) && days.value() == part.days) {
        const std::string& id = scenario.requirements[j].id;
        const std::string& team = scenario.teams[part.team].id;
        list.items.push_back(fmt::format("{} takes from {}: {}", id, team, derived.text_of(days)));
        derived.describe(
            efforts.emplace_back(Json{{"requirement", id}, {"team", team}, {"days", part.days}}),
            days);
      }
    }
  }
  const Bullets named = derived.bullets();
  list.items.insert(list.items.end(), named.items.begin(), named.items.end());
  if (!list.items.empty()) {
    document.add(Paragraph{"The figures behind them:"});
    document.add(std::move(list));
  }
  json["conflict_efforts"] = std::move(efforts);
  json["conflict_derived"] = derived.json();
}

}  // namespace relplan

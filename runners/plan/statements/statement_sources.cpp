#include <set>
#include <utility>

#include "generator/derivation/figure_record.hpp"
#include "generator/input/sections/read.hpp"
#include "generator/text/format.hpp"
#include "runners/plan/statements/derivations.hpp"
#include "runners/plan/statements/statement.hpp"

namespace relplan {
namespace {

bool can_be_cited(const Traced& figure) { return figure.is_known() && !figure.is_constant(); }

Traced rule_limits(const FigureRecord& figures, const Rule& rule) {
  const auto limit = [&](const Rule::Limit& own, std::string_view key) {
    return figures.derivation_of(own.value, {"rules", rule.id, key});
  };
  if (rule.at_least && rule.at_most && rule.at_least != rule.at_most) {
    return Traced::phrase(rule.at_least->value, "{}, up to {}",
                          {limit(*rule.at_least, "at_least"), limit(*rule.at_most, "at_most")});
  }
  return rule.at_least ? limit(*rule.at_least, "at_least") : limit(rule.at_most.value(), "at_most");
}

/// A constant if the statement has no figure. It is unknown if an analysis has changed the figure.
Traced figure_of_statement(const FigureRecord& figures, const Scenario& scenario,
                           Statement statement, std::string_view key) {
  switch (statement.kind) {
    case Statement::Kind::capacity: {
      const Team& team = scenario.teams[statement.index % scenario.teams.size()];
      const std::size_t t = statement.index / scenario.teams.size();
      return figures.derivation_of(team.staff[t].capacity,
                                   {"teams", team.id, "capacity", scenario.releases[t].id});
    }
    case Statement::Kind::hiring_limit:
      return figures.derivation_of(scenario.all_offers()[statement.index].limit, {key});
    case Statement::Kind::hiring_budget:
      return figures.derivation_of(*scenario.offers[DecisionKind::hire].budget, {key});
    case Statement::Kind::deadline_limit:
      return figures.derivation_of(scenario.deadline()->limit, {key});
    case Statement::Kind::reserve:
      return figures.derivation_of(scenario.robust->budget, {key});
    case Statement::Kind::rule:
      return rule_limits(figures, scenario.rules[statement.index]);
    case Statement::Kind::any_of:
    case Statement::Kind::dependency:
    case Statement::Kind::promise:
    case Statement::Kind::fixed:
      break;
  }
  return {};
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
  const FigureRecord* figures =
      statement.kind <= Statement::Kind::rule ? recorded_figures(scenario) : nullptr;
  const Traced figure = figures != nullptr
                            ? figure_of_statement(*figures, scenario, statement, citation.key)
                            : Traced();
  // Plain: it has no derivation.
  citation.figure = Traced::stated({citation.key, citation.where, "0"});
  if (can_be_cited(figure)) {
    citation.figure = figure;
    const std::vector<InputPlace> places = figure.places();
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
      list.items.emplace_back(citation.key + ": " + derived.text_of(citation.figure));
    }
    if (statement.kind == Statement::Kind::capacity) {
      teams.insert(statement.index % scenario.teams.size());
    }
    const std::vector<RequirementIndex> forced = requirements_forced_by(scenario, statement);
    requirements.insert(forced.begin(), forced.end());
  }
  Json efforts = Json::array();
  const FigureRecord* figures = teams.empty() ? nullptr : recorded_figures(scenario);
  for (const RequirementIndex j :
       figures != nullptr ? requirements : std::set<RequirementIndex>()) {
    for (const Effort& part : scenario.requirements[j].effort) {
      const std::string& id = scenario.requirements[j].id;
      const std::string& team = scenario.teams[part.team].id;
      if (const Traced days =
              figures->derivation_of(part.days, {"requirements", id, "effort", team});
          teams.contains(part.team) && can_be_cited(days)) {
        list.items.emplace_back(
            fmt::format("{} takes from {}: {}", id, team, derived.text_of(days)));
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

#include "runners/analysis/explain/statement.hpp"

#include <array>
#include <string_view>

#include "generator/text/format.hpp"
#include "runners/analysis/explain/wording.hpp"

namespace relplan {
namespace {

Citation cite_fixed(const Scenario& scenario, RequirementIndex index) {
  const Requirement& requirement = scenario.requirements[index];
  if (is_done(scenario, index)) {
    return {"progress.done", requirement.id + " is done", requirement.fixed_where};
  }
  return {
      fmt::format("requirements.{}.fixed", requirement.id),
      fmt::format("{} is fixed {}", requirement.id, requirement.fixed == Fixed::in ? "in" : "out"),
      requirement.fixed_where};
}

Citation cite_dependency(const Scenario& scenario, const Dependency& dependency) {
  constexpr std::array<std::string_view, 3> keys{"requires", "excludes", "together"};
  constexpr std::array<std::string_view, 3> verbs{"requires", "excludes", "goes together with"};
  const auto kind = static_cast<std::size_t>(dependency.kind);
  const std::string& from = scenario.requirements[dependency.from].id;
  return {fmt::format("requirements.{}.{}", from, keys.at(kind)),
          fmt::format("{} {} {}", from, verbs.at(kind), scenario.requirements[dependency.to].id),
          dependency.where};
}

Citation cite_offer(const Scenario& scenario, const HiringOffer& offer) {
  const std::string& team = scenario.teams[offer.team].id;
  return {fmt::format("hiring.offers.{}.max_days", team),
          fmt::format("{} can hire at most {}", team, counted_days(offer.max_days)), offer.where};
}

}  // namespace

std::vector<Statement> statements_of(const Scenario& scenario) {
  std::vector<Statement> statements;
  const auto add = [&](Statement::Kind kind, std::size_t count) {
    for (std::uint32_t index = 0; index < count; ++index) {
      statements.push_back({kind, index});
    }
  };
  add(Statement::Kind::capacity, scenario.teams.size());
  add(Statement::Kind::hiring_limit, scenario.hiring.offers.size());
  add(Statement::Kind::hiring_budget, scenario.hiring.budget ? 1 : 0);
  add(Statement::Kind::deadline_limit, scenario.deadline ? 1 : 0);
  add(Statement::Kind::reserve, scenario.robust ? 1 : 0);
  add(Statement::Kind::dependency, scenario.dependencies.size());
  for (RequirementIndex index = 0; index < scenario.requirements.size(); ++index) {
    if (scenario.requirements[index].fixed != Fixed::no) {
      statements.push_back({Statement::Kind::fixed, index});
    }
  }
  return statements;
}

bool is_done(const Scenario& scenario, RequirementIndex requirement) {
  return scenario.progress && requirement < scenario.progress->done.size() &&
         scenario.progress->done[requirement];
}

std::string Citation::place() const { return fmt::format("{}:{}", where.file(), where.line); }

Citation cite(const Scenario& scenario, Statement statement) {
  switch (statement.kind) {
    case Statement::Kind::capacity: {
      const Team& team = scenario.teams[statement.index];
      return {fmt::format("teams.{}.capacity", team.id),
              fmt::format("{} has {}", team.id, counted_days(team.capacity)), team.where};
    }
    case Statement::Kind::hiring_limit:
      return cite_offer(scenario, scenario.hiring.offers[statement.index]);
    case Statement::Kind::hiring_budget:
      return {"hiring.budget", fmt::format("hiring may cost at most {}", *scenario.hiring.budget),
              scenario.hiring.budget_where};
    case Statement::Kind::deadline_limit:
      return {"deadline.max_extra_days",
              "the release may slip at most " + counted_days(scenario.deadline->max_extra_days),
              scenario.deadline->where};
    case Statement::Kind::reserve:
      return {"robust.budget",
              fmt::format("days are held in reserve for {} overrun{}", scenario.robust->budget,
                          scenario.robust->budget == 1 ? "" : "s"),
              scenario.robust->where};
    case Statement::Kind::dependency:
      return cite_dependency(scenario, scenario.dependencies[statement.index]);
    case Statement::Kind::fixed:
      break;
  }
  return cite_fixed(scenario, statement.index);
}

Json statements_json(const Scenario& scenario, const std::vector<Statement>& statements) {
  Json json = Json::array();
  for (const Statement statement : statements) {
    const Citation citation = cite(scenario, statement);
    json.push_back({{"key", citation.key},
                    {"file", citation.where.file()},
                    {"line", citation.where.line},
                    {"text", citation.text}});
  }
  return json;
}

Table statement_table(const Scenario& scenario, const std::vector<Statement>& statements) {
  Table table{{{"Statement", Table::Content::prose}, {"Key"}, {"Where"}}};
  for (const Statement statement : statements) {
    const Citation citation = cite(scenario, statement);
    table.rows.push_back({citation.text, citation.key, citation.place()});
  }
  return table;
}

}  // namespace relplan

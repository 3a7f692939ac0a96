#include "runners/plan/statements/statement.hpp"

#include <algorithm>

#include "runners/plan/check/units.hpp"
#include "runners/plan/statements/derivations.hpp"

namespace relplan {
namespace {

const StatementKind& kind_of(Statement statement) {
  return *statement_kinds.at(static_cast<std::size_t>(statement.kind));
}

}  // namespace

std::vector<Statement> statements_of(const Scenario& scenario) {
  std::vector<Statement> statements;
  for (std::size_t kind = 0; kind < statement_kinds.size(); ++kind) {
    for (std::uint32_t index = 0; index < statement_kinds[kind]->count(scenario); ++index) {
      if (statement_kinds[kind]->stated(scenario, index)) {
        statements.push_back({static_cast<Statement::Kind>(kind), index});
      }
    }
  }
  return statements;
}

Scenario with_only(const Scenario& scenario, std::vector<Statement> kept) {
  std::ranges::sort(kept);
  LiftedScenario relaxed{
      scenario, std::vector(scenario.releases.size(), std::vector<bool>(scenario.teams.size()))};
  for (std::vector<Statement> rest = statements_of(scenario); !rest.empty(); rest.pop_back()) {
    if (const Statement last = rest.back(); !std::ranges::binary_search(kept, last)) {
      kind_of(last).lift(relaxed, last.index);
    }
  }
  return std::move(relaxed).finish();
}

Citation cite(const Scenario& scenario, Statement statement) {
  return kind_of(statement).cite(scenario, statement.index);
}

Json statements_json(const Scenario& scenario, const std::vector<Statement>& statements) {
  Json json = Json::array();
  DerivedFigures derived;
  for (const Statement statement : statements) {
    const TracedCitation citation = cite_with_sources(scenario, statement);
    json.push_back({{"key", citation.key},
                    {"file", citation.where.file()},
                    {"line", citation.where.line},
                    {"text", citation.text}});
    derived.describe(json.back(), citation.figure);
  }
  return json;
}

Table statement_table(const Scenario& scenario, const std::vector<Statement>& statements) {
  Table table{{prose_column("Statement"), {"Key"}, {"Where"}}};
  for (const Statement statement : statements) {
    const Citation citation = cite_with_sources(scenario, statement);
    table.rows.push_back({citation.text, citation.key, citation.place()});
  }
  return table;
}

}  // namespace relplan

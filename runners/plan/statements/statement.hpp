#pragma once

#include <vector>

#include "generator/derivation/traced.hpp"
#include "generator/scenario/scenario.hpp"
#include "runners/plan/check/check.hpp"
#include "runners/render/document/document.hpp"
#include "runners/render/json/json.hpp"

namespace relplan {

/// All that the scenario states, in order. Like the functions below, it takes every extension with
/// data to be on.
std::vector<Statement> statements_of(const Scenario& scenario);

/// A scenario that allows just the selections that `kept` allows. A limit that is not kept is
/// infinite. Only feasibility means anything in it.
Scenario with_only(const Scenario& scenario, std::vector<Statement> kept);

Citation cite(const Scenario& scenario, Statement statement);

/// A citation whose place is the first of those where the statement's figure was last set.
struct TracedCitation : Citation {
  Traced figure{};
};
/// The first call for a scenario reads its tables again.
TracedCitation cite_with_sources(const Scenario& scenario, Statement statement);

/// Objects with `key`, `file`, `line`, `text`, `sources` and any `derivation`.
Json statements_json(const Scenario& scenario, const std::vector<Statement>& statements);
Table statement_table(const Scenario& scenario, const std::vector<Statement>& statements);

/// Adds to a conflict the derivation of each limit that has one, and of the efforts that its
/// requirements take from its teams.
void add_conflict_figures(const Scenario& scenario, const std::vector<Statement>& statements,
                          Document& document, Json& json);

}  // namespace relplan

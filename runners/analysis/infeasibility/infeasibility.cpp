#include "runners/analysis/infeasibility/infeasibility.hpp"

#include <utility>

#include "runners/analysis/infeasibility/conflict.hpp"
#include "runners/analysis/inquiry/shortcuts.hpp"
#include "runners/analysis/inquiry/wording.hpp"
#include "runners/analysis/inquiry/writeup.hpp"
#include "runners/plan/statements/statement.hpp"

namespace relplan {
namespace {

Text conflict_sentence(const Inquiry& inquiry, const Conflict& conflict) {
  if (!inquiry.allows(shortcut::conflicts)) {
    return phrase("The cause is not worked out, since {}.", shortcut::out_of_scope);
  }
  return conflict.statements.size() == 1
             ? "No plan keeps this statement, whatever else is allowed."
             : phrase("These {} statements cannot all hold. {}", conflict.statements.size(),
                      conflict.minimal
                          ? "Without any one of them, the others can."
                          : "Time ran out before each was shown to be part of the cause.");
}

void add_repairs(const Inquiry& inquiry, Writeup& document, Json& repairs) {
  const Scenario& scenario = inquiry.scenario();
  std::vector<Text> sentences;
  std::vector<Text> clauses;
  const auto add = [&](const char* kind, const char* pattern, bool smallest) -> Json& {
    const Text text = phrase(pattern, listed_briefly(std::exchange(clauses, {}), 20));
    sentences.push_back(text + (smallest ? "" : " A smaller repair of this kind may exist."));
    return repairs.emplace_back(
        Json{{"kind", kind}, {"text", spelled_briefly(text)}, {"smallest", smallest}});
  };
  if (const auto repair = repair_with_days(inquiry.stage(0.5))) {
    for (const Shortage& shortage : repair->shortages) {
      clauses.push_back(shortage_text(scenario, shortage));
    }
    add("add_days", "Add days: {}.", repair->smallest)["shortages"] =
        shortages_json(scenario, repair->shortages);
  }
  if (const auto repair = repair_with_statements(inquiry)) {
    for (const Statement statement : repair->removed) {
      clauses.push_back(phrase("\"{}\" ({})", statement_text(scenario, statement),
                               cite_with_sources(scenario, statement).place()));
    }
    add("remove_statements", "Remove {}.", repair->smallest)["statements"] =
        statements_json(scenario, repair->removed);
  }
  if (!sentences.empty()) {
    document.add(Heading{"Smallest repair"});
    document.list(
        phrase("{} gives the scenario a plan.", sentences.size() == 1 ? "This" : "Either"),
        sentences);
  }
}

Infeasibility describe_and_repair(const Inquiry& inquiry, const Conflict& conflict) {
  const Scenario& scenario = inquiry.scenario();
  Writeup document({"Why there is no plan"});
  document.say(conflict_sentence(inquiry, conflict));
  Json json{{"conflict", statements_json(scenario, conflict.statements)},
            {"conflict_minimal", conflict.minimal}};
  if (inquiry.allows(shortcut::conflicts)) {
    Table table = statement_table(scenario, conflict.statements);
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
      table.rows[row].front() = statement_text(scenario, conflict.statements[row]);
    }
    document.add(std::move(table));
    add_conflict_figures(scenario, conflict.statements, document, json);
  }
  add_repairs(inquiry, document, json["repairs"] = Json::array());
  return {std::move(document), std::move(json)};
}

}  // namespace

Infeasibility explain_infeasibility(const Inquiry& inquiry) {
  return describe_and_repair(inquiry, find_conflict(inquiry.stage(0.7), inquiry.scenario()));
}

std::optional<Infeasibility> explain_infeasibility_quickly(const Scenario& scenario,
                                                           const SolveOptions& options,
                                                           const Solver& solver, double seconds) {
  const Inquiry inquiry(scenario, options, solver,
                        {.budget = TimeBudget(Decimal::from_double(seconds, 3), options.stop)});
  try {
    const Conflict conflict = find_conflict(inquiry, inquiry.scenario());
    if (conflict.minimal) {
      return describe_and_repair(inquiry, conflict);
    }
  } catch (const Error&) {
    // The explanation is optional here, and the verdict stands. `explain` reports the failure.
  }
  return std::nullopt;
}

}  // namespace relplan

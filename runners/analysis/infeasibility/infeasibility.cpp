#include "runners/analysis/infeasibility/infeasibility.hpp"

#include <string>
#include <utility>
#include <vector>

#include "generator/text/format.hpp"
#include "runners/analysis/infeasibility/conflict.hpp"
#include "runners/analysis/infeasibility/repair.hpp"
#include "runners/analysis/inquiry/wording.hpp"

namespace relplan {
namespace {

constexpr std::string_view unproved_repair = " A smaller repair of this kind may exist.";

void describe_conflict(const Scenario& scenario, const Conflict& conflict, Infeasibility& answer) {
  answer.document.add(Heading{"Why there is no plan"});
  if (conflict.statements.size() == 1) {
    answer.document.add(Paragraph{"No plan keeps this statement, whatever else is allowed."});
  } else {
    answer.document.add(Paragraph{fmt::format(
        "These {} statements cannot all hold. {}", conflict.statements.size(),
        conflict.minimal ? "Without any one of them, the others can."
                         : "Time ran out before each was shown to be part of the cause.")});
  }
  Table table = statement_table(scenario, conflict.statements);
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    table.rows[row].front() = statement_text(scenario, conflict.statements[row]);
  }
  answer.document.add(std::move(table));

  answer.json["conflict"] = statements_json(scenario, conflict.statements);
  answer.json["conflict_minimal"] = conflict.minimal;
  add_conflict_figures(scenario, conflict.statements, answer.document, answer.json);
}

Json days_repair_json(const Scenario& scenario, const DaysRepair& repair) {
  std::vector<std::string> clauses;
  clauses.reserve(repair.shortages.size());
  for (const Shortage& shortage : repair.shortages) {
    clauses.push_back(shortage_text(scenario, shortage));
  }
  return {{"kind", "add_days"},
          {"text", fmt::format("Add days: {}.", listed_briefly(clauses, 20))},
          {"smallest", repair.smallest},
          {"shortages", shortages_json(scenario, repair.shortages)}};
}

Json statement_repair_json(const Scenario& scenario, const StatementRepair& repair) {
  std::vector<std::string> clauses;
  for (const Statement statement : repair.removed) {
    const Citation citation = cite_with_sources(scenario, statement);
    clauses.push_back(
        fmt::format("\"{}\" ({})", statement_text(scenario, statement), citation.place()));
  }
  return {{"kind", "remove_statements"},
          {"text", fmt::format("Remove {}.", listed_briefly(clauses, 20))},
          {"smallest", repair.smallest},
          {"statements", statements_json(scenario, repair.removed)}};
}

Infeasibility describe_and_repair(const Inquiry& inquiry, const Conflict& conflict) {
  const Scenario& scenario = inquiry.scenario();
  Infeasibility answer;
  describe_conflict(scenario, conflict, answer);

  Json repairs = Json::array();
  if (const auto repair = repair_with_days(inquiry.stage(0.5))) {
    repairs.push_back(days_repair_json(scenario, *repair));
  }
  if (const auto repair = repair_with_statements(inquiry)) {
    repairs.push_back(statement_repair_json(scenario, *repair));
  }
  if (!repairs.empty()) {
    Bullets bullets;
    for (Json& repair : repairs) {
      bullets.items.push_back(fmt::format("{}{}", repair["text"].get<std::string>(),
                                          repair["smallest"].get<bool>() ? "" : unproved_repair));
      repair["text"] = spelled_briefly(repair["text"].get<std::string>());
    }
    answer.document.add(Heading{"Smallest repair"});
    answer.document.add(Paragraph{repairs.size() == 1 ? "This gives the scenario a plan."
                                                      : "Either gives the scenario a plan."});
    answer.document.add(std::move(bullets));
  }
  answer.json["repairs"] = std::move(repairs);
  return answer;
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
    // Nobody asked, and the verdict stands without it. `explain` reports the failure.
  }
  return std::nullopt;
}

}  // namespace relplan

#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "generator/input/starter/survey.hpp"

namespace relplan::tables {

/// A line of the scenario, without its indentation.
struct ProposedLine {
  std::string yaml;
  std::string comment{};
  bool is_todo = false;  ///< The comment says what the user must fill in or confirm.
};
using ProposedLines = std::vector<ProposedLine>;

inline ProposedLine todo_line(std::string yaml, std::string what) {
  return {std::move(yaml), std::move(what), true};
}

/// The parts of a first scenario, and the evidence for them.
struct Proposal {
  std::vector<std::string> teams;  ///< Those that the table names.
  std::map<std::string, std::string> team_questions;
  ProposedLines file;                           ///< How the table is opened.
  std::map<std::string, ProposedLine> columns;  ///< By role.
  ProposedLines keys;                           ///< The table's other keys.
  ProposedLines labels;                         ///< Under `labels`.
  ProposedLines rules;                          ///< The filters, but for `exclude`.
  ProposedLines excluded;                       ///< Under `exclude`.
  ProposedLines sections;                       ///< Those that follow `requirements`.
  ProposedLines doubts;                         ///< Questions about what is not used.
  /// Names with their headers.
  std::vector<std::pair<std::string, std::vector<std::string>>> attributes;
  std::vector<std::string> releases;        ///< Their ids; empty for a period.
  const ColumnProfile* versions = nullptr;  ///< The user's own plan, which does not bind.
  std::vector<std::string> evidence;        ///< Sentences.

  /// By role: that no column has it. Said only if no unused column is `suspected` of that role.
  std::map<std::string, std::string> absences;
  std::set<std::string> suspected;
  std::set<std::uint32_t> discussed;  ///< Unused columns that a TODO already speaks of.
  std::vector<std::string> unused;    ///< Every filled column that is not read.
  std::vector<std::string> ignored;   ///< Those of them under `ignore`.

  /// Gives a role its `header`, in YAML, with a question to the user.
  void ask(const std::string& role, const std::string& header, std::string question) {
    columns[role] = todo_line(role + ": " + header, std::move(question));
  }
  /// Names the first of `candidates` for a role, with a TODO and the others if it is in doubt.
  /// `what` ends "whether 'X' holds ...".
  void choose(const std::string& role, const Candidates& candidates, std::string_view what,
              bool in_doubt);
};

/// "'a', 'b' and 3 more"
std::string quoted_names(const std::vector<std::string>& names);
/// One header, or a list of several.
std::string yaml_headers(const std::vector<std::string>& headers);

// The steps of `init --from`, in their order. Each takes columns of the survey.

void propose_identity(Survey& survey, Proposal& proposal);
/// Leaves the survey with the open rows.
void propose_finished(Survey& survey, Proposal& proposal);
/// A `value` section for a RICE or WSJF sheet. False for any other.
bool propose_formula(Survey& survey, Proposal& proposal);
void propose_value(Survey& survey, Proposal& proposal);
void propose_effort(Survey& survey, Proposal& proposal);
void propose_links(Survey& survey, bool is_roadmap, Proposal& proposal);
/// Asks about rows within the table that have figures but no id.
void propose_strays(const Survey& survey, Proposal& proposal);

/// The ids of `count` releases, from the table's versions. `count` is 0 for a period.
void propose_releases(Survey& survey, std::size_t count, Proposal& proposal);
void propose_attributes(Survey& survey, Proposal& proposal);
/// Lists each filled column that no step took, and asks about those that look as if they matter.
void propose_unused(Survey& survey, Proposal& proposal);

/// The likeliest column of estimates, or else those named like teams.
Columns likely_effort_columns(const Survey& survey);
/// Proposes a column for each team, if there is evidence of such. `effort` may be nullptr.
bool propose_team_columns(Survey& survey, const ColumnProfile* effort, Proposal& proposal);

}  // namespace relplan::tables

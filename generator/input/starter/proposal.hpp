#pragma once

#include <map>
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
  std::vector<std::pair<std::string, std::string>> attributes;  ///< Names with their headers.
  std::vector<std::string> evidence;                            ///< Sentences.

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

// The steps of `init --from`, in their order. Each takes columns of the survey.

void propose_identity(Survey& survey, Proposal& proposal);
/// Leaves the survey with the open rows.
void propose_finished(Survey& survey, Proposal& proposal);
/// A `value` section for a RICE or WSJF sheet. False for any other.
bool propose_formula(Survey& survey, Proposal& proposal);
void propose_value(Survey& survey, Proposal& proposal);
void propose_effort(Survey& survey, Proposal& proposal);
void propose_links(Survey& survey, Proposal& proposal);
/// Asks about rows within the table that have figures but no id.
void propose_strays(const Survey& survey, Proposal& proposal);

/// For a fix version or a milestone. `releases` is 0 for a period.
void propose_releases(const Survey& survey, const std::string& path, std::size_t releases,
                      Proposal& proposal);
void propose_attributes(Survey& survey, Proposal& proposal);

/// Proposes a column for each team, if there is evidence of such. `effort` may be nullptr.
bool propose_team_columns(Survey& survey, const ColumnProfile* effort, Proposal& proposal);

}  // namespace relplan::tables

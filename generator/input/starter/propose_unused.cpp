#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "generator/input/starter/cell_signs.hpp"
#include "generator/input/starter/proposal.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan::tables {
namespace {

/// What an unused column may hold.
struct Suspicion {
  std::string_view role;
  std::array<std::string_view, 5> signs;  ///< Roles whose headers or cells point to it.
  std::string_view question;              ///< Follows "whether 'X' (its cells) ".
};

// A column is asked about once, for the first of these that fits.
constexpr auto suspicions = std::to_array<Suspicion>({
    {"requires",
     {"requires", "required_by", "requires_any", "excludes", "together"},
     "holds links that bind the plan; if so, name all columns of what a row needs in "
     "'columns.requires', and of what needs it in 'columns.required_by'"},
    {"finished", {"status", "finished"}, "marks finished rows; if so, list those cells under "},
    {"release",
     {"release"},
     "promises releases; if so, name it in 'columns.by' of a roadmap (init --releases)"},
    {"effort", {"effort", "points"}, "holds the estimates; if so, name it in 'columns.effort'"},
    {"revenue",
     {"revenue", "priority"},
     "holds the value; if so, name it in 'columns.revenue', and its words in 'labels.revenue'"},
    {"team", {"team"}, "holds the teams; if so, name it in 'columns.team', and them in 'teams'"},
    {"id", {"id"}, "holds the ids; if so, name it in 'columns.id'"},
    {"title", {"title"}, "holds the titles; if so, name it in 'columns.title'"},
});

/// A second key, a key to sort by, the parent once more, a link of a kind such as "Relates", or
/// "Time spent" beside the estimates.
bool is_ruled_out(std::string_view role, const ColumnProfile& column, const Survey& survey) {
  if (role == "id") {
    const ColumnProfile& id = *survey.column_of("id");
    return !id.is_mostly(ValueKind::word) || survey.mentions(id, "id") ||
           cells_suggest("id", id, survey) || survey.preset() != nullptr;
  }
  if (role == "revenue") {
    return holds_sort_keys(column) && column.is_varied();
  }
  if (role == "requires" && survey.column_of("parent") != nullptr &&
      survey.mentions(column, "parent")) {
    return true;
  }
  if (role == "requires" && survey.preset() != nullptr) {
    return std::ranges::any_of(survey.preset()->loose_links, [&](const std::string& kind) {
      return column.name.ends_with("(" + kind + ")");
    });
  }
  return role == "effort" && survey.column_of(role) != nullptr && survey.mentions(column, "other");
}

/// Dates count under a header such as "Delivered on", or if only some rows have one.
bool may_mark_finished(const ColumnProfile& column, const Survey& survey) {
  const Vocabulary& words = survey.words();
  const bool named = survey.mentions(column, "finished") || column.mentions(words.finished);
  const bool some_dates = column.is_mostly(ValueKind::date) && column.filled < survey.rows() &&
                          survey.preset() == nullptr && !survey.mentions(column, "other") &&
                          !cells_suggest("release", column, survey);
  return some_dates || (named && !finishing_marks(column, words).empty()) ||
         cells_suggest("status", column, survey) || cells_suggest("finished", column, survey);
}

/// Every sheet has some column of words, so it takes a title that is missing or long.
bool may_be_better_title(const ColumnProfile& column, const Survey& survey) {
  constexpr std::size_t long_title = 30;
  const ColumnProfile* title = survey.column_of("title");
  if (title == nullptr) {
    return survey.mentions(column, "title") && survey.column_of("id")->is_numeric();
  }
  return survey.preset() == nullptr && title->mean_length() >= long_title &&
         column.mean_length() * 2 < title->mean_length() && column.filled >= title->filled &&
         cells_suggest("title", column, survey);
}

bool fits_suspicion(const Suspicion& suspicion, const ColumnProfile& column, const Survey& survey) {
  const std::string_view role = suspicion.role;
  if (role == "finished") {
    return may_mark_finished(column, survey);
  }
  if (role == "title") {
    return may_be_better_title(column, survey);
  }
  const bool is_vacant = survey.column_of(role) == nullptr;
  const auto points_to_it = [&](std::string_view sign) {
    return survey.is_named(column, sign) || cells_suggest(sign, column, survey) ||
           (is_vacant && role != "id" && survey.mentions(column, sign) &&
            !survey.mentions(column, "other"));
  };
  return !is_ruled_out(role, column, survey) &&
         ((role == "requires" && is_link_column(column.name, survey.preset())) ||
          std::ranges::any_of(suspicion.signs, points_to_it));
}

/// Without a preset, reading asks about each column of numbers that is not listed here.
void propose_ignored(const Survey& survey, Proposal& proposal) {
  for (const ColumnProfile& column : survey.profiles_of_all_rows()) {
    if (survey.preset() == nullptr && survey.is_free(column) &&
        column.count(ValueKind::number) > 0) {
      proposal.ignored.push_back(column.own_name);
    }
  }
  if (!proposal.ignored.empty()) {
    proposal.keys.insert(proposal.keys.begin(),
                         {"ignore: " + yaml_list(proposal.ignored), "numbers that are not read"});
  }
}

}  // namespace

void propose_unused(Survey& survey, Proposal& proposal) {
  survey.take_what_is_read_anyway();
  propose_ignored(survey, proposal);
  for (const ColumnProfile& column : survey.profiles()) {
    if (survey.is_taken(column) || survey.profiles_of_all_rows()[column.column].filled == 0) {
      continue;
    }
    proposal.unused.push_back(column.name.empty()
                                  ? fmt::format("column {} without a header", column.column + 1)
                                  : column.own_name);
    if (column.used() == 0 || column.name.starts_with("Σ") ||
        proposal.discussed.contains(column.column)) {
      continue;
    }
    const auto suspicion = std::ranges::find_if(
        suspicions, [&](const Suspicion& one) { return fits_suspicion(one, column, survey); });
    if (suspicion != suspicions.end()) {
      const char* key = survey.preset() != nullptr ? "'also_done'" : "'done'";
      proposal.doubts.push_back(todo_line(
          "# Not used", fmt::format("whether {} {}{}", column.with_samples(), suspicion->question,
                                    suspicion->role == "finished" ? key : "")));
      proposal.suspected.emplace(suspicion->role);
    }
  }
  for (const auto& [role, sentence] : proposal.absences) {
    if (!proposal.suspected.contains(role)) {
      proposal.evidence.push_back(sentence);
    }
  }
}

}  // namespace relplan::tables

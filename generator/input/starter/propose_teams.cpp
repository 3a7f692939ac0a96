#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "generator/input/starter/proposal.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

using Profiles = std::vector<const ColumnProfile*>;

/// Free columns of numbers whose names do not say that they are something else.
Profiles unexplained_figures(const Survey& survey) {
  Profiles figures;
  for (const ColumnProfile& profile : survey.profiles()) {
    const auto is = [&](std::string_view role) { return survey.is_named(profile, role); };
    const auto mentions = [&](std::string_view role) {
      return survey.words().headers_of(role).find_within(profile.words[0]).has_value();
    };
    const bool of_team = mentions("team_name");
    const bool explained = is("effort") || is("points") || is("id") || is("release") ||
                           is("parent") || is("requires") || is("finished") || mentions("total") ||
                           mentions("other") || mentions("priority") || mentions("revenue") ||
                           mentions("maybe_revenue") ||
                           (!of_team && (mentions("effort") || mentions("maybe_effort")));
    const bool has_figures =
        profile.is_numeric() || (of_team && profile.count(ValueKind::duration) > 0);
    // "Effort (web)" is named as effort, but for the team in its brackets.
    const bool team_in_brackets = !of_team && is("effort") && survey.mentions(profile, "team_name");
    if (has_figures && (!explained || team_in_brackets) && survey.is_free(profile) &&
        rough_number(profile.name).is_zero()) {
      figures.push_back(&profile);
    }
  }
  return figures;
}

/// Whether `total` is the sum of `parts` in most rows.
bool add_up_to(const Survey& survey, const Profiles& parts, const ColumnProfile& total) {
  std::ptrdiff_t balance = 0;
  survey.for_each_open_row([&](const Row& row) {
    const Decimal whole = rough_number(row[total.column].text);
    Decimal rest = whole;
    for (const ColumnProfile* part : parts) {
      rest -= rough_number(row[part->column].text);
    }
    balance += whole.is_zero() ? 0 : rest.rounded(2).is_zero() ? 1 : -1;
  });
  return parts.size() > 1 && balance > 0;
}

/// The columns, and what speaks for them.
std::pair<Profiles, std::string> team_columns_of(const Survey& survey,
                                                 const ColumnProfile* effort) {
  const Profiles figures = unexplained_figures(survey);
  Profiles named = figures;
  std::erase_if(named,
                [&](const ColumnProfile* one) { return !survey.mentions(*one, "team_name"); });
  const bool effort_is_a_team = std::ranges::find(named, effort) != named.end();
  const Candidates totals =
      effort != nullptr && !effort_is_a_team ? Candidates{{effort}} : survey.candidates("total");
  for (const Candidate& total : totals) {
    for (const Profiles& parts : {figures, named}) {
      if (add_up_to(survey, parts, *total)) {
        return {parts, "they add up to " + in_quotes(total->name)};
      }
    }
  }
  if (effort != nullptr && !(effort_is_a_team && named.size() > 1)) {
    return {};
  }
  const ColumnProfile* revenue = survey.column_of("revenue");
  if (revenue != nullptr && revenue->words[0] == "revenue" &&
      survey.column_of("id")->words[0] == "id") {
    return {figures, "the other headers are relplan's own"};
  }
  return {named, "their names are those of teams"};
}

}  // namespace

bool propose_team_columns(Survey& survey, const ColumnProfile* effort, Proposal& proposal) {
  const bool has_team_column = !survey.candidates("team", Evidence::name).empty();
  if (survey.preset() != nullptr || (effort != nullptr && has_team_column)) {
    return false;
  }
  const auto [columns, reason] = team_columns_of(survey, effort);
  if (columns.empty()) {
    return false;
  }
  for (const ColumnProfile* column : columns) {
    const bool repeated = std::ranges::find(proposal.teams, column->name) != proposal.teams.end();
    proposal.teams.push_back(repeated ? column->own_name : column->name);
    if (repeated) {
      proposal.team_questions[column->own_name] =
          fmt::format("whether the repeated column {} is another team", in_quotes(column->name));
    }
    survey.take("team_effort", *column);
  }
  if (effort != nullptr) {
    proposal.discussed.insert(effort->column);
  }
  for (const Candidate& total : survey.candidates("total")) {
    proposal.discussed.insert(total->column);
  }
  const EffortUnit unit = survey.words().unit_in(columns[0]->name).value_or(EffortUnit::days);
  proposal.columns["effort"] =
      todo_line("# A column for each team's effort",
                fmt::format("whether {} hold the work of teams, in {}, as {}",
                            quoted_names(proposal.teams), unit_name(unit), reason));
  proposal.keys.push_back({fmt::format("effort_unit: {}", unit_name(unit))});
  return true;
}

}  // namespace relplan::tables

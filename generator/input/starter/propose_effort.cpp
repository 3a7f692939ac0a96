#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <functional>
#include <span>
#include <utility>

#include "generator/input/starter/cell_signs.hpp"
#include "generator/input/starter/scale.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan::tables {
namespace {

std::size_t estimates_in(const ColumnProfile& profile) {
  return profile.count(ValueKind::number) + profile.count(ValueKind::duration) +
         profile.count(ValueKind::points) + profile.count(ValueKind::range);
}

/// Columns that are named as estimates and hold such: the fullest first, a doubtful name counting
/// for less.
Candidates effort_candidates(const Survey& survey) {
  constexpr std::size_t most_sizes = 30;
  Candidates all;
  for (const std::string_view role : {"effort", "points", "maybe_effort"}) {
    for (Candidate one : survey.candidates(role)) {
      one.evidence = role == "maybe_effort" ? Evidence::part_of_name : one.evidence;
      const bool listed = std::ranges::count(all, one.profile, &Candidate::profile) > 0;
      const bool readable =
          one->is_most(estimates_in(*one) + one->cells_among(survey.words().sizes) +
                       one->count(ValueKind::broken));
      const bool few_words = one.is_sure() && one->values.size() <= most_sizes &&
                             one->count(ValueKind::date) * 2 < one->filled;
      const bool is_value =
          survey.is_named(*one, "revenue") || survey.is_named(*one, "time_criticality");
      if (!listed && !is_value && one->used() > 0 && (readable || few_words)) {
        all.push_back(one);
      }
    }
  }
  const auto weight = [&](const Candidate& one) {
    return std::pair(
        one->used() * (one.is_sure() ? 4 : 1),
        one.evidence == Evidence::preset || survey.words().unit_in(one->name).has_value());
  };
  std::ranges::stable_sort(all, std::greater(), weight);
  return all;
}

/// What the figures of a column count, as far as can be told.
struct UnitGuess {
  std::optional<EffortUnit> unit{};
  bool is_points = false;
  bool is_sure = false;
};

/// Nobody types 28800 and 57600 by hand.
std::optional<EffortUnit> unit_by_size(const ColumnProfile& profile) {
  const auto all_multiples_of = [&](int step, int least) {
    bool reaches_least = false;
    for (const ValueCount& value : profile.values) {
      const Decimal number = rough_number(value.text);
      if (number.to_int64() % step != 0) {
        return false;
      }
      reaches_least |= number >= least;
    }
    return reaches_least;
  };
  if (all_multiples_of(60'000, 1'800'000)) {
    return EffortUnit::milliseconds;
  }
  return all_multiples_of(60, 1'800) ? std::optional(EffortUnit::seconds) : std::nullopt;
}

UnitGuess unit_of_column(const Survey& survey, const Candidate& effort) {
  const ColumnProfile& profile = *effort;
  const auto of_preset = survey.preset() != nullptr
                             ? survey.preset()->unit_of(survey.header(), profile.column)
                             : std::nullopt;
  if (of_preset) {
    // A file made for Jira's importer may hold hours where an export has seconds.
    const bool too_small =
        (of_preset == EffortUnit::seconds || of_preset == EffortUnit::milliseconds) &&
        profile.count(ValueKind::number) > profile.zeros &&
        std::ranges::all_of(profile.values,
                            [](const ValueCount& value) { return rough_number(value.text) < 60; });
    return {too_small ? EffortUnit::hours : *of_preset, false, !too_small};
  }
  if (const auto unit = survey.words().unit_in(profile.name)) {
    return {unit, false, true};
  }
  if (const auto unit =
          effort.evidence == Evidence::layout ? EffortUnit::seconds : unit_by_size(profile)) {
    return {unit};
  }
  const bool points = survey.mentions(profile, "points") || profile.count(ValueKind::points) > 0 ||
                      effort.evidence == Evidence::preset;
  const ColumnProfile* revenue = survey.column_of("revenue");
  const bool own_layout =
      profile.words[1] == "effort" && revenue != nullptr && revenue->words[0] == "revenue";
  return {std::nullopt, points && profile.count(ValueKind::duration) == 0, own_layout};
}

void propose_unit(const Survey& survey, const Candidate& effort, Proposal& proposal) {
  const ColumnProfile& profile = *effort;
  const UnitGuess guess = unit_of_column(survey, effort);
  const bool bare_ranges = std::ranges::any_of(profile.values, [](const ValueCount& value) {
    return value.kind == ValueKind::range && value.text.back() >= '0' && value.text.back() <= '9';
  });
  const bool has_numbers =
      profile.count(ValueKind::number) + profile.count(ValueKind::points) > profile.zeros ||
      bare_ranges;
  const EffortUnit unit = guess.unit.value_or(EffortUnit::days);
  const std::string line = fmt::format("effort_unit: {}", unit_name(unit));
  if (has_numbers && guess.is_points) {
    proposal.keys.push_back(todo_line("effort_factor: 1", "the person-days that one point takes"));
  } else if (has_numbers && !guess.is_sure) {
    proposal.keys.push_back(
        todo_line(line, fmt::format("the unit of {}: months, weeks, days, hours, minutes or "
                                    "seconds; for points, add 'effort_factor'",
                                    in_quotes(profile.name))));
  } else if (has_numbers) {
    proposal.keys.push_back({line, guess.unit == EffortUnit::months ? "of 20 working days" : ""});
  }
  if ((has_numbers && is_within_day(unit)) || profile.count(ValueKind::duration) > 0) {
    proposal.keys.push_back({"hours_per_day: 8"});
  }
  if (profile.count(ValueKind::range) > 0) {
    proposal.keys.push_back(
        todo_line("effort_ranges: middle",
                  "which end of an estimate such as 1-2d to plan with: low, middle or high"));
  }
}

void propose_sizes(const Survey& survey, const ColumnProfile& profile, Proposal& proposal) {
  std::vector<ValueCount> words = profile.values;
  std::erase_if(words, [](const ValueCount& value) {
    return value.kind != ValueKind::word && value.kind != ValueKind::date;
  });
  const Vocabulary& known = survey.words();
  const std::string name = in_quotes(profile.name);
  if (estimates_in(profile) * 2 >= profile.filled && profile.cells_among(known.sizes) == 0) {
    propose_scale("effort", profile, scale_of_gaps(words),
                  "the effort for the words among the estimates of " + name, proposal);
    return;
  }
  const char* figure =
      estimates_in(profile) > 0 || known.unit_in(profile.name) ? "effort" : "person-days";
  propose_scale("effort", profile,
                scale_of_words(words, known.sizes, {&known.headers_of("points")}, false),
                fmt::format("the {} that each {} stands for", figure, name), proposal);
}

/// Mixing kinds of estimate is the user's decision, so the line is only offered.
void offer_fallbacks(const Survey& survey, const Candidates& efforts, Proposal& proposal) {
  for (const Candidate& other : std::span(efforts).subspan(1)) {
    std::size_t gained = 0;
    survey.for_each_open_row([&](const Row& row) {
      gained += row[efforts[0]->column].is_nil() && !row[other->column].is_nil() ? 1 : 0;
    });
    const bool needs_no_labels =
        estimates_in(*other) == other->filled && other->count(ValueKind::range) == 0;
    if (gained > 0 && needs_no_labels &&
        !holds_totals(survey.header(), other->column, survey.preset())) {
      const UnitGuess guess = unit_of_column(survey, other);
      proposal.keys.push_back(
          {fmt::format("# effort_fallbacks: [{{column: {}, {}}}]", yaml_text(other->own_name),
                       guess.unit ? fmt::format("unit: {}", unit_name(*guess.unit)) : "factor: 1"),
           fmt::format("would estimate {} more", counted(gained, "row"))});
      return;
    }
  }
}

/// A tracker's 0 is no estimate. Elsewhere it may be either that or no work.
void propose_zeros(const Survey& survey, const ColumnProfile& effort, Proposal& proposal) {
  if (effort.zeros > 0 && survey.preset() == nullptr) {
    const bool most = effort.is_most(effort.zeros);
    proposal.keys.push_back(todo_line(
        fmt::format("{}zero_effort: unestimated", most ? "" : "# "),
        fmt::format("whether zero or a dash under {} ({}) means no estimate, or no work (free)",
                    in_quotes(effort.name), counted(effort.zeros, "row"))));
  }
}

void propose_no_effort(Survey& survey, Proposal& proposal) {
  const Vocabulary& words = survey.words();
  // Trackers without a field for size have labels for it.
  if (const auto [tags, scale] = scale_of_tags(
          survey, words.sizes, {&words.headers_of("points"), &words.headers_of("effort")}, false);
      tags != nullptr) {
    proposal.ask(
        "effort", yaml_text(tags->name),
        fmt::format("whether the sizes among the {} are the estimates", in_quotes(tags->name)));
    survey.note_read(*tags);
    propose_scale("effort", *tags, scale, "the person-days that each label stands for", proposal);
  } else {
    std::vector<std::string> numeric;
    for (const ColumnProfile& profile : survey.profiles()) {
      if (profile.is_numeric() && profile.used() > 0 && survey.is_free(profile) &&
          survey.preset() == nullptr) {
        numeric.push_back(profile.own_name);
      }
    }
    proposal.ask("effort", "[]",
                 numeric.empty()
                     ? "the column of estimates"
                     : "the column of estimates, or {team: HEADER, ...}; there are numbers under " +
                           quoted_names(numeric));
    proposal.absences["effort"] = "No column is known to hold an estimate for any open row.";
  }
  proposal.keys.push_back(
      todo_line("unestimated: 1", "the person-days of a row without an estimate, or skip"));
}

void propose_team_column(Survey& survey, Proposal& proposal) {
  const Candidates teams = survey.candidates("team", Evidence::name);
  if (teams.empty() || teams[0]->values.size() >= max_tallies) {
    return;
  }
  const ColumnProfile& team = *teams[0];
  proposal.choose("team", teams, "the teams", teams.size() > 1);
  survey.take("team", team);
  for (const ValueCount& value : team.values) {
    proposal.teams.push_back(value.text);
  }
  if (team.filled < survey.rows()) {
    if (std::ranges::find(proposal.teams, "unassigned") == proposal.teams.end()) {
      proposal.teams.emplace_back("unassigned");
    }
    proposal.keys.push_back(
        todo_line("default_team: unassigned", "who does the work of rows that name no team"));
  }
}

}  // namespace

Columns likely_effort_columns(const Survey& survey) {
  if (const Candidates efforts = effort_candidates(survey); !efforts.empty()) {
    return {efforts[0]->column};
  }
  Columns columns;
  for (const ColumnProfile& profile : survey.profiles()) {
    if (profile.is_numeric() && survey.mentions(profile, "team_name")) {
      columns.push_back(profile.column);
    }
  }
  return columns;
}

void propose_effort(Survey& survey, Proposal& proposal) {
  Candidates efforts = effort_candidates(survey);
  if (propose_team_columns(survey, efforts.empty() ? nullptr : efforts[0].profile, proposal)) {
    return;
  }
  if (efforts.empty()) {
    efforts = suggested_by_cells("effort", survey);
    std::erase_if(efforts, [&](const Candidate& one) { return survey.mentions(*one, "other"); });
  }
  const ColumnProfile* effort = efforts.empty() ? nullptr : efforts[0].profile;
  if (effort == nullptr) {
    propose_no_effort(survey, proposal);
  } else {
    const bool has_rival =
        std::any_of(efforts.begin() + 1, efforts.end(),
                    [](const Candidate& other) { return other.evidence != Evidence::spare; });
    proposal.choose("effort", efforts, "the estimates", has_rival || !efforts[0].is_sure());
    survey.take("effort", *effort);
    std::vector<std::string> counts(efforts.size());
    std::ranges::transform(efforts, counts.begin(), [&](const Candidate& one) {
      return fmt::format("{} under {}", survey.preset() != nullptr ? one->used() : one->filled,
                         in_quotes(one->own_name));
    });
    proposal.evidence.push_back(fmt::format(
        "Estimates, of {}: {}.", counted(survey.rows(), "open row"), fmt::join(counts, ", ")));
    propose_unit(survey, efforts[0], proposal);
    propose_sizes(survey, *effort, proposal);
    propose_zeros(survey, *effort, proposal);
    offer_fallbacks(survey, efforts, proposal);
    proposal.keys.push_back(
        {"# unestimated: 5", "days for a row without an estimate, which is else left out"});
  }
  propose_team_column(survey, proposal);
}

}  // namespace relplan::tables

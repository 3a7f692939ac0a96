#include <fmt/format.h>

#include <algorithm>

#include "generator/input/starter/scale.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan::tables {
namespace {

constexpr std::size_t most_value_words = 30;

/// Numbers, or a few words: no dates and no prose.
bool can_give_value(const ColumnProfile& profile) {
  return profile.count(ValueCount::Kind::date) * 2 < profile.filled &&
         (profile.count(ValueCount::Kind::number) * 2 > profile.filled ||
          profile.values.size() <= most_value_words);
}

/// A column's kind of value, the best first.
struct ValueSource {
  Candidate column;
  bool is_priority = false;
};

std::vector<ValueSource> value_sources(const Survey& survey) {
  std::vector<ValueSource> sources;
  const auto add = [&](const Candidate& one, bool is_priority) {
    const bool listed = std::ranges::any_of(
        sources, [&](const ValueSource& source) { return source.column.profile == one.profile; });
    const Vocabulary& words = survey.words();
    // Jira's Rank is a key to sort by, and "Cód. do requisito" is no cost of delay.
    const bool is_key =
        (!one.is_sure() && one->mentions(words.headers_of("id"))) ||
        (one.evidence != Evidence::preset && one->count(ValueCount::Kind::word) > 0 &&
         one->values[0].text.find('|') != std::string::npos);
    if (!listed && !is_key && can_give_value(*one.profile) && (is_priority || one->used() > 0) &&
        !one->mentions(words.headers_of("effort"))) {
      sources.push_back({one, is_priority});
    }
  };
  for (const Evidence weakest : {Evidence::layout, Evidence::part_of_name}) {
    for (const Candidate& one : survey.candidates("revenue", weakest)) {
      add(one, false);
    }
    for (const Candidate& one : survey.candidates("priority", weakest)) {
      add(one, true);
    }
  }
  for (const Candidate& one : survey.candidates("maybe_revenue")) {
    add({one.profile, Evidence::part_of_name}, false);
  }
  for (const ColumnProfile& profile : survey.profiles()) {
    const auto mentions = [&](std::string_view role) {
      return profile.mentions(survey.words().headers_of(role));
    };
    if (sources.empty() && !profile.name.empty() && !survey.is_taken(profile) &&
        profile.cells_among(survey.words().priorities) * 2 > profile.filled && !mentions("other") &&
        !mentions("points") && !mentions("maybe_effort")) {
      add({&profile, Evidence::content}, true);
    }
  }
  // A column that hardly anyone fills in yields to a full one.
  std::size_t fullest = 0;
  for (const ValueSource& source : sources) {
    fullest = std::max(fullest, source.column->filled);
  }
  std::stable_partition(sources.begin(), sources.end(), [&](const ValueSource& source) {
    return source.column->filled * 4 >= fullest;
  });
  return sources;
}

void propose_value_labels(const Survey& survey, const ValueSource& source, Proposal& proposal) {
  const ColumnProfile& column = *source.column.profile;
  const std::string name = in_quotes(column.name);
  if (column.count(ValueCount::Kind::number) * 2 <= column.filled) {
    std::vector<ValueCount> values = column.values;
    std::erase_if(values, [&](const ValueCount& value) {
      return !source.is_priority && value.kind == ValueCount::Kind::number;
    });
    const Vocabulary& words = survey.words();
    propose_scale("revenue", column,
                  scale_of_words(values, words.priorities, {&words.headers_of("priority")},
                                 source.is_priority),
                  fmt::format("the revenue that each {} stands for", name), proposal);
  } else if (!source.is_priority) {
    propose_scale("revenue", column, scale_of_gaps(column.values),
                  fmt::format("the revenue for the words among the numbers of {}", name), proposal);
  } else if (column.values.size() < max_tallies) {
    propose_scale("revenue", column, scale_of_ranks(column.values),
                  fmt::format("which end of {} is high; the least number is taken as the highest, "
                              "and without these labels the largest is",
                              name),
                  proposal);
  } else {
    proposal.columns["revenue"] =
        todo_line("revenue: []", fmt::format("the column that says what each requirement is worth; "
                                             "{} has too many ranks to turn into values",
                                             name));
  }
}

/// Trackers without a field for priority have labels for it.
bool propose_value_from_tags(const Survey& survey, Proposal& proposal) {
  const Vocabulary& words = survey.words();
  for (const Candidate& tags : survey.candidates("labels", Evidence::name)) {
    const std::vector<const Phrases*> names{&words.headers_of("priority")};
    Scale scale = scale_of_words(tags_named(survey, *tags.profile, names, true), words.priorities,
                                 names, true);
    if (!scale.empty()) {
      scale.push_back({{"*"}, std::nullopt});
      proposal.columns["revenue"] = todo_line(
          "revenue: " + yaml_text(tags->name),
          fmt::format("whether the priorities among the {} say what each requirement is worth",
                      in_quotes(tags->name)));
      propose_scale("revenue", *tags.profile, scale, "the revenue that each label stands for",
                    proposal);
      return true;
    }
  }
  return false;
}

}  // namespace

void propose_value(Survey& survey, Proposal& proposal) {
  const std::vector<ValueSource> sources = value_sources(survey);
  if (sources.empty()) {
    if (!propose_value_from_tags(survey, proposal)) {
      proposal.columns["revenue"] =
          todo_line("revenue: []", "the column that says what each requirement is worth");
    }
    return;
  }
  const ValueSource& chosen = sources[0];
  Candidates columns;
  bool in_doubt = !chosen.column.is_sure();
  for (const ValueSource& source : sources) {
    columns.push_back(source.column);
    in_doubt |= &source != &chosen && (chosen.is_priority || !source.is_priority);
  }
  proposal.choose("revenue", columns,
                  chosen.is_priority || chosen.column.is_sure()
                      ? "the value"
                      : "the value, with more being better",
                  in_doubt);
  proposal.evidence.push_back(fmt::format("{} gives the value of {} of {}.",
                                          in_quotes(chosen.column->name), chosen.column->filled,
                                          counted(survey.rows(), "open row")));
  survey.take("revenue", *chosen.column.profile);
  propose_value_labels(survey, chosen, proposal);
}

}  // namespace relplan::tables

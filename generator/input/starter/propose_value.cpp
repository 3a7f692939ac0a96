#include <fmt/format.h>

#include <algorithm>

#include "generator/input/starter/cell_signs.hpp"
#include "generator/input/starter/scale.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan::tables {
namespace {

constexpr std::size_t most_value_words = 30;

/// Numbers, or a few words: no dates and no prose.
bool can_give_value(const ColumnProfile& profile) {
  return profile.count(ValueKind::date) * 2 < profile.filled &&
         (profile.is_mostly(ValueKind::number) || profile.values.size() <= most_value_words);
}

/// The best first.
Candidates value_sources(const Survey& survey) {
  Candidates sources;
  const auto add = [&](Candidate one, bool is_priority) {
    const bool listed = std::ranges::count(sources, one.profile, &Candidate::profile) > 0;
    // Jira's Rank is a key to sort by, and "Cód. do requisito" is no cost of delay.
    const bool is_code = (!one.is_sure() && survey.mentions(*one, "id")) ||
                         (one.evidence != Evidence::preset && holds_sort_keys(*one));
    if (!listed && !is_code && can_give_value(*one) && (is_priority || one->used() > 0) &&
        !survey.mentions(*one, "effort")) {
      one.is_priority = is_priority;
      sources.push_back(one);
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
  for (const std::string_view role : {"revenue", "priority"}) {
    for (const Candidate& one : suggested_by_cells(role, survey)) {
      // A risk or a cost is high or low too.
      const auto mentions = [&](std::string_view name) { return survey.mentions(*one, name); };
      if (sources.empty() && !survey.is_named(*one, "labels") &&
          (mentions(role) ||
           !(mentions("other") || mentions("points") || mentions("maybe_effort")))) {
        add(one, role == "priority");
      }
    }
  }
  // A column that hardly anyone fills in yields to a full one.
  std::size_t fullest = 0;
  for (const Candidate& source : sources) {
    fullest = std::max(fullest, source->filled);
  }
  std::stable_partition(sources.begin(), sources.end(),
                        [&](const Candidate& source) { return source->filled * 4 >= fullest; });
  return sources;
}

void propose_value_labels(const Survey& survey, const Candidate& source, Proposal& proposal) {
  const ColumnProfile& column = *source;
  const std::string name = in_quotes(column.name);
  if (!column.is_mostly(ValueKind::number)) {
    std::vector<ValueCount> values = column.values;
    std::erase_if(values, [&](const ValueCount& value) {
      return !source.is_priority && value.kind == ValueKind::number;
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
    proposal.ask("revenue", "[]",
                 "the column that says what each requirement is worth; " + name +
                     " has too many ranks to turn into values");
  }
}

/// Trackers without a field for priority have labels for it.
void propose_value_from_tags(Survey& survey, Proposal& proposal) {
  const Vocabulary& words = survey.words();
  const auto [tags, scale] =
      scale_of_tags(survey, words.priorities, {&words.headers_of("priority")}, true);
  if (tags == nullptr) {
    proposal.ask("revenue", "[]", "the column that says what each requirement is worth");
    return;
  }
  proposal.ask("revenue", yaml_text(tags->name),
               fmt::format("whether the priorities among the {} say what each requirement is worth",
                           in_quotes(tags->name)));
  survey.note_read(*tags);
  propose_scale("revenue", *tags, scale, "the revenue that each label stands for", proposal);
}

}  // namespace

void propose_value(Survey& survey, Proposal& proposal) {
  const Candidates sources = value_sources(survey);
  if (sources.empty()) {
    propose_value_from_tags(survey, proposal);
    return;
  }
  const Candidate& chosen = sources[0];
  const bool has_rival =
      std::any_of(sources.begin() + 1, sources.end(),
                  [&](const Candidate& other) { return chosen.is_priority || !other.is_priority; });
  proposal.choose(
      "revenue", sources,
      chosen.is_priority || chosen.is_sure() ? "the value" : "the value, with more being better",
      has_rival || !chosen.is_sure());
  proposal.evidence.push_back(fmt::format("{} gives the value of {} of {}.",
                                          in_quotes(chosen->name), chosen->filled,
                                          counted(survey.rows(), "open row")));
  survey.take("revenue", *chosen);
  propose_value_labels(survey, chosen, proposal);
}

}  // namespace relplan::tables

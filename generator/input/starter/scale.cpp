#include "generator/input/starter/scale.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <map>

#include "generator/input/tables/reading/mentions.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan::tables {
namespace {

constexpr int middle_figure = 5;

bool is_any_of(const std::vector<const Phrases*>& names, std::string_view words) {
  return std::ranges::any_of(names, [&](const Phrases* one) { return one->has(words); });
}

/// The 2 of "P2-High".
std::optional<Decimal> code_in(std::string_view text) {
  const std::size_t begin = std::min(text.find_first_of("0123456789"), text.size());
  const std::string_view digits =
      text.substr(begin, text.find_first_not_of("0123456789.", begin) - begin);
  constexpr std::size_t longest_code = 6;
  return digits.size() <= longest_code ? Decimal::parse(digits) : std::nullopt;
}

ScaleStep step_of_word(const ValueCount& value, const Phrases& figures,
                       const std::vector<const Phrases*>& names) {
  const std::string words = bare_words(value.text);
  std::string core;
  std::string unnamed;
  for (const std::string& word : split(words, ' ')) {
    if (!is_any_of(names, word)) {
      unnamed.append(unnamed.empty() ? "" : " ").append(word);
      if (!code_in(word)) {
        core.append(core.empty() ? "" : " ").append(word);
      }
    }
  }
  for (const std::string& form : {words, core, unnamed}) {
    if (const auto figure = figures.find(form)) {
      return {value, *figure};
    }
  }
  // "Not urgent" is not "urgent", so this is only a guess.
  const auto figure = figures.find_within(core);
  return {value, figure ? std::optional<Decimal>(*figure) : std::nullopt, false};
}

/// Where the words leave the order of "P1 ..." and "P2 ..." open, their numbers decide it.
void order_by_codes(Scale& scale) {
  std::multimap<Decimal, ScaleStep*> coded;
  for (ScaleStep& step : scale) {
    if (const auto code = code_in(step.value.text)) {
      coded.emplace(*code, &step);
    }
  }
  std::vector<Decimal> figures;
  for (const auto& [code, step] : coded) {
    if (step->known && step->figure) {
      figures.push_back(*step->figure);
    }
  }
  const bool rising = figures.size() > 1 && figures.front() < figures.back();
  const auto out_of_order = [&](Decimal left, Decimal right) {
    return rising ? left >= right : left <= right;
  };
  if (coded.size() < 2 || (figures.size() == coded.size() &&
                           std::ranges::adjacent_find(figures, out_of_order) == figures.end())) {
    return;
  }
  for (const auto& [code, step] : coded) {
    const auto place = std::distance(coded.begin(), coded.lower_bound(code));
    step->figure = 2 * (rising ? place + 1 : std::ssize(coded) - place);
  }
}

std::vector<ValueCount> tags_named(const Survey& survey, const ColumnProfile& tags,
                                   const std::vector<const Phrases*>& names, bool with_codes) {
  std::map<std::string, ValueCount> found;
  const Columns columns = survey.header().find(tags.name);
  survey.for_each_open_row([&](const Row& row) {
    for (const std::uint32_t column : columns) {
      for (const std::string_view tag : list_items(row[column].text)) {
        const std::vector<std::string> words = split(bare_words(tag), ' ');
        const bool is_code = with_codes && !words.empty() && words[0].size() == 2 &&
                             words[0][0] == 'p' && code_in(words[0]);
        if (is_code || (words.size() > 1 && (is_any_of(names, words.front()) ||
                                             (with_codes && is_any_of(names, words.back()))))) {
          ++found.try_emplace(folded(tag), ValueCount{std::string(tag)}).first->second.count;
        }
      }
    }
  });
  std::vector<ValueCount> values(found.size());
  std::ranges::transform(found, values.begin(), [](const auto& entry) { return entry.second; });
  return values;
}

}  // namespace

Scale scale_of_words(const std::vector<ValueCount>& values, const Phrases& figures,
                     const std::vector<const Phrases*>& names, bool codes_are_ranks) {
  Scale scale;
  for (const ValueCount& value : values) {
    if (value.kind == ValueKind::broken) {
      continue;
    }
    scale.push_back(step_of_word(value, figures, names));
    if (const auto code = code_in(value.text); code && !codes_are_ranks && !scale.back().figure) {
      scale.back().figure = code;
    }
  }
  if (codes_are_ranks) {
    order_by_codes(scale);
  }
  std::optional<Decimal> least;
  for (const ScaleStep& step : scale) {
    least = step.figure && (!least || step.figure < least) ? step.figure : least;
  }
  for (ScaleStep& step : scale) {
    step.figure = step.figure.value_or(std::max<Decimal>(middle_figure, least.value_or(0) + 1));
  }
  std::ranges::stable_sort(scale, std::greater(), &ScaleStep::figure);
  return scale;
}

Scale scale_of_ranks(const std::vector<ValueCount>& values) {
  Decimal last;
  for (const ValueCount& value : values) {
    last = std::max(last, rough_number(value.text));
  }
  Scale scale;
  for (const ValueCount& value : values) {
    if (value.kind == ValueKind::number) {
      scale.push_back({value, last + 1 - rough_number(value.text)});
    } else if (value.kind != ValueKind::broken) {
      scale.push_back({value, (last + 1).divided_by(2, 1), false});
    }
  }
  std::ranges::stable_sort(scale, std::greater(), &ScaleStep::figure);
  return scale;
}

Scale scale_of_gaps(const std::vector<ValueCount>& values) {
  Scale scale;
  for (const ValueCount& value : values) {
    if (value.kind != ValueKind::number && value.kind != ValueKind::broken) {
      scale.push_back({value, std::nullopt});
    }
  }
  return scale;
}

std::pair<const ColumnProfile*, Scale> scale_of_tags(const Survey& survey, const Phrases& figures,
                                                     const std::vector<const Phrases*>& names,
                                                     bool with_codes) {
  for (const Candidate& tags : survey.candidates("labels", Evidence::name)) {
    Scale scale =
        scale_of_words(tags_named(survey, *tags, names, with_codes), figures, names, with_codes);
    if (!scale.empty()) {
      scale.push_back({{"*"}, std::nullopt});
      return {tags.profile, std::move(scale)};
    }
  }
  return {};
}

void propose_scale(const std::string& role, const ColumnProfile& column, const Scale& scale,
                   const std::string& question, Proposal& proposal) {
  if (scale.empty()) {
    return;
  }
  proposal.labels.push_back(todo_line(yaml_text(role) + ":", question));
  Mentions steps;
  for (const auto& [value, figure, known] : scale) {
    const std::string shown = figure ? figure->to_string() : std::string(no_figure);
    proposal.labels.push_back(
        {fmt::format("  {}: {}", yaml_text(value.text), shown),
         value.count == 0
             ? "any other"
             : counted(value.count, "row") +
                   (known ? "" : "; TODO: not a known word, so its place is a guess")});
    if (value.count > 0) {
      steps.add(fmt::format("{} ({}) as {}{}", in_quotes(value.text), value.count, shown,
                            known ? "" : " (unknown word)"));
    }
  }
  proposal.evidence.push_back(
      fmt::format("Under {}, taken for the {}: {}.", in_quotes(column.name), role, steps.names()));
}

}  // namespace relplan::tables

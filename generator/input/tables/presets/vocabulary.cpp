#include "generator/input/tables/presets/vocabulary.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "generator/input/tables/sheet/header.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/fields.hpp"

namespace relplan::tables {
namespace {

constexpr auto header_roles = std::to_array<std::string_view>({"id",
                                                               "title",
                                                               "revenue",
                                                               "maybe_revenue",
                                                               "priority",
                                                               "effort",
                                                               "points",
                                                               "maybe_effort",
                                                               "total",
                                                               "team",
                                                               "team_name",
                                                               "status",
                                                               "finished",
                                                               "type",
                                                               "parent",
                                                               "fixed",
                                                               "requires",
                                                               "requires_any",
                                                               "required_by",
                                                               "excludes",
                                                               "together",
                                                               "after",
                                                               "release",
                                                               "labels",
                                                               "attribute",
                                                               "reach",
                                                               "impact",
                                                               "confidence",
                                                               "cost_of_delay",
                                                               "time_criticality",
                                                               "risk_reduction",
                                                               "other"});

bool is_word_letter(utf8proc_int32_t code) {
  const utf8proc_category_t category = utf8proc_category(code);
  return (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO) ||
         category == UTF8PROC_CATEGORY_ND || code == '#' || code == '%';
}

/// Each phrase gets `number`, or else its place in the list.
void add_phrases(const Node* list, Phrases& phrases, Diagnostics& diagnostics,
                 std::optional<std::size_t> number = {}) {
  std::size_t place = 0;
  for (const std::string& phrase : read_texts(list, diagnostics)) {
    phrases.add(phrase, static_cast<int>(number.value_or(place++)));
  }
}

/// `{13: [highest, urgent], 8: high}`
void add_scale(const Node* scale, Phrases& phrases, Diagnostics& diagnostics) {
  for (const Node& step : read_entries(scale, diagnostics)) {
    const auto figure = read_number(Node::scalar(step.key, step.key_where), "a step of the scale",
                                    whole_count, diagnostics);
    add_phrases(&step, phrases, diagnostics, figure.value_or(0).to_int64());
  }
}

}  // namespace

std::string bare_words(std::string_view text) {
  constexpr int without_accents =
      UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_STRIPMARK | UTF8PROC_IGNORE;
  const std::string plain = unicode_mapped(text, without_accents).value_or("");
  std::string words;
  bool gap = false;
  for (std::string_view rest = plain; !rest.empty();) {
    if (const int code = take_code_point(rest); is_word_letter(code)) {
      std::array<utf8proc_uint8_t, 4> bytes{};
      words.append(std::exchange(gap, false) ? 1 : 0, ' ');
      words.append(bytes.data(),
                   bytes.data() + utf8proc_encode_char(utf8proc_tolower(code), bytes.data()));
    } else if (code != '\'' && code != U'’') {
      gap = !words.empty();
    }
  }
  return words;
}

void Phrases::add(std::string_view phrase, int number) {
  if (std::string words = bare_words(phrase); !words.empty()) {
    numbers_.emplace(std::move(words), number);
  }
}

std::optional<int> Phrases::find(std::string_view words) const {
  const auto found = numbers_.find(words);
  return found == numbers_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<int> Phrases::find_within(std::string_view words) const {
  constexpr int most_words = 4;
  std::optional<int> best;
  std::size_t best_size = 0;
  for (std::size_t begin = 0; begin < words.size();
       begin = std::min(words.find(' ', begin), words.size()) + 1) {
    std::size_t end = begin;
    for (int count = 0; count < most_words && end < words.size(); ++count) {
      end = std::min(words.find(' ', end + 1), words.size());
      if (const auto number = find(words.substr(begin, end - begin));
          number && end - begin > best_size) {
        best = number;
        best_size = end - begin;
      }
    }
  }
  return best;
}

void Vocabulary::add(const Node& language, Diagnostics& diagnostics) {
  const Fields fields(language, "a list of words",
                      {"headers", "finished", "open", "ticks", "either", "nothing", "epics",
                       "points", "units", "priorities", "sizes", "translations"},
                      diagnostics);
  for (const Node& role : read_entries(fields.find("headers"), diagnostics)) {
    read_choice(Node::scalar(role.key, role.key_where), "a header's role", header_roles,
                diagnostics);
    add_phrases(&role, headers[role.key], diagnostics);
  }
  add_phrases(fields.find("finished"), finished, diagnostics);
  add_phrases(fields.find("open"), open, diagnostics);
  add_phrases(fields.find("ticks"), yes, diagnostics);
  add_phrases(fields.find("either"), either, diagnostics);
  add_phrases(fields.find("nothing"), nothing, diagnostics);
  add_phrases(fields.find("epics"), epics, diagnostics);
  add_phrases(fields.find("points"), points, diagnostics);
  for (const Node& unit : read_entries(fields.find("units"), diagnostics)) {
    const auto chosen = read_choice(Node::scalar(unit.key, unit.key_where), "a unit",
                                    effort_unit_names, diagnostics);
    add_phrases(&unit, units, diagnostics, chosen.value_or(0));
  }
  add_scale(fields.find("priorities"), priorities, diagnostics);
  add_scale(fields.find("sizes"), sizes, diagnostics);
  for (const Node& preset : read_entries(fields.find("translations"), diagnostics)) {
    read_translations(&preset, translations[preset.key], diagnostics);
  }
}

const Phrases& Vocabulary::headers_of(std::string_view role) const {
  static const Phrases none;
  const auto found = headers.find(role);
  return found == headers.end() ? none : found->second;
}

bool Vocabulary::means_nothing(std::string_view text) const {
  bool dashes = true;
  for (std::string_view rest = text; dashes && !rest.empty();) {
    const int code = take_code_point(rest);
    dashes = code == '/' || utf8proc_category(code) == UTF8PROC_CATEGORY_PD;
  }
  return dashes || nothing.has(bare_words(text));
}

std::optional<EffortUnit> Vocabulary::unit_in(std::string_view header) const {
  const std::size_t open_at = std::min(header.find_first_of("(["), header.size());
  const std::string bracket = bare_words(header.substr(open_at));
  // "min" may be a minimum, and a lone letter is a unit only in brackets or at the end.
  std::optional<int> unit = bracket == "min" ? std::nullopt : units.find_within(bracket);
  std::string rest;
  const std::vector<std::string> words = split(bare_words(header.substr(0, open_at)), ' ');
  for (const std::string& word : words) {
    const bool ends_name = words.size() > 1 && &word == &words.back() && word == "h" &&
                           rest.size() > 2 && words[words.size() - 2].size() > 1;
    if ((word.size() > 1 && word != "min") || ends_name) {
      rest.append(rest.empty() ? "" : " ").append(word);
    }
  }
  unit = unit ? unit : units.find_within(rest);
  return unit ? std::optional(static_cast<EffortUnit>(*unit)) : std::nullopt;
}

std::vector<std::string> read_texts(const Node* node, Diagnostics& diagnostics) {
  std::vector<std::string> texts;
  for (const Node& item : node != nullptr ? node->items() : std::span<const Node>()) {
    if (item.has_text()) {
      texts.push_back(item.text);
    } else {
      diagnostics.error(item.where, in_quotes(node->key) + " must be a text or a list of texts");
    }
  }
  return texts;
}

void read_translations(const Node* map, TextLists& translations, Diagnostics& diagnostics) {
  for (const Node& entry : read_entries(map, diagnostics)) {
    std::ranges::move(read_texts(&entry, diagnostics),
                      std::back_inserter(translations[folded(entry.key)]));
  }
}

}  // namespace relplan::tables

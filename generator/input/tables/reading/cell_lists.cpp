#include "generator/input/tables/reading/cell_lists.hpp"

#include <algorithm>

#include "generator/input/tables/sheet/numeral.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {

std::vector<std::string_view> id_list(std::string_view text,
                                      const std::function<bool(std::string_view)>& is_id) {
  if (is_id(text)) {
    return {text};
  }
  std::vector<std::string_view> ids;
  for (const std::string_view item : list_items(text)) {
    const std::vector<std::string_view> words = list_items(item, " ");
    if (words.size() > 1 && !is_id(item) && std::ranges::all_of(words, is_id)) {
      ids.insert(ids.end(), words.begin(), words.end());
    } else {
      ids.push_back(item);
    }
  }
  return ids;
}

std::vector<std::string_view> alternatives_in(std::string_view text, bool at_bars,
                                              const Vocabulary& words) {
  std::vector<std::string_view> pieces;
  for (std::string_view rest : list_items(text, at_bars ? "|" : "")) {
    const std::vector<std::string_view> parts = list_items(rest, " ");
    for (std::size_t i = 1; i + 1 < parts.size(); ++i) {
      if (parts[i].data() > rest.data() && words.either.has(ascii_lower(parts[i]))) {
        const std::size_t before = parts[i].data() - rest.data();
        pieces.push_back(trimmed(rest.substr(0, before)));
        rest = trimmed(rest.substr(before + parts[i].size()));
      }
    }
    pieces.push_back(rest);
  }
  return pieces;
}

std::string_view number_after_hash(std::string_view text) {
  const std::size_t hash = text.find('#');
  text.remove_prefix(hash == std::string_view::npos ? text.size() : hash + 1);
  return text.substr(0, text.find_first_not_of("0123456789"));
}

std::string without_number_format(std::string_view id) {
  const Numeral numeral = read_numeral(id);
  for (const auto& number : {numeral.with_point, numeral.with_comma}) {
    if (number && number->is_whole() && *number >= 1000 && id[0] != '0') {
      return number->to_string();
    }
  }
  return std::string(id);
}

}  // namespace relplan::tables

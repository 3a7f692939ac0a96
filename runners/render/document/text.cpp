#include "runners/render/document/text.hpp"

#include <algorithm>

#include "runners/render/document/spans.hpp"

namespace relplan {

Text filled_pattern(std::string_view pattern, std::initializer_list<PhraseArgument> arguments) {
  Text text;
  for (const PhraseArgument& argument : arguments) {
    const std::size_t place = pattern.find("{}");
    if (place == std::string_view::npos) {
      break;
    }
    text += pattern.substr(0, place);
    pattern.remove_prefix(place + 2);
    if (const auto* words = std::get_if<std::string_view>(&argument.value)) {
      text += *words;
    } else if (const auto* number = std::get_if<Decimal>(&argument.value)) {
      text += number->to_string();
    } else {
      text += *std::get<const Text*>(argument.value);
    }
  }
  text += pattern;
  return text;
}

Text join(const std::vector<Text>& items, const Text& separator) {
  Text text;
  for (const Text& item : items) {
    if (&item != items.data()) {
      text += separator;
    }
    text += item;
  }
  return text;
}

void append_item(Text& list, const Text& separator, const Text& item) {
  if (!list.empty() && !item.empty()) {
    list += separator;
  }
  list += item;
}

Text listing(const std::vector<Text>& items, std::string_view conjunction) {
  return items.size() < 2 ? join(items, "")
                          : phrase("{} {} {}", join({items.begin(), items.end() - 1}, ", "),
                                   conjunction, items.back());
}

Text listed_briefly(const std::vector<Text>& items, std::size_t most) {
  if (items.size() <= most) {
    return listing(items);
  }
  std::vector<Text> shown(items.begin(), items.begin() + most - 1);
  shown.push_back(phrase("{} more", items.size() - most + 1));
  return listing(shown);
}

Text titled_name(std::string_view id, std::string_view title) { return name_span(id, title); }

Text symbol(std::string_view exact, std::string_view readable) {
  return figure_span(exact, readable);
}

Text item_separator() { return Text(item_break); }

std::string spelled_readably(const Text& text) { return spelled(with_readable_figures(text)); }

}  // namespace relplan

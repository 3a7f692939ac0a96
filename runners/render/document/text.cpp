#include "runners/render/document/text.hpp"

#include <algorithm>
#include <cctype>

namespace relplan {

std::string TextPiece::for_people(bool cents) const {
  std::string letters(kind == Kind::words ? exact : readable);
  return cents && kind == Kind::money && !has_cents() ? letters + ".00" : std::move(letters);
}

std::vector<TextPiece> Text::pieces() const {
  const std::string_view all = characters_;
  std::vector<TextPiece> found;
  found.reserve(2 * ranges_.size() + 1);
  std::size_t done = 0;
  for (const TypedRange& range : ranges_) {
    if (range.start > done) {
      found.push_back({.exact = all.substr(done, range.start - done)});
    }
    found.push_back({range.kind, all.substr(range.start, range.exact_size),
                     all.substr(range.start + range.exact_size, range.readable_size), range.value});
    done = range.start + range.exact_size + range.readable_size;
  }
  if (done < all.size()) {
    found.push_back({.exact = all.substr(done)});
  }
  return found;
}

std::optional<TextPiece> Text::figure() const {
  using Kind = TextPiece::Kind;
  if (ranges_.size() != 1) {
    return std::nullopt;
  }
  TextPiece last = pieces().back();
  const std::string_view sign(characters_.data(), ranges_.front().start);
  last.value = sign == "-" ? -last.value : last.value;
  const bool is_number =
      last.kind == Kind::figure || last.kind == Kind::money || last.kind == Kind::share;
  return is_number && (sign.empty() || sign == "+" || sign == "-") ? std::optional(last)
                                                                   : std::nullopt;
}

bool Text::has_money() const {
  return std::ranges::count(ranges_, TextPiece::Kind::money, &TypedRange::kind) > 0;
}

bool Text::has_cents() const {
  return has_money() && std::ranges::any_of(pieces(), &TextPiece::has_cents);
}

void Text::append(const TextPiece& piece) {
  if (piece.kind != TextPiece::Kind::words) {
    ranges_.push_back({piece.value, static_cast<std::uint32_t>(characters_.size()),
                       static_cast<std::uint32_t>(piece.exact.size()),
                       static_cast<std::uint32_t>(piece.readable.size()), piece.kind});
  }
  characters_.append(piece.exact).append(piece.readable);
}

Text& Text::operator+=(const Text& more) {
  if (&more == this) {
    return *this += Text(more);
  }
  for (const auto& range : more.ranges_) {
    ranges_.push_back(range);
    ranges_.back().start += characters_.size();
  }
  characters_ += more.characters_;
  return *this;
}

bool operator==(const Text& left, const Text& right) { return spelled(left) == spelled(right); }

Text filled_pattern(std::string_view pattern, std::initializer_list<PhraseArgument> arguments) {
  Text text;
  for (const PhraseArgument& argument : arguments) {
    const std::size_t place = pattern.find("{}");
    if (place == std::string_view::npos) {
      break;
    }
    text.append({.exact = pattern.substr(0, place)});
    pattern.remove_prefix(place + 2);
    if (const auto* words = std::get_if<std::string_view>(&argument.value)) {
      text.append({.exact = *words});
    } else if (const auto* number = std::get_if<Decimal>(&argument.value)) {
      text += number->to_string();
    } else {
      text += *std::get<const Text*>(argument.value);
    }
  }
  text.append({.exact = pattern});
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

Text titled_name(std::string_view id, std::string_view title) {
  const bool titled = !title.empty() && title != id;
  const bool one_word =
      std::ranges::all_of(id, [](unsigned char letter) { return std::isalnum(letter) != 0; });
  return !titled && one_word ? Text(id)
                             : Text(TextPiece{TextPiece::Kind::name, id, titled ? title : ""});
}

Text symbol(std::string_view exact, std::string_view readable) {
  return Text(TextPiece{TextPiece::Kind::symbol, exact, readable});
}

Text item_separator() { return Text(TextPiece{TextPiece::Kind::item_separator, " "}); }

Text for_people(const Text& text, bool cents) {
  Text readable;
  for (const TextPiece& piece : text.pieces()) {
    const bool stays =
        piece.kind == TextPiece::Kind::name || piece.kind == TextPiece::Kind::item_separator;
    readable += stays ? Text(piece) : piece.for_people(cents);
  }
  return readable;
}

std::string spelled(const Text& text) {
  std::string letters;
  for (const TextPiece& piece : text.pieces()) {
    letters += piece.kind == TextPiece::Kind::item_separator ? "; " : piece.exact;
    if (piece.kind == TextPiece::Kind::name && !piece.readable.empty()) {
      letters.append(" (").append(piece.readable).append(")");
    }
  }
  return letters;
}

std::string spelled_briefly(const Text& text) {
  std::string letters;
  for (const TextPiece& piece : text.pieces()) {
    letters += piece.exact;
  }
  return letters;
}

std::string spelled_readably(const Text& text) { return spelled(for_people(text)); }

}  // namespace relplan

#include "runners/report/folder/stored_text.hpp"

namespace relplan {
namespace {

// A piece with two spellings is stored as the mark of its kind, the exact spelling, the middle
// mark, the readable spelling and the end mark. The marks are Unicode noncharacters.
constexpr std::string_view figure_mark = "\uFDD0";
constexpr std::string_view money_mark = "\uFDD1";
constexpr std::string_view name_mark = "\uFDD2";
constexpr std::string_view middle_mark = "\uFDD3";
constexpr std::string_view end_mark = "\uFDD4";
constexpr std::string_view item_mark = "\uFDD5";

struct MarkedPart {
  std::string_view words;
  std::string_view mark;  ///< That follows them; empty at the end.
};

/// Takes the words up to the next mark, and that mark, off `rest`.
MarkedPart take_marked_part(std::string_view& rest) {
  const auto mark_at = [rest](std::size_t at) { return rest.substr(at, figure_mark.size()); };
  std::size_t at = 0;
  while (at < rest.size() && (mark_at(at) < figure_mark || mark_at(at) > item_mark)) {
    ++at;
  }
  const MarkedPart part{rest.substr(0, at), mark_at(at)};
  rest.remove_prefix(at + part.mark.size());
  return part;
}

std::string without_marks(std::string_view rest) {
  std::string words;
  while (!rest.empty()) {
    const MarkedPart part = take_marked_part(rest);
    words.append(part.words).append(part.mark.empty() ? "" : "\uFFFD");
  }
  return words;
}

}  // namespace

std::string stored_text(const Text& text) {
  using Kind = TextPiece::Kind;
  std::string stored;
  for (const TextPiece& piece : text.pieces()) {
    const bool is_figure = piece.kind != Kind::name && piece.kind != Kind::money;
    if (piece.kind == Kind::item_separator) {
      stored += item_mark;
    } else if (piece.kind == Kind::words || (is_figure && piece.exact == piece.readable)) {
      stored += piece.exact;
    } else {
      const std::string_view other_mark = piece.kind == Kind::name ? name_mark : money_mark;
      stored.append(is_figure ? figure_mark : other_mark).append(without_marks(piece.exact));
      stored.append(middle_mark).append(without_marks(piece.readable)).append(end_mark);
    }
  }
  return stored;
}

Text text_from_stored(std::string_view stored) {
  using Kind = TextPiece::Kind;
  Text text;
  while (!stored.empty()) {
    const auto [words, mark] = take_marked_part(stored);
    text += words;
    std::string_view rest = stored;
    const MarkedPart exact = take_marked_part(rest);
    const MarkedPart readable = take_marked_part(rest);
    if (mark > name_mark || exact.mark != middle_mark || readable.mark != end_mark) {
      text += mark == item_mark ? item_separator() : Text(mark);
      continue;
    }
    const auto value = Decimal::parse(exact.words);
    const Kind figure = value ? (mark == money_mark ? Kind::money : Kind::figure) : Kind::symbol;
    text.append(
        {mark == name_mark ? Kind::name : figure, exact.words, readable.words, value.value_or(0)});
    stored = rest;
  }
  return text;
}

Text figure_from_stored(std::string_view stored) {
  const bool is_share = stored.ends_with('%');
  const auto number = Decimal::parse(stored.substr(0, stored.size() - (is_share ? 1 : 0)));
  if (!number) {
    return text_from_stored(stored);
  }
  return Text(TextPiece{is_share ? TextPiece::Kind::share : TextPiece::Kind::figure, stored, stored,
                        is_share ? number->divided_by(100, Decimal::max_places) : *number});
}

}  // namespace relplan

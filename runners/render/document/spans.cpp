#include "runners/render/document/spans.hpp"

#include <algorithm>
#include <cctype>
#include <cstdint>

#include "runners/render/document/document.hpp"

namespace relplan {
namespace {

/// The last byte of U+FDD0 to U+FDD5. A span is its kind, a text, `middle`, a text and `end`.
enum class SpanMark : std::uint8_t { figure = 0x90, money, name, middle, end, item };

constexpr std::string_view span_mark_start = "\xEF\xB7";
constexpr std::size_t span_mark_size = 3;

struct TextSpan {
  SpanMark kind = SpanMark::figure;
  std::string_view first{};   ///< The exact figure, or the id.
  std::string_view second{};  ///< The readable figure, or the title.
  std::string_view whole{};
};

std::size_t find_span_mark(std::string_view text, std::size_t from) {
  for (std::size_t at = text.find(span_mark_start, from);
       at != std::string_view::npos && at + span_mark_size <= text.size();
       at = text.find(span_mark_start, at + 1)) {
    if (const auto mark = static_cast<SpanMark>(text[at + 2]);
        SpanMark::figure <= mark && mark <= SpanMark::item) {
      return at;
    }
  }
  return std::string_view::npos;
}

bool is_span_mark(std::string_view text, std::size_t at, SpanMark mark) {
  return at != std::string_view::npos && static_cast<SpanMark>(text[at + 2]) == mark;
}

/// A mark that starts no whole span is plain text.
template <typename OnPlain, typename OnSpan>
void walk_spans(std::string_view text, const OnPlain& on_plain, const OnSpan& on_span) {
  std::size_t done = 0;
  for (std::size_t at = find_span_mark(text, 0); at != std::string_view::npos;
       at = find_span_mark(text, std::max(done, at + 1))) {
    TextSpan span{.kind = static_cast<SpanMark>(text[at + 2]),
                  .whole = text.substr(at, span_mark_size)};
    if (span.kind != SpanMark::item) {
      const std::size_t middle = find_span_mark(text, at + 1);
      const std::size_t end = is_span_mark(text, middle, SpanMark::middle)
                                  ? find_span_mark(text, middle + 1)
                                  : std::string_view::npos;
      if (span.kind > SpanMark::name || !is_span_mark(text, end, SpanMark::end)) {
        continue;
      }
      span.first = text.substr(at + span_mark_size, middle - at - span_mark_size);
      span.second = text.substr(middle + span_mark_size, end - middle - span_mark_size);
      span.whole = text.substr(at, end + span_mark_size - at);
    }
    on_plain(text.substr(done, at - done));
    on_span(span);
    done = at + span.whole.size();
  }
  on_plain(text.substr(done));
}

template <typename Spell>
std::string with_spans_as(std::string_view text, const Spell& spell) {
  std::string result;
  walk_spans(
      text, [&](std::string_view plain) { result += plain; },
      [&](const TextSpan& span) { result += spell(span); });
  return result;
}

template <typename Test>
bool has_span(std::string_view text, const Test& test) {
  bool found = false;
  walk_spans(
      text, [](std::string_view) {}, [&](const TextSpan& span) { found = found || test(span); });
  return found;
}

std::string span_of(SpanMark kind, std::string_view first, std::string_view second) {
  std::string span;
  const auto add = [&span](SpanMark mark, std::string_view text) {
    span.append(span_mark_start).push_back(static_cast<char>(mark));
    const std::size_t start = span.size();
    span += text;
    for (std::size_t at = find_span_mark(span, start); at != std::string::npos;
         at = find_span_mark(span, at)) {
      span.replace(at, span_mark_size, "\uFFFD");
    }
  };
  add(kind, first);
  add(SpanMark::middle, second);
  add(SpanMark::end, "");
  return span;
}

bool shows_fraction(const TextSpan& span) {
  return span.second.find('.') != std::string_view::npos;
}

std::string readable_spelling(const TextSpan& span, bool cents) {
  return std::string(span.second) +
         (cents && span.kind == SpanMark::money && !shows_fraction(span) ? ".00" : "");
}

}  // namespace

std::string figure_span(std::string_view exact, std::string_view readable, bool money) {
  return !money && exact == readable
             ? std::string(exact)
             : span_of(money ? SpanMark::money : SpanMark::figure, exact, readable);
}

std::string name_span(std::string_view id, std::string_view title) {
  const bool titled = !title.empty() && title != id;
  const bool one_word =
      std::ranges::all_of(id, [](unsigned char letter) { return std::isalnum(letter) != 0; });
  return !titled && one_word ? std::string(id)
                             : span_of(SpanMark::name, id, titled ? title : std::string_view());
}

std::string spelled(const Text& text) {
  return with_spans_as(text, [](const TextSpan& span) {
    const bool titled = span.kind == SpanMark::name && !span.second.empty();
    return span.kind == SpanMark::item
               ? "; "
               : std::string(span.first) + (titled ? " (" + std::string(span.second) + ")" : "");
  });
}

std::string spelled_briefly(const Text& text) {
  return with_spans_as(
      text, [](const TextSpan& span) { return span.kind == SpanMark::item ? " " : span.first; });
}

std::string id_html(std::string_view escaped, bool beside_title) {
  // A longer one could not stay whole on a phone.
  constexpr std::size_t longest_whole = 28;
  return std::string(R"(<span class="key)")
      .append(beside_title ? " quiet" : "")
      .append(escaped.size() > longest_whole ? " long" : "")
      .append("\">")
      .append(escaped)
      .append("</span>");
}

std::string spelled_html(std::string_view text, bool cents) {
  std::string html;
  const auto add_span = [&](const TextSpan& span) {
    if (span.kind == SpanMark::item) {
      html += " <br>";
    } else if (span.kind != SpanMark::name) {
      html += escape_html(readable_spelling(span, cents));
    } else {
      // The sign of a change stays with its name.
      html += html.ends_with('-') ? "&NoBreak;" : "";
      html += (span.second.empty() ? "" : escape_html(span.second) + " ") +
              id_html(escape_html(span.first), !span.second.empty());
    }
  };
  walk_spans(
      text, [&](std::string_view plain) { html += escape_html(plain); }, add_span);
  return html;
}

std::string with_readable_figures(std::string_view text, bool cents) {
  return with_spans_as(text, [cents](const TextSpan& span) {
    return span.kind <= SpanMark::money ? readable_spelling(span, cents) : std::string(span.whole);
  });
}

bool has_money(std::string_view text) {
  return has_span(text, [](const TextSpan& span) { return span.kind == SpanMark::money; });
}

bool has_cents(std::string_view text) {
  return has_span(text, [](const TextSpan& span) {
    return span.kind == SpanMark::money && shows_fraction(span);
  });
}

std::vector<TitledId> titled_ids_in(std::string_view text) {
  std::vector<TitledId> names;
  walk_spans(
      text, [](std::string_view) {},
      [&](const TextSpan& span) {
        if (span.kind == SpanMark::name && !span.second.empty()) {
          names.push_back({span.first, span.second});
        }
      });
  return names;
}

}  // namespace relplan

#include "generator/yaml/source_text.hpp"

#include <algorithm>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/text/decode.hpp"
#include "generator/yaml/limits.hpp"

namespace relplan {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

}  // namespace

SourceText::SourceText(std::string bytes, const Source* source)
    : text_(decoded_text(std::move(bytes), source)), located_{source} {
  refuse_controls();
  refuse_paste_marks();
  refuse_excess();
}

void SourceText::refuse_controls() {
  for (std::size_t i = 0; i < text_.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text_[i]);
    if (byte < ' ' && byte != '\n' && byte != '\t') {
      fail_at(locate(i), "control character 0x{:02X}; this is not a text file", byte);
    }
  }
}

// Text that is pasted from a web page or a chat brings these along.
void SourceText::refuse_paste_marks() {
  if (text_.starts_with("```")) {
    fail_at(locate(0), "``` is Markdown, not YAML; remove this line and the last");
  }
  for (std::size_t i = text_.find("\u00A0"); i != nowhere; i = text_.find("\u00A0", i + 1)) {
    const std::string_view before = std::string_view(text_).substr(0, i);
    const std::size_t start = before.ends_with(':')
                                  ? before.find_last_not_of(" -_abcdefghijklmnopqrstuvwxyz", i - 2)
                                  : before.find_last_not_of(" -");
    if (start == nowhere || before[start] == '\n') {
      fail_at(locate(i), "this is a no-break space; use an ordinary one");
    }
  }
}

// yaml-cpp may scan far ahead, at a hundred times the text's size, before it reports anything.
void SourceText::refuse_excess() {
  // Brackets in titles count here too, so only a depth that no titles could explain is refused.
  constexpr std::size_t hopeless_depth = 100'000;
  std::size_t depth = 0;
  std::size_t too_deep_at = 0;
  std::size_t ids = 0;
  std::size_t separators = 0;
  for (std::size_t i = 0; i < text_.size(); ++i) {
    const char letter = text_[i];
    if (letter == '[' || letter == '{') {
      too_deep_at = ++depth == max_yaml_depth + 1 ? i : too_deep_at;
    } else if (letter == ']' || letter == '}') {
      depth -= std::min<std::size_t>(depth, 1);
    } else if (letter == ',' || letter == '\n') {
      ++separators;
    } else if (letter == ':' && i >= 2 && text_[i - 2] == 'i' && text_[i - 1] == 'd') {
      ++ids;
    }
    if (depth > hopeless_depth) {
      fail_at(locate(too_deep_at), "nested more than {} deep", max_yaml_depth);
    }
    if (ids > max_yaml_ids) {
      fail_at(locate(i - 2), "the file has more than {} ids", max_yaml_ids);
    }
    if (separators > max_yaml_values) {
      fail_at(locate(i), "the file has more than {} values", max_yaml_values);
    }
  }
}

Location SourceText::locate(std::size_t offset) {
  offset = std::min(offset, text_.size());
  if (offset < located_offset_) {
    located_offset_ = 0;
    located_ = {located_.source};
  }
  located_.advance_over(std::string_view(text_).substr(located_offset_, offset - located_offset_));
  located_offset_ = offset;
  return located_;
}

std::string_view SourceText::null_spelling(std::size_t offset, bool as_key) const {
  const std::string_view rest = std::string_view(text_).substr(std::min(offset, text_.size()));
  for (const std::string_view word : {"null", "Null", "NULL", "~"}) {
    if (!rest.starts_with(word)) {
      continue;
    }
    // A value that was left out is placed at the next key, which may itself be such a word.
    const std::size_t next = rest.find_first_not_of(" \t", word.size());
    if (as_key || next == nowhere || std::string_view("\n#,]}").find(rest[next]) != nowhere) {
      return word;
    }
  }
  return {};
}

std::size_t SourceText::closing_quote(std::size_t opening) const {
  const char quote = text_[opening];
  for (std::size_t i = opening + 1; i < text_.size(); ++i) {
    const bool escape =
        quote == '"' ? text_[i] == '\\' : text_[i] == quote && text_[i + 1] == quote;
    if (escape) {
      ++i;
    } else if (text_[i] == quote) {
      return i;
    }
  }
  return nowhere;
}

bool SourceText::quote_runs_away(std::size_t offset, std::size_t least_indent) const {
  // The value's anchor or tag comes first.
  while (offset < text_.size() && (text_[offset] == '&' || text_[offset] == '!')) {
    offset = text_.find_first_not_of(" \t\n", text_.find_first_of(" \t\n", offset));
  }
  if (offset >= text_.size() || (text_[offset] != '"' && text_[offset] != '\'')) {
    return false;
  }
  const std::size_t closing = closing_quote(offset);
  if (closing == nowhere) {
    return true;
  }
  const std::string_view quoted = std::string_view(text_).substr(offset, closing + 1 - offset);
  for (std::size_t end = quoted.find('\n'); end != nowhere; end = quoted.find('\n', end + 1)) {
    const std::size_t first = quoted.find_first_not_of(' ', end + 1);
    if (quoted[first] != '\n' && first + 1 < quoted.size() && first - end - 1 < least_indent) {
      return true;
    }
  }
  return false;
}

std::optional<std::size_t> SourceText::find_open_quote(std::size_t from, std::size_t to) const {
  char before = from == 0 ? '\n' : text_[from - 1];
  before = before == ' ' ? ':' : before;
  for (std::size_t i = from; i < std::min(to, text_.size()); ++i) {
    const char letter = text_[i];
    if (letter == '#' && (i == 0 || text_[i - 1] == ' ' || text_[i - 1] == '\n')) {
      i = std::min(text_.find('\n', i), text_.size()) - 1;
    } else if ((letter == '"' || letter == '\'') &&
               std::string_view("\n:-,[{").find(before) != nowhere) {
      const std::size_t closing = closing_quote(i);
      if (closing == nowhere ||
          std::string_view(text_).substr(i, closing - i).find('\n') != nowhere) {
        return i;
      }
      i = closing;
    }
    before = letter == ' ' ? before : letter;
  }
  return std::nullopt;
}

bool SourceText::follows_tab_indent(std::size_t offset) const {
  const std::string_view before = std::string_view(text_).substr(0, offset);
  const std::size_t start = before.find_last_not_of(" \t") + 1;
  return (start == 0 || before[start - 1] == '\n') && before.find('\t', start) != nowhere;
}

std::optional<std::size_t> SourceText::find_tab_indent(std::size_t from, std::size_t to) const {
  const std::size_t line_end = text_.find("\n\t", from);
  return line_end != nowhere && line_end <= to ? std::optional(line_end + 1) : std::nullopt;
}

}  // namespace relplan

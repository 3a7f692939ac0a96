#include "generator/text/decode.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "generator/text/text.hpp"

namespace relplan {
namespace {

constexpr std::string_view utf8_mark = "\uFEFF";

/// YAML 1.2, section 5.2: a byte order mark, or the zero bytes of a first ASCII character.
const char* wide_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.size() < 2) {
    return nullptr;
  }
  if (bytes.starts_with("\0\0"sv)) {
    return "UTF-32BE";
  }
  if (bytes.starts_with("\xFF\xFE") || bytes[1] == '\0') {
    return bytes.substr(2, 2) == "\0\0"sv ? "UTF-32LE" : "UTF-16LE";
  }
  return bytes.starts_with("\xFE\xFF") || bytes[0] == '\0' ? "UTF-16BE" : nullptr;
}

std::string_view marked_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  constexpr std::array<std::pair<std::string_view, std::string_view>, 5> marks{{
      {utf8_mark, "UTF-8"},
      {"\xFF\xFE\0\0"sv, "UTF-32LE"},
      {"\0\0\xFE\xFF"sv, "UTF-32BE"},
      {"\xFF\xFE", "UTF-16LE"},
      {"\xFE\xFF", "UTF-16BE"},
  }};
  for (const auto& [mark, name] : marks) {
    if (bytes.starts_with(mark)) {
      return name;
    }
  }
  return {};
}

/// Separators, digits and line ends have a zero byte in UTF-16, always on the same side.
std::string_view unmarked_encoding(std::string_view bytes) {
  const std::string_view start = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) {
    zeros.at(i % 2) += start[i] == '\0' ? 1 : 0;
  }
  const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
  if (more <= start.size() / 16 || fewer > more / 4) {
    return {};
  }
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/// Gives whether all of `bytes` was valid; they then hold as much as was.
bool convert_to_utf8(std::string& bytes, const std::string& encoding, const Source* source) {
  // A slash would ask iconv to drop or replace what it cannot read.
  iconv_t opened =
      iconv_open("UTF-8", encoding.find('/') == std::string::npos ? encoding.c_str() : "?");
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    fail_at({source}, "unknown encoding {}; write a name such as utf-8, windows-1252 or shift_jis",
            in_quotes(encoding));
  }
  const std::unique_ptr<void, decltype(&iconv_close)> converter(opened, iconv_close);
  std::string text;
  std::array<char, 16'384> piece{};
  char* input = bytes.data();
  std::size_t input_left = bytes.size();
  bool valid = true;
  // A last call without input gives the letter that some code pages hold back for an accent.
  for (bool flushed = false; valid && !flushed;) {
    flushed = input_left == 0;
    char* output = piece.data();
    std::size_t room = piece.size();
    const std::size_t status =
        iconv(opened, flushed ? nullptr : &input, &input_left, &output, &room);
    valid = status != static_cast<std::size_t>(-1) || errno == E2BIG;
    text.append(piece.data(), output);
  }
  bytes = std::move(text);
  return valid;
}

void erase_byte_order_marks(std::string& text) {
  std::size_t start = 0;
  while (std::string_view(text).substr(start).starts_with(utf8_mark)) {
    start += utf8_mark.size();
  }
  text.erase(0, start);
}

void unify_line_ends(std::string& text) {
  std::size_t kept = std::min(text.find('\r'), text.size());
  for (std::size_t i = kept; i < text.size(); ++i) {
    if (text[i] != '\r' || text[i + 1] != '\n') {
      text[kept++] = text[i] == '\r' ? '\n' : text[i];
    }
  }
  text.resize(kept);
}

Location place_after(std::string_view text, const Source* source) {
  Location where{source};
  where.advance_over(text);
  return where;
}

Location end_of_text(std::string_view before, const Source* source) {
  return {source, static_cast<std::uint32_t>(std::ranges::count(before, '\n') + 1)};
}

bool is_ascii(char letter) { return static_cast<unsigned char>(letter) < 0x80; }

void warn_of_guess(std::string_view text, const Source* source, Diagnostics& diagnostics) {
  const std::size_t first = std::ranges::find_if_not(text, is_ascii) - text.begin();
  constexpr std::string_view word_ends = " ,;\t\r\n\"|";
  const std::size_t begin = text.find_last_of(word_ends, first) + 1;
  const std::string_view word = text.substr(begin, text.find_first_of(word_ends, first) - begin);
  diagnostics.warning(end_of_text(text.substr(0, first), source),
                      "the file is not UTF-8 and was read as Windows-1252, which gives {}; set "
                      "'encoding' to confirm or change that",
                      in_quotes(word));
}

/// How many characters beyond ASCII are valid UTF-8, and where the bytes are that are not.
struct Utf8Census {
  std::size_t characters = 0;
  std::vector<std::size_t> strays;
};

Utf8Census census_of(std::string_view bytes) {
  Utf8Census census;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    const std::string_view valid =
        bytes.substr(at, find_invalid_utf8(bytes.substr(at)).value_or(bytes.size()));
    census.characters +=
        std::ranges::count_if(valid, [](unsigned char byte) { return byte >= 0xC0; });
    at += valid.size();
    if (at < bytes.size()) {
      census.strays.push_back(at);
    }
  }
  return census;
}

/// Reads each stray byte as Windows-1252, which is where such bytes are pasted from.
std::string with_strays_mended(std::string_view bytes, const std::vector<std::size_t>& strays,
                               const Source* source, Diagnostics& diagnostics) {
  std::string text;
  std::size_t done = 0;
  for (const std::size_t stray : strays) {
    std::string letter(1, bytes[stray]);
    letter = convert_to_utf8(letter, "Windows-1252", source) ? letter : "\uFFFD";
    if (done == 0) {
      diagnostics.warning(end_of_text(bytes.substr(0, stray), source),
                          "the file is UTF-8 but for {}, of which the first was read as {}; retype "
                          "it if that is wrong",
                          counted(strays.size(), "byte"), in_quotes(letter));
    }
    text.append(bytes.substr(done, stray - done)).append(letter);
    done = stray + 1;
  }
  return text.append(bytes.substr(done));
}

}  // namespace

std::string decoded_text(std::string bytes, const Source* source) {
  const char* encoding = wide_encoding(bytes);
  const bool converted = encoding == nullptr || convert_to_utf8(bytes, encoding, source);
  erase_byte_order_marks(bytes);
  // Some editors end a file with Ctrl-Z.
  if (bytes.ends_with('\x1A')) {
    bytes.pop_back();
  }
  unify_line_ends(bytes);
  if (!converted) {
    fail_at(place_after(bytes, source), "the file is not valid {} text", encoding);
  }
  if (const auto offset = find_invalid_utf8(bytes)) {
    fail_at(place_after(std::string_view(bytes).substr(0, *offset), source),
            "byte 0x{:02X} is not UTF-8; save the file as UTF-8",
            static_cast<unsigned char>(bytes[*offset]));
  }
  return bytes;
}

DecodedText decode_text(std::string bytes, const Source* source, std::string_view stated,
                        Diagnostics& diagnostics) {
  std::string encoding(marked_encoding(bytes));
  const bool marked = !encoding.empty();
  if (encoding.empty()) {
    encoding = stated.empty() ? unmarked_encoding(bytes) : stated;
  }
  if (!encoding.starts_with("UTF-") && stated.empty() && bytes.find('\0') != std::string::npos) {
    fail_at(end_of_text(std::string_view(bytes).substr(0, bytes.find('\0')), source),
            "a zero byte shows that this is damaged, or neither text nor an .xlsx workbook; save "
            "it as one of those");
  }
  bool guessed = false;
  bool valid = false;
  if (encoding.empty()) {
    valid = !find_invalid_utf8(bytes);
    const Utf8Census census = valid ? Utf8Census() : census_of(bytes);
    if (census.characters > census.strays.size()) {
      bytes = with_strays_mended(bytes, census.strays, source, diagnostics);
    }
    // A file that starts as UTF-8, or is half UTF-8, has no one right reading.
    guessed = census.characters < census.strays.size() &&
              std::all_of(bytes.data(), bytes.data() + census.strays[0], is_ascii);
    encoding = guessed ? "Windows-1252" : "UTF-8";
  }
  const bool converted = encoding == "UTF-8" || convert_to_utf8(bytes, encoding, source);
  const std::size_t fault =
      valid || !converted
          ? bytes.size()
          : std::min(find_invalid_utf8(bytes).value_or(bytes.size()), bytes.find('\0'));
  if (!converted || fault < bytes.size()) {
    fail_at(end_of_text(std::string_view(bytes).substr(0, fault), source),
            "this line is not valid {}; save it as UTF-8{}", encoding,
            marked ? "" : ", or name its code page with 'encoding', such as windows-1250");
  }
  if (guessed) {
    warn_of_guess(bytes, source, diagnostics);
  }
  erase_byte_order_marks(bytes);
  return {std::move(bytes), std::move(encoding)};
}

}  // namespace relplan

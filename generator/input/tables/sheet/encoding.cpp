#include "generator/input/tables/sheet/encoding.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <utility>

#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

constexpr std::string_view utf8_mark = "\uFEFF";
constexpr std::string_view encoding_advice =
    "save it as UTF-8, or name its code page with 'encoding', such as windows-1250";

Location end_of_text(std::string_view before, const Source* source) {
  return {source, static_cast<std::uint32_t>(std::count(before.begin(), before.end(), '\n') + 1)};
}

bool is_ascii(char letter) { return static_cast<unsigned char>(letter) < 0x80; }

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

std::string converted(std::string& bytes, const std::string& encoding, const Source* source) {
  // A slash would ask iconv to drop or replace what it cannot read.
  iconv_t opened =
      iconv_open("UTF-8", encoding.find('/') == std::string::npos ? encoding.c_str() : "?");
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    fail_at({source}, fmt::format("unknown encoding {}; write a name such as utf-8, windows-1252 "
                                  "or shift_jis",
                                  in_quotes(encoding)));
  }
  const std::unique_ptr<void, decltype(&iconv_close)> converter(opened, iconv_close);
  std::string text;
  std::array<char, 16'384> piece{};
  char* input = bytes.data();
  std::size_t input_left = bytes.size();
  // A last call without input gives the letter that some code pages hold back for an accent.
  for (bool flushed = false; !flushed;) {
    flushed = input_left == 0;
    char* output = piece.data();
    std::size_t room = piece.size();
    const std::size_t status =
        iconv(opened, flushed ? nullptr : &input, &input_left, &output, &room);
    const bool failed = status == static_cast<std::size_t>(-1) && errno != E2BIG;
    text.append(piece.data(), output);
    if (failed) {
      fail_at(end_of_text(text, source),
              fmt::format("this line is not valid {}; {}", encoding, encoding_advice));
    }
  }
  return text;
}

void warn_of_guess(std::string_view text, const Source* source, Diagnostics& diagnostics) {
  const std::size_t first = std::find_if_not(text.begin(), text.end(), is_ascii) - text.begin();
  constexpr std::string_view word_ends = " ,;\t\r\n\"|";
  const std::size_t begin = text.find_last_of(word_ends, first) + 1;
  const std::string_view word = text.substr(begin, text.find_first_of(word_ends, first) - begin);
  diagnostics.warning(end_of_text(text.substr(0, first), source),
                      fmt::format("the file is not UTF-8 and was read as Windows-1252, which "
                                  "gives {}; set 'encoding' to confirm or change that",
                                  in_quotes(word)));
}

}  // namespace

DecodedText decode_text(std::string bytes, const Source* source, std::string_view stated,
                        Diagnostics& diagnostics) {
  std::string encoding(marked_encoding(bytes));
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
    const auto invalid = find_invalid_utf8(bytes);
    valid = !invalid;
    // A file that starts as UTF-8 and goes on as something else has no one right reading.
    guessed = invalid && std::all_of(bytes.data(), bytes.data() + *invalid, is_ascii);
    encoding = guessed ? "Windows-1252" : "UTF-8";
  }
  std::string text = encoding == "UTF-8" ? std::move(bytes) : converted(bytes, encoding, source);
  const std::size_t fault =
      valid ? text.size()
            : std::min(find_invalid_utf8(text).value_or(text.size()), text.find('\0'));
  if (fault < text.size()) {
    fail_at(end_of_text(std::string_view(text).substr(0, fault), source),
            fmt::format("this line is not valid {}; {}", encoding, encoding_advice));
  }
  if (guessed) {
    warn_of_guess(text, source, diagnostics);
  }
  std::size_t start = 0;
  while (std::string_view(text).substr(start).starts_with(utf8_mark)) {
    start += utf8_mark.size();
  }
  text.erase(0, start);
  return {std::move(text), std::move(encoding)};
}

}  // namespace relplan::tables

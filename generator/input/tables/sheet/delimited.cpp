#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "generator/input/tables/sheet/text_sheets.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

// On a tie the first wins: a comma is the most likely to stand inside a cell.
constexpr std::array<std::pair<char, std::string_view>, 4> known_separators{
    {{'\t', "tabs"}, {';', "semicolons"}, {',', "commas"}, {'|', "bars"}}};

Cell text_cell(std::string_view text) {
  constexpr std::array<std::string_view, 14> errors{
      "#REF!",   "#DIV/0!", "#N/A",    "#NAME?",  "#NULL!", "#NUM!", "#VALUE!",
      "#SPILL!", "#CALC!",  "#ERROR!", "#BEZUG!", "#WERT!", "#NV",   "#ZAHL!"};
  text = trimmed(text);
  if (text.starts_with('#') && std::ranges::find(errors, text) != errors.end()) {
    return {text, Cell::Kind::error};
  }
  // ="007" is how exports keep a spreadsheet from dropping the zeros.
  if (text.starts_with("=\"") && text.find('"', 2) == text.size() - 1) {
    text = text.substr(2, text.size() - 3);
  }
  return {text};
}

class DelimitedSheet : public Sheet {
 public:
  DelimitedSheet(DecodedText decoded, const Source* source)
      : Sheet(source), decoded_(std::move(decoded)), text_(decoded_.text) {
    text_.remove_suffix(text_.ends_with('\x1A') ? 1 : 0);  // The end mark of DOS.
  }

  void choose_separator(std::optional<char> stated, const HeaderScore& score) {
    const std::optional<char> declared = take_separator_line();
    if (stated || declared) {
      separator_ = stated ? *stated : *declared;
      return;
    }
    char best = ',';
    Fit best_fit{1, 0};
    for (const auto& candidate : known_separators) {
      separator_ = candidate.first;
      if (const Fit fit = fit_of_rows(score); fit > best_fit) {
        best_fit = fit;
        best = separator_;
      }
    }
    separator_ = best;
  }

  bool read_next(Row& row) const override {
    if (row.end.offset < start_.offset) {
      row.end = start_;
    }
    std::size_t offset = row.end.offset;
    if (offset >= text_.size()) {
      return false;
    }
    row.begin = row.end;
    ++row.end.row;
    row.cells.clear();
    row.unescaped.clear();
    for (;; ++offset) {
      if (row.cells.size() == max_columns) {
        fail_at(at(row.number(), max_columns), "the row is over the limit of {} columns",
                max_columns);
      }
      // Nearly all cells of a large table are blank or a bare number.
      const std::size_t begin = offset;
      while ((letter_at(offset) >= '0' && letter_at(offset) <= '9') || letter_at(offset) == '.') {
        ++offset;
      }
      if (letter_at(offset) == separator_) {
        row.cells.emplace_back().text = {text_.data() + begin, offset - begin};
        continue;
      }
      offset = begin;
      row.cells.push_back(take_cell(offset, row));
      if (letter_at(offset) != separator_) {
        break;
      }
    }
    row.end.offset = after_line_end(offset);
    return true;
  }

  std::size_t expected_rows() const override {
    std::size_t rows = 1;
    for (std::size_t at = 0; (at = text_.find('\n', at)) != std::string_view::npos; ++at) {
      ++rows;
    }
    return rows;
  }

  std::string description() const override {
    std::string name = in_quotes({&separator_, 1});
    for (const auto& known : known_separators) {
      name = known.first == separator_ ? known.second : name;
    }
    return fmt::format("{} text separated by {}", decoded_.encoding, name);
  }

  std::optional<char> separator() const override { return separator_; }

 private:
  /// The best header's score (at least 1), then the number of rows of the most common width.
  using Fit = std::pair<std::size_t, std::size_t>;

  Fit fit_of_rows(const HeaderScore& score) const {
    Fit fit{1, 0};
    std::map<std::size_t, std::size_t> rows_of_width;
    try {
      for (Row row; row.number() < max_header_row && read_next(row);) {
        fit.first = std::max(fit.first, score(row));
        if (row.cells.size() > 1) {
          fit.second = std::max(fit.second, ++rows_of_width[row.cells.size()]);
        }
      }
    } catch (const InputError&) {
      // Quotes make no sense under a wrong separator. Under the right one, reading reports them.
      return fit;
    }
    return fit;
  }

  std::optional<char> take_separator_line() {
    const std::size_t quote = text_.starts_with('"') ? 1 : 0;
    const std::string_view line = text_.substr(0, text_.find_first_of("\r\n"));
    if (line.size() < quote + 5 || ascii_lower(line.substr(quote, 4)) != "sep=") {
      return std::nullopt;
    }
    const char separator = line[quote + 4];
    if (std::string_view(",;\t|: ^~").find(separator) == std::string_view::npos) {
      fail_at(at(1),
              "the 'sep=' line must name a comma, a semicolon, a tab, a space or one of | : ^ ~");
    }
    start_ = {after_line_end(line.size()), 1};
    return separator;
  }

  /// The end of the text reads as the end of a line.
  char letter_at(std::size_t offset) const { return offset < text_.size() ? text_[offset] : '\n'; }

  std::size_t end_of_cell(std::size_t offset) const {
    for (char letter = letter_at(offset); letter != separator_ && letter != '\n' && letter != '\r';
         letter = letter_at(offset)) {
      ++offset;
    }
    return offset;
  }

  /// LF, CR, CR LF, and the CR CR LF of programs that translate a line end twice.
  std::size_t after_line_end(std::size_t offset) const {
    const std::string_view rest = text_.substr(offset);
    return offset + (rest.starts_with("\r\n") ? 2 : rest.starts_with("\r\r\n") ? 3 : 1);
  }

  /// Leaves `offset` on the separator or line end that follows the cell.
  Cell take_cell(std::size_t& offset, Row& row) const {
    std::size_t begin = offset;
    while (letter_at(begin) == ' ' && separator_ != ' ') {
      ++begin;
    }
    if (letter_at(begin) == '"') {
      return take_quoted_cell(begin, offset, row);
    }
    offset = end_of_cell(begin);
    return text_cell(text_.substr(begin, offset - begin));
  }

  Cell take_quoted_cell(std::size_t open, std::size_t& offset, Row& row) const {
    std::size_t close = text_.find('"', open + 1);
    while (close != std::string_view::npos && letter_at(close + 1) == '"') {
      close = text_.find('"', close + 2);
    }
    const std::string_view inside = text_.substr(open + 1, close - open - 1);
    if (close != std::string_view::npos) {
      offset = end_of_cell(close + 1);
      if (trimmed(text_.substr(close + 1, offset - close - 1)).empty()) {
        return text_cell(unescaped(inside, row));
      }
      // The quotes of `"Dark" mode` are part of the text, unless they would swallow other cells.
      if (end_of_cell(open) > close) {
        return text_cell(text_.substr(open, offset - open));
      }
    }
    fail_at(at(row.number(), row.cells.size()),
            "the quote that opens this cell is not closed at its end; the file may be cut short, "
            "or a quote inside the cell is not doubled");
  }

  static std::string_view unescaped(std::string_view inside, Row& row) {
    if (inside.find('"') == std::string_view::npos && inside.find('\r') == std::string_view::npos) {
      return inside;
    }
    std::string& text = row.unescaped.emplace_back();
    for (; !inside.empty(); inside.remove_prefix(1)) {
      inside.remove_prefix(inside.starts_with("\r\r\n") ? 1 : 0);
      inside.remove_prefix(inside[0] == '"' || inside.starts_with("\r\n") ? 1 : 0);
      text += inside[0] == '\r' ? '\n' : inside[0];
    }
    return text;
  }

  DecodedText decoded_;
  std::string_view text_;
  Position start_;
  char separator_ = ',';
};

}  // namespace

std::unique_ptr<Sheet> open_delimited(DecodedText decoded, const Source* source,
                                      std::optional<char> separator, const HeaderScore& score) {
  auto sheet = std::make_unique<DelimitedSheet>(std::move(decoded), source);
  sheet->choose_separator(separator, score);
  return sheet;
}

}  // namespace relplan::tables

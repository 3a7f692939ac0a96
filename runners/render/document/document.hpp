#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "runners/render/document/figures.hpp"

namespace relplan {

// Each renderer escapes all the text of a document, but for a figure's SVG.

struct Heading {
  Text text;
  int level = 2;
};

struct Paragraph {
  Text text;
  bool is_answer = false;  ///< To the command's question. A page sets it as a headline.
};

struct Bullets {
  std::vector<Text> items;
};

struct Table {
  /// A terminal may shorten `prose` to fit, but never a `name` or a `number`.
  enum class Content : std::uint8_t { name, prose, number };
  struct Column {
    std::string title;
    Content content = Content::name;
  };
  std::vector<Column> columns;
  std::vector<std::vector<Text>> rows{};  ///< A short row ends in empty cells.
};

Table::Column number_column(std::string title);
Table::Column prose_column(std::string title);

struct Figure {
  std::string svg;  ///< Only HTML shows it.
  std::string caption;
  std::string narrow_svg{};  ///< The same for a phone; may be empty.
  Text sketch{};             ///< A line that a terminal shows in its place; may be empty.
};

using Block = std::variant<Heading, Paragraph, Bullets, Table, Figure>;

/// What a command has to say, apart from the format that it is said in.
struct Document {
  std::vector<Block> blocks;

  void add(Block block);
  void append(Document other);
  /// The heading that it opens with, or nullptr.
  const Heading* heading() const;
};

/// The paragraph that `is_answer`, or nullptr.
const Paragraph* answer_of(const Document& document);
/// Puts a remark right after the answer, or else after the opening heading.
void add_after_answer(Document& document, Paragraph remark);

/// With digits grouped and rounded, as HTML always has them. The other formats are exact without
/// it.
Document for_people(Document document);
Table for_people(Table table);
/// For people if there is a `currency`, and else exact.
Document as_text_report(std::string_view currency, Document document);

/// For a terminal: wrapped at `width`, with columns that line up in any script.
std::string render_text(const Document& document, std::size_t width = 100);
std::string render_markdown(const Document& document);
/// A fragment for a page's body.
std::string render_html(const Document& document);
/// One table. The first cell of a row leads to that row's relative path in `links`, unless it is
/// "".
std::string render_html(const Table& table, const std::vector<std::string>& links);
/// An ASCII fragment that needs `booktabs` and `longtable`. Letters that pdflatex cannot set appear
/// as their code points.
std::string render_latex(const Document& document);

// Users' text as it must be spelled to stay text.
std::string escape_markdown(std::string_view text);
std::string escape_html(std::string_view text);
std::string escape_latex(std::string_view text);

/// Escaped, with figures for people. Only names and item separators give tags.
std::string spelled_html(const Text& text, bool cents = false);

/// Removes the columns whose cells are all empty.
void remove_blank_columns(Table& table);

}  // namespace relplan

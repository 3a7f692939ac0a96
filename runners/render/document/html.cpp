#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "generator/text/text.hpp"
#include "runners/render/document/document.hpp"

namespace relplan {
namespace {

/// `text` without what HTML or XML forbids. Line breaks stay.
std::string without_controls(std::string_view text) {
  std::string clean;
  for (std::size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
    clean += one_line(text.substr(0, end)) + '\n';
    text.remove_prefix(end + 1);
  }
  clean += one_line(text);
  for (const std::string_view forbidden : {"\xEF\xBF\xBE", "\xEF\xBF\xBF"}) {
    for (auto at = clean.find(forbidden); at != std::string::npos; at = clean.find(forbidden, at)) {
      clean.replace(at, forbidden.size(), "\uFFFD");
    }
  }
  return clean;
}

/// Colons are encoded too, so that no path reads as a scheme.
std::string relative_url(std::string_view path) {
  std::string url;
  for (const char letter : path) {
    const auto byte = static_cast<unsigned char>(letter);
    if ((byte < 0x80 && std::isalnum(byte) != 0) || letter == '-' || letter == '_' ||
        letter == '.' || (letter == '/' && !url.empty())) {
      url += letter;
    } else {
      url += fmt::format("%{:02X}", byte);
    }
  }
  return url;
}

std::string_view class_of(Table::Content content) {
  constexpr std::array<std::string_view, 3> classes{"", R"( class="prose")", R"( class="number")"};
  return classes[static_cast<std::size_t>(content)];
}

/// Markup that keeps an id on one line.
std::string id_html(std::string_view escaped, bool beside_title = false) {
  // A longer one could not stay whole on a phone.
  constexpr std::size_t longest_whole = 28;
  return fmt::format(R"(<span class="key{}{}">{}</span>)", beside_title ? " quiet" : "",
                     escaped.size() > longest_whole ? " long" : "", escaped);
}

/// A browser would break an id or a date after a hyphen.
std::string kept_whole(const std::string& cell) {
  const bool one_word = cell.find_first_of(" <") == std::string::npos;
  return one_word && cell.find('-') != std::string::npos ? id_html(cell) : cell;
}

struct HtmlWriter {
  std::string operator()(const Heading& heading) const {
    return fmt::format("<h{0}>{1}</h{0}>\n", std::clamp(heading.level, 1, 6),
                       spelled_html(heading.text));
  }

  std::string operator()(const Paragraph& paragraph) const {
    const std::string opening = paragraph.is_answer ? R"(<p class="headline">)" : "<p>";
    return paragraph.text.empty() ? "" : opening + spelled_html(paragraph.text) + "</p>\n";
  }

  std::string operator()(const Bullets& bullets) const {
    std::string items;
    for (const Text& item : bullets.items) {
      items += "<li>" + spelled_html(item) + "</li>\n";
    }
    return items.empty() ? "" : "<ul>\n" + items + "</ul>\n";
  }

  std::string operator()(const Table& table) const { return render_html(table, {}); }

  std::string operator()(const Figure& figure) const {
    const std::string caption =
        figure.caption.empty() ? ""
                               : "<figcaption>" + escape_html(figure.caption) + "</figcaption>";
    const std::string narrow =
        figure.narrow_svg.empty() ? "" : R"(<div class="narrow">)" + figure.narrow_svg + "</div>";
    return "<figure>\n" + figure.svg + narrow + caption + "</figure>\n";
  }
};

}  // namespace

std::string escape_html(std::string_view text) {
  constexpr std::string_view special = "&<>\"'";
  constexpr std::array<std::string_view, 5> entities{"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
  const bool printable_ascii =
      std::ranges::all_of(text, [](char letter) { return letter >= ' ' && letter <= '~'; });
  std::string html;
  for (const char letter : printable_ascii ? std::string(text) : without_controls(text)) {
    if (const std::size_t entity = letter <= '>' ? special.find(letter) : special.size();
        entity < special.size()) {
      html += entities[entity];
    } else {
      html += letter;
    }
  }
  return html;
}

std::string spelled_html(const Text& text, bool cents) {
  std::string html;
  for (const TextPiece& piece : text.pieces()) {
    if (piece.kind == TextPiece::Kind::item_separator) {
      html += " <br>";
    } else if (piece.kind == TextPiece::Kind::name) {
      // The sign of a change stays with its name.
      html += html.ends_with('-') ? "&NoBreak;" : "";
      html += piece.readable.empty() ? "" : escape_html(piece.readable) + " ";
      html += id_html(escape_html(piece.exact), !piece.readable.empty());
    } else {
      html += escape_html(piece.for_people(cents));
    }
  }
  return html;
}

std::string render_html(const Table& table, const std::vector<std::string>& links) {
  if (table.columns.empty()) {
    return "";
  }
  const auto [columns, rows] = for_people(table);
  std::string html = "<div class=\"scroll\"><table>\n<thead><tr>";
  for (const Table::Column& column : columns) {
    html += fmt::format("<th scope=\"col\"{}>{}</th>", class_of(column.content),
                        escape_html(column.title));
  }
  html += "</tr></thead>\n<tbody>\n";
  for (std::size_t row = 0; row < rows.size(); ++row) {
    html += "<tr>";
    for (std::size_t column = 0; column < columns.size(); ++column) {
      std::string cell = spelled_html(rows[row][column]);
      cell = columns[column].content == Table::Content::name ? kept_whole(cell) : cell;
      if (column == 0 && row < links.size() && !links[row].empty()) {
        cell = fmt::format("<a href=\"{}\">{}</a>", relative_url(links[row]), cell);
      }
      html += fmt::format("<td{}>{}</td>", class_of(columns[column].content), cell);
    }
    html += "</tr>\n";
  }
  return html + "</tbody>\n</table></div>\n";
}

std::string render_html(const Document& document) {
  std::string html;
  for (const Block& block : document.blocks) {
    html += std::visit(HtmlWriter{}, block);
  }
  return html;
}

}  // namespace relplan

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "generator/text/text.hpp"
#include "runners/render/document/cell_grid.hpp"
#include "runners/render/document/document.hpp"
#include "runners/render/document/spans.hpp"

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

std::string with_entities(std::string_view text) {
  std::string escaped;
  escaped.reserve(text.size());
  for (const char letter : text) {
    switch (letter) {
      case '&':
        escaped += "&amp;";
        break;
      case '<':
        escaped += "&lt;";
        break;
      case '>':
        escaped += "&gt;";
        break;
      case '"':
        escaped += "&quot;";
        break;
      case '\'':
        escaped += "&#39;";
        break;
      default:
        escaped += letter;
    }
  }
  return escaped;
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
  if (content == Table::Content::name) {
    return "";
  }
  return content == Table::Content::number ? R"( class="number")" : R"( class="prose")";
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
    for (const std::string& item : bullets.items) {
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
  const bool printable_ascii = std::all_of(
      text.begin(), text.end(), [](char letter) { return letter >= ' ' && letter <= '~'; });
  return printable_ascii ? with_entities(text) : with_entities(without_controls(text));
}

std::string render_html(const Table& table, const std::vector<std::string>& links) {
  if (table.columns.empty()) {
    return "";
  }
  CellGrid grid(for_people(table), [](std::string_view cell) { return spelled_html(cell); });
  std::string html = "<div class=\"scroll\"><table>\n<thead><tr>";
  for (std::size_t column = 0; column < grid.contents.size(); ++column) {
    html += fmt::format("<th scope=\"col\"{}>{}</th>", class_of(grid.contents[column]),
                        grid.lines.front()[column]);
  }
  html += "</tr></thead>\n<tbody>\n";
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    auto& cells = grid.lines[row + 1];
    for (std::size_t column = 0; column < cells.size(); ++column) {
      if (grid.contents[column] == Table::Content::name) {
        cells[column] = kept_whole(cells[column]);
      }
    }
    if (row < links.size() && !links[row].empty()) {
      cells.front() = fmt::format("<a href=\"{}\">{}</a>", relative_url(links[row]), cells.front());
    }
    html += "<tr>";
    for (std::size_t column = 0; column < cells.size(); ++column) {
      html += fmt::format("<td{}>{}</td>", class_of(grid.contents[column]), cells[column]);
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

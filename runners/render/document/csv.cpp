#include "runners/render/document/csv.hpp"

#include "generator/text/text.hpp"

namespace relplan {

std::string csv_text(std::string_view text) {
  // Spreadsheets skip leading white space before they look for a formula.
  const std::string_view core = trimmed(text);
  const bool formula = core.find_first_of("=+-@") == 0 || text.find_first_of("\t\r") == 0;
  // Some locales split on semicolons or tabs, which would start a new, unguarded cell.
  const bool quoted =
      core.size() != text.size() || text.find_first_of(",;\t\"\r\n") != std::string_view::npos;

  std::string field = quoted ? "\"" : "";
  field += formula ? "'" : "";
  for (const char letter : text) {
    field.append(letter == '"' ? 2 : 1, letter);
  }
  field += quoted ? "\"" : "";
  return field;
}

}  // namespace relplan

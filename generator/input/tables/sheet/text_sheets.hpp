#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "generator/input/tables/sheet/sheet.hpp"
#include "generator/text/decode.hpp"

namespace relplan::tables {

/// RFC 4180 as spreadsheets bend it: any separator and line end, and a first line `sep=;`.
/// Rows are split as they are read, into views of the one text.
std::unique_ptr<Sheet> open_delimited(DecodedText decoded, const Source* source,
                                      std::optional<char> separator, const HeaderScore& score);

/// Whether the text is Markdown with a header row and a row of dashes below it.
bool has_markdown_table(std::string_view text, const Source* source);

/// Tables with the same header are one sheet, named by the first one's heading; under several
/// headings they gain the column `Section`. Without a name, the sheet with the best header is
/// taken. Rows are numbered by their lines.
std::unique_ptr<Sheet> open_markdown(std::string_view text, const Source* source,
                                     std::string_view sheet, const HeaderScore& score);

/// Whether the text starts as a JSON list of objects does, or as an object.
bool is_json_list(std::string_view text);

/// A list of objects, or an object that holds one, with the keys as row 1. A nested object counts
/// by its name, and a nested list by its items.
std::unique_ptr<Sheet> open_json_list(std::string text, const Source* source);

}  // namespace relplan::tables

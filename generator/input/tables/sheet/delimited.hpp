#pragma once

#include <memory>
#include <optional>

#include "generator/input/tables/sheet/sheet.hpp"
#include "generator/text/decode.hpp"

namespace relplan::tables {

/// RFC 4180 as spreadsheets bend it: any separator and line end, and a first line `sep=;`.
/// Rows are split as they are read, into views of the one text.
std::unique_ptr<Sheet> open_delimited(DecodedText decoded, const Source* source,
                                      std::optional<char> separator, const HeaderScore& score);

}  // namespace relplan::tables

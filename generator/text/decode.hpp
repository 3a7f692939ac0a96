#pragma once

#include <string>
#include <string_view>

#include "generator/diagnostics/diagnostics.hpp"

namespace relplan {

/// A Unicode file as UTF-8, with plain line ends and no byte order mark. Throws `InputError` at
/// the first byte that is not UTF-8, UTF-16 or UTF-32.
std::string decoded_text(std::string bytes, const Source* source);

struct DecodedText {
  std::string text;      ///< UTF-8, without a byte-order mark.
  std::string encoding;  ///< The name of the one that it had.
};

/// A byte-order mark decides the encoding; then `stated`, if not empty; then the bytes. What is no
/// form of Unicode is taken for Windows-1252, with a warning, and so are a few stray bytes in
/// UTF-8. Throws `InputError` for a bad byte.
DecodedText decode_text(std::string bytes, const Source* source, std::string_view stated,
                        Diagnostics& diagnostics);

}  // namespace relplan

#pragma once

#include <string>
#include <string_view>

#include "runners/render/document/document.hpp"

namespace relplan::auditing {

/// `escape_latex`, with upright quotes and with places to break a long id or path.
std::string breakable_latex(std::string_view text);

/// `render_latex`, but with tables of fixed widths: those line up in one run of pdflatex, and an
/// audit's many columns stay on the page.
std::string fitted_latex(const Document& document);

}  // namespace relplan::auditing

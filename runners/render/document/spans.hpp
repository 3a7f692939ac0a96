#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "runners/render/document/text.hpp"

#ifndef RELPLAN_TYPED_TEXT
namespace relplan {

// Each format spells figures and names in its own way: "1234.5" or "1,234.50"; an id alone, or with
// its title. So the text of a document may hold *spans*, which carry both spellings between Unicode
// noncharacters. Renderers resolve them. Text that goes anywhere else must pass through `spelled`.

/// `money` has a currency, so it shows cents wherever its neighbours do.
std::string figure_span(std::string_view exact, std::string_view readable, bool money = false);
/// A page never breaks the id, which may also be a date, across lines. The title may be empty.
std::string name_span(std::string_view id, std::string_view title);
/// Parts the items of a list in a table's cell. A page gives each a line.
inline constexpr std::string_view item_break = "\uFDD5";

inline std::string spelled(std::string_view text) { return spelled(Text(text)); }
inline std::string spelled_briefly(std::string_view text) { return spelled_briefly(Text(text)); }
/// Escaped, with readable figures. Only names and item breaks give tags.
std::string spelled_html(std::string_view text, bool cents = false);

/// Markup that keeps an id on one line.
std::string id_html(std::string_view escaped, bool beside_title = false);

/// With each figure in its readable spelling; the other spans stay. With `cents`, whole money ends
/// in ".00".
std::string with_readable_figures(std::string_view text, bool cents = false);
bool has_money(std::string_view text);
bool has_cents(std::string_view text);

struct TitledId {
  std::string_view id;
  std::string_view title;
};
/// The names in `text` that have a title.
std::vector<TitledId> titled_ids_in(std::string_view text);

}  // namespace relplan
#endif

#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "generator/number/decimal.hpp"
#include "generator/scenario/scenario.hpp"
#include "runners/analysis/inquiry/proved_range.hpp"
#include "runners/plan/change/selection_change.hpp"
#include "runners/plan/check/check.hpp"
#include "runners/render/document/document.hpp"
#include "runners/report/text/wording.hpp"

namespace relplan {

inline constexpr std::string_view range_note =
    "A range is a figure that was not proved; the true one lies within it. A longer --time-limit, "
    "or a smaller --gap, narrows it.";

inline constexpr std::string_view found_note =
    "The plan itself is not proved optimal, so a figure after ~ only compares the best plans "
    "found.";

using reporting::mention;
using reporting::money;
using reporting::money_cell;
using reporting::money_title;

/// As `ProvedRange::text`, for people. A range is rounded outward, to the digits that its width
/// warrants.
std::string range_cell(const Scenario& scenario, const ProvedRange& proved);
/// The same in a sentence: "35 EUR", "about 30 EUR (0 to 980)".
std::string range_text(const Scenario& scenario, const ProvedRange& proved);

/// "sso (Single sign-on), audit (Audit log) and 3 more"; "none" for none.
std::string mentions(const Scenario& scenario, const Requirements& requirements, std::size_t most);
/// For a cell: "+sso", "-legacy" and "bi:Q2>Q1" (for people, "bi Q2→Q1"), with at most `most` of
/// each kind.
std::string change_cell(const Scenario& scenario, const SelectionChange& change,
                        std::size_t most = 8);

/// What `cite` says, with titles beside the ids of requirements.
std::string statement_text(const Scenario& scenario, Statement statement);
/// The same for a violation's message.
std::string violation_text(const Scenario& scenario, const Violation& violation);

}  // namespace relplan

#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "generator/scenario/scenario.hpp"
#include "runners/analysis/inquiry/proved_range.hpp"
#include "runners/plan/change/plan_change.hpp"
#include "runners/plan/check/check.hpp"
#include "runners/render/document/text.hpp"
#include "runners/report/text/wording.hpp"

namespace relplan {

inline constexpr const char* range_note =
    "A range is a figure that was not proved; the true one lies within it. A longer --time-limit, "
    "or a smaller --gap, narrows it.";

using reporting::mention;
using reporting::money;
using reporting::money_cell;
using reporting::money_title;

/// The release's id after `before`; for a period, which has none, `otherwise`.
std::string release_or(const Scenario& scenario, ReleaseIndex release, const char* otherwise,
                       const char* before = "");

/// As `ProvedRange::text`, for people. A range is rounded outward, to the digits that its width
/// warrants.
Text range_cell(const Scenario& scenario, const ProvedRange& proved);
/// The same in a sentence: "35 EUR", "about 30 EUR (28 to 32)", "0 to 980 EUR".
Text range_text(const Scenario& scenario, const ProvedRange& proved);

/// "sso (Single sign-on), audit (Audit log) and 3 more"; "none" for none.
Text mentions(const Scenario& scenario, const Requirements& requirements, std::size_t most);
/// For a cell: "+sso", "-legacy" and "bi:Q2>Q1" (for people, "bi Q2→Q1"), with at most `most` of
/// each kind.
Text change_cell(const Scenario& scenario, const PlanChange& change, std::size_t most = 8);

/// What `cite` says, with titles beside the ids of requirements.
Text statement_text(const Scenario& scenario, Statement statement);
/// The same for a violation's message.
Text violation_text(const Scenario& scenario, const Violation& violation);

/// For each soft rule that the plan pays for: "rule 'debt' asks for at least 20% in Q1, but the
/// plan has 10% (8 of 80), which costs 16".
std::vector<Text> penalty_texts(const Scenario& scenario, const Assessment& assessment);

}  // namespace relplan

#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "runners/plan/result/result.hpp"
#include "runners/render/document/document.hpp"
#include "runners/render/document/figures.hpp"
#include "runners/render/document/spans.hpp"

namespace relplan::reporting {

/// What people call it: the title, or else the id.
template <typename Item>
const std::string& title_of(const Item& item) {
  return item.title.empty() ? item.id : item.title;
}

/// A requirement, a package or a rule in running text: its id, with its title beside it.
template <typename Item>
Text mention(const Item& item) {
  return titled_name(item.id, item.title);
}
inline Text mention(const Scenario& scenario, RequirementIndex index) {
  return mention(scenario.requirements[index]);
}

/// "120", or with a currency "120 EUR".
Text money(const Scenario& scenario, Decimal amount, Rounding rounding = Rounding::nearest);
/// The same without the currency, for under a `money_title`.
Text money_cell(const Scenario& scenario, Decimal amount, Rounding rounding = Rounding::nearest);
/// The title of a column of money: "Revenue", or "Revenue (EUR)".
std::string money_title(const Scenario& scenario, std::string_view title);
/// A `quantity`, or nothing for 0.
Text unless_zero(Decimal number);
Text money_unless_zero(const Scenario& scenario, Decimal amount);
/// A text report of the scenario: for people if it has a currency, and else exact.
Document as_text_report(const Scenario& scenario, Document document);

/// `part` as a percentage of `whole`, or "" where that means nothing.
Text share_text(Decimal part, Decimal whole);

/// "release" or "roadmap".
std::string plan_noun(const Scenario& scenario);
/// The release's last day under the plan; "" without a calendar.
std::string planned_date(const Scenario& scenario, const Plan& plan, ReleaseIndex release);
/// ", from 2027-03-31 to 2027-04-02" for a release that extra days move; "" without a calendar.
std::string date_shift(const Scenario& scenario, const Plan& plan, ReleaseIndex release);
/// What the weights of a roadmap do.
std::string weights_text(const Scenario& scenario);

/// In the release in which it ships, before the weight. If it does not ship, the highest.
Decimal planned_revenue(const Scenario& scenario, const Result& result, RequirementIndex index);

/// What the scenario says of when a requirement ships, unless it is done.
struct Commitment {
  bool promised = false;  ///< It has to ship.
  std::string text;       ///< "promised by Q2", "not before Q2"
};
/// By requirement.
std::vector<Commitment> commitments(const Scenario& scenario);

/// The options of `condition` that ship no later than the requirement that needs one.
std::vector<RequirementIndex> options_met(const AnyOf& condition, const Selection& selected);
/// "lite or full"
Text options_text(const Scenario& scenario, const AnyOf& condition);

/// A team's account in a release. A pool carries days over only as a whole.
Load team_load(const Result& result, ReleaseIndex release, TeamIndex team);

/// The releases from `first` on, in runs of nearly equal length that fit side by side.
std::vector<std::vector<ReleaseIndex>> release_runs(const Scenario& scenario, std::size_t longest,
                                                    ReleaseIndex first = 0);

}  // namespace relplan::reporting

#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "runners/plan/result/result.hpp"
#include "runners/render/document/document.hpp"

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

/// `part` as a percentage of `whole`, or "" where that means nothing.
Text share_text(Decimal part, Decimal whole);

/// The wording for a roadmap, or else that for a single period.
std::string_view if_roadmap(const Scenario& scenario, std::string_view words,
                            std::string_view otherwise = "");
inline std::string_view plan_noun(const Scenario& scenario) {
  return if_roadmap(scenario, "roadmap", "release");
}
/// What the weights of a roadmap do.
Text weights_text(const Scenario& scenario);

/// What the scenario says of when a requirement ships, unless it is done.
struct Commitment {
  bool promised = false;  ///< It has to ship.
  Text text;              ///< "promised by Q2", "not before Q2"
};
/// By requirement.
std::vector<Commitment> commitments(const Scenario& scenario);

/// "lite or full"
Text options_text(const Scenario& scenario, const AnyOf& condition);

/// The releases from `first` on, in runs of nearly equal length that fit side by side.
std::vector<std::vector<ReleaseIndex>> release_runs(const Scenario& scenario, std::size_t longest,
                                                    ReleaseIndex first = 0);

}  // namespace relplan::reporting

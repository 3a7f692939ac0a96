#include "runners/report/text/wording.hpp"

#include <algorithm>
#include <array>

namespace relplan::reporting {

Text money(const Scenario& scenario, Decimal amount, Rounding rounding) {
  return Currency{scenario.currency}.after(money_cell(scenario, amount, rounding));
}

Text money_cell(const Scenario& scenario, Decimal amount, Rounding rounding) {
  return Currency{scenario.currency}.amount(amount, rounding);
}

std::string money_title(const Scenario& scenario, std::string_view title) {
  return Currency{scenario.currency}.title(title);
}

Text unless_zero(Decimal number) { return number.is_zero() ? "" : quantity(number); }

Text money_unless_zero(const Scenario& scenario, Decimal amount) {
  return amount.is_zero() ? "" : money_cell(scenario, amount);
}

Text share_text(Decimal part, Decimal whole) {
  return whole > 0 && part >= 0 ? percentage(part.to_double() / whole.to_double()) : "";
}

std::string_view if_roadmap(const Scenario& scenario, std::string_view words,
                            std::string_view otherwise) {
  return scenario.is_roadmap() ? words : otherwise;
}

Text weights_text(const Scenario& scenario) {
  const auto other = std::ranges::find_if(
      scenario.releases, [](const Release& release) { return release.weight != 1; });
  if (other == scenario.releases.end()) {
    return "Every release has a weight of 1, so revenue counts in full whenever it comes.";
  }
  return phrase(
      "A release's weight says how much its revenue and costs count in the roadmap's value: 100 "
      "earned in {} counts as {}.",
      other->id, other->weight * 100);
}

std::vector<Commitment> commitments(const Scenario& scenario) {
  constexpr std::array<std::string_view, 3> phrases{"promised by", "promised for", "not before"};
  std::vector<Commitment> all(scenario.requirements.size());
  for (const Promise& promise : scenario.promises) {
    if (!scenario.is_done(promise.requirement)) {
      Commitment& own = all[promise.requirement];
      own.promised = own.promised || promise.kind != Promise::Kind::not_before;
      append_item(own.text, ", ",
                  phrase("{} {}", phrases.at(static_cast<std::size_t>(promise.kind)),
                         scenario.releases[promise.release].id));
    }
  }
  return all;
}

Text options_text(const Scenario& scenario, const AnyOf& condition) {
  std::vector<Text> names;
  names.reserve(condition.options.size());
  for (const RequirementIndex option : condition.options) {
    names.push_back(mention(scenario, option));
  }
  return listing(names, "or");
}

std::vector<std::vector<ReleaseIndex>> release_runs(const Scenario& scenario, std::size_t longest,
                                                    ReleaseIndex first) {
  const std::size_t count = scenario.releases.size() - first;
  std::vector<std::vector<ReleaseIndex>> runs((count + longest - 1) / longest);
  for (std::size_t place = 0; place < count; ++place) {
    runs[place * runs.size() / count].push_back(static_cast<ReleaseIndex>(first + place));
  }
  return runs;
}

}  // namespace relplan::reporting

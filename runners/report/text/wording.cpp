#include "runners/report/text/wording.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <utility>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan::reporting {

std::string money(const Scenario& scenario, Decimal amount, Rounding rounding) {
  return Currency{scenario.currency}.after(money_cell(scenario, amount, rounding));
}

std::string money_cell(const Scenario& scenario, Decimal amount, Rounding rounding) {
  return Currency{scenario.currency}.amount(amount, rounding);
}

std::string money_title(const Scenario& scenario, std::string_view title) {
  return Currency{scenario.currency}.title(title);
}

std::string unless_zero(Decimal number) { return number.is_zero() ? "" : quantity(number); }

std::string money_unless_zero(const Scenario& scenario, Decimal amount) {
  return amount.is_zero() ? "" : money_cell(scenario, amount);
}

Document as_text_report(const Scenario& scenario, Document document) {
  return scenario.currency.empty() ? std::move(document) : for_people(std::move(document));
}

std::string share_text(Decimal part, Decimal whole) {
  return whole > 0 && part >= 0 ? percent(part.to_double() / whole.to_double()) : "";
}

std::string plan_noun(const Scenario& scenario) {
  return scenario.is_roadmap() ? "roadmap" : "release";
}

std::string planned_date(const Scenario& scenario, const Plan& plan, ReleaseIndex release) {
  const auto date = scenario.release_date(release, plan.releases[release].extra_days);
  return date ? date_text(*date) : "";
}

std::string date_shift(const Scenario& scenario, const Plan& plan, ReleaseIndex release) {
  const auto before = scenario.release_date(release);
  return before ? fmt::format(", from {} to {}", date_text(*before),
                              planned_date(scenario, plan, release))
                : "";
}

std::string weights_text(const Scenario& scenario) {
  const auto other = std::ranges::find_if(
      scenario.releases, [](const Release& release) { return release.weight != 1; });
  if (other == scenario.releases.end()) {
    return "Every release has a weight of 1, so revenue counts in full whenever it comes.";
  }
  return fmt::format(
      "A release's weight says how much its revenue and costs count in the roadmap's value: 100 "
      "earned in {} counts as {}.",
      other->id, other->weight * 100);
}

Decimal planned_revenue(const Scenario& scenario, const Result& result, RequirementIndex index) {
  const Requirement& requirement = scenario.requirements[index];
  return result.plan && result.plan->selected[index]
             ? requirement.revenue_in(result.plan->selected.release_of(index))
             : requirement.revenue;
}

std::vector<Commitment> commitments(const Scenario& scenario) {
  constexpr std::array<std::string_view, 3> phrases{"promised by", "promised for", "not before"};
  std::vector<Commitment> all(scenario.requirements.size());
  for (const Promise& promise : scenario.promises) {
    if (!scenario.is_done(promise.requirement)) {
      Commitment& own = all[promise.requirement];
      own.promised = own.promised || promise.kind != Promise::Kind::not_before;
      own.text += fmt::format("{}{} {}", own.text.empty() ? "" : ", ",
                              phrases.at(static_cast<std::size_t>(promise.kind)),
                              scenario.releases[promise.release].id);
    }
  }
  return all;
}

std::vector<RequirementIndex> options_met(const AnyOf& condition, const Selection& selected) {
  std::vector<RequirementIndex> met;
  std::ranges::copy_if(condition.options, std::back_inserter(met), [&](RequirementIndex option) {
    return selected[option] && selected.release_of(option) <= selected.release_of(condition.from);
  });
  return met;
}

std::string options_text(const Scenario& scenario, const AnyOf& condition) {
  std::vector<std::string> names;
  names.reserve(condition.options.size());
  for (const RequirementIndex option : condition.options) {
    names.push_back(mention(scenario, option));
  }
  return listed(std::vector<std::string_view>(names.begin(), names.end()), "or");
}

Load team_load(const Result& result, ReleaseIndex release, TeamIndex team) {
  const std::vector<Load>& teams = result.assessment.releases[release].teams;
  Load load = teams[team];
  if (result.variant.formulation == Formulation::pool && teams.size() > 1) {
    load.carried = 0;
  }
  return load;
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

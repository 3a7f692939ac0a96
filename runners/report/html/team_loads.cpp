#include <algorithm>

#include "generator/text/format.hpp"
#include "runners/render/document/document.hpp"
#include "runners/report/html/sections.hpp"
#include "runners/report/text/roadmap.hpp"

namespace relplan::html {
namespace {

/// Where the available days come from, unless they are all the team's own.
std::string days_account(const Load& load) {
  std::string account;
  const auto add = [&](Decimal days, std::string_view sign, std::string_view name) {
    if (!days.is_zero()) {
      account += fmt::format(" {} {} {}", sign, quantity(days), name);
    }
  };
  add(load.carried, "+", "carried");
  add(load.sent, "−", "lent");
  add(load.received, "+", "borrowed");
  add(load.hired, "+", "hired");
  account = account.empty() ? "" : fmt::format("{} own{}", quantity(load.own_days), account);
  if (!load.reserve.is_zero()) {
    account += fmt::format("{}{} in reserve", account.empty() ? "" : "; ", quantity(load.reserve));
  }
  return account;
}

/// Each bar has its own scale: on a common one, a small team that is full would look idle.
Json load_bar(const std::string& name, const Load& load) {
  const Decimal needed = load.work + load.reserve;
  const Decimal available = load.available();
  const auto width = [&](Decimal days) {
    return days > 0 ? css_share(days.to_double(), std::max(needed, available).to_double()) : "";
  };
  const Decimal covered = std::min(load.work, available);
  const Decimal at_home = std::min(covered, load.own_days - load.sent);
  const bool over = needed > available;
  std::string use = over ? fmt::format("{} over", quantity(needed - available)) : "";
  if (!over && available > 0) {
    use = percent(needed.to_double() / available.to_double());
  }
  return {{"name", name},
          {"work", quantity(load.work)},
          {"available", quantity(available)},
          {"use", use},
          {"account", days_account(load)},
          {"available_width", width(available)},
          {"own_width", width(at_home)},
          {"helped_width", width(covered - at_home)},
          {"reserve_width", width(std::min(needed, available) - covered)},
          {"over_width", width(needed - available)}};
}

/// With no plan, the work that is fixed in or promised is all that is known.
Assessment fixed_work(const Scenario& scenario) {
  const std::vector<reporting::Commitment> commitments = reporting::commitments(scenario);
  Plan plan = Plan::empty(scenario);
  for (RequirementIndex j = 0; j < plan.selected.size(); ++j) {
    const bool must = scenario.requirements[j].fixed == Fixed::in || commitments[j].promised;
    plan.selected.set(j, must ? scenario.last_release() : never);
  }
  return check_plan(scenario, {}, plan);
}

Json release_loads(const Scenario& scenario, const Result& result, ReleaseIndex t) {
  const bool pooled = result.variant.formulation == Formulation::pool;
  Json bars = Json::array();
  if (pooled) {
    bars.push_back(load_bar("All teams", result.assessment.releases[t].total));
  }
  for (TeamIndex team = 0; (!pooled || scenario.teams.size() > 1) && team < scenario.teams.size();
       ++team) {
    bars.push_back(load_bar(scenario.teams[team].id, reporting::team_load(result, t, team)));
  }
  return {{"id", scenario.releases[t].id}, {"bars", std::move(bars)}};
}

}  // namespace

Json loads_section(const Scenario& scenario, const Result& result) {
  if (!result.plan || !scenario.is_roadmap()) {
    return nullptr;
  }
  Json boards = Json::array();
  for (const auto& run : reporting::release_runs(scenario, reporting::releases_side_by_side,
                                                 scenario.current_release())) {
    Json releases = Json::array();
    for (const ReleaseIndex t : run) {
      releases.push_back(release_loads(scenario, result, t));
    }
    Json lanes = Json::array();
    for (const Json& bar : releases.front()["bars"]) {
      lanes.push_back(bar["name"]);
    }
    boards.push_back({{"columns", run.size()},
                      {"rows", lanes.size() + 1},
                      {"lanes", lanes},
                      {"releases", std::move(releases)}});
  }
  const Load& total = result.assessment.total;
  return {{"pooled", result.variant.formulation == Formulation::pool && scenario.teams.size() > 1},
          {"carried", scenario.carry_over},
          {"helped", scenario.carry_over || total.received + total.hired > 0},
          {"boards", std::move(boards)}};
}

Json teams_section(const Scenario& scenario, const Result& result) {
  if (result.plan && scenario.is_roadmap()) {
    return nullptr;
  }
  const Assessment figures = result.plan ? result.assessment : fixed_work(scenario);
  const std::vector<Load>& loads = figures.teams;
  const Load& total = figures.total;
  if (!result.plan && total.work.is_zero()) {
    return nullptr;
  }
  const bool pooled = result.variant.formulation == Formulation::pool && loads.size() > 1;

  Json bars = Json::array();
  if (pooled) {
    bars.push_back(load_bar("All teams", total));
    bars.back()["total"] = true;
  }
  for (TeamIndex team = 0; team < loads.size(); ++team) {
    bars.push_back(load_bar(scenario.teams[team].id, loads[team]));
  }
  return {{"planned", result.plan.has_value()},
          {"roadmap", scenario.is_roadmap()},
          {"pooled", pooled},
          {"helped", total.received + total.hired > 0},
          {"bars", std::move(bars)}};
}

}  // namespace relplan::html

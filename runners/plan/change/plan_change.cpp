#include "runners/plan/change/plan_change.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <utility>

#include "generator/text/format.hpp"
#include "runners/render/document/figures.hpp"

namespace relplan {
namespace {

bool date_moves(const PlanChange::InRelease& change) {
  return change.date.changes() && change.date.before && change.date.after;
}

/// "5 more days", "1 fewer extra day"
std::string signed_amount(Decimal change, const DecisionTraits& traits) {
  return counted_days(change.abs(),
                      fmt::format("{} {}", change > 0 ? "more" : "fewer", traits.unit));
}

Decimal net_of(const std::vector<DecisionShift>& shifts) {
  Decimal sum;
  for (const DecisionShift& shift : shifts) {
    sum += shift.amount.change();
  }
  return sum;
}

void add_delay_clause(const Release& release, const PlanChange::InRelease& change,
                      std::vector<std::string>& clauses) {
  const std::string dates =
      date_moves(change)
          ? fmt::format("{} on {}, not {}", release.id.empty() ? "release" : release.id,
                        date_text(*change.date.after), date_text(*change.date.before))
          : "";
  if (change.delay.changes()) {
    clauses.push_back(signed_amount(change.delay.change(), traits_of(DecisionKind::extra_days)) +
                      (dates.empty() ? release.named(" in ") : " (" + dates + ")"));
  } else if (!dates.empty()) {
    clauses.push_back(dates);
  }
}

void add_clauses(const Scenario& scenario, const PlanChange::InRelease& change,
                 const DecisionTraits& traits, std::size_t most_pairs,
                 std::vector<std::string>& clauses) {
  const std::vector<DecisionShift>& shifts = change.decisions[traits.kind];
  const std::string when = scenario.releases[change.release].named(" in ");
  const bool of_pairs = traits.about == DecisionTraits::About::pair;
  if (of_pairs && shifts.size() > most_pairs) {
    const Decimal net = net_of(shifts);
    clauses.push_back(fmt::format("{} {} change ({} lent){}", shifts.size(), traits.key,
                                  net.is_zero() ? "as many days" : signed_amount(net, traits),
                                  when));
    return;
  }
  for (const DecisionShift& shift : shifts) {
    clauses.push_back(fmt::format("{} {} {}{}{}", scenario.teams[shift.team].id, traits.verb,
                                  of_pairs ? scenario.teams[shift.to].id + " " : "",
                                  signed_amount(shift.amount.change(), traits), when));
  }
}

Json subject_json(const Scenario& scenario, const DecisionTraits& traits,
                  const DecisionShift& shift) {
  Json entry{{"kind", traits.change_key}};
  if (traits.about == DecisionTraits::About::team) {
    entry["team"] = scenario.teams[shift.team].id;
  } else if (traits.about == DecisionTraits::About::pair) {
    entry["from"] = scenario.teams[shift.team].id;
    entry["to"] = scenario.teams[shift.to].id;
  }
  return entry;
}

}  // namespace

std::vector<DecisionShift> line_up(const Decisions& before, const Decisions& after,
                                   DecisionKind kind) {
  std::vector<DecisionShift> shifts;
  std::map<std::pair<TeamIndex, TeamIndex>, std::size_t> positions;
  const auto add = [&](const Decisions& decisions, Decimal Shift<Decimal>::*side) {
    for (const Decision& decision : decisions.of(kind)) {
      const auto [entry, is_new] = positions.try_emplace(decision.teams(), shifts.size());
      if (is_new) {
        shifts.push_back({decision.team, decision.to});
      }
      shifts[entry->second].amount.*side += decision.amount;
    }
  };
  add(before, &Shift<Decimal>::before);
  add(after, &Shift<Decimal>::after);
  return shifts;
}

bool decide_alike(const Decisions& before, const Decisions& after) {
  return std::ranges::all_of(decision_kinds, [&](const DecisionTraits& traits) {
    return std::ranges::none_of(line_up(before, after, traits.kind), &Shift<Decimal>::changes,
                                &DecisionShift::amount);
  });
}

PlanChange PlanChange::between(const Selection& before, const Selection& after) {
  PlanChange change;
  for (RequirementIndex index = 0; index < before.size(); ++index) {
    if (before[index] != after[index]) {
      (after[index] ? change.enters : change.leaves).push_back(index);
    } else if (before.release_of(index) != after.release_of(index)) {
      change.moves.push_back({index, before.release_of(index), after.release_of(index)});
    }
  }
  return change;
}

PlanChange PlanChange::between(const Scenario& old_scenario, const Plan& before,
                               const Scenario& new_scenario, const Plan& after) {
  PlanChange whole = between(before.selected, after.selected);
  for (ReleaseIndex t = 0; t < new_scenario.release_count(); ++t) {
    InRelease change{t, {before.releases[t].delay(), after.releases[t].delay()}};
    change.date = {old_scenario.release_date(t, change.delay.before),
                   new_scenario.release_date(t, change.delay.after)};
    bool differs = date_moves(change);
    for (const DecisionTraits& traits : decision_kinds) {
      std::vector<DecisionShift>& shifts = change.decisions[traits.kind];
      shifts = line_up(before.releases[t], after.releases[t], traits.kind);
      std::erase_if(shifts, [](const DecisionShift& shift) { return !shift.amount.changes(); });
      std::ranges::sort(shifts, {},
                        [](const DecisionShift& shift) { return std::pair(shift.team, shift.to); });
      differs = differs || !shifts.empty();
    }
    if (differs) {
      whole.releases.push_back(std::move(change));
    }
  }
  return whole;
}

std::optional<Decimal> PlanChange::net(DecisionKind kind) const {
  std::optional<Decimal> sum;
  for (const InRelease& change : releases) {
    if (!change.decisions[kind].empty()) {
      sum = sum.value_or(0) + net_of(change.decisions[kind]);
    }
  }
  return sum;
}

// Both listings take the kinds from last to first, so that they start with the date.

std::string PlanChange::decisions_text(const Scenario& scenario, std::size_t most_pairs) const {
  std::vector<std::string> clauses;
  for (const InRelease& change : releases) {
    add_delay_clause(scenario.releases[change.release], change, clauses);
  }
  for (const InRelease& change : releases) {
    for (const DecisionTraits& traits : decision_kinds_last_first()) {
      if (traits.kind != DecisionKind::extra_days) {
        add_clauses(scenario, change, traits, most_pairs, clauses);
      }
    }
  }
  return fmt::to_string(fmt::join(clauses, ", "));
}

void PlanChange::add_to(Json& object, const Scenario& scenario) const {
  add_selection_to(object, scenario);
  Json list = Json::array();
  for (const InRelease& change : releases) {
    const auto add = [&](Json entry, Json before, Json after) {
      if (const std::string& id = scenario.releases[change.release].id; !id.empty()) {
        entry["release"] = id;
      }
      entry["before"] = std::move(before);
      entry["after"] = std::move(after);
      list.push_back(std::move(entry));
    };
    for (const DecisionTraits& traits : decision_kinds_last_first()) {
      for (const DecisionShift& shift : change.decisions[traits.kind]) {
        add(subject_json(scenario, traits, shift), shift.amount.before, shift.amount.after);
      }
      if (traits.kind == DecisionKind::extra_days && date_moves(change)) {
        add({{"kind", "release_date"}}, date_text(*change.date.before),
            date_text(*change.date.after));
      }
    }
  }
  object["resource_changes"] = std::move(list);
}

void PlanChange::add_selection_to(Json& object, const Scenario& scenario) const {
  object["enters"] = ids_of(scenario, enters);
  object["leaves"] = ids_of(scenario, leaves);
  if (scenario.is_roadmap()) {
    object["moves"] = Json::array();
  }
  for (const Move& move : moves) {
    object["moves"].push_back({{"id", scenario.requirements[move.requirement].id},
                               {"from", scenario.releases[move.from].id},
                               {"to", scenario.releases[move.to].id}});
  }
}

}  // namespace relplan

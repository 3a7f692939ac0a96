// The part of `ScenarioSources` for requirements and packages.

#include <algorithm>

#include "generator/input/draft/draft.hpp"
#include "generator/input/draft/layers.hpp"
#include "generator/sources/scenario_sources.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {

/// Of a table's requirement, the change that is laid over its row.
ScenarioSources::Keyed ScenarioSources::requirement(RequirementIndex j) const {
  Keyed section = root_["requirements"];
  section.node = is_table(*section.node) ? section.node->find("changes") : section.node;
  return entry(section, scenario_.requirements[j].id);
}

Traced ScenarioSources::table_figure(const std::string& key) const {
  const auto parts = tables_.parts.find(key);
  std::vector<Traced> terms = parts != tables_.parts.end() ? parts->second : std::vector<Traced>();
  if (const Traced* own = tables_.find(key)) {
    terms.insert(terms.begin(), *own);
  }
  return Traced::sum(std::move(terms));
}

Traced ScenarioSources::attribute(RequirementIndex j, AttributeIndex name) const {
  const Keyed keyed = requirement(j)["attributes"][scenario_.attribute_names[name]];
  if (keyed.node == nullptr) {
    return table_figure(keyed.key);
  }
  const std::vector<Keyed> values = keyed.items();
  return figure(values.empty() ? keyed : values.front());
}

Traced ScenarioSources::score(RequirementIndex j) const {
  const ValueFormula& value = scenario_.value.value();
  const Keyed sum = root_["value"]["sum"];
  std::vector<Traced> terms;
  Traced product(1);
  for (const ValueFormula::Criterion& criterion : value.criteria) {
    const std::string& name = scenario_.attribute_names[criterion.attribute];
    const Traced number = attribute(j, criterion.attribute);
    if (sum) {
      terms.push_back((sum.node->is_map() ? figure(sum[name]) : Traced(1)) * number);
    } else if (number.is_constant()) {
      const Keyed factors = root_["value"]["product"];
      return Traced::phrase(0, "0, for want of {}",
                            {mention({entry(factors, name).node, factors.key})});
    } else {
      product = product * number;
    }
  }
  return sum ? Traced::sum(std::move(terms)) : product;
}

Traced ScenarioSources::revenue(RequirementIndex j, ReleaseIndex t) const {
  const Requirement& own = scenario_.requirements[j];
  const std::string name = "revenue of " + own.id;
  if (!own.states_revenue && scenario_.value) {
    return score(j).named(name);
  }
  const Keyed keyed = requirement(j)["revenue"];
  if (keyed.node == nullptr) {
    return table_figure(keyed.key).named(name);
  }
  return figure(keyed.node->is_map() ? keyed[scenario_.releases[t].id] : keyed);
}

Traced ScenarioSources::effort_over(const Keyed& effort, TeamIndex i, const Traced& before) const {
  if (effort.node == nullptr) {
    return before;
  }
  const Keyed own = effort.node->is_map() ? effort[scenario_.teams[i].id] : effort;
  return own.node != nullptr ? figure(own) : before;
}

Traced ScenarioSources::effort_left(const Keyed& left, TeamIndex i, const Traced& before) const {
  if (!left) {
    return before;
  }
  if (trimmed(left.node->text).ends_with('%')) {
    return before * figure(left);
  }
  // A bare number is of the one team that has work.
  const bool of_another =
      left.node->is_scalar() && scenario_.teams.size() > 1 && before.value().is_zero();
  return of_another ? before : effort_over(left, i, before);
}

Traced ScenarioSources::estimate(RequirementIndex j, TeamIndex i) const {
  const Keyed keyed = requirement(j)["effort"];
  const std::string& team = scenario_.teams[i].id;
  return effort_over(keyed, i, table_figure(keyed[team].key))
      .named(fmt::format("effort of {} in {}", scenario_.requirements[j].id, team));
}

bool ScenarioSources::is_started(RequirementIndex j) const {
  return scenario_.is_done(j) ||
         entry(root_["progress"]["remaining"], scenario_.requirements[j].id);
}

Traced ScenarioSources::effort(RequirementIndex j, TeamIndex i) const {
  const Requirement& own = scenario_.requirements[j];
  if (scenario_.is_done(j)) {
    return Traced::stated({"progress.done", own.fixed_where, own.id});
  }
  return effort_left(entry(root_["progress"]["remaining"], own.id), i, estimate(j, i))
      .named(fmt::format("effort left of {} in {}", own.id, scenario_.teams[i].id));
}

/// What is gone of an estimate counts as spent, so the larger of the two stands for both.
Traced ScenarioSources::effort_with_spent(RequirementIndex j, TeamIndex i) const {
  const Traced whole = estimate(j, i);
  const Traced left = effort(j, i);
  const Keyed spent = entry(root_["progress"]["spent"], scenario_.requirements[j].id);
  return (whole.value() >= left.value() ? whole : left) +
         (spent ? effort_over(spent, i, {}) : Traced());
}

Traced ScenarioSources::overrun(RequirementIndex j) const {
  const std::string& id = scenario_.requirements[j].id;
  const Keyed robust = root_["robust"];
  for (const Keyed& stated : {entry(robust["requirements"], id)["overrun"], robust["overrun"]}) {
    if (stated) {
      return figure(stated);
    }
  }
  const Keyed own = entry(root_["uncertainty"]["requirements"], id)["effort"];
  const Keyed spread = own ? own : root_["uncertainty"]["effort"];
  return spread && spread.node->is_map() ? figure(spread["high"]) - Traced(1) : figure(spread);
}

Traced ScenarioSources::package_effort(PackageIndex p, TeamIndex i) const {
  const Package& own = scenario_.packages[p];
  const std::string name = fmt::format("of package {} in {}", own.id, scenario_.teams[i].id);
  Traced days = effort_over(package(p)["effort"], i, {}).named("effort " + name);
  if (std::ranges::all_of(own.requirements,
                          [&](RequirementIndex j) { return scenario_.is_done(j); })) {
    days = {};
  } else if (std::ranges::any_of(own.requirements,
                                 [&](RequirementIndex j) { return is_started(j); })) {
    std::vector<Traced> terms;
    terms.reserve(own.requirements.size());
    for (const RequirementIndex j : own.requirements) {
      terms.push_back(effort(j, i));
    }
    if (const Traced left = Traced::sum(std::move(terms)); days.value() < -left.value()) {
      days = Traced::phrase(-left.value(), "{}, but saving no more than the {} left to do",
                            {days, left});
    }
  }
  return effort_left(entry(root_["progress"]["packages"], own.id), i, days)
      .named("effort left " + name);
}

Traced ScenarioSources::package_size(PackageIndex p) const {
  std::vector<Traced> members;
  std::string pattern = "the count of {}";
  for (const Keyed& id : package(p)["requirements"].items()) {
    pattern += members.empty() ? "" : ", {}";
    members.push_back(mention(id));
  }
  return Traced::phrase(scenario_.packages[p].requirements.size(), pattern, members);
}

}  // namespace relplan

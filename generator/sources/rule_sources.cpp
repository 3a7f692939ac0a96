// The part of `ScenarioSources` for rules.

#include "generator/sources/scenario_sources.hpp"

namespace relplan {

Traced ScenarioSources::limit(const Rule& rule, bool lower) const {
  const Keyed own = rule_entry(rule);
  return figure(own["exactly"] ? own["exactly"] : own[lower ? "at_least" : "at_most"]);
}

Traced ScenarioSources::measure(const Rule& rule, RequirementIndex j, ReleaseIndex t) const {
  using Measure = Rule::Subject::Measure;
  const Rule::Subject& subject = rule.subject;
  switch (subject.measure) {
    case Measure::weights:
      return figure(entry(rule_entry(rule)["weights"], scenario_.requirements[j].id));
    case Measure::revenue:
      return revenue(j, t);
    case Measure::attribute:
      return attribute(j, subject.attribute);
    case Measure::count:
      return {1};
    case Measure::effort:
      break;
  }
  std::vector<Traced> terms;
  for (TeamIndex i = 0; i < scenario_.teams.size(); ++i) {
    if (const Traced days = i == subject.team.value_or(i) ? effort_with_spent(j, i) : Traced();
        !days.value().is_zero()) {
      terms.push_back(days);
    }
  }
  return Traced::sum(std::move(terms));
}

Traced ScenarioSources::as_concerned(const Rule& rule, RequirementIndex j,
                                     const Traced& amount) const {
  const Keyed own = rule_entry(rule);
  std::string pattern = "{}";
  std::vector operands{amount};
  if (const Keyed of = own["of"]) {
    pattern += ", for {}";
    operands.push_back(mention({entry(of, scenario_.requirements[j].id).node, of.key}));
  }
  for (const Rule::Subject::Match& match : rule.subject.matches) {
    const std::string& name = scenario_.attribute_names[match.attribute];
    const Keyed wanted = own["where"][name];
    const Attribute& has = *scenario_.requirements[j].attribute(match.attribute);
    // A list may run over several lines.
    Keyed matching = wanted.items().front();
    Traced found = attribute(j, match.attribute);
    for (const std::string& value : has.values) {
      if (const Node* same = entry(wanted, value).node) {
        const Keyed values = requirement(j)["attributes"][name];
        matching.node = same;
        found = values ? mention({entry(values, value).node, values.key}) : found;
        break;
      }
    }
    pattern += ", as {} matches {}";
    operands.insert(operands.end(), {found, mention(matching)});
  }
  return operands.size() == 1 ? amount : Traced::phrase(amount.value(), pattern, operands);
}

}  // namespace relplan

#include "generator/input/sections/rule_terms.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

using RuleMeasure = Rule::Subject::Measure;

bool has_value(const Attribute* attribute, const std::string& value) {
  return attribute != nullptr &&
         (std::ranges::count(attribute->values, value) > 0 ||
          (attribute->number && attribute->number == parse_number_or_share(value)));
}

/// A value that matches nothing is nearly always a typo, which would empty the rule unseen.
void require_a_match(const Node& value, AttributeIndex name, Draft& draft) {
  constexpr std::size_t most_compared = 2000;
  std::set<std::string_view> seen;
  for (const Requirement& requirement : draft.scenario.requirements) {
    const Attribute* attribute = requirement.attribute(name);
    if (has_value(attribute, value.text)) {
      return;
    }
    if (attribute != nullptr && seen.size() < most_compared) {
      seen.insert(attribute->values.begin(), attribute->values.end());
    }
  }
  const std::vector<std::string_view> known(seen.begin(), seen.end());
  const std::string near = suggestion(value.text, known);
  draft.diagnostics.error(
      value.where,
      fmt::format("no requirement has {} as its {}{}", in_quotes(value.text),
                  in_quotes(draft.scenario.attribute_names[name]),
                  near.empty() ? "; they have " + shortened(one_line(listed(known)), 200) : near));
}

void read_matches(const Node& where, Rule::Subject& subject, Draft& draft) {
  if (!where.is_map()) {
    draft.diagnostics.error(where.where, "'where' must be a map such as {theme: [Debt, Security]}");
    return;
  }
  for (const Node& entry : where.children()) {
    const auto name =
        entry.is_null() ? std::nullopt : resolve_attribute(entry.key, entry.key_where, draft);
    if (!name) {
      continue;
    }
    Rule::Subject::Match& match = subject.matches.emplace_back(Rule::Subject::Match{*name, {}});
    for (const Node& value : entry.is_list() ? entry.children() : std::span(&entry, 1)) {
      if (const auto text = read_text(value, "a value to match", draft.diagnostics)) {
        require_a_match(value, *name, draft);
        match.values.push_back(*text);
      }
    }
    if (entry.is_list() && entry.children().empty()) {
      draft.diagnostics.error(entry.where,
                              "an empty list matches nothing; name at least one value");
    }
  }
}

void read_measure(const Fields& fields, Rule::Subject& subject, Draft& draft) {
  constexpr std::array<std::string_view, 3> names{"count", "effort", "revenue"};
  const std::string name = fields.text("measure").value_or("count");
  const auto* const found = std::ranges::find(names, name);
  subject.measure = static_cast<RuleMeasure>(found - names.begin() + 1);
  if (found == names.end()) {
    const Location& where = fields.find("measure")->where;
    const std::string near = suggestion(name, names);
    if (!near.empty() && std::ranges::count(draft.scenario.attribute_names, name) == 0) {
      draft.diagnostics.error(where, "unknown measure " + in_quotes(name) + near);
      subject.measure = RuleMeasure::count;
    } else if (const auto attribute = resolve_attribute(name, where, draft)) {
      subject.attribute = *attribute;
    } else {
      subject.measure = RuleMeasure::count;
    }
  }
  if (const Node* team = fields.find("team")) {
    subject.team = draft.teams.resolve(*team, draft.diagnostics);
    if (name != "effort") {
      draft.diagnostics.error(team->key_where, "'team' needs 'measure: effort'");
    }
  }
}

Decimal effort_of_team(const std::vector<Effort>& effort, std::optional<TeamIndex> team) {
  Decimal days;
  for (const Effort& part : effort) {
    days += part.team == team.value_or(part.team) ? part.days : 0;
  }
  return days;
}

Rule::Term term_of(RequirementIndex j, const Rule& rule, Draft& draft) {
  const Scenario& scenario = draft.scenario;
  const Requirement& requirement = scenario.requirements[j];
  switch (rule.subject.measure) {
    case RuleMeasure::revenue:
      return {j, requirement.revenue, requirement.revenue_by_release};
    case RuleMeasure::attribute:
      return {j, attribute_number(requirement, rule.subject.attribute, "rule " + in_quotes(rule.id),
                                  draft)};
    case RuleMeasure::effort: {
      Decimal days = effort_of_team(requirement.effort, rule.subject.team);
      if (scenario.progress && scenario.progress->spent.contains(j)) {
        days += effort_of_team(scenario.progress->spent.at(j), rule.subject.team);
      }
      return {j, days};
    }
    default:
      return {j, 1};
  }
}

std::vector<bool> read_concerned(const Fields& fields, Rule::Subject& subject, Draft& draft) {
  const std::vector<Requirement>& requirements = draft.scenario.requirements;
  const Node* of = fields.find("of");
  std::vector<bool> concerned(requirements.size(), of == nullptr);
  for (const Node& id : fields.list("of")) {
    if (const auto j = draft.requirements.resolve(id, draft.diagnostics); j && !concerned[*j]) {
      concerned[*j] = true;
      subject.of.push_back(*j);
    }
  }
  if (of != nullptr && of->is_list() && of->children().empty()) {
    draft.diagnostics.error(of->where,
                            "'of' needs at least one requirement; leave it out to mean all");
  }
  if (const Node* where = fields.find("where")) {
    read_matches(*where, subject, draft);
    if (of != nullptr) {
      draft.diagnostics.error(
          of->key_where, "a rule takes 'where' or 'of', not both; remove one, or set it to null");
    }
  }
  for (const Rule::Subject::Match& match : subject.matches) {
    for (RequirementIndex j = 0; j < requirements.size(); ++j) {
      const Attribute* attribute = requirements[j].attribute(match.attribute);
      concerned[j] =
          concerned[j] && std::ranges::any_of(match.values, [&](const std::string& value) {
            return has_value(attribute, value);
          });
    }
  }
  if (subject.matches.size() > 1 && std::ranges::count(concerned, true) == 0) {
    draft.diagnostics.warning(fields.find("where")->where,
                              "no requirement matches every key of 'where' at once");
  }
  return concerned;
}

void read_weights(const Fields& fields, const Node& weights, Rule& rule, Draft& draft) {
  for (const std::string_view key : {"where", "of", "measure", "team"}) {
    if (const Node* other = fields.find(key)) {
      draft.diagnostics.error(
          other->key_where,
          fmt::format("'weights' names the requirements and their measure; remove '{}'", key));
    }
  }
  if (!weights.is_map() || weights.children().empty()) {
    draft.diagnostics.error(weights.where,
                            "'weights' must be a map by id, such as {sso: 3, audit: -1.5}");
    return;
  }
  for (const Node& entry : weights.children()) {
    if (const auto j = draft.requirements.resolve(entry.key, entry.key_where, draft.diagnostics)) {
      rule.terms.push_back(
          {*j, entry.is_null()
                   ? 0
                   : read_number(entry, "a weight", any_number, draft.diagnostics).value_or(0)});
    }
  }
  std::ranges::sort(rule.terms, {}, &Rule::Term::requirement);
}

}  // namespace

void read_rule_terms(const Fields& fields, Rule& rule, Draft& draft) {
  const bool has_share =
      (rule.at_least && rule.at_least->is_share) || (rule.at_most && rule.at_most->is_share);
  if (const Node* weights = fields.find("weights")) {
    read_weights(fields, *weights, rule, draft);
    if (has_share) {
      draft.diagnostics.error(weights->key_where,
                              "a percentage is of a measure of all requirements, which 'weights' "
                              "has not; give the limit as a number, or use 'of' with 'measure'");
    }
    return;
  }
  read_measure(fields, rule.subject, draft);
  const std::vector<bool> concerned = read_concerned(fields, rule.subject, draft);
  for (RequirementIndex j = 0; j < concerned.size(); ++j) {
    if (concerned[j] || has_share) {
      rule.terms.push_back(term_of(j, rule, draft));
      rule.terms.back().concerned = concerned[j];
    }
  }
  std::erase_if(rule.terms, [](const Rule::Term& term) {
    return term.amount.is_zero() && term.by_release.empty();
  });
}

}  // namespace relplan

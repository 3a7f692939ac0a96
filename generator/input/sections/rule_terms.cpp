
#include <algorithm>
#include <array>

#include "generator/input/sections/sections.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

using RuleMeasure = Rule::Subject::Measure;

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

/// A rule counts the effort that is spent as well as what is left.
Traced measured_effort(RequirementIndex j, std::optional<TeamIndex> team, const Draft& draft) {
  const Scenario& scenario = draft.scenario;
  const Requirement& requirement = scenario.requirements[j];
  const bool has_spent = scenario.progress && scenario.progress->spent.contains(j);
  std::vector<Effort> total;
  if (has_spent) {
    total = scenario.progress->spent.at(j);
    for (const Effort& part : requirement.effort) {
      set_days(total, part.team, days_in(total, part.team) + part.days);
    }
  }
  Traced days;
  for (const Effort& part : has_spent ? total : requirement.effort) {
    if (part.team == team.value_or(part.team)) {
      days = days + draft.recall(part.days, {"requirements", requirement.id,
                                             has_spent ? "total_effort" : "effort",
                                             scenario.teams[part.team].id});
    }
  }
  return days;
}

Rule::Term term_of(RequirementIndex j, const Rule& rule, Draft& draft) {
  const Requirement& requirement = draft.scenario.requirements[j];
  const auto record = [&](const Traced& amount, std::string_view release = {}) {
    return draft.record({"rules", rule.id, "weights", requirement.id, release}, amount);
  };
  switch (rule.subject.measure) {
    case RuleMeasure::revenue:
      for (std::size_t t = 0; t < requirement.revenue_by_release.size(); ++t) {
        const std::string& release = draft.scenario.releases[t].id;
        record(draft.recall(requirement.revenue_by_release[t],
                            {"requirements", requirement.id, "revenue", release}),
               release);
      }
      return {
          j, record(draft.recall(requirement.revenue, {"requirements", requirement.id, "revenue"})),
          requirement.revenue_by_release};
    case RuleMeasure::attribute:
      return {j, record(attribute_number(requirement, rule.subject.attribute,
                                         "rule " + in_quotes(rule.id), draft))};
    case RuleMeasure::effort:
      return {j, record(measured_effort(j, rule.subject.team, draft))};
    default:
      return {j, 1};
  }
}

std::vector<bool> read_concerned(const Fields& fields, Rule& rule, Draft& draft) {
  Rule::Subject& subject = rule.subject;
  const std::vector<Requirement>& requirements = draft.scenario.requirements;
  const Node* of = fields.find("of");
  std::vector<bool> concerned(requirements.size(), of == nullptr);
  for (const Node& id : fields.list("of")) {
    if (const auto j = draft.requirements.resolve(id, draft.diagnostics); j && !concerned[*j]) {
      concerned[*j] = true;
      subject.of.push_back(*j);
      draft.record({"rules", rule.id, "concerns", id.text},
                   Traced::phrase(0, ", for {}", {draft.mention(id)}));
    }
  }
  if (of != nullptr && of->is_list() && of->children().empty()) {
    draft.diagnostics.error(of->where,
                            "'of' needs at least one requirement; leave it out to mean all");
  }
  if (const Node* where = fields.find("where")) {
    if (of != nullptr) {
      draft.diagnostics.error(
          of->key_where, "a rule takes 'where' or 'of', not both; remove one, or set it to null");
    }
    return read_where(*where, rule, draft);
  }
  return concerned;
}

void read_weights(const Fields& fields, const Node& weights, Rule& rule, Draft& draft) {
  for (const std::string_view key : {"where", "of", "measure", "team"}) {
    if (const Node* other = fields.find(key)) {
      draft.diagnostics.error(
          other->key_where, "'weights' names the requirements and their measure; remove '{}'", key);
    }
  }
  if (!weights.is_map() || weights.children().empty()) {
    draft.diagnostics.error(weights.where,
                            "'weights' must be a map by id, such as {sso: 3, audit: -1.5}");
    return;
  }
  for (const Node& entry : weights.children()) {
    if (const auto j = draft.requirements.resolve(entry.key, entry.key_where, draft.diagnostics)) {
      const Decimal weight = draft.number(entry, "a weight", any_number);
      rule.terms.push_back({*j, draft.figure(&entry, weight).value()});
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
  const std::vector<bool> concerned = read_concerned(fields, rule, draft);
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

#include <algorithm>
#include <span>

#include "generator/input/draft/entries.hpp"
#include "generator/input/sections/sections.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan {
namespace {

std::optional<Rule::Limit> read_limit(const Fields& fields, std::string_view key,
                                      Diagnostics& diagnostics) {
  const Node* node = fields.find(key);
  if (node == nullptr) {
    return std::nullopt;
  }
  if (!trimmed(node->text).ends_with('%')) {
    return Rule::Limit{fields.number(key, any_number).value_or(0)};
  }
  const auto share = parse_number_or_share(node->text);
  if (!share || *share < 0 || *share > 1) {
    diagnostics.error(node->where, "{} must be a percentage from 0% to 100%, such as 12.5%, not {}",
                      key, in_quotes(node->text));
  }
  return Rule::Limit{share.value_or(0), true};
}

void read_limits(const Node& node, const Fields& fields, Rule& rule, Diagnostics& diagnostics) {
  const bool had_errors = diagnostics.has_errors();
  rule.at_least = read_limit(fields, "at_least", diagnostics);
  rule.at_most = read_limit(fields, "at_most", diagnostics);
  if (const auto exactly = read_limit(fields, "exactly", diagnostics)) {
    if (rule.at_least || rule.at_most) {
      diagnostics.error(
          fields.find("exactly")->key_where,
          "'exactly' cannot stand beside 'at_least' or 'at_most'; remove one, or set it to null");
    }
    rule.at_least = rule.at_most = exactly;
  } else if (!rule.at_least && !rule.at_most && node.is_map()) {
    diagnostics.error(node.where,
                      "rule {} has no bound; give it 'at_least', 'at_most' or 'exactly'",
                      in_quotes(rule.id));
  } else if (rule.at_least && rule.at_most && rule.at_least->is_share == rule.at_most->is_share &&
             rule.at_least->value > rule.at_most->value && diagnostics.has_errors() == had_errors) {
    diagnostics.error(
        fields.find("at_least")->where,
        "'at_least' is {}, above the {} of 'at_most'; lower the one or raise the other",
        rule.at_least->text(), rule.at_most->text());
  }
}

void record_limits(const Fields& fields, const Rule& rule, Draft& draft) {
  const Node* exactly = fields.find("exactly");
  for (const auto& [key, limit] :
       {std::pair("at_least", rule.at_least), {"at_most", rule.at_most}}) {
    if (limit) {
      draft.record({"rules", rule.id, key},
                   draft.figure(exactly != nullptr ? exactly : fields.find(key), limit->value));
    }
  }
  draft.figure(fields.find("penalty"), rule.penalty.value_or(0));
}

void read_scope(const Fields& fields, Rule& rule, Draft& draft) {
  const auto take = [&](const Node& node, Rule::Scope scope) {
    if (rule.scope != Rule::Scope::whole) {
      draft.diagnostics.error(node.key_where,
                              "a rule takes one of 'release', 'by' and 'each_release'; remove the "
                              "others, or set them to null");
    }
    rule.scope = scope;
  };
  for (const std::string_view key : {"release", "by"}) {
    if (const Node* id = fields.find(key)) {
      take(*id, key == "by" ? Rule::Scope::by : Rule::Scope::release);
      rule.release = resolve_release(*id, draft).value_or(0);
    }
  }
  if (const Node* each = fields.find("each_release");
      fields.flag("each_release").value_or(false) &&
      require_roadmap("'each_release'", each->key_where, draft)) {
    take(*each, Rule::Scope::each_release);
  }
}

/// A share times a measure times a penalty must stay exact.
void check_places(const Rule& rule, Diagnostics& diagnostics) {
  int places = 0;
  for (const Rule::Term& term : rule.terms) {
    places = std::max(places, term.amount.places());
    for (const Decimal amount : term.by_release) {
      places = std::max(places, amount.places());
    }
  }
  int most = places;
  for (const auto& limit : {rule.at_least, rule.at_most}) {
    most = std::max(most, limit ? limit->value.places() + (limit->is_share ? places : 0) : 0);
  }
  if (most + rule.penalty.value_or(0).places() > Decimal::max_places) {
    diagnostics.error(rule.where,
                      "the rule's measure, limit and penalty have more than 18 decimal places "
                      "between them; round one of them");
  }
}

/// The terms of the rule's rows in the model. A measure by release is held for every release.
std::size_t built_terms(const Rule& rule, const Scenario& scenario) {
  std::size_t terms = 0;
  for (const Rule::Term& term : rule.terms) {
    const bool apart = rule.scope == Rule::Scope::each_release || !term.by_release.empty();
    terms += apart ? scenario.releases.size() : 1;
  }
  return rule.at_least && rule.at_most ? 2 * terms : terms;
}

void read_rules(const Node& section, Draft& draft) {
  Diagnostics& diagnostics = draft.diagnostics;
  if (!section.is_list()) {
    diagnostics.error(section.where,
                      "'rules' must be a list such as [{id: one, of: [lite, full], at_most: 1}]");
    return;
  }
  std::size_t terms = 0;
  for (const Node& node : items_of(section, "rule", max_rules, diagnostics)) {
    const Fields fields(node, "a rule",
                        {"id", "title", "where", "of", "weights", "measure", "team", "at_least",
                         "at_most", "exactly", "penalty", "release", "by", "each_release"},
                        diagnostics);
    const auto id = fields.required_text("id");
    Rule rule{.id = id.value_or(""),
              .penalty = fields.number("penalty", non_negative),
              .title = fields.text("title").value_or(""),
              .where = node.where};
    read_limits(node, fields, rule, diagnostics);
    record_limits(fields, rule, draft);
    read_scope(fields, rule, draft);
    read_rule_terms(fields, rule, draft);
    check_places(rule, diagnostics);
    if ((terms += built_terms(rule, draft.scenario)) > max_rule_terms) {
      fail_at(node.where,
              "the rules have more than {} terms between them: one for each requirement, limit and "
              "release that a rule counts apart; use fewer rules, or fewer with 'each_release' or "
              "a percentage",
              max_rule_terms);
    }
    if (id) {
      draft.scenario.rules.push_back(std::move(rule));
    }
  }
  index_unique("rule", draft.scenario.rules, diagnostics);
}

void write_rule_subject(const Rule& rule, ScenarioText& out) {
  using Measure = Rule::Subject::Measure;
  const Scenario& scenario = out.scenario;
  const Rule::Subject& subject = rule.subject;
  if (subject.measure == Measure::weights) {
    for (const Rule::Term& term : rule.terms) {
      out.yaml += (&term == rule.terms.data() ? ", weights: {" : ", ") +
                  yaml_text(scenario.requirements[term.requirement].id);
      out.number(": ", term.amount);
    }
    out.yaml += "}";
    return;
  }
  for (const Rule::Subject::Match& match :
       std::span(subject.matches).first(subject.of.empty() ? subject.matches.size() : 0)) {
    out.yaml += fmt::format("{}{}: {}{}", &match == subject.matches.data() ? ", where: {" : ", ",
                            yaml_text(scenario.attribute_names[match.attribute]),
                            yaml_list(match.values), &match == &subject.matches.back() ? "}" : "");
  }
  out.yaml += subject.of.empty() ? "" : ", of: " + out.id_list(subject.of);
  out.yaml += ", measure: " + yaml_text(measure_name(scenario, rule));
  out.yaml += subject.team ? ", team: " + out.team_ids[*subject.team] : "";
}

void write_rules(ScenarioText& out) {
  out.yaml += out.scenario.rules.empty() ? "" : "rules:\n";
  for (const Rule& rule : out.scenario.rules) {
    out.start_entry(rule.id, rule.title);
    write_rule_subject(rule, out);
    if (rule.at_least == rule.at_most) {
      out.yaml += ", exactly: " + rule.at_least->text();
    } else {
      out.yaml += rule.at_least ? ", at_least: " + rule.at_least->text() : "";
      out.yaml += rule.at_most ? ", at_most: " + rule.at_most->text() : "";
    }
    if (rule.penalty) {
      out.number(", penalty: ", *rule.penalty);
    }
    if (rule.scope == Rule::Scope::each_release) {
      out.yaml += ", each_release: true";
    } else if (rule.scope != Rule::Scope::whole) {
      out.yaml += (rule.scope == Rule::Scope::by ? ", by: " : ", release: ") +
                  yaml_text(out.scenario.releases[rule.release].id);
    }
    out.yaml += "}\n";
  }
}

}  // namespace

const Section rules_section{"rules", read_rules, write_rules};

}  // namespace relplan

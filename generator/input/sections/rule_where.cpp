// A rule's `where`. Its values match as a table's filters do. A resolved scenario is matched
// literally instead, so that a stored one keeps its meaning; the subject is filled in such a way
// that both give the same requirements.

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "generator/input/draft/recorder.hpp"
#include "generator/input/sections/sections.hpp"
#include "generator/text/matcher.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

using Spellings = std::unordered_set<std::string_view>;

/// Whether the document has the shape that `scenario_yaml` gives it.
bool is_resolved_scenario(const Node& document) {
  const Node* version = document.find("version");
  const Node* solver = document.find("solver");
  const Node* requirements = document.find("requirements");
  const Node* rules = document.find("rules");
  const auto is_spelled_out = [](const Node& rule) {
    const Node* where = rule.find("where");
    return where == nullptr ||
           (rule.find("measure") != nullptr && where->where.line == rule.where.line &&
            std::ranges::all_of(where->children(), &Node::is_list));
  };
  return version != nullptr && version->where.line == 1 && solver != nullptr &&
         solver->children().size() == 3 && document.find("formulation") != nullptr &&
         requirements != nullptr && requirements->is_list() &&
         std::ranges::all_of(rules->children(), is_spelled_out);
}

/// The same text, or the same number.
bool matches_literally(const Attribute* attribute, const std::vector<std::string>& values) {
  return attribute != nullptr && std::ranges::any_of(values, [&](const std::string& value) {
           return std::ranges::count(attribute->values, value) > 0 ||
                  (attribute->number && attribute->number == parse_number_or_share(value));
         });
}

/// Whether `value` or a rule's measure uses the attribute.
bool is_counted_with(AttributeIndex name, const Draft& draft) {
  const Scenario& scenario = draft.scenario;
  return (scenario.value && std::ranges::count(scenario.value->criteria, name,
                                               &ValueFormula::Criterion::attribute) > 0) ||
         std::ranges::any_of(draft.document->find("rules")->children(), [&](const Node& rule) {
           const Node* measure = rule.find("measure");
           return measure != nullptr && measure->text == scenario.attribute_names[name];
         });
}

/// Programs write 3 as 3.0 and 20% as 0.2, but the zeros of 1.10 and 007 are someone's choice.
bool has_telling_zeros(std::string_view text, Decimal number) {
  const std::string_view whole = text.substr(0, number.is_whole() ? text.find('.') : text.size());
  return !text.ends_with('%') && whole != number.to_string();
}

/// The values of one attribute, each once, in the order of the requirements.
class AttributeSpellings {
 public:
  AttributeSpellings(AttributeIndex name, Draft& draft) : name_(name), draft_(draft) {
    Spellings seen;
    for (const Requirement& requirement : draft.scenario.requirements) {
      if (const Attribute* attribute = requirement.attribute(name)) {
        for (const std::string& value : attribute->values) {
          if (seen.insert(value).second) {
            all_.emplace_back(value);
          }
        }
      }
    }
  }

  /// Those that `values` name. Adds to `values` each that differs from them as text.
  Spellings named_by(const std::vector<const Node*>& nodes, std::vector<std::string>& values) {
    Matcher matcher(values);
    for (std::size_t k = 0; matcher.has_dates() && k < all_.size(); ++k) {
      matcher.learn_date_order(all_[k]);
    }
    Spellings named;
    std::vector<bool> found(values.size());
    for (const std::string_view spelling : all_) {
      if (const auto position = matcher.find(spelling)) {
        found[*position] = true;
        named.insert(spelling);
        if (std::ranges::count(values, spelling) == 0) {
          values.emplace_back(spelling);
        }
      }
    }
    for (const Node* value : nodes) {
      const auto position = matcher.find(value->text);
      const bool is_found = position && found[*position];
      if (!add_equal_numbers(*value, is_found, named) && !is_found) {
        report_no_match(*value);
      }
    }
    return named;
  }

 private:
  /// Gives whether there is any.
  bool add_equal_numbers(const Node& value, bool is_found, Spellings& named) {
    const auto number = parse_number_or_share(value.text);
    if (!number) {
      return false;
    }
    std::vector<std::string_view> unlike;
    bool any = false;
    for (const std::string_view spelling : all_) {
      if (spelling == value.text || parse_number_or_share(spelling) != number) {
        continue;
      }
      if ((!has_telling_zeros(spelling, *number) && !has_telling_zeros(value.text, *number)) ||
          is_counted_with(name_, draft_)) {
        named.insert(spelling);
        any = true;
      } else {
        unlike.push_back(spelling);
      }
    }
    // A spreadsheet may have turned a typed 1.10 into 1.1.
    if (!any && !is_found && !unlike.empty()) {
      draft_.diagnostics.warning(
          value.where, "no requirement has {} as its {}, so it is taken for the number {}",
          in_quotes(value.text), in_quotes(draft_.scenario.attribute_names[name_]),
          in_quotes(unlike.front()));
      named.insert(unlike.begin(), unlike.end());
      return true;
    }
    return any;
  }

  /// It is nearly always a typo, which would empty the rule unseen.
  void report_no_match(const Node& value) {
    constexpr std::size_t most_compared = 2000;
    std::vector<std::string_view> known = all_;
    known.resize(std::min(known.size(), most_compared));
    std::ranges::sort(known);
    const std::string near = suggestion(value.text, known);
    draft_.diagnostics.error(
        value.where, "no requirement has {} as its {}{}", in_quotes(value.text),
        in_quotes(draft_.scenario.attribute_names[name_]),
        near.empty() ? "; they have " + shortened(one_line(listed(known)), 200) : near);
  }

  AttributeIndex name_;
  Draft& draft_;
  std::vector<std::string_view> all_;
};

/// Reads one key of `where`, and clears `concerned` for each requirement that does not match it.
void read_match(const Node& entry, AttributeIndex name, Rule::Subject& subject,
                std::vector<bool>& concerned, Draft& draft) {
  Rule::Subject::Match& match = subject.matches.emplace_back(Rule::Subject::Match{name, {}});
  std::vector<const Node*> nodes;
  for (const Node& value : entry.items()) {
    if (const auto text = read_text(value, "a value to match", draft.diagnostics)) {
      match.values.push_back(*text);
      nodes.push_back(&value);
    }
  }
  if (entry.is_list() && entry.children().empty()) {
    draft.diagnostics.error(entry.where, "an empty list matches nothing; name at least one value");
  }
  const std::vector<std::string> stated = match.values;
  const Spellings named = AttributeSpellings(name, draft).named_by(nodes, match.values);
  const Requirement* disputed = nullptr;
  std::vector<bool> literal = concerned;
  for (RequirementIndex j = 0; j < concerned.size(); ++j) {
    const Requirement& requirement = draft.scenario.requirements[j];
    const Attribute* attribute = concerned[j] ? requirement.attribute(name) : nullptr;
    concerned[j] = attribute != nullptr &&
                   std::ranges::any_of(attribute->values, [&](const std::string& value) {
                     return named.contains(value);
                   });
    literal[j] = matches_literally(attribute, stated);
    disputed = disputed == nullptr && literal[j] != concerned[j] ? &requirement : disputed;
  }
  if (disputed != nullptr && is_resolved_scenario(*draft.document)) {
    draft.diagnostics.warning(
        entry.where,
        "a resolved scenario matches by exact text or equal number, which decides whether {} "
        "counts here; list the requirements under 'of' to be sure",
        in_quotes(disputed->id));
    match.values = stated;
    concerned = std::move(literal);
  }
}

/// Records why `where` concerns the requirement: the first of its values that each key lists.
void record_matches(const Node& where, const Rule& rule, const Requirement& requirement,
                    Draft& draft) {
  const FigureRecord& figures = draft.recorder->figures;
  PhraseBuilder reason;
  for (const Rule::Subject::Match& match : rule.subject.matches) {
    const std::string& name = draft.scenario.attribute_names[match.attribute];
    const Node& entry = *where.find(name);
    const auto wanted = entry.items();
    const std::vector<std::string>& values = requirement.attribute(match.attribute)->values;
    const auto same = std::ranges::find_first_of(values, match.values);
    const bool by_text = same != values.end();
    // A table records only the cell, and numbers may match without being spelled alike.
    const Traced value =
        by_text ? figures.at({"requirements", requirement.id, "values", name, *same}) : Traced();
    const auto named = std::ranges::find_if(wanted, [&](const Node& value_node) {
      return by_text && folded(value_node.text) == folded(*same);
    });
    reason.add(
        ", as {} matches {}",
        {value.is_constant() ? figures.at({"requirements", requirement.id, "attributes", name})
                             : value,
         draft.mention(named != wanted.end() ? *named : wanted.front())});
  }
  draft.record({"rules", rule.id, "concerns", requirement.id}, reason.with_value(0));
}

}  // namespace

std::vector<bool> read_where(const Node& where, Rule& rule, Draft& draft) {
  const std::vector<Requirement>& requirements = draft.scenario.requirements;
  Rule::Subject& subject = rule.subject;
  std::vector<bool> concerned(requirements.size(), true);
  for (const Node& entry :
       read_entries(&where, draft.diagnostics, "a map such as {theme: [Debt, Security]}")) {
    if (const auto name =
            entry.is_null() ? std::nullopt : resolve_attribute(entry.key, entry.key_where, draft)) {
      read_match(entry, *name, subject, concerned, draft);
    }
  }
  if (subject.matches.size() > 1 && std::ranges::count(concerned, true) == 0) {
    draft.diagnostics.warning(where.where, "no requirement matches every key of 'where' at once");
  }
  std::vector<RequirementIndex> members;
  bool is_literal = true;
  for (RequirementIndex j = 0; j < requirements.size() && !subject.matches.empty(); ++j) {
    const bool literal = std::ranges::all_of(subject.matches, [&](const auto& match) {
      return matches_literally(requirements[j].attribute(match.attribute), match.values);
    });
    is_literal = is_literal && literal == concerned[j];
    if (concerned[j]) {
      members.push_back(j);
    }
    if (concerned[j] && draft.recorder != nullptr) {
      record_matches(where, rule, requirements[j], draft);
    }
  }
  // Matched literally, version 1.10 would take in 1.1. So the resolved scenario lists the ids.
  if (!is_literal) {
    subject.of = std::move(members);
  }
  return concerned;
}

}  // namespace relplan

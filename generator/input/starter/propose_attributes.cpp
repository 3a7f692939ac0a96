#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "generator/input/starter/scale.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan::tables {
namespace {

using Criterion = std::pair<std::string, const ColumnProfile*>;
using Criteria = std::vector<Criterion>;

bool is_score(const ValueCount& value) {
  return value.kind == ValueKind::number ||
         (value.text.ends_with('%') && value.text[0] >= '0' && value.text[0] <= '9');
}

/// The likeliest column for each of `roles`; nothing unless all are there.
Criteria criteria_for(const Survey& survey, const std::vector<std::string>& roles) {
  constexpr std::size_t most_words = 12;
  Criteria criteria;
  for (const std::string& role : roles) {
    Candidates columns = survey.candidates(role);
    std::erase_if(columns, [&](const Candidate& one) {
      const auto words =
          static_cast<std::size_t>(std::ranges::count_if(one->values, std::not_fn(is_score)));
      // The cost of delay is the sum itself.
      const bool is_sum = role == "revenue" && survey.mentions(*one, "cost_of_delay");
      return words > most_words || is_sum ||
             std::ranges::count(criteria, one.profile, &Criterion::second) > 0;
    });
    if (columns.empty()) {
      return {};
    }
    criteria.emplace_back(role == "revenue" ? "business_value" : role, columns[0].profile);
  }
  return criteria;
}

/// Gives their headers.
std::vector<std::string> take_criteria(Survey& survey, const Criteria& criteria,
                                       Proposal& proposal) {
  std::vector<std::string> headers;
  for (const auto& [name, column] : criteria) {
    headers.push_back(column->name);
    survey.take(name, *column);
    proposal.attributes.push_back({name, {column->own_name}});
    std::vector<ValueCount> words = column->values;
    std::erase_if(words, is_score);
    const bool mostly_words = words.size() * 2 > column->values.size();
    propose_scale(
        name, *column,
        mostly_words ? scale_of_words(words, survey.words().priorities, {}, false)
                     : scale_of_gaps(words),
        fmt::format("the number that each word under {} stands for", in_quotes(column->name)),
        proposal);
  }
  return headers;
}

}  // namespace

bool propose_formula(Survey& survey, Proposal& proposal) {
  const Criteria rice = criteria_for(survey, {"reach", "impact", "confidence"});
  const Criteria criteria =
      !rice.empty() ? rice
                    : criteria_for(survey, {"time_criticality", "risk_reduction", "revenue"});
  if (criteria.empty()) {
    return false;
  }
  const std::vector<std::string> headers = take_criteria(survey, criteria, proposal);
  for (const Candidate& sum : survey.candidates("cost_of_delay")) {
    proposal.discussed.insert(sum->column);
  }
  proposal.columns["revenue"] = {"revenue: []", "'value' gives it"};
  proposal.sections.push_back({""});
  proposal.sections.push_back(todo_line(
      !rice.empty() ? "value: {product: [reach, impact, confidence]}"
                    : "value: {sum: {business_value: 1, time_criticality: 1, risk_reduction: 1}}",
      fmt::format("whether the value is the {} of {}", !rice.empty() ? "product" : "sum",
                  quoted_names(headers))));
  proposal.evidence.push_back(
      fmt::format("This looks like a {0} sheet. The {0} score itself is not the value, as it has "
                  "the effort divided in.",
                  !rice.empty() ? "RICE" : "WSJF"));
  return true;
}

void propose_attributes(Survey& survey, Proposal& proposal) {
  constexpr std::size_t most_groups = 100;
  bool needs_names = !proposal.attributes.empty();
  std::vector<std::string> headers;
  for (const Candidate& column : survey.candidates("attribute", Evidence::name)) {
    const bool groups = column->values.size() <= most_groups &&
                        (column->values.size() > 1 || column->filled < survey.rows());
    if (groups && column->is_mostly(ValueKind::word) && column->count(ValueKind::broken) == 0 &&
        !survey.is_taken(*column)) {
      const std::vector<std::string> siblings = survey.take_siblings("attribute", *column);
      headers.push_back(siblings.size() > 1 ? column->stem() : column->name);
      proposal.attributes.emplace_back(headers.back(), siblings);
      needs_names |= siblings.size() > 1;
    }
  }
  if (needs_names) {
    proposal.keys.push_back({"attributes:"});
    for (const auto& [name, columns] : proposal.attributes) {
      proposal.keys.push_back({fmt::format("  {}: {}", yaml_text(name), yaml_headers(columns))});
    }
  } else if (!headers.empty()) {
    proposal.keys.push_back(
        {"attributes: " + yaml_list(headers), "for rules, and for grouping the report"});
  }
}

}  // namespace relplan::tables

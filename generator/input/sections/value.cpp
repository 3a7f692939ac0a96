#include <fmt/ranges.h>

#include <algorithm>

#include "generator/input/sections/sections.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan {
namespace {

void read_criteria(const Node& list, ValueFormula& value, Draft& draft) {
  const bool weighted = list.is_map();
  if (list.children().empty() || (weighted && value.kind == ValueFormula::Kind::product)) {
    draft.diagnostics.error(
        list.where, value.kind == ValueFormula::Kind::sum
                        ? "'sum' must give attributes their weights, such as {sales: 3, support: 1}"
                        : "'product' must list attributes, such as [reach, impact, confidence]");
    return;
  }
  for (const Node& entry : list.children()) {
    if (weighted && entry.is_null()) {
      continue;
    }
    const auto name =
        weighted ? entry.key : read_text(entry, "an attribute's name", draft.diagnostics);
    const auto weight =
        weighted ? read_number(entry, "a weight", any_number, draft.diagnostics) : Decimal(1);
    if (const auto attribute =
            name ? resolve_attribute(*name, weighted ? entry.key_where : entry.where, draft)
                 : std::nullopt) {
      value.criteria.push_back({*attribute, weight.value_or(0)});
    }
  }
}

Decimal score_of(const Requirement& requirement, const ValueFormula& value, Draft& draft) {
  const bool is_sum = value.kind == ValueFormula::Kind::sum;
  Decimal score = is_sum ? 0 : 1;
  for (const ValueFormula::Criterion& criterion : value.criteria) {
    const Decimal number = attribute_number(requirement, criterion.attribute, "'value'", draft);
    const Decimal factor = is_sum ? criterion.weight : score;
    if (number.places() + factor.places() > Decimal::max_places ||
        (number.abs().to_double() * factor.abs().to_double()) > max_magnitude) {
      draft.diagnostics.error(
          requirement.where,
          fmt::format(
              "the value of {} passes 1e15 or 18 decimal places; round or scale its attributes",
              in_quotes(requirement.id)));
      return 0;
    }
    score = (is_sum ? score : 0) + factor * number;
  }
  return score;
}

/// In a sum, a score that is left out is an ordinary zero. In a product it wipes out the others.
void warn_of_missing_factors(const ValueFormula& value, Draft& draft) {
  for (const ValueFormula::Criterion& criterion : value.criteria) {
    const auto lacks = [&](const Requirement& requirement) {
      return !requirement.states_revenue && requirement.attribute(criterion.attribute) == nullptr;
    };
    const std::vector<Requirement>& all = draft.scenario.requirements;
    if (const auto first = std::ranges::find_if(all, lacks); first != all.end()) {
      draft.diagnostics.warning(
          first->where,
          fmt::format("{} has no {}, so its value is 0 ({} in all)", in_quotes(first->id),
                      in_quotes(draft.scenario.attribute_names[criterion.attribute]),
                      counted(std::ranges::count_if(all, lacks), "requirement")));
    }
  }
}

void read_value(const Node& section, Draft& draft) {
  const Fields fields(section, "'value'", {"sum", "product"}, draft.diagnostics);
  const Node* sum = fields.find("sum");
  const Node* product = fields.find("product");
  if ((sum == nullptr) == (product == nullptr)) {
    if (sum != nullptr || (section.is_map() && !draft.diagnostics.has_errors())) {
      draft.diagnostics.error(
          section.where,
          "'value' takes either 'sum' or 'product'; to replace an inherited one, set it to null");
    }
    return;
  }
  ValueFormula& value = draft.scenario.value.emplace();
  value.kind = sum != nullptr ? ValueFormula::Kind::sum : ValueFormula::Kind::product;
  value.where = section.where;
  read_criteria(sum != nullptr ? *sum : *product, value, draft);
  std::vector<Requirement>& requirements = draft.scenario.requirements;
  for (Requirement& requirement : requirements) {
    if (!requirement.states_revenue) {
      requirement.revenue = score_of(requirement, value, draft);
    }
  }
  if (product != nullptr) {
    warn_of_missing_factors(value, draft);
  }
  if (std::ranges::all_of(requirements, &Requirement::states_revenue)) {
    draft.diagnostics.warning(section.where,
                              "'value' has no effect, since every requirement states its revenue");
  }
}

void write_value(ScenarioText& out) {
  const std::optional<ValueFormula>& value = out.scenario.value;
  if (!value) {
    return;
  }
  const bool is_sum = value->kind == ValueFormula::Kind::sum;
  std::vector<std::string> entries;
  for (const ValueFormula::Criterion& criterion : value->criteria) {
    entries.push_back(yaml_text(out.scenario.attribute_names[criterion.attribute]) +
                      (is_sum ? ": " + criterion.weight.to_string() : ""));
  }
  out.yaml += is_sum ? fmt::format("value: {{sum: {{{}}}}}\n", fmt::join(entries, ", "))
                     : fmt::format("value: {{product: [{}]}}\n", fmt::join(entries, ", "));
}

void read_currency(const Node& section, Draft& draft) {
  draft.scenario.currency = read_text(section, "currency", draft.diagnostics).value_or("");
}

void write_currency(ScenarioText& out) {
  out.yaml +=
      out.scenario.currency.empty() ? "" : "currency: " + yaml_text(out.scenario.currency) + "\n";
}

}  // namespace

const Section value_section{"value", read_value, write_value};
const Section currency_section{"currency", read_currency, write_currency};

}  // namespace relplan

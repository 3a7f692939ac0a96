#include <fmt/ranges.h>

#include <algorithm>

#include "generator/input/sections/sections.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan {
namespace {

/// Gives, for each criterion, its weight in a sum or its name in a product.
std::vector<Traced> read_criteria(const Node& list, ValueFormula& value, Draft& draft) {
  std::vector<Traced> stated;
  const bool weighted = list.is_map();
  if (list.children().empty() || (weighted && value.kind == ValueFormula::Kind::product)) {
    draft.diagnostics.error(
        list.where, value.kind == ValueFormula::Kind::sum
                        ? "'sum' must give attributes their weights, such as {sales: 3, support: 1}"
                        : "'product' must list attributes, such as [reach, impact, confidence]");
    return stated;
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
      stated.push_back(value.kind == ValueFormula::Kind::product
                           ? draft.mention(entry)
                           : draft.figure(weighted ? &entry : nullptr, weight.value_or(0)));
    }
  }
  return stated;
}

/// To six places, and to more where that would leave under six digits.
Decimal rounded_score(Decimal score) {
  constexpr int usual_places = 6;
  int places = usual_places;
  for (Decimal scaled = score.abs() * 10; scaled < 1 && places < 2 * usual_places;
       scaled = scaled * 10) {
    ++places;
  }
  return score.rounded(places);
}

/// Averaged scores have a spreadsheet's 15 digits, and their product more than a number can hold.
/// Such a score is rounded, as is one of over `most_places`, and its owner is added to `rounded`.
Traced score_of(const Requirement& requirement, const std::vector<Traced>& stated, int most_places,
                std::vector<const Requirement*>& rounded, Draft& draft) {
  const ValueFormula& value = *draft.scenario.value;
  const bool is_sum = value.kind == ValueFormula::Kind::sum;
  Traced score = is_sum ? 0 : 1;
  bool is_exact = true;
  for (std::size_t k = 0; k < stated.size(); ++k) {
    const Traced number =
        attribute_number(requirement, value.criteria[k].attribute, "'value'", draft);
    if (!is_sum && draft.recorder != nullptr && number.is_constant()) {
      return Traced::phrase(0, "0, for want of {}", {stated[k]});
    }
    const Traced factor = is_sum ? stated[k] : score;
    if (number.value().abs().to_double() * factor.value().abs().to_double() > max_magnitude) {
      draft.diagnostics.error(requirement.where,
                              "the value of {} passes 1e15; scale its attributes",
                              in_quotes(requirement.id));
      return 0;
    }
    is_exact = is_exact && number.value().places() + factor.value().places() <= Decimal::max_places;
    score = (is_sum ? score : Traced()) + factor * number;
  }
  const Decimal shorter = rounded_score(score.value());
  if ((is_exact && score.value().places() <= most_places) || shorter == score.value()) {
    return score;
  }
  rounded.push_back(&requirement);
  return Traced::phrase(shorter, "{}, rounded", {score});
}

void compute_revenues(const std::vector<Traced>& stated, Draft& draft) {
  // A release's weight multiplies each revenue.
  int most_places = Decimal::max_places;
  for (const Release& release : draft.scenario.releases) {
    most_places = std::min(most_places, Decimal::max_places - release.weight.places());
  }
  std::vector<const Requirement*> rounded;
  for (Requirement& requirement : draft.scenario.requirements) {
    if (!requirement.states_revenue) {
      requirement.revenue = draft.record({"requirements", requirement.id, "revenue"},
                                         score_of(requirement, stated, most_places, rounded, draft)
                                             .named({"revenue of ", requirement.id}));
    }
  }
  if (!rounded.empty()) {
    draft.diagnostics.warning(
        draft.scenario.value->where,
        "the value of {} has too many decimal places, and is rounded to {} ({} in all)",
        in_quotes(rounded.front()->id), rounded.front()->revenue,
        counted(rounded.size(), "requirement"));
  }
}

/// In a sum, a score that is left out is an ordinary zero. In a product it wipes out the others.
void warn_of_missing_factors(const ValueFormula& value, Draft& draft) {
  for (const ValueFormula::Criterion& criterion : value.criteria) {
    const auto lacks = [&](const Requirement& requirement) {
      return !requirement.states_revenue && requirement.attribute(criterion.attribute) == nullptr;
    };
    const std::vector<Requirement>& all = draft.scenario.requirements;
    if (const auto first = std::ranges::find_if(all, lacks); first != all.end()) {
      draft.diagnostics.warning(first->where, "{} has no {}, so its value is 0 ({} in all)",
                                in_quotes(first->id),
                                in_quotes(draft.scenario.attribute_names[criterion.attribute]),
                                counted(std::ranges::count_if(all, lacks), "requirement"));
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
  const std::vector<Traced> stated = read_criteria(sum != nullptr ? *sum : *product, value, draft);
  compute_revenues(stated, draft);
  if (product != nullptr) {
    warn_of_missing_factors(value, draft);
  }
  if (std::ranges::all_of(draft.scenario.requirements, &Requirement::states_revenue)) {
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

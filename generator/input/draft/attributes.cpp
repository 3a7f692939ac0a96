#include <algorithm>

#include "generator/input/draft/draft.hpp"
#include "generator/text/text.hpp"

namespace relplan {

std::optional<Decimal> parse_number_or_share(std::string_view text) {
  text = trimmed(text);
  if (!text.ends_with('%')) {
    return Decimal::parse(text);
  }
  const auto percentage = Decimal::parse(trimmed(text.substr(0, text.size() - 1)));
  if (!percentage || percentage->places() + 2 > Decimal::max_places) {
    return std::nullopt;
  }
  return percentage->divided_by(100, Decimal::max_places);
}

void set_attribute(Requirement& requirement, std::string_view name, std::vector<std::string> values,
                   const Location& where, Draft& draft) {
  std::vector<std::string>& names = draft.scenario.attribute_names;
  const auto index = static_cast<AttributeIndex>(std::ranges::find(names, name) - names.begin());
  std::erase_if(requirement.attributes,
                [index](const Attribute& old) { return old.name == index; });
  if (values.empty()) {
    return;
  }
  if (index == max_attributes) {
    fail_at(where, "more than {} different attributes", max_attributes);
  }
  if (index == names.size()) {
    names.emplace_back(name);
  }
  auto number = values.size() == 1 ? parse_number_or_share(values.front()) : std::nullopt;
  if (number && number->abs() > max_magnitude) {
    number.reset();
  }
  requirement.attributes.push_back({index, std::move(values), number, where});
}

std::optional<AttributeIndex> resolve_attribute(std::string_view name, const Location& where,
                                                Draft& draft) {
  const std::vector<std::string>& names = draft.scenario.attribute_names;
  if (const auto found = std::ranges::find(names, name); found != names.end()) {
    return static_cast<AttributeIndex>(found - names.begin());
  }
  std::string hint = suggestion(name, names);
  if (hint.empty()) {
    hint = names.empty()
               ? "; give requirements 'attributes', or name a table's columns under 'attributes'"
               : "; they have " + shortened(one_line(listed(names)), 200);
  }
  draft.diagnostics.error(where, "no requirement has the attribute {}{}", in_quotes(name), hint);
  return std::nullopt;
}

Traced attribute_number(const Requirement& requirement, AttributeIndex name, std::string_view user,
                        Draft& draft) {
  const Attribute* attribute = requirement.attribute(name);
  if (attribute != nullptr && !attribute->number) {
    draft.diagnostics.error(
        attribute->where,
        "{} needs a number, but {} of {} is {}; write it like 1234.5, or leave it empty for 0",
        user, in_quotes(draft.scenario.attribute_names[name]), in_quotes(requirement.id),
        attribute->values.size() > 1 ? "a list" : in_quotes(attribute->values.front()));
  }
  return draft.recall(
      attribute != nullptr ? attribute->number.value_or(0) : 0,
      {"requirements", requirement.id, "attributes", draft.scenario.attribute_names[name]});
}

}  // namespace relplan

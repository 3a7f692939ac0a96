#include <algorithm>
#include <map>

#include "generator/input/draft/entries.hpp"
#include "generator/input/sections/sections.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan {
namespace {

std::optional<Spread> read_skewed_spread(const Node& node, Diagnostics& diagnostics) {
  constexpr Range factor{.least = 0, .most = max_estimate_factor, .is_share = true};
  const Fields fields(node, "a range", {"low", "likely", "high"}, diagnostics);
  const auto low = fields.required_number("low", factor);
  const auto likely = fields.number("likely", factor);
  const auto high = fields.required_number("high", factor);
  if (!low || !high) {
    return std::nullopt;
  }
  if (*low > *high) {
    diagnostics.error(fields.find("low")->where,
                      "the range's low end, {}, is above its high end, {}", *low, *high);
    return std::nullopt;
  }
  if (likely && (*likely < *low || *likely > *high)) {
    diagnostics.error(fields.find("likely")->where, "'likely' is {}, outside its range of {} to {}",
                      *likely, *low, *high);
    return std::nullopt;
  }
  return Spread{*low, likely.value_or(std::clamp(Decimal(1), *low, *high)), *high};
}

std::optional<Spread> read_spread(const Fields& fields, std::string_view key,
                                  Diagnostics& diagnostics) {
  const Node* node = fields.find(key);
  if (node == nullptr) {
    return std::nullopt;
  }
  if (node->is_list()) {
    diagnostics.error(
        node->where,
        "'{}' must be a spread such as 0.3, or factors such as {{low: 0.9, likely: 1, high: 1.6}}",
        key);
    return std::nullopt;
  }
  if (node->is_map()) {
    return read_skewed_spread(*node, diagnostics);
  }
  const auto width = read_number(*node, in_quotes(key), non_negative, diagnostics);
  if (width && *width > 1) {
    diagnostics.error(
        node->where,
        "'{}' is {}, but a spread is at most 1: write 0.3 for 30%, or factors such as "
        "{{low: 0.9, high: 2.5}}",
        key, *width);
  }
  return width && *width <= 1 ? std::optional(Spread{1 - *width, 1, 1 + *width}) : std::nullopt;
}

/// The worst overrun that a spread of effort gives: that of one requirement, or with no id of all.
void record_overrun(const Fields& fields, const Spread& spread, std::string_view id, Draft& draft) {
  if (const Node* node = fields.find("effort")) {
    draft.record({"uncertainty.overrun", id},
                 node->is_map() ? draft.figure(node->find("high"), spread.high) - 1
                                : draft.figure(node, spread.high - 1));
  }
}

void read_uncertainty(const Node& section, Draft& draft) {
  Diagnostics& diagnostics = draft.diagnostics;
  const Fields fields(section, "'uncertainty'",
                      {"effort", "common", "revenue", "independent", "requirements"}, diagnostics);
  Uncertainty& uncertainty = draft.scenario.uncertainty.emplace();
  uncertainty.effort = read_spread(fields, "effort", diagnostics).value_or(Spread{});
  record_overrun(fields, uncertainty.effort, "", draft);
  uncertainty.common = read_spread(fields, "common", diagnostics).value_or(Spread{});
  uncertainty.revenue = read_spread(fields, "revenue", diagnostics).value_or(Spread{});
  uncertainty.independent =
      fields.choice<Uncertainty::Independent>("independent", Uncertainty::independent_names)
          .value_or(uncertainty.independent);
  for (const RequirementOverride& entry : read_requirement_overrides(
           fields, "a requirement's uncertainty", {"id", "effort", "revenue"}, draft)) {
    if (const auto spread = read_spread(entry.fields, "effort", diagnostics)) {
      uncertainty.effort_of[entry.requirement] = *spread;
      record_overrun(entry.fields, *spread, draft.scenario.requirements[entry.requirement].id,
                     draft);
    }
    if (const auto spread = read_spread(entry.fields, "revenue", diagnostics)) {
      uncertainty.revenue_of[entry.requirement] = *spread;
    }
  }
}

std::string spread_yaml(const Spread& spread) {
  return fmt::format("{{low: {}, likely: {}, high: {}}}", spread.low, spread.likely, spread.high);
}

void write_uncertainty(ScenarioText& out) {
  const Scenario& scenario = out.scenario;
  if (!scenario.uncertainty) {
    return;
  }
  const Uncertainty& uncertainty = *scenario.uncertainty;
  out.yaml += fmt::format(
      "uncertainty:\n  effort: {}\n  common: {}\n  revenue: {}\n  independent: {}\n",
      spread_yaml(uncertainty.effort), spread_yaml(uncertainty.common),
      spread_yaml(uncertainty.revenue),
      Uncertainty::independent_names.at(static_cast<std::size_t>(uncertainty.independent)));
  std::map<RequirementIndex, std::string> keys;
  for (const auto& [requirement, spread] : uncertainty.effort_of) {
    keys[requirement] += ", effort: " + spread_yaml(spread);
  }
  for (const auto& [requirement, spread] : uncertainty.revenue_of) {
    keys[requirement] += ", revenue: " + spread_yaml(spread);
  }
  std::string entries;
  for (const auto& [requirement, text] : keys) {
    entries +=
        fmt::format("    - {{id: {}{}}}\n", yaml_text(scenario.requirements[requirement].id), text);
  }
  out.block("requirements", entries);
}

}  // namespace

const Section uncertainty_section{"uncertainty", read_uncertainty, write_uncertainty};

}  // namespace relplan

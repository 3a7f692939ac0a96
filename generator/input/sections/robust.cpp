#include <algorithm>
#include <map>

#include "generator/input/draft/entries.hpp"
#include "generator/input/sections/sections.hpp"
#include "generator/text/format.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan {
namespace {

void read_robust(const Node& section, Draft& draft) {
  constexpr Range overrun_range{.least = 0, .most = max_estimate_factor - 1, .is_share = true};
  Scenario& scenario = draft.scenario;
  const Fields fields(section, "'robust'", {"budget", "overrun", "requirements"},
                      draft.diagnostics);
  Robust& robust = scenario.robust.emplace();
  robust.where = section.where;
  robust.budget = draft.required_figure(fields, "budget", whole_count).value().to_int64();

  const bool is_stated = fields.find("overrun") != nullptr;
  const Traced stated = draft.figure(fields, "overrun", overrun_range);
  robust.overrun.resize(scenario.requirements.size());
  for (RequirementIndex j = 0; j < robust.overrun.size(); ++j) {
    const std::string_view id = scenario.requirements[j].id;
    const std::optional<Uncertainty>& spreads = scenario.uncertainty;
    robust.overrun[j] = draft.record(
        {"robust.requirements", id, "overrun"},
        is_stated || !spreads
            ? stated
            : draft.recall(spreads->worst_overrun(j),
                           {"uncertainty.overrun", spreads->effort_of.contains(j) ? id : ""}));
  }
  for (const RequirementOverride& entry :
       read_requirement_overrides(fields, "a requirement's worst case", {"id", "overrun"}, draft)) {
    robust.overrun[entry.requirement] =
        draft.required_figure(entry.fields, "overrun", overrun_range).value();
  }

  const bool has_worst_case =
      is_stated || fields.find("requirements") != nullptr || scenario.uncertainty;
  if (section.is_map() && !has_worst_case) {
    draft.diagnostics.error(section.where,
                            "'robust' needs a worst case: give it 'overrun' (0.5 for 50% more "
                            "effort), or add an 'uncertainty' section");
  }
}

Decimal most_frequent(const std::vector<Decimal>& numbers) {
  std::map<Decimal, std::size_t> counts{{0, 0}};
  for (const Decimal number : numbers) {
    ++counts[number];
  }
  return std::ranges::max_element(counts, {}, [](const auto& one) { return one.second; })->first;
}

void write_robust(ScenarioText& out) {
  const Scenario& scenario = out.scenario;
  if (!scenario.robust) {
    return;
  }
  const Robust& robust = *scenario.robust;
  const Decimal usual = most_frequent(robust.overrun);
  out.yaml += fmt::format("robust:\n  budget: {}\n  overrun: {}\n", robust.budget, usual);
  std::string entries;
  for (RequirementIndex j = 0; j < robust.overrun.size(); ++j) {
    if (robust.overrun[j] != usual) {
      entries += fmt::format("    - {{id: {}, overrun: {}}}\n",
                             yaml_text(scenario.requirements[j].id), robust.overrun[j]);
    }
  }
  out.block("requirements", entries);
}

}  // namespace

const Section robust_section{"robust", read_robust, write_robust};

}  // namespace relplan

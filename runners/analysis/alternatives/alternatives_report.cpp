#include <algorithm>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/analysis/alternatives/alternatives.hpp"
#include "runners/analysis/inquiry/resource_columns.hpp"
#include "runners/analysis/inquiry/wording.hpp"
#include "runners/plan/change/resource_change.hpp"
#include "runners/plan/result/result_json.hpp"

namespace relplan {
namespace {

SelectionChange change_from_first(const Alternatives& alternatives, const Result& other) {
  return SelectionChange::between(alternatives.plans.front().plan->selected, other.plan->selected);
}

ResourceChange resources_from_first(const Scenario& scenario, const Alternatives& alternatives,
                                    const Result& other) {
  return ResourceChange::between(scenario, *alternatives.plans.front().plan, *other.plan);
}

std::string ranking_verdict(const Alternatives& alternatives, std::size_t wanted,
                            std::string_view kind) {
  const std::size_t found = alternatives.plans.size();
  if (alternatives.exhausted) {
    return fmt::format("The scenario allows only {}.", counted(found, kind));
  }
  std::string verdict;
  if (found < wanted) {
    verdict = fmt::format("The search stopped after {} of {} plans. ", found, wanted);
  }
  if (alternatives.ranked == found) {
    return verdict + fmt::format("Proved: no other {} has a higher value than any of these.", kind);
  }
  return verdict + fmt::format(
                       "Every plan here is valid, but from place {} on, a better {} may be "
                       "missing from the list.",
                       alternatives.ranked + 1, kind);
}

std::string alternatives_answer(const Scenario& scenario, const Alternatives& alternatives,
                                std::size_t wanted) {
  const std::string noun = scenario.is_roadmap() ? "roadmap" : "plan";
  const Decimal best = alternatives.plans.front().objective();
  if (alternatives.plans.size() == 1) {
    if (alternatives.exhausted) {
      return fmt::format("There is no other {}.", noun);
    }
    return fmt::format("No other {} was {}.", noun, wanted > 1 ? "found in time" : "asked for");
  }
  if (const auto ties = std::ranges::count(alternatives.plans, best, &Result::objective) - 1;
      ties > 0) {
    return fmt::format("{} of the same value {} found.", counted(ties, "other " + noun),
                       ties == 1 ? "was" : "were");
  }
  const Decimal loss = best - alternatives.plans[1].objective();
  const std::string share = reporting::share_text(loss, best);
  return fmt::format("The next best {}{} gives up {}{}.", noun,
                     alternatives.ranked > 1 ? "" : " found", money(scenario, loss),
                     share.empty() ? "" : " (" + share + ")");
}

}  // namespace

Json alternatives_json(const Scenario& scenario, const Alternatives& alternatives) {
  Json plans = Json::array();
  for (const Result& result : alternatives.plans) {
    Json plan = result_json(scenario, result);
    plan["rank"] = plans.size() + 1;
    plan["rank_proved"] = plans.size() < alternatives.ranked;
    plan["loss"] = alternatives.plans.front().objective() - result.objective();
    change_from_first(alternatives, result).add_to(plan, scenario);
    resources_from_first(scenario, alternatives, result).add_to(plan, scenario);
    plans.push_back(std::move(plan));
  }
  Json json{{"format", 1},
            {"status", name_of(alternatives.plans.front().status)},
            {"exhausted", alternatives.exhausted},
            {"shared", ids_of(scenario, alternatives.shared())},
            {"contested", ids_of(scenario, alternatives.contested())}};
  if (scenario.is_roadmap()) {
    json["same_release"] = ids_of(scenario, alternatives.unmoved());
  }
  json["plans"] = std::move(plans);
  return json;
}

Document alternatives_document(const Scenario& scenario, const Alternatives& alternatives,
                               std::size_t wanted) {
  Table table{{{"Plan", Table::Content::number},
               {money_title(scenario, "Value"), Table::Content::number},
               {money_title(scenario, "Loss"), Table::Content::number},
               {"Difference from plan 1", Table::Content::prose}}};
  std::vector<ResourceChange> resources;
  resources.reserve(alternatives.plans.size());
  for (const Result& result : alternatives.plans) {
    table.rows.push_back(
        {std::to_string(table.rows.size() + 1), money_cell(scenario, result.objective()),
         money_cell(scenario, alternatives.plans.front().objective() - result.objective()),
         change_cell(scenario, change_from_first(alternatives, result))});
    resources.push_back(resources_from_first(scenario, alternatives, result));
  }
  if (alternatives.plans.size() > 1) {
    finish_with_resources(table, scenario, resources);
  }
  Document document;
  document.add(Heading{"The best plans"});
  document.add(Paragraph{alternatives_answer(scenario, alternatives, wanted), true});
  document.add(Paragraph{
      ranking_verdict(alternatives, wanted, scenario.is_roadmap() ? "roadmap" : "selection")});
  document.add(std::move(table));
  constexpr std::size_t most_named = 8;
  const auto line = [&](std::string_view label, const Requirements& requirements,
                        std::size_t most) {
    return fmt::format("{}: {}", label, mentions(scenario, requirements, most));
  };
  Bullets lists{{line("In every plan", alternatives.shared(), most_named),
                 line("In some", alternatives.contested(), 5 * most_named)}};
  if (scenario.release_count() > 1) {
    lists.items.push_back(line("Always in the same release", alternatives.unmoved(), most_named));
  }
  document.add(std::move(lists));
  add_resource_legend(document);
  return document;
}

}  // namespace relplan

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "generator/text/text.hpp"
#include "runners/analysis/alternatives/alternatives.hpp"
#include "runners/analysis/inquiry/wording.hpp"
#include "runners/analysis/inquiry/writeup.hpp"
#include "runners/plan/change/plan_change.hpp"
#include "runners/plan/result/result_json.hpp"

namespace relplan {
namespace {

Text ranking_verdict(const Alternatives& alternatives, std::size_t wanted, std::string_view kind) {
  const std::size_t found = alternatives.plans.size();
  if (alternatives.exhausted) {
    return phrase("The scenario allows only {}.", counted(found, kind));
  }
  const Text verdict =
      found < wanted ? phrase("The search stopped after {} of {} plans. ", found, wanted) : "";
  if (alternatives.ranked == found) {
    return verdict + phrase("Proved: no other {} has a higher value than any of these.", kind);
  }
  return verdict + phrase(
                       "Every plan here is valid, but from place {} on, a better {} may be "
                       "missing from the list.",
                       alternatives.ranked + 1, kind);
}

Text alternatives_answer(const Scenario& scenario, const Alternatives& alternatives,
                         std::size_t wanted) {
  const std::string noun(reporting::if_roadmap(scenario, "roadmap", "plan"));
  const Decimal best = alternatives.plans.front().objective();
  if (alternatives.plans.size() == 1) {
    return alternatives.exhausted
               ? phrase("There is no other {}.", noun)
               : phrase("No other {} was {}.", noun, wanted > 1 ? "found in time" : "asked for");
  }
  if (const auto ties = std::ranges::count(alternatives.plans, best, &Result::objective) - 1;
      ties > 0) {
    return phrase("{} of the same value {} found.", counted(ties, "other " + noun),
                  ties == 1 ? "was" : "were");
  }
  const Decimal loss = best - alternatives.plans[1].objective();
  const Text share = reporting::share_text(loss, best);
  return phrase("The next best {}{} gives up {}{}.", noun, alternatives.ranked > 1 ? "" : " found",
                money(scenario, loss), share.empty() ? "" : " (" + share + ")");
}

}  // namespace

Json alternatives_json(const Scenario& scenario, const Alternatives& alternatives) {
  Json plans = Json::array();
  for (const Result& result : alternatives.plans) {
    Json plan = result_json(scenario, result);
    plan["rank"] = plans.size() + 1;
    plan["rank_proved"] = plans.size() < alternatives.ranked;
    plan["loss"] = alternatives.plans.front().objective() - result.objective();
    PlanChange::between(scenario, *alternatives.plans.front().plan, *result.plan)
        .add_to(plan, scenario);
    plans.push_back(std::move(plan));
  }
  Json json{{"format", 1},
            {"status", name_of(alternatives.plans.front().status)},
            {"exhausted", alternatives.exhausted},
            {"shared", ids_of(scenario, alternatives.shared())},
            {"contested", ids_of(scenario, alternatives.contested())}};
  add_roadmap_keys(json, scenario, {{"same_release", ids_of(scenario, alternatives.unmoved())}});
  json["plans"] = std::move(plans);
  return json;
}

Document alternatives_document(const Scenario& scenario, const Alternatives& alternatives,
                               std::size_t wanted) {
  const Result& first = alternatives.plans.front();
  const std::vector columns{number_column("Plan"), number_column(money_title(scenario, "Value")),
                            number_column(money_title(scenario, "Loss")),
                            prose_column("Difference from plan 1")};
  ChangeTable rows(scenario, columns);
  for (const Result& result : alternatives.plans) {
    const PlanChange change = PlanChange::between(scenario, *first.plan, *result.plan);
    rows.add({exact_number(&result - &first + 1), money_cell(scenario, result.objective()),
              money_cell(scenario, first.objective() - result.objective()),
              change_cell(scenario, change)},
             change);
  }
  Table table = rows.finish();
  if (alternatives.plans.size() == 1) {
    table.columns = columns;
    table.rows.front().resize(columns.size());
  }

  Writeup document({"The best plans"}, alternatives_answer(scenario, alternatives, wanted));
  document.say(ranking_verdict(alternatives, wanted,
                               reporting::if_roadmap(scenario, "roadmap", "selection")));
  document.add(std::move(table));
  constexpr std::size_t most_named = 8;
  std::vector<Text> lists{
      "In every plan: " + mentions(scenario, alternatives.shared(), most_named),
      "In some: " + mentions(scenario, alternatives.contested(), 5 * most_named)};
  if (scenario.release_count() > 1) {
    lists.push_back("Always in the same release: " +
                    mentions(scenario, alternatives.unmoved(), most_named));
  }
  document.list("", std::move(lists));
  document.explain_decision_columns();
  return document;
}

}  // namespace relplan

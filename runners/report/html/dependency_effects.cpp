// A dependency matters here when it forbids a change of one decision: dropping a requirement
// that is in, or adding one with revenue that is out. What that costs takes another solve.

#include <map>
#include <utility>

#include "runners/report/html/sections.hpp"

namespace relplan::reporting {
namespace {

TemplateData held_item(const Reported& report, const std::vector<Tie>& ties) {
  const RequirementRow row(report, ties.front().subject);
  const auto reason = [&](const Tie& tie) -> TemplateData {
    return {{"relation", tie.relation},
            {"cause", tie.cause_text(report.scenario)},
            {"several", tie.options != nullptr && tie.options->options.size() > 1},
            {"cause_in", report.plan().selected[tie.cause]}};
  };
  return {{"subject", mention(row.requirement)},
          {"index", ties.front().subject},
          {"revenue", report.money_cell(row.revenue)},
          {"reasons", list_of(ties, reason)}};
}

}  // namespace

TemplateData dependencies_section(const Reported& report) {
  const std::vector<Commitment> promises = commitments(report.scenario);
  const std::vector<Tie> ties = dependency_ties(report);
  TemplateData::List lists;
  for (const bool selected : {true, false}) {
    // The surprises come first: the poorest that are in, the richest that are out.
    std::map<std::pair<Decimal, RequirementIndex>, std::vector<Tie>> held;
    for (const Tie& tie : ties) {
      const RequirementRow row(report, tie.subject);
      const bool is_free = row.requirement.fixed == Fixed::no && !promises[tie.subject].promised;
      if (is_free && !tie.relation.empty() && row.ships() == selected &&
          (selected || row.revenue > 0)) {
        held[{selected ? row.revenue : -row.revenue, tie.subject}].push_back(tie);
      }
    }
    if (!held.empty()) {
      const auto item = [&](const auto& entry) { return held_item(report, entry.second); };
      lists.push_back({{"heading", selected ? "Held in" : "Held out"},
                       {"side", selected ? "in" : "out"},
                       {"items", list_of(held, item)}});
    }
  }
  return lists.empty() ? false : TemplateData{{"lists", std::move(lists)}};
}

}  // namespace relplan::reporting

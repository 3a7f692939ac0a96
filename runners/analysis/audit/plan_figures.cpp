#include <algorithm>
#include <functional>
#include <map>

#include "generator/writers/contents.hpp"
#include "runners/analysis/audit/audit.hpp"
#include "runners/solve/guard/plan_columns.hpp"

namespace relplan {
namespace {

/// A reserve is smallest when its threshold is the Gamma-th largest overrun of the plan.
void derive_thresholds(const ReleaseModel& model, std::vector<Decimal>& values,
                       std::vector<bool>& open) {
  for (const Reserve& reserve : model.reserves) {
    std::vector<Decimal> overruns;
    for (const Reserve::Overrun& overrun : reserve.overruns) {
      overruns.push_back(overrun.days * activity_of(overrun.counts, values));
    }
    std::ranges::sort(overruns, std::greater{});
    const auto budget = static_cast<std::size_t>(model.scenario->robust->budget);
    // In a roadmap Gamma also counts requirements that cannot ship in this release: they overrun by
    // 0.
    values[reserve.threshold.index] = model.scenario->is_roadmap() && budget > overruns.size()
                                          ? 0
                                          : overruns[std::min(budget, overruns.size()) - 1];
    open[reserve.threshold.index] = false;
  }
}

/// Gives the one open column of each row of that sense the value that just meets the row.
void derive_from_rows(const LinearModel& model, Sense sense, std::vector<Decimal>& values,
                      std::vector<bool>& open) {
  const auto is_open = [&open](const Term& term) -> bool { return open[term.column]; };
  for (const Row& row : model.rows) {
    if (row.sense != sense || std::ranges::count_if(row.terms, is_open) != 1) {
      continue;
    }
    const Term& unknown = *std::ranges::find_if(row.terms, is_open);
    if (sense == Sense::equal || unknown.coefficient < 0) {
      const Decimal rest = row.bound - activity_of(row.terms, values);
      values[unknown.column] =
          std::max(Decimal(), rest.divided_by(unknown.coefficient, Decimal::max_places));
      open[unknown.column] = false;
    }
  }
}

std::vector<Decimal> column_values(const ReleaseModel& model, const Plan& plan) {
  std::vector<Decimal> values = encode_plan(model, plan);
  std::vector<bool> open;
  for (const Column& column : model.linear.columns) {
    open.push_back(column.domain == Domain::continuous);
  }
  derive_thresholds(model, values, open);
  derive_from_rows(model.linear, Sense::equal, values, open);    // The days kept at home.
  derive_from_rows(model.linear, Sense::at_most, values, open);  // What passes a threshold.
  return values;
}

/// By kind and team. The tight form knows no pairs, so a decision about a pair counts for the one
/// team and against the other.
std::map<std::pair<DecisionKind, TeamIndex>, Decimal> net_amounts(const Decisions& decisions) {
  std::map<std::pair<DecisionKind, TeamIndex>, Decimal> amounts;
  for (const DecisionTraits& traits : decision_kinds) {
    for (const Decision& decision : decisions.of(traits.kind)) {
      amounts[{traits.kind, decision.team}] += decision.amount;
      if (traits.about == DecisionTraits::About::pair) {
        amounts[{traits.kind, decision.to}] -= decision.amount;
      }
    }
  }
  std::erase_if(amounts, [](const auto& entry) { return entry.second.is_zero(); });
  return amounts;
}

bool stands_for(const ReleaseModel& model, const std::vector<Decimal>& values, const Plan& plan) {
  std::vector<double> numbers(values.size());
  std::ranges::transform(values, numbers.begin(), &Decimal::to_double);
  const Plan read_back = decode_plan(model, numbers);
  return read_back.selected == plan.selected &&
         std::ranges::equal(read_back.releases, plan.releases, {}, net_amounts, net_amounts);
}

}  // namespace

PlanFigures figures_of(const ReleaseModel& model, const Plan& plan, std::string origin) {
  const LinearModel& linear = model.linear;
  PlanFigures figures{std::move(origin), column_values(model, plan)};
  for (const Row& row : linear.rows) {
    figures.activities.push_back(activity_of(row.terms, figures.values));
  }
  figures.objective =
      linear.objective_scale * activity_of(objective_terms(linear), figures.values) +
      linear.objective_offset;
  figures.assessment = check_plan(*model.scenario, model.options.variant, plan);
  figures.faithful = stands_for(model, figures.values, plan);
  return figures;
}

}  // namespace relplan

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include "generator/model/model_record.hpp"
#include "generator/model/tighten.hpp"
#include "generator/scenario/shortcut_scope.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

using ColumnList = std::vector<std::uint32_t>;

/// The argument reads only the rows, but a merge must also keep the meaning of every column from
/// which a plan is read or to which one is written, and of whatever else names rows or columns.
constexpr ShortcutScope merge_scope{
    {Formulation::pool, Formulation::teams, Formulation::transfers},
    {Extension::dependencies, Extension::packages, Extension::hiring, Extension::deadline,
     Extension::robust, Extension::baseline, Extension::rules}};

/// Each round is linear in the model, and later rounds find little.
constexpr int max_merge_rounds = 8;

/// For a row `a <= b` of two binaries, those columns.
std::optional<std::pair<std::uint32_t, std::uint32_t>> as_implication(const Row& row,
                                                                      const LinearModel& model) {
  const auto is_unit = [&](const Term& term) {
    return term.coefficient.abs() == 1 && model.columns[term.column].domain == Domain::binary;
  };
  if (row.terms.size() != 2 || row.sense != Sense::at_most || !row.bound.is_zero() ||
      row.terms[0].coefficient == row.terms[1].coefficient ||
      !std::ranges::all_of(row.terms, is_unit)) {
    return std::nullopt;
  }
  const std::size_t dependent = row.terms[0].coefficient > 0 ? 0 : 1;
  return std::pair(row.terms[dependent].column, row.terms[1 - dependent].column);
}

/// By column: the dependents of a support, in order. Empty for every other column.
std::vector<ColumnList> dependents_of_supports(const LinearModel& model) {
  std::vector<ColumnList> dependents(model.columns.size());
  std::vector<bool> has_other_use(model.columns.size());
  for (const Row& row : model.rows) {
    if (const auto implication = as_implication(row, model)) {
      dependents[implication->second].push_back(implication->first);
      continue;
    }
    for (const Term& term : row.terms) {
      if (term.coefficient < 0 || row.sense == Sense::equal) {
        has_other_use[term.column] = true;
      }
    }
  }
  for (std::size_t j = 0; j < dependents.size(); ++j) {
    if (has_other_use[j] || model.columns[j].objective > 0) {
      dependents[j].clear();
    }
    std::sort(dependents[j].begin(), dependents[j].end());
  }
  return dependents;
}

struct MergeCounts {
  std::size_t folded = 0;
  std::size_t merged = 0;
};

/// By column: the column that stands for it from now on.
ColumnList choose_hosts(const LinearModel& model, MergeCounts& counts) {
  ColumnList hosts(model.columns.size());
  std::iota(hosts.begin(), hosts.end(), 0U);
  const auto final_host = [&](std::uint32_t column) {
    while (hosts[column] != column) {
      column = hosts[column] = hosts[hosts[column]];
    }
    return column;
  };
  std::vector<ColumnList> dependents = dependents_of_supports(model);
  std::map<ColumnList, std::uint32_t> first_with;
  for (std::uint32_t j = 0; j < hosts.size(); ++j) {
    if (dependents[j].empty()) {
      continue;
    }
    const bool folds = dependents[j].size() == 1;
    const std::uint32_t host =
        final_host(folds ? dependents[j][0]
                         : first_with.try_emplace(std::move(dependents[j]), j).first->second);
    if (host != j) {
      hosts[j] = host;
      ++(folds ? counts.folded : counts.merged);
    }
  }
  for (std::uint32_t j = 0; j < hosts.size(); ++j) {
    hosts[j] = final_host(j);
  }
  return hosts;
}

/// Keeps the hosts, with their guests' objectives. Returns the new number of each old column.
ColumnList keep_hosts(LinearModel& model, const ColumnList& hosts) {
  ColumnList numbers(hosts.size());
  std::vector<Column> kept;
  for (std::uint32_t j = 0; j < hosts.size(); ++j) {
    if (hosts[j] == j) {
      numbers[j] = static_cast<std::uint32_t>(kept.size());
      kept.push_back(model.columns[j]);
    }
  }
  for (std::uint32_t j = 0; j < hosts.size(); ++j) {
    if (hosts[j] != j) {
      numbers[j] = numbers[hosts[j]];
      kept[numbers[j]].objective += model.columns[j].objective;
    }
  }
  model.columns = std::move(kept);
  return numbers;
}

/// Also drops the implications that have become `0 <= 0` or repeat another. Gives the old positions
/// of the rows that stay.
std::vector<std::size_t> renumber_rows(LinearModel& model, const ColumnList& numbers) {
  std::set<std::pair<std::uint32_t, std::uint32_t>> implications;
  std::vector<Row> kept;
  std::vector<std::size_t> positions;
  for (Row& row : model.rows) {
    Expression sum;
    sum.terms = std::move(row.terms);
    const bool had_terms = !sum.terms.empty();
    for (Term& term : sum.terms) {
      term.column = numbers[term.column];
    }
    sum.normalise();
    row.terms = std::move(sum.terms);
    const auto implication = as_implication(row, model);
    const bool vanished = had_terms && row.terms.empty() && row.bound.is_zero();
    if (implication ? implications.insert(*implication).second : !vanished) {
      positions.push_back(&row - model.rows.data());
      kept.push_back(std::move(row));
    }
  }
  model.rows = std::move(kept);
  return positions;
}

void renumber_plan(PlanColumns& plan, const ColumnList& numbers) {
  for (auto* list : {plan.shipped.data(), plan.complete.data()}) {
    for (std::optional<Variable>& variable : *list) {
      if (variable) {
        variable->index = numbers[variable->index];
      }
    }
  }
  for (DecisionColumn& decision : plan.decisions) {
    decision.variable.index = numbers[decision.variable.index];
  }
}

}  // namespace

void merge_supports(ReleaseModel& model) {
  // The argument has not been carried over to columns that mean "shipped by". Reserves name rows
  // and single requirements, and their own row per requirement would stay anyway.
  if (!merge_scope.covers(model.options.variant) || model.scenario->is_roadmap() ||
      !model.reserves.empty()) {
    return;
  }
  MergeCounts counts;
  for (int round = 0; round < max_merge_rounds; ++round) {
    const std::size_t before = counts.folded + counts.merged;
    const ColumnList hosts = choose_hosts(model.linear, counts);
    if (counts.folded + counts.merged == before) {
      break;
    }
    const ColumnList numbers = keep_hosts(model.linear, hosts);
    const std::vector<std::size_t> kept = renumber_rows(model.linear, numbers);
    renumber_plan(model.plan, numbers);
    if (model.record) {
      model.record->renumber(numbers, kept);
    }
  }
  const std::string why =
      "Such a requirement earns nothing and helps in no other row, so some best plan selects it "
      "exactly when something that needs it is selected.";
  if (counts.folded > 0) {
    model.reformulations.push_back(
        {"A requirement that only one package or requirement needs is folded into that column, "
         "with its effort and any loss. This saves " +
             counted(counts.folded, "column") + ".",
         why});
  }
  if (counts.merged > 0) {
    model.reformulations.push_back(
        {"Requirements that the same packages and requirements need share the column of the first "
         "of them. This saves " +
             counted(counts.merged, "column") + ".",
         why});
  }
}

}  // namespace relplan

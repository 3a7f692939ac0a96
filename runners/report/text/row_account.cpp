#include "runners/report/text/row_account.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <span>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "generator/input/draft/draft.hpp"
#include "generator/input/sections/document.hpp"
#include "generator/scenario/table_account.hpp"
#include "generator/text/text.hpp"
#include "runners/report/text/wording.hpp"

namespace relplan::reporting {
namespace {

constexpr std::string_view unestimated_kind = "unestimated";

/// The ids whose effort the table's `changes` state, which settles any doubt about their estimate.
std::unordered_set<std::string_view> ids_with_stated_effort(const Scenario& scenario) {
  std::unordered_set<std::string_view> ids;
  const ScenarioDocument* document = scenario.origin.document.get();
  const Node* changes =
      document != nullptr ? document->root.find("requirements")->find("changes") : nullptr;
  for (const Node& change : changes != nullptr ? changes->children() : std::span<const Node>()) {
    if (change.find("effort") != nullptr) {
      ids.insert(change.entry("id")->text);
    }
  }
  return ids;
}

}  // namespace

std::optional<RowAccount> RowAccount::of(const Scenario& scenario,
                                         const std::optional<Plan>& plan) {
  return scenario.table_account ? std::optional(RowAccount(scenario, plan)) : std::nullopt;
}

RowAccount::RowAccount(const Scenario& scenario, const std::optional<Plan>& plan)
    : scenario_(&scenario) {
  const TableAccount& table = *scenario.table_account;
  const std::size_t own = std::min(table.count(RowFate::requirement), scenario.requirements.size());
  const auto estimated = ids_with_stated_effort(scenario);
  std::size_t planned = 0;
  std::unordered_map<std::string_view, bool> added;  // Whether each is planned.
  for (RequirementIndex j = 0; j < scenario.requirements.size(); ++j) {
    const bool ships = plan && plan->selected[j];
    if (j < own) {
      planned += ships ? 1 : 0;
    } else {
      added.emplace(scenario.requirements[j].id, ships);
      add_if_empty(j, estimated.contains(scenario.requirements[j].id));
    }
  }
  auto counts = table.counts;
  const auto count = [&counts](RowFate fate) -> std::size_t& {
    return counts.at(static_cast<std::size_t>(fate));
  };
  for (const TableAccount::LeftOutRow& row : table.left_out) {
    // A change that gives a row its effort puts a requirement in the row's place.
    if (const auto again =
            estimated.contains(row.id) ? added.extract(row.id) : decltype(added)::node_type()) {
      --count(row.fate);
      ++count(RowFate::requirement);
      planned += again.mapped() ? 1 : 0;
    } else if (row.fate == RowFate::unestimated) {
      open_.push_back({unestimated_kind, row.id, row.title, row.revenue,
                       "has no estimate, so it cannot be planned", row.where.line});
    } else if (row.fate == RowFate::summary) {
      open_.push_back({"summary", row.id, row.title, std::nullopt,
                       "is taken for a sum of other rows, and is not planned", row.where.line});
    }
  }
  added_ = added.size();
  add_doubts();
  std::ranges::stable_sort(open_, std::greater{}, &OpenRow::revenue);

  if (plan) {
    terms_ = {{"planned", "planned", "planned", planned},
              {"left_out", "left out", "left out", count(RowFate::requirement) - planned}};
  } else {
    terms_ = {{"to_plan", "to plan", "to plan", count(RowFate::requirement)}};
  }
  terms_.insert(terms_.end(),
                {{"finished", "finished", "finished", count(RowFate::finished)},
                 {"unestimated", "unestimated", "unestimated", count(RowFate::unestimated)},
                 {"parents", "parent", "parents", count(RowFate::parent)},
                 {"filtered", "filtered", "filtered", count(RowFate::filtered)},
                 {"parts", "part of another row", "parts of other rows", count(RowFate::part)},
                 {"further_rows", "that continues another", "that continue others",
                  count(RowFate::further_row)},
                 {"summaries", "summary", "summaries", count(RowFate::summary)},
                 {"remarks", "heading or remark", "headings or remarks", count(RowFate::remark)}});
}

/// A promise on a mistyped id would otherwise show as kept.
void RowAccount::add_if_empty(RequirementIndex added, bool states_effort) {
  const Requirement& requirement = scenario_->requirements[added];
  if (!states_effort && requirement.revenue.is_zero() && !scenario_->is_done(added)) {
    open_.push_back({"empty_addition", requirement.id, requirement.title, std::nullopt,
                     "matches no planned row, so the scenario adds it with no effort and no value",
                     std::nullopt});
  }
}

void RowAccount::add_doubts() {
  constexpr std::array<std::string_view, 4> kinds{"zero_estimate", "assumed_estimate",
                                                  "outside_link", "counted_twice"};
  const std::vector<TableAccount::Doubt>& doubts = scenario_->table_account->doubts;
  if (doubts.empty()) {
    return;
  }
  const IdIndex ids("requirement", scenario_->requirements);
  const auto estimated = ids_with_stated_effort(*scenario_);
  for (const TableAccount::Doubt& doubt : doubts) {
    const auto j = ids.find(doubt.id);
    const bool is_settled =
        (j && scenario_->is_done(*j)) ||
        (doubt.kind != TableAccount::Doubt::Kind::outside_link && estimated.contains(doubt.id));
    if (!is_settled) {
      open_.push_back({kinds.at(static_cast<std::size_t>(doubt.kind)), doubt.id, doubt.title,
                       j ? std::optional(scenario_->requirements[*j].revenue) : std::nullopt,
                       doubt.detail, doubt.where.line});
    }
  }
}

Text RowAccount::sum() const {
  std::vector<Text> terms;
  for (const Term& term : terms_) {
    if (term.rows > 0 || terms.empty()) {
      terms.push_back(phrase("{} {}", quantity(term.rows), term.rows == 1 ? term.one : term.many));
    }
  }
  return phrase("{} = {}.{}", with_grouping(counted(scenario_->table_account->rows(), "row")),
                join(terms, " + "),
                added_ == 0 ? Text()
                            : phrase(" The scenario adds {}.",
                                     with_grouping(counted(added_, "requirement"))));
}

Text RowAccount::alert() const {
  constexpr std::size_t most_named = 3;
  std::vector<Text> names;
  for (const OpenRow& row : open_) {
    if (row.kind == unestimated_kind) {
      names.push_back(names.size() <= most_named
                          ? titled_name(row.id, shortened(one_line(row.title), 50))
                          : Text());
    }
  }
  Text text = names.empty() ? Text()
                            : phrase("Not considered, for want of an estimate: {}.",
                                     listed_briefly(names, most_named));
  if (const std::size_t others = open_.size() - names.size(); others > 0) {
    append_item(text, " ",
                phrase("{} about the table's rows {} a decision.",
                       with_grouping(counted(others, names.empty() ? "doubt" : "other doubt")),
                       others == 1 ? "needs" : "need"));
  }
  return text;
}

Document RowAccount::document(std::size_t max_rows, std::string_view hint) const {
  Document document{{Heading{"Rows of the table"}, Paragraph{sum()}}};
  if (open_.empty()) {
    return document;
  }
  const std::size_t shown = max_rows == 0 ? open_.size() : std::min(max_rows, open_.size());
  Table table{{{"Id"},
               prose_column("Title"),
               number_column(money_title(*scenario_, "Revenue")),
               number_column("Row"),
               prose_column("Needs a decision, because it")}};
  for (const OpenRow& row : std::span(open_).first(shown)) {
    table.rows.push_back({row.id, row.title,
                          row.revenue ? money_cell(*scenario_, *row.revenue) : Text(),
                          row.number ? exact_number(*row.number) : Text(), row.matter});
  }
  remove_blank_columns(table);
  document.add(std::move(table));
  if (shown < open_.size()) {
    document.add(Paragraph{phrase("... and {} more; {}.", open_.size() - shown, hint)});
  }
  return document;
}

Json RowAccount::json() const {
  Json json{{"file", scenario_->table_account->path}, {"total", scenario_->table_account->rows()}};
  for (const Term& term : terms_) {
    json[std::string(term.key)] = term.rows;
  }
  json["added"] = added_;
  Json& decisions = json["decisions"] = Json::array();
  for (const OpenRow& row : open_) {
    decisions.push_back({{"kind", row.kind},
                         {"id", row.id},
                         {"title", row.title},
                         {"revenue", json_or_null(row.revenue)},
                         {"row", row.number ? Json(*row.number) : Json()},
                         {"text", row.matter}});
  }
  return json;
}

}  // namespace relplan::reporting

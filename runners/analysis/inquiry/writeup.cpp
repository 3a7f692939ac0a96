#include "runners/analysis/inquiry/writeup.hpp"

#include <algorithm>
#include <utility>

#include "runners/render/document/figures.hpp"

namespace relplan {
namespace {

Text signed_days(Decimal days) { return (days > 0 ? "+" : "") + quantity(days); }

/// "+5", "+5 (2027-04-07)" or "Q1 +5, Q2 -1".
Text delay_cell(const Scenario& scenario, const PlanChange& change) {
  Text cell;
  for (const PlanChange::InRelease& release : change.releases) {
    // A longer period moves the date too, and says so itself unless extra days come on top.
    if (release.delay.changes() || (release.date.changes() && release.delay.after > 0)) {
      append_item(
          cell, ", ",
          scenario.releases[release.release].named("", " ") + signed_days(release.delay.change()));
      cell += release.date.after ? " (" + date_text(*release.date.after) + ")" : "";
    }
  }
  return cell;
}

}  // namespace

Writeup::Writeup(Heading heading, Text answer) {
  add(std::move(heading));
  if (!answer.empty()) {
    add(Paragraph{std::move(answer), true});
  }
}

void Writeup::say(Text paragraph) {
  if (!paragraph.empty()) {
    add(Paragraph{std::move(paragraph)});
  }
}

void Writeup::list(Text introduction, std::vector<Text> items) {
  if (!items.empty()) {
    say(std::move(introduction));
    add(Bullets{std::move(items)});
  }
}

void Writeup::section(Heading heading, Text introduction, Table table) {
  if (!table.rows.empty()) {
    add(std::move(heading));
    say(std::move(introduction));
    add(std::move(table));
  }
}

void Writeup::explain_decision_columns() {
  if (std::ranges::any_of(blocks, [](const Block& block) {
        const Table* table = std::get_if<Table>(&block);
        return table != nullptr && std::ranges::count(decision_kinds, table->columns.back().title,
                                                      &DecisionTraits::change_title) > 0;
      })) {
    say("Delay is the change in extra days; Hired and Lent are the changes in hired and "
        "transferred days, and 0 if as many go elsewhere. --json has them by team.");
  }
}

ChangeTable::ChangeTable(const Scenario& scenario, std::vector<Table::Column> columns)
    : scenario_(scenario), table_{std::move(columns)} {
  for (const DecisionTraits& traits : decision_kinds_last_first()) {
    table_.columns.push_back(number_column(std::string(traits.change_title)));
  }
}

void ChangeTable::add(std::vector<Text> cells, const PlanChange& change) {
  for (const DecisionTraits& traits : decision_kinds_last_first()) {
    const std::optional<Decimal> net = change.net(traits.kind);
    const Text sum = net ? signed_days(*net) : "";
    cells.push_back(traits.kind == DecisionKind::extra_days ? delay_cell(scenario_, change) : sum);
  }
  table_.rows.push_back(std::move(cells));
}

Table ChangeTable::finish() {
  remove_blank_columns(table_);
  return std::move(table_);
}

void add_roadmap_keys(Json& object, const Scenario& scenario, const Json& keys) {
  if (scenario.is_roadmap()) {
    object.update(keys);
  }
}

}  // namespace relplan

#include <fmt/ranges.h>

#include <map>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/analysis/review/difference.hpp"

namespace relplan::review {
namespace {

bool is_nil(const Movement& movement) {
  return movement.before.value_or(0) == 0 && movement.after.value_or(0) == 0;
}

/// A table of names, followed by before, after and change.
Table movement_table(std::vector<Table::Column> names) {
  for (const char* title : {"Before", "After", "Change"}) {
    names.push_back({title, Table::Content::number});
  }
  return {std::move(names)};
}

void add_movement(std::vector<std::string> row, const Movement& movement, Table& table) {
  if (is_nil(movement)) {
    return;
  }
  const std::optional<Decimal> change = movement.change();
  row.push_back(movement.before ? movement.before->to_string() : "-");
  row.push_back(movement.after ? movement.after->to_string() : "-");
  row.push_back(change ? (*change > 0 ? "+" : "") + change->to_string() : "-");
  table.rows.push_back(std::move(row));
}

void add_unless_empty(std::string heading, Table table, Document& document) {
  if (!table.rows.empty()) {
    document.add(Heading{std::move(heading), 3});
    document.add(std::move(table));
  }
}

std::string side_text(std::string_view name, const ComparedResult& plan) {
  std::string notes = plan.status.text;
  notes += plan.interrupted ? ", interrupted" : "";
  notes += plan.unproved() && plan.bound ? fmt::format(", bound {}", *plan.bound) : "";
  if (!plan.formulation.text.empty()) {
    notes += (notes.empty() ? "formulation " : ", formulation ") + plan.formulation.text;
  }
  return fmt::format("{}: {}{}", name, plan.where.file(), notes.empty() ? "" : " (" + notes + ")");
}

/// What makes the two sides differ by more than their decisions.
void add_difference_caveats(const Difference& difference, Document& document) {
  std::vector<std::string> sentences;
  for (const ComparedResult* side : {&difference.before, &difference.after}) {
    if (!side->correction.empty()) {
      sentences.push_back(side->correction);
    }
    std::vector<std::string_view> off;
    off.reserve(side->extensions_off.size());
    for (const Node& name : side->extensions_off) {
      off.emplace_back(name.text);
    }
    if (!off.empty()) {
      sentences.push_back(fmt::format("{}, what the scenario says of {} was left out.",
                                      side == &difference.before ? "Before" : "After",
                                      listed(off)));
    }
  }
  if (difference.scenario_changed()) {
    sentences.emplace_back(
        "The scenario has changed between the two, and each is valued under its own.");
  }
  if (difference.first_release_only()) {
    sentences.push_back(
        fmt::format("One side is of one release, so all of it is taken to ship in {}.",
                    in_quotes(difference.releases.front().id)));
  }
  if (difference.comparable() && (difference.before.unproved() || difference.after.unproved())) {
    sentences.push_back(
        fmt::format("Not both plans are proved optimal, so some changes may be the search's alone. "
                    "The change in the optimum is {}.",
                    (difference.after.optimum() - difference.before.optimum()).text()));
  }
  if (!sentences.empty()) {
    document.add(Paragraph{fmt::format("{}", fmt::join(sentences, " "))});
  }
}

void add_date_changes(const Difference& difference, Document& document) {
  for (const Difference::ReleaseMovement& release : difference.releases) {
    if (release.date_before != release.date_after && !release.date_before.empty() &&
        !release.date_after.empty()) {
      document.add(Paragraph{fmt::format(
          "{} moves from {} to {}.", release.id.empty() ? "The release" : "Release " + release.id,
          release.date_before, release.date_after)});
    }
  }
}

void add_days_by_release(const Difference& difference, Document& document) {
  Table releases = movement_table({{"Release"}, {"Figure"}});
  Table loads = movement_table({{"Release"}, {"Team"}, {"Person-days"}});
  Table transfers = movement_table({{"Release"}, {"From"}, {"To"}});
  for (const Difference::ReleaseMovement& release : difference.releases) {
    if (difference.is_roadmap()) {
      add_movement({release.id, "requirements"}, release.selected, releases);
      add_movement({release.id, "extra days"}, release.extra_days, releases);
    }
    for (const Difference::TeamMovement& team : release.days.teams) {
      add_movement({release.id, team.id, "work"}, team.work, loads);
      add_movement({release.id, team.id, "available"}, team.available, loads);
      add_movement({release.id, team.id, "hired"}, team.hired, loads);
    }
    for (const Difference::TransferMovement& transfer : release.days.transfers) {
      add_movement({release.id, transfer.from, transfer.to}, transfer.days, transfers);
    }
  }
  remove_blank_columns(loads);
  remove_blank_columns(transfers);
  add_unless_empty("Releases", std::move(releases), document);
  add_unless_empty("Loads", std::move(loads), document);
  add_unless_empty("Days transferred", std::move(transfers), document);
}

std::string turnover_sentence(const Difference& difference) {
  if (difference.same_plan()) {
    return "The two plans make the same decisions.";
  }
  const Turnover& turnover = difference.requirements;
  return fmt::format(
      "Requirements: {} in, {} out, {}{} kept.", turnover.entered.size(), turnover.left.size(),
      difference.is_roadmap() ? fmt::format("{} moved, ", turnover.moved.size()) : "",
      turnover.kept);
}

template <typename Entry>
Table turnover_table(std::string noun, const Turnover& turnover,
                     const std::vector<const Scenario*>& scenarios,
                     std::vector<Entry> Scenario::*entries) {
  std::map<std::string_view, std::string_view> titles;
  for (const Scenario* scenario : scenarios) {
    for (const Entry& entry : scenario->*entries) {
      if (!entry.title.empty()) {
        titles.emplace(entry.id, entry.title);
      }
    }
  }
  Table table{{{"Change"}, {std::move(noun)}}};
  if (!titles.empty()) {
    table.columns.push_back({"Title", Table::Content::prose});
  }
  const auto add_row = [&](const std::string& change, const std::string& id) {
    table.rows.push_back({std::string(trimmed(change)), id});
    if (table.columns.size() > 2) {
      table.rows.back().emplace_back(titles[id]);
    }
  };
  for (const std::string& id : turnover.entered) {
    add_row("enters " + turnover.release_of.at(id), id);
  }
  for (const std::string& id : turnover.left) {
    add_row("leaves " + turnover.release_of.at(id), id);
  }
  for (const Turnover::Move& move : turnover.moved) {
    add_row(fmt::format("moves from {} to {}", move.from, move.to), move.id);
  }
  return table;
}

}  // namespace

Document difference_document(const Difference& difference,
                             const std::vector<const Scenario*>& scenarios) {
  Document document;
  document.add(Heading{"What changes"});
  document.add(
      Bullets{{side_text("Before", difference.before), side_text("After", difference.after)}});
  add_difference_caveats(difference, document);
  if (!difference.comparable()) {
    const StoredResult& empty = difference.before.has_plan() ? difference.after : difference.before;
    document.add(Paragraph{"There is nothing to compare: " + std::string(empty.where.file()) +
                           " has no plan."});
    return document;
  }
  document.add(Paragraph{turnover_sentence(difference)});
  add_date_changes(difference, document);
  add_unless_empty(
      "Requirements",
      turnover_table("Requirement", difference.requirements, scenarios, &Scenario::requirements),
      document);
  add_unless_empty("Complete packages",
                   turnover_table("Package", difference.packages, scenarios, &Scenario::packages),
                   document);

  Table figures = movement_table({{"Figure"}});
  for (std::size_t k = 0; k < difference.figures.size(); ++k) {
    add_movement({std::string(StoredResult::figure_names.at(k).second)}, difference.figures[k],
                 figures);
  }
  add_unless_empty("Revenue and costs", std::move(figures), document);

  add_days_by_release(difference, document);
  return document;
}

}  // namespace relplan::review

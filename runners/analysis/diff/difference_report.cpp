#include <fmt/ranges.h>

#include <map>
#include <set>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/analysis/diff/difference.hpp"
#include "runners/analysis/inquiry/wording.hpp"
#include "runners/report/text/report_origin.hpp"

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

void add_movement(std::vector<std::string> row, const Movement& movement, Table& table,
                  Currency currency = {}) {
  if (is_nil(movement)) {
    return;
  }
  const std::optional<Decimal> change = movement.change();
  row.push_back(movement.before ? currency.amount(*movement.before) : "-");
  row.push_back(movement.after ? currency.amount(*movement.after) : "-");
  row.push_back(change ? (*change > 0 ? "+" : "") + currency.amount(*change) : "-");
  table.rows.push_back(std::move(row));
}

void add_unless_empty(std::string heading, Table table, Document& document) {
  if (!table.rows.empty()) {
    document.add(Heading{std::move(heading), 3});
    document.add(std::move(table));
  }
}

ReportOrigin origin_of_side(const ComparedResult& plan) {
  Json inputs = Json::object();
  const Node* stored = plan.json.find("inputs");
  for (const Node& part : stored != nullptr ? stored->children() : std::span<const Node>()) {
    for (const Node& entry : part.children()) {
      if (part.key == "axes") {
        inputs["settings"].push_back(entry.key + "=" + entry.text);
      } else if (part.key == "settings" || part.key == "flags") {
        inputs[part.key].push_back(entry.text);
      }
    }
  }
  return ReportOrigin::of_inputs(inputs);
}

std::string side_text(std::string_view name, const ComparedResult& plan, Currency currency) {
  const std::string what_if = origin_of_side(plan).what_if_text();
  std::string notes = plan.status.text;
  notes += plan.interrupted ? ", interrupted" : "";
  notes += plan.unproved() && plan.bound
               ? fmt::format(", bound {}", currency.amount(*plan.bound, Rounding::up))
               : "";
  if (!plan.formulation.text.empty()) {
    notes += (notes.empty() ? "formulation " : ", formulation ") + plan.formulation.text;
  }
  return fmt::format("{}: {}{}{}", name, plan.where.file(), notes.empty() ? "" : " (" + notes + ")",
                     what_if.empty() ? "" : ", a what-if with " + what_if);
}

/// What makes the two sides differ by more than their decisions.
void add_difference_caveats(const Scenario& priced, const Difference& difference,
                            Document& document) {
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
                    range_text(priced, difference.after.optimum() - difference.before.optimum())));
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
  remove_blank_columns(table);
  return table;
}

std::vector<const Scenario*> with_those_of_results(std::vector<const Scenario*> scenarios,
                                                   const Difference& difference) {
  for (const ComparedResult* side : {&difference.after, &difference.before}) {
    if (side->scenario) {
      scenarios.push_back(side->scenario.get());
    }
  }
  return scenarios;
}

std::string difference_answer(const Difference& difference, Currency currency) {
  const Turnover& turnover = difference.requirements;
  std::vector<std::string> parts;
  const auto add = [&](std::size_t count, const std::string& verb) {
    if (count > 0) {
      parts.push_back((parts.empty() ? counted(count, "requirement") : std::to_string(count)) +
                      " " + verb + (count == 1 ? "s" : ""));
    }
  };
  add(turnover.entered.size(), "enter");
  add(turnover.left.size(), "leave");
  add(turnover.moved.size(), "move");
  const std::string text =
      parts.empty() ? "The same requirements ship" : listed_briefly(parts, parts.size());
  const std::optional<Decimal> change = difference.figures.front().change();
  if (!change) {
    return text + ".";
  }
  return change->is_zero()
             ? text + "; the value stays the same."
             : fmt::format("{}; the value {} by {}.", text, *change > 0 ? "rises" : "falls",
                           currency.after(currency.amount(change->abs())));
}

}  // namespace

std::string currency_of(const Difference& difference,
                        const std::vector<const Scenario*>& scenarios) {
  std::set<std::string> labels;
  for (const Scenario* scenario : with_those_of_results(scenarios, difference)) {
    labels.insert(scenario->currency);
  }
  labels.erase("");
  return labels.size() == 1 ? *labels.begin() : "";
}

Document difference_document(const Difference& difference,
                             const std::vector<const Scenario*>& scenarios) {
  const std::vector<const Scenario*> titled = with_those_of_results(scenarios, difference);
  Scenario priced;
  priced.currency = currency_of(difference, scenarios);
  const Currency currency{priced.currency};
  Document document{{Heading{"What changes"}}};
  if (difference.comparable()) {
    document.add(Paragraph{difference_answer(difference, currency), true});
  }
  document.add(Bullets{{side_text("Before", difference.before, currency),
                        side_text("After", difference.after, currency)}});
  add_difference_caveats(priced, difference, document);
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
      turnover_table("Requirement", difference.requirements, titled, &Scenario::requirements),
      document);
  add_unless_empty("Complete packages",
                   turnover_table("Package", difference.packages, titled, &Scenario::packages),
                   document);

  Table figures = movement_table({{"Figure"}});
  for (std::size_t k = 0; k < difference.figures.size(); ++k) {
    add_movement({std::string(StoredResult::figure_names.at(k).second)}, difference.figures[k],
                 figures, k + 1 < difference.figures.size() ? currency : Currency{});
  }
  add_unless_empty(currency.title("Revenue and costs"), std::move(figures), document);

  add_days_by_release(difference, document);
  return document;
}

}  // namespace relplan::review
